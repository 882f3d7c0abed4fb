package cec17bound_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cecbench/cecbench/suites/internal/cec17/cec17test"
)

// This file defines the suite plainly: a point at a time, term by term, with no identities.

var sum, vector, times = cec17test.Sum, cec17test.Map, cec17test.Times

func square(v float64) float64 { return v * v }

var scales = map[string]float64{
	"rosenbrock": 0.02048, "rastrigin": 0.0512, "schwefel": 10, "weierstrass": 0.005, "griewank": 6,
	"katsuura": 0.05, "happycat": 0.05, "hgbat": 0.05, "grierosen": 0.05,
}

func scaled(name string, v []float64) []float64 {
	return vector(len(v), func(i int) float64 { return v[i] * cmp.Or(scales[name], 1) })
}

// terms has the basic functions that are a sum over the variables.
var terms = map[string]func(v []float64, i int) float64{
	"cigar":     func(v []float64, i int) float64 { return math.Pow(1e6, float64(min(i, 1))) * v[i] * v[i] },
	"discus":    func(v []float64, i int) float64 { return math.Pow(1e6, float64(1-min(i, 1))) * v[i] * v[i] },
	"elliptic":  func(v []float64, i int) float64 { return math.Pow(1e6, float64(i)/float64(len(v)-1)) * v[i] * v[i] },
	"rastrigin": func(v []float64, i int) float64 { return v[i]*v[i] - 10*math.Cos(2*math.Pi*v[i]) + 10 },
	"grierosen": func(v []float64, i int) float64 {
		a := banana(v, i)
		return a*a/4000 - math.Cos(a) + 1
	},
	"schaffer6": func(v []float64, i int) float64 {
		a := square(v[i]) + square(v[(i+1)%len(v)])
		return 0.5 + (square(math.Sin(math.Sqrt(a)))-0.5)/square(1+0.001*a)
	},
	"weierstrass": func(v []float64, i int) float64 {
		return sum(21, func(j int) float64 {
			frequency := 2 * math.Pi * math.Pow(3, float64(j))
			return math.Ldexp(math.Cos(frequency*(v[i]+0.5))-math.Cos(frequency*0.5), -j)
		})
	},
	"schwefel": func(v []float64, i int) float64 {
		t := v[i] + 420.9687462275036
		if math.Abs(t) <= 500 {
			return 418.9828872724338 - t*math.Sin(math.Sqrt(math.Abs(t)))
		}
		b := 500 - math.Mod(math.Abs(t), 500)
		return 418.9828872724338 - math.Copysign(b, t)*math.Sin(math.Sqrt(b)) + square(math.Abs(t)-500)/(10000*float64(len(v)))
	},
}

func banana(v []float64, i int) float64 {
	a, b := v[i]+1, v[(i+1)%len(v)]+1
	return 100*square(a*a-b) + square(a-1)
}

func cosines(v []float64) float64 {
	return sum(len(v), func(i int) float64 { return math.Cos(2 * math.Pi * v[i]) })
}

func squares(v []float64, offset float64) float64 {
	return sum(len(v), func(i int) float64 { return square(v[i] + offset) })
}

func plainBasic(name string, v []float64) float64 {
	if term, ok := terms[name]; ok {
		return sum(len(v), func(i int) float64 { return term(v, i) })
	}
	n, last, product := float64(len(v)), len(v)-1, 1.0
	r, t := squares(v, -1), sum(len(v), func(i int) float64 { return v[i] - 1 })
	switch name {
	case "zakharov":
		a := sum(len(v), func(i int) float64 { return 0.5 * float64(i+1) * v[i] })
		return squares(v, 0) + square(a) + math.Pow(a, 4)
	case "rosenbrock":
		return sum(last, func(i int) float64 { return banana(v, i) })
	case "levy":
		w := vector(len(v), func(i int) float64 { return 1 + (v[i]-1)/4 })
		return square(math.Sin(math.Pi*w[0])) + square(w[last]-1)*(1+square(math.Sin(2*math.Pi*w[last]))) +
			sum(last, func(i int) float64 { return square(w[i]-1) * (1 + 10*square(math.Sin(math.Pi*w[i]+1))) })
	case "ackley":
		return math.E - 20*math.Exp(-0.2*math.Sqrt(squares(v, 0)/n)) - math.Exp(cosines(v)/n) + 20
	case "griewank":
		for i := range v {
			product *= math.Cos(v[i] / math.Sqrt(float64(i+1)))
		}
		return 1 + squares(v, 0)/4000 - product
	case "katsuura":
		for i := range v {
			k := sum(32, func(j int) float64 {
				u := math.Ldexp(v[i], j+1)
				return math.Ldexp(math.Abs(u-math.Floor(u+0.5)), -j-1)
			})
			product *= math.Pow(1+float64(i+1)*k, 10/math.Pow(n, 1.2))
		}
		return 10/(n*n)*product - 10/(n*n)
	case "happycat":
		return math.Pow(math.Abs(r-n), 0.25) + (0.5*r+t)/n + 0.5
	case "hgbat":
		return math.Sqrt(math.Abs(r*r-t*t)) + (0.5*r+t)/n + 0.5
	case "schaffer7":
		return square(sum(last, func(i int) float64 {
			a := math.Hypot(v[i], v[i+1])
			return math.Sqrt(a) * (1 + square(math.Sin(50*math.Pow(a, 0.2))))
		}) / (n - 1))
	}
	panic(name)
}

func plainLunacek(t, u []float64) float64 {
	n := float64(len(t))
	d := 1 - 1/(2*math.Sqrt(n+20)-8.2)
	return min(squares(t, 0), n+d*squares(t, 2.5+math.Sqrt((2.5*2.5-1)/d))) + 10*(n-cosines(u))
}

func flip(y, o []float64) []float64 {
	return vector(len(y), func(i int) float64 { return math.Copysign(0.2, o[i]) * y[i] })
}

// layouts has a word a part: a basic function, followed in a hybrid by its tenths, and in a composition
// by σ and λ. A number in place of the function stands for that hybrid.
var layouts = map[int]string{
	1: "cigar", 3: "zakharov", 4: "rosenbrock", 5: "rastrigin", 8: "rastrigin", 9: "levy", 10: "schwefel",
	11: "zakharov,2 rosenbrock,4 rastrigin,4",
	12: "elliptic,3 schwefel,3 cigar,4",
	13: "cigar,3 rosenbrock,3 lunacek,4",
	14: "elliptic,2 ackley,2 schaffer7,2 rastrigin,4",
	15: "cigar,2 hgbat,2 rastrigin,3 rosenbrock,3",
	16: "schaffer6,2 hgbat,2 rosenbrock,3 schwefel,3",
	17: "katsuura,1 ackley,2 grierosen,2 schwefel,2 rastrigin,3",
	18: "elliptic,2 ackley,2 rastrigin,2 hgbat,2 discus,2",
	19: "cigar,2 rastrigin,2 grierosen,2 weierstrass,2 schaffer6,2",
	20: "hgbat,1 katsuura,1 ackley,2 rastrigin,2 schwefel,2 schaffer7,2",
	21: "rosenbrock,10,1 elliptic,20,1e-6 rastrigin,30,1",
	22: "rastrigin,10,1 griewank,20,10 schwefel,30,1",
	23: "rosenbrock,10,1 ackley,20,10 schwefel,30,1 rastrigin,40,1",
	24: "ackley,10,10 elliptic,20,1e-6 griewank,30,10 rastrigin,40,1",
	25: "rastrigin,10,10 happycat,20,1 ackley,30,10 discus,40,1e-6 rosenbrock,50,1",
	26: "schaffer6,10,5e-4 schwefel,20,1 griewank,20,10 rosenbrock,30,1 rastrigin,40,10",
	27: "hgbat,10,10 rastrigin,20,10 schwefel,30,2.5 cigar,40,1e-26 elliptic,50,1e-6 schaffer6,60,5e-4",
	28: "ackley,10,10 griewank,20,10 discus,30,1e-6 rosenbrock,40,1 happycat,50,1 schaffer6,60,5e-4",
	29: "15,10,1 16,30,1 17,50,1",
	30: "15,10,1 18,30,1 19,50,1",
}

func parsePart(word string) (name string, a, b float64) {
	_, _ = fmt.Sscan(strings.ReplaceAll(word, ",", " "), &name, &a, &b) // not every part has both numbers
	return name, a, b
}

type plain struct {
	k                          int
	shifts, matrices, shuffles []float64
}

func newPlain(t *testing.T, k, dim int, dir string) plain {
	read := func(name string) []float64 { return cec17test.Numbers(t, dir, "cec2017-bound", name) }
	p := plain{k: k, shifts: read(fmt.Sprintf("shift_data_%d.txt", k)), matrices: read(fmt.Sprintf("M_%d_D%d.txt", k, dim))}
	if k > 10 && k <= 20 || k >= 29 {
		p.shuffles = read(fmt.Sprintf("shuffle_data_%d_D%d.txt", k, dim))
	}
	return p
}

func (p plain) shifted(x []float64, c int) []float64 {
	return vector(len(x), func(i int) float64 { return x[i] - p.shifts[100*c+i] })
}

func (p plain) value(x []float64) float64 {
	y, bias := p.shifted(x, 0), 100*float64(p.k)
	switch {
	case p.k == 6:
		return plainBasic("schaffer7", y) + bias
	case p.k == 7:
		return plainLunacek(flip(y, p.shifts), times(p.matrices, flip(y, p.shifts))) + bias
	case p.k <= 10:
		return p.component(layouts[p.k], y, 0) + bias
	case p.k <= 20:
		return p.component(fmt.Sprint(p.k), y, 0) + bias
	}
	var weights, values []float64
	for c, word := range strings.Fields(layouts[p.k]) {
		name, sigma, lambda := parsePart(word)
		y := p.shifted(x, c)
		d := squares(y, 0)
		weights = append(weights, min(1e99, math.Exp(-d/(2*float64(len(x))*sigma*sigma))/math.Sqrt(d)))
		values = append(values, lambda*p.component(name, y, c)+100*float64(c))
	}
	if slices.Max(weights) == 0 {
		weights = slices.Repeat([]float64{1}, len(weights))
	}
	total := sum(len(weights), func(c int) float64 { return weights[c] })
	return sum(len(weights), func(c int) float64 { return weights[c] / total * values[c] }) + bias
}

func (p plain) component(name string, y []float64, c int) float64 {
	dim := len(y)
	matrix := p.matrices[c*dim*dim:]
	hybrid, err := strconv.Atoi(name)
	if err != nil {
		return plainBasic(name, times(matrix, scaled(name, y)))
	}
	z := times(matrix, y)
	shuffled := vector(dim, func(i int) float64 { return z[int(p.shuffles[c*dim+i])-1] })
	total, rest := 0.0, shuffled
	for word := range strings.FieldsSeq(layouts[hybrid]) {
		name, tenths, _ := parsePart(word)
		n := int(tenths) * dim / 10
		switch name {
		case "schaffer7":
			total += plainBasic(name, shuffled[:n])
		case "lunacek":
			total += plainLunacek(flip(rest[:n], p.shifts), flip(rest[:n], p.shifts))
		default:
			total += plainBasic(name, scaled(name, rest[:n]))
		}
		rest = rest[n:]
	}
	return total
}
