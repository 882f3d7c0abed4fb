// Package cec17 has what the two CEC 2017 suites share: their dimensions, and the part of a problem
// that does not depend on its formula.
package cec17

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cecbench/cecbench/internal/exit"
)

// CheckDim refuses a dimension that has no official data.
func CheckDim(problem string, dim int) error {
	if !slices.Contains([]int{10, 30, 50, 100}, dim) {
		return exit.Inputf("%s is defined for the dimensions 10, 30, 50 and 100, not %d", problem, dim)
	}
	return nil
}

// ShiftFile names the file with the shifts of problem k.
func ShiftFile(k int) string { return fmt.Sprintf("shift_data_%d.txt", k) }

// MatrixFile names a file with matrices of problem k. The stem is M, unless the problem has two files.
func MatrixFile(stem string, k, dim int) string { return fmt.Sprintf("%s_%d_D%d.txt", stem, k, dim) }

// Base is a single-objective problem over a cube, without its Evaluate method.
type Base struct {
	lower, upper []float64
	digest       string
}

// NewBase returns the base of a problem over [−reach, reach]^dim whose data has the given digest.
func NewBase(dim int, reach float64, digest string) Base {
	return Base{slices.Repeat([]float64{-reach}, dim), slices.Repeat([]float64{reach}, dim), digest}
}

// Bounds returns the box. Callers must not change the slices.
func (b *Base) Bounds() (lower, upper []float64) { return b.lower, b.upper }

// Objectives returns 1.
func (b *Base) Objectives() int { return 1 }

// DataDigest identifies the official numbers that the problem uses.
func (b *Base) DataDigest() string { return b.digest }

// CheckBatch refuses slices that do not hold the same number of points.
func CheckBatch(dim int, x, f, cv []float64) error {
	if len(x) != dim*len(cv) || len(f) != len(cv) {
		return errBatch
	}
	return nil
}

var errBatch = errors.New("x, f and cv do not hold the same number of points")
