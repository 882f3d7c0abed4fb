package cec17constrained_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/cecbench/cecbench/suites/internal/cec17/cec17test"
)

// This file defines the suite plainly: term by term, with no identities.

type numbers = []float64

var sum, vector, times = cec17test.Sum, cec17test.Map, cec17test.Times

func square(v float64) float64 { return v * v }

func total(z numbers, term func(v float64) float64) float64 {
	return sum(len(z), func(i int) float64 { return term(z[i]) })
}

func product(z numbers) float64 {
	result := 1.0
	for _, v := range z {
		result *= v
	}
	return result
}

func weighted(z numbers, wave func(float64) float64, frequency float64) float64 {
	return total(z, func(v float64) float64 { return v * wave(frequency*v) })
}

func bowl(z numbers, depth, frequency, offset float64) float64 {
	return total(z, func(v float64) float64 { return v*v - depth*math.Cos(frequency*v) + offset })
}

func ras(z numbers) float64 { return bowl(z, 10, 2*math.Pi, 10) }

func cum(z numbers) float64 {
	return sum(len(z), func(i int) float64 { return square(sum(i+1, func(j int) float64 { return z[j] })) })
}

func gaps(z numbers) float64 {
	return sum(len(z)-1, func(i int) float64 { return square(z[i]*z[i] - z[i+1]) })
}

func ros(z numbers) float64 {
	return 100*gaps(z) + total(z[:len(z)-1], func(v float64) float64 { return square(v - 1) })
}

type plain struct {
	k        int
	shift    numbers
	matrices []numbers
}

func newPlain(t *testing.T, k, dim int, dir string) plain {
	read := func(name string) numbers { return cec17test.Numbers(t, dir, "cec2017-constrained", name) }
	p := plain{k: k, shift: read(fmt.Sprintf("shift_data_%d.txt", k))[:dim]}
	switch {
	case k == 5:
		p.matrices = []numbers{read(fmt.Sprintf("M1_5_D%d.txt", dim)), read(fmt.Sprintf("M2_5_D%d.txt", dim))}
	case k == 2 || k > 20:
		p.matrices = []numbers{read(fmt.Sprintf("M_%d_D%d.txt", k, dim))}
	}
	return p
}

func (p plain) values(x numbers) (f float64, g, h numbers) {
	z := vector(len(x), func(i int) float64 { return x[i] - p.shift[i] })
	switch {
	case p.k <= 11:
		return p.early(z)
	case p.k <= 20:
		return late(p.k, z)
	}
	return late(p.k-9, times(p.matrices[0], z))
}

func (p plain) early(z numbers) (f float64, g, h numbers) {
	const pi = math.Pi
	odd := vector(len(z)/2, func(i int) float64 { return z[2*i] })
	even := vector(len(z)/2, func(i int) float64 { return z[2*i+1] })
	dif := sum(len(z)-1, func(i int) float64 { return square(z[i] - z[i+1]) })
	switch p.k {
	case 1:
		return cum(z), numbers{bowl(z, 5000, 0.1*pi, -4000)}, nil
	case 2:
		return cum(z), numbers{bowl(times(p.matrices[0], z), 5000, 0.1*pi, -4000)}, nil
	case 3:
		return cum(z), numbers{bowl(z, 5000, 0.1*pi, -4000)}, numbers{-weighted(z, math.Sin, 0.1*pi)}
	case 4:
		return ras(z), numbers{-weighted(z, math.Sin, 2), weighted(z, math.Sin, 1)}, nil
	case 5:
		return ros(z), numbers{bowl(times(p.matrices[0], z), 50, 2*pi, -40), bowl(times(p.matrices[1], z), 50, 2*pi, -40)}, nil
	case 6:
		fifth := total(z, func(v float64) float64 { return v * math.Sin(2*math.Sqrt(math.Abs(v))) })
		return ras(z), nil, numbers{
			-weighted(z, math.Sin, 1), weighted(z, math.Sin, pi), -weighted(z, math.Cos, 1), weighted(z, math.Cos, pi), fifth, -fifth,
		}
	case 7:
		first := total(z, func(v float64) float64 { return v - 100*math.Cos(0.5*v) + 100 })
		return weighted(z, math.Sin, 1), nil, numbers{first, -first}
	case 8:
		return slices.Max(z), nil, numbers{cum(odd), cum(even)}
	case 9:
		return slices.Max(z), numbers{product(even)}, numbers{gaps(odd)}
	case 10:
		return slices.Max(z), nil, numbers{cum(z), dif}
	}
	return sum(len(z), func(i int) float64 { return z[i] }), numbers{product(z)}, numbers{dif}
}

func late(k int, z numbers) (f float64, g, h numbers) {
	n, d := len(z), float64(len(z))
	q, l, t := total(z, square), total(z, math.Abs), sum(n, func(i int) float64 { return z[i] })
	radii := vector(n, func(i int) float64 { return math.Hypot(z[i], z[(i+1)%n]) })
	switch k {
	case 12:
		return ras(z), numbers{4 - l, q - 4}, nil
	case 13:
		return ros(z), numbers{ras(z) - 100, t - 2*d, 5 - t}, nil
	case 14:
		cosines := total(z, func(v float64) float64 { return math.Cos(2 * math.Pi * v) })
		f = -20*math.Exp(-0.2*math.Sqrt(q/d)) + 20 - math.Exp(cosines/d) + math.E
		return f, numbers{total(z[1:], square) + 1 - math.Abs(z[0])}, numbers{q - 4}
	case 15:
		f = max(slices.Max(z), -slices.Min(z))
		return f, numbers{q - 100*d}, numbers{math.Cos(f) + math.Sin(f)}
	case 16:
		a := math.Cos(l) + math.Sin(l)
		return l, numbers{q - 100*d}, numbers{a*a - math.Exp(a) - 1 + math.E}
	case 17:
		f = q/4000 + 1 - product(vector(n, func(i int) float64 { return math.Cos(z[i] / math.Sqrt(float64(i+1))) }))
		signs := total(z, func(v float64) float64 { return float64(cmp.Compare(math.Abs(v)-q+v*v-1, 0)) })
		return f, numbers{1 - signs}, numbers{q - 4*d}
	case 18:
		rounded := vector(n, func(i int) float64 {
			if math.Abs(z[i]) < 0.5 {
				return z[i]
			}
			return math.Round(2*z[i]) / 2
		})
		sines := vector(n, func(i int) float64 { return square(math.Sin(math.Pi * (z[i] - 1))) })
		return ras(rounded), numbers{1 - l, q - 100*d}, numbers{100*gaps(z) + product(sines)}
	case 19:
		f = total(z, func(v float64) float64 { return math.Sqrt(math.Abs(v)) + 2*math.Sin(v*v*v) })
		return f, numbers{
			total(radii[:n-1], func(a float64) float64 { return -10 * math.Exp(-0.2*a) }) + 10*(d-1)/math.Exp(-5),
			total(z, func(v float64) float64 { return square(math.Sin(2 * v)) }) - 0.5*d,
		}, nil
	}
	f = total(radii, func(a float64) float64 { return 0.5 + (square(math.Sin(a))-0.5)/square(1+0.001*a) })
	return f, numbers{square(math.Cos(t)) - 0.25*math.Cos(t) - 0.125, math.Exp(math.Cos(t)) - math.Exp(0.25)}, nil
}

func plainViolation(g, h numbers) float64 {
	broken := slices.DeleteFunc(slices.Clone(h), func(v float64) bool { return math.Abs(v) <= 1e-4 })
	return total(g, func(v float64) float64 { return max(0, v) }) + total(broken, math.Abs)
}
