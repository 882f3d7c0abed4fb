package cec17bound

import (
	"github.com/cecbench/cecbench/internal/vmath"
)

// A recipe says how a function is made of basic functions.
type recipe interface {
	summary() string
	needs() needs
	// build returns an evaluator of f less the optimum. It does not change the points, and unless it is
	// a composition's it leaves them, shifted, in s.shifted.
	build(s *scratch, frames []frame) evaluator
}

// basic is a building block. Its evaluator takes vectors of length n that have been multiplied by scale,
// and may overwrite them.
type basic struct {
	name  string
	scale float64
	new   func(s *scratch, n int) evaluator
}

// rotated is B(M·s·(x − o)).
type rotated struct{ *basic }

func (r rotated) summary() string { return "shifted and rotated " + r.name }
func (rotated) needs() needs      { return needs{frames: 1, matrix: true} }

func (r rotated) build(s *scratch, frames []frame) evaluator {
	o, m, evaluate := frames[0].shift, frames[0].rotation(r.scale), r.new(s, s.dim)
	return func(out, x []float64) { evaluate(out, s.rotate(s.shift(x, o), m)) }
}

// unrotated is B(s·(x − o)): the official code rotates, and then reads the vector from before.
type unrotated struct{ *basic }

func (u unrotated) summary() string { return "shifted " + u.name }
func (unrotated) needs() needs      { return needs{frames: 1} }

func (u unrotated) build(s *scratch, frames []frame) evaluator {
	o, evaluate := frames[0].shift, u.new(s, s.dim)
	return func(out, x []float64) {
		vmath.Affine(s.segment, s.shift(x, o), u.scale, 0)
		evaluate(out, s.segment[:len(x)])
	}
}

// biRastrigin is Lunacek's function with only its ripples rotated.
type biRastrigin struct{}

func (biRastrigin) summary() string { return "shifted and rotated Lunacek bi-Rastrigin" }
func (biRastrigin) needs() needs    { return needs{frames: 1, matrix: true} }

func (biRastrigin) build(s *scratch, frames []frame) evaluator {
	o, m, flips, evaluate := frames[0].shift, frames[0].rotation(1), frames[0].flips(), newFunnels(s, s.dim)
	return func(out, x []float64) {
		y, t := s.shift(x, o), s.segment[:len(x)]
		for p := range out {
			vmath.Mul(row(t, p, s.dim), row(y, p, s.dim), flips)
		}
		evaluate(out, t, s.rotate(t, m))
	}
}
