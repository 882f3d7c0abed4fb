package zdt

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cecbench/cecbench/suites/indicators"
)

// plain is the paper's definition.
func plain(number int, x []float64) []float64 {
	n, sum, ripples := float64(len(x)-1), 0.0, 0.0
	for _, v := range x[1:] {
		sum += v
		ripples += v*v - 10*math.Cos(4*math.Pi*v)
	}
	f1, g := x[0], 1+9*sum/n
	switch number {
	case 2:
		return []float64{f1, g * (1 - (f1/g)*(f1/g))}
	case 3:
		return []float64{f1, g * (1 - math.Sqrt(f1/g) - f1/g*math.Sin(10*math.Pi*f1))}
	case 4:
		g = 1 + 10*n + ripples
	case 6:
		f1, g = 1-math.Exp(-4*f1)*math.Pow(math.Sin(6*math.Pi*f1), 6), 1+9*math.Pow(sum/n, 0.25)
		return []float64{f1, g * (1 - (f1/g)*(f1/g))}
	}
	return []float64{f1, g * (1 - math.Sqrt(f1/g))}
}

func TestEqualsTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	near := func(got, want float64) bool { return math.Abs(got-want) <= 1e-12*max(1, want) }
	for _, number := range Numbers() {
		for _, dim := range []int{2, 10, 30, 301} {
			p, err := New(number, dim)
			if err != nil {
				t.Fatal(err)
			}
			x, f, cv := make([]float64, dim), make([]float64, 2), []float64{1}
			for range 50 {
				for j := range x {
					x[j] = p.lower[j] + (p.upper[j]-p.lower[j])*random.Float64()
				}
				if err := p.Evaluate(x, f, cv); err != nil || cv[0] != 0 || !slices.EqualFunc(f, plain(number, x), near) {
					t.Fatalf("zdt%d at %v = %v, %v, %v; want %v", number, x, f, cv, err, plain(number, x))
				}
			}
		}
	}
}

func nondominated(f []float64) (kept []float64) {
	marks := indicators.NewMeter(2, nil, []float64{2, 2}).Details(f, make([]float64, len(f)/2)).Nondominated
	for i, marked := range marks {
		if marked {
			kept = append(kept, f[2*i], f[2*i+1])
		}
	}
	return kept
}

func TestFrontsAreTheBestOfADenseSample(t *testing.T) {
	const samples = 50_000
	for _, number := range Numbers() {
		var sample []float64
		for i := range samples + 1 {
			sample = append(sample, plain(number, []float64{float64(i) / samples, 0})...)
		}
		front, best := fronts[number](), nondominated(sample)
		if len(front) != 2*frontPoints || len(nondominated(front)) != len(front) {
			t.Errorf("zdt%d: %d of %d points are not dominated", number, len(nondominated(front))/2, len(front)/2)
		}
		if off, missed := indicators.IGD(best, front, 2), indicators.IGD(front, best, 2); off > 1e-4 || missed > 1e-3 {
			t.Errorf("zdt%d: the front is %v from the sample, and the sample %v from it", number, off, missed)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range [][2]int{{5, 30}, {0, 30}, {1, 1}} {
		if _, err := New(c[0], c[1]); err == nil {
			t.Errorf("zdt%d opens with %d variables", c[0], c[1])
		}
	}
}
