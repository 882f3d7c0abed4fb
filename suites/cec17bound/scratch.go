package cec17bound

import "github.com/cecbench/cecbench/suites/internal/linear"

// chunk is the most points that an evaluator takes at once: enough to fill the vector kernels on short
// segments, and few enough to stay in the first-level cache beside a matrix.
const chunk = 16

// An evaluator writes to out the values of the len(out) vectors in v.
type evaluator func(out, v []float64)

// scratch is the working space of all the evaluators of one problem.
type scratch struct {
	dim int
	// These have a row a point. Recipes use the first three, and basic functions a and b.
	shifted, rotated, segment, a, b []float64
	// few has two numbers a point, for basic functions.
	few []float64
}

func newScratch(dim int) *scratch {
	rows := func() []float64 { return linear.Aligned(chunk*dim + linear.Slack) }
	return &scratch{dim, rows(), rows(), rows(), rows(), rows(), linear.Aligned(2 * chunk)}
}

// shift returns the points of x less o.
func (s *scratch) shift(x, o []float64) []float64 {
	for start := 0; start < len(x); start += s.dim {
		linear.Sub(s.shifted[start:], x[start:start+s.dim], o)
	}
	return s.shifted[:len(x)]
}

// rotate returns the products of m and the points of y.
func (s *scratch) rotate(y []float64, m *linear.Matrix) []float64 {
	m.Apply(s.rotated, y)
	return s.rotated[:len(y)]
}

// row returns the i-th run of n numbers.
func row(v []float64, i, n int) []float64 { return v[i*n:][:n] }

func table(n int, at func(i int) float64) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = at(i)
	}
	return values
}
