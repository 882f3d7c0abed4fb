package main

import (
	"errors"
	"math"

	"github.com/cecbench/cecbench/suites"
)

var canDefinition = suites.Definition{
	Name: "can", Summary: "the least sheet metal for a can that holds a litre",
	Dim: 2, Objectives: 1, Constrained: true,
	New: func(dim int, _ string) (suites.Problem, error) {
		if dim != 2 {
			return nil, errors.New("can has 2 variables")
		}
		return can{}, nil
	},
}

// can is a cylinder. Its variables are the radius and the height, in centimetres.
type can struct{}

const litre = 1000 // cm³

func (can) Bounds() (lower, upper []float64) { return []float64{1, 1}, []float64{20, 40} }
func (can) Objectives() int                  { return 1 }

func (can) Evaluate(x, f, cv []float64) error {
	for i := range cv {
		radius, height := x[2*i], x[2*i+1]
		f[i] = 2 * math.Pi * radius * (radius + height)
		cv[i] = max(0, 1-math.Pi*radius*radius*height/litre)
	}
	return nil
}

// Optimum is optional. With it, runs are measured by their error instead of f.
func (can) Optimum() float64 { return 3 * math.Cbrt(2*math.Pi*litre*litre) }
