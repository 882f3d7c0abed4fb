package classic

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// over sums a term over the variables, which count from 1.
func over(x []float64, term func(j, v float64) float64) (sum float64) {
	for i, v := range x {
		sum += term(float64(i+1), v)
	}
	return sum
}

func squares(x []float64) float64 { return over(x, func(_, v float64) float64 { return v * v }) }

func cosines(x []float64) float64 {
	return over(x, func(_, v float64) float64 { return math.Cos(2 * math.Pi * v) })
}

var definitions = map[string]struct {
	best  float64 // in every variable
	value func(x []float64) float64
}{
	"sphere": {0, squares},
	"rosenbrock": {1, func(x []float64) float64 {
		return over(x[:len(x)-1], func(j, v float64) float64 { return 100*square(x[int(j)]-v*v) + square(v-1) })
	}},
	"rastrigin": {0, func(x []float64) float64 { return 10*float64(len(x)) + squares(x) - 10*cosines(x) }},
	"ackley": {0, func(x []float64) float64 {
		n := float64(len(x))
		return -20*math.Exp(-0.2*math.Sqrt(squares(x)/n)) - math.Exp(cosines(x)/n) + 20 + math.E
	}},
	"griewank": {0, func(x []float64) float64 {
		product := 1.0
		for i, v := range x {
			product *= math.Cos(v / math.Sqrt(float64(i+1)))
		}
		return squares(x)/4000 - product + 1
	}},
	"schwefel": {420.968746359982, func(x []float64) float64 {
		return over(x, func(_, v float64) float64 { return 418.9828872724337 - v*math.Sin(math.Sqrt(math.Abs(v))) })
	}},
	"zakharov": {0, func(x []float64) float64 {
		s := over(x, func(j, v float64) float64 { return 0.5 * j * v })
		return squares(x) + s*s + math.Pow(s, 4)
	}},
	"levy": {1, func(x []float64) float64 {
		w, last := func(v float64) float64 { return 1 + (v-1)/4 }, len(x)-1
		return square(math.Sin(math.Pi*w(x[0]))) + square(w(x[last])-1)*(1+square(math.Sin(2*math.Pi*w(x[last])))) +
			over(x[:last], func(_, v float64) float64 { return square(w(v)-1) * (1 + 10*square(math.Sin(math.Pi*w(v)+1))) })
	}},
}

func forEachProblem(t *testing.T, test func(name string, p *Problem, value func(x []float64) float64)) {
	for number := 1; number <= Count; number++ {
		for _, dim := range []int{functions[number-1].minDim, 2, 5, 30, 300, 1100} {
			p, err := New(number, dim)
			if err != nil {
				t.Fatal(err)
			}
			test(p.function.name, p, func(x []float64) float64 {
				f, cv := []float64{math.NaN()}, []float64{math.NaN()}
				if err := p.Evaluate(x, f, cv); err != nil || cv[0] != 0 {
					t.Fatalf("violation %v, error %v", cv[0], err)
				}
				return f[0]
			})
		}
	}
}

func TestEqualsTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	forEachProblem(t, func(name string, p *Problem, value func([]float64) float64) {
		x := make([]float64, p.dim)
		for range 20 {
			for j := range x {
				x[j] = p.lower[j] + (p.upper[j]-p.lower[j])*random.Float64()
			}
			if got, want := value(x), definitions[name].value(x); !(math.Abs(got-want) <= 1e-12*max(1, want)) {
				t.Fatalf("%s with %d variables = %v, want %v", name, p.dim, got, want)
			}
		}
	})
}

func TestTheErrorReachesZeroAndNoLess(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	forEachProblem(t, func(name string, p *Problem, value func([]float64) float64) {
		best := definitions[name].best
		x := slices.Repeat([]float64{best}, p.dim)
		if got := value(x); got != p.Optimum() {
			t.Errorf("%s with %d variables is %v at its minimum", name, p.dim, got)
		}
		for range 50 {
			for j := range x {
				x[j] = best + 1e-8*random.NormFloat64()
			}
			if got := value(x); got < p.Optimum() {
				t.Fatalf("%s with %d variables is %v near its minimum", name, p.dim, got)
			}
		}
	})
}

func TestRefusals(t *testing.T) {
	for _, c := range [][2]int{{0, 30}, {Count + 1, 30}, {1, 0}, {1, -3}, {2, 1}} {
		if _, err := New(c[0], c[1]); err == nil {
			t.Errorf("function %d opens with %d variables", c[0], c[1])
		}
	}
}
