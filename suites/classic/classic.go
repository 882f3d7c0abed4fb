// Package classic holds eight textbook single-objective functions. They are neither shifted nor rotated,
// need no data, and have the minimum 0.
package classic

import (
	"fmt"
	"slices"
)

type function struct {
	name, summary string
	lower, upper  float64
	minDim        int

	// evaluate writes a value for each row of x to f.
	evaluate func(p *Problem, f, x []float64)
}

var functions = []function{
	{"sphere", "unimodal, separable", -100, 100, 1, (*Problem).sphere},
	{"rosenbrock", "a narrow, curved valley", -30, 30, 2, (*Problem).rosenbrock},
	{"rastrigin", "a grid of local minima, separable", -5.12, 5.12, 1, (*Problem).rastrigin},
	{"ackley", "a rippled plateau around one funnel", -32.768, 32.768, 1, (*Problem).ackley},
	{"griewank", "a bowl with coupled ripples", -600, 600, 1, (*Problem).griewank},
	{"schwefel", "deceptive, with the minimum near a corner", -500, 500, 1, (*Problem).schwefel},
	{"zakharov", "unimodal, not separable", -5, 10, 1, (*Problem).zakharov},
	{"levy", "many local minima of growing depth", -10, 10, 1, (*Problem).levy},
}

// Count is the number of functions.
const Count = 8

// Describe returns the name of function number, from 1 to [Count], and a line about it.
func Describe(number int) (name, summary string) {
	f := functions[number-1]
	return f.name, fmt.Sprintf("%s; in [%g, %g]", f.summary, f.lower, f.upper)
}

// Problem is one function at one dimension. It is not safe for concurrent use.
type Problem struct {
	function     *function
	dim          int
	lower, upper []float64

	terms   []float64 // scratch: a value for each variable of a block of points
	sums    []float64 // scratch: a value for each point of a block
	weights []float64
}

// blockValues keeps a block of points and its scratch space in the first-level cache.
const blockValues = 1024

// New returns function number, from 1 to [Count], with dim variables.
func New(number, dim int) (*Problem, error) {
	if number < 1 || number > Count {
		return nil, fmt.Errorf("there is no classic function %d: they are numbered 1 to %d", number, Count)
	}
	f := &functions[number-1]
	if dim < f.minDim {
		return nil, fmt.Errorf("%s needs a dimension of at least %d, not %d", f.name, f.minDim, dim)
	}
	points := max(1, blockValues/dim)
	return &Problem{
		function: f, dim: dim,
		lower: slices.Repeat([]float64{f.lower}, dim), upper: slices.Repeat([]float64{f.upper}, dim),
		terms: make([]float64, points*dim), sums: make([]float64, points),
	}, nil
}

// Bounds returns the function's customary box.
func (p *Problem) Bounds() (lower, upper []float64) { return p.lower, p.upper }

// Objectives returns 1.
func (p *Problem) Objectives() int { return 1 }

// Optimum returns 0.
func (p *Problem) Optimum() float64 { return 0 }

// Evaluate writes the values of the points in x to f, and zeros to cv.
func (p *Problem) Evaluate(x, f, cv []float64) error {
	clear(cv)
	for start := 0; start < len(cv); start += len(p.sums) {
		end := min(start+len(p.sums), len(cv))
		p.function.evaluate(p, f[start:end], x[start*p.dim:end*p.dim])
	}
	return nil
}
