//go:build !amd64 || purego

package vmath

func apply(op operation, dst, x, y []float64, a, b float64) { applyPortable(op, dst, x, y, a, b) }

func transpose(dst, src []float64, width, stride int) { transposePortable(dst, src, width, stride) }

func rowSums(dst, src []float64, width, stride int) { rowSumsPortable(dst, src, width, stride) }

func inBox(x, lower, upper []float64) bool { return inBoxPortable(x, lower, upper) }
