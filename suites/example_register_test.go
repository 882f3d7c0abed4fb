package suites_test

import (
	"fmt"
	"log"

	"github.com/cecbench/cecbench/suites"
)

// fence is the shortest fence around a rectangular field of at least 100 m².
type fence struct{}

func (fence) Bounds() (lower, upper []float64) { return []float64{1, 1}, []float64{50, 50} }

func (fence) Objectives() int { return 1 }

func (fence) Optimum() float64 { return 40 }

func (fence) Evaluate(x, f, cv []float64) error {
	for i := range cv {
		width, depth := x[2*i], x[2*i+1]
		f[i], cv[i] = 2*(width+depth), max(0, 100-width*depth)
	}
	return nil
}

func init() {
	suites.Register(suites.Definition{
		Name: "fence", Summary: "the shortest fence around a field", Dim: 2, Objectives: 1, Constrained: true,
		New: func(dim int, _ string) (suites.Problem, error) {
			if dim != 2 {
				return nil, fmt.Errorf("fence has 2 variables, not %d", dim)
			}
			return fence{}, nil
		},
	})
}

func ExampleRegister() {
	p, err := suites.Open("fence", 0, "")
	if err != nil {
		log.Fatal(err)
	}
	f, cv := make([]float64, 1), make([]float64, 1)
	if err := p.Evaluate([]float64{9, 10}, f, cv); err != nil {
		log.Fatal(err)
	}
	fmt.Println(suites.MeasureOf(p), f, cv)
	// Output: error [38] [10]
}
