// Package linear has the sums, products and rotations of short vectors that the CEC 2017 suites
// need beyond package vmath.
//
// Each routine has a version in plain Go, which fixes the order of its operations, and a vector
// kernel with the same bits. Products are rounded before they are added, as in the official code.
// A routine takes its length from its first input. dst may be an input itself, but must not overlap
// one otherwise.
package linear

// Sum returns Σ a[i].
func Sum(a []float64) float64 { return sum(a) }

// Dot returns Σ a[i]·b[i].
func Dot(a, b []float64) float64 { return dot(a, b[:len(a)]) }

// Product returns Π a[i].
func Product(a []float64) float64 { return product(a) }

// Sub sets dst[i] to a[i] − b[i].
func Sub(dst, a, b []float64) { sub(dst[:len(a)], a, b[:len(a)]) }

// Div sets dst[i] to a[i]/b[i].
func Div(dst, a, b []float64) { div(dst[:len(a)], a, b[:len(a)]) }

// Fold replaces each t[i] beyond ±limit with ±(limit − |t[i]| mod limit). It sets size[i] to the new
// |t[i]|, and excess[i] to how far beyond the limit the old one was.
func Fold(t, size, excess []float64, limit float64) { fold(t, size[:len(t)], excess[:len(t)], limit) }

// Abs sets dst[i] to |a[i]|.
func Abs(dst, a []float64) { abs(dst[:len(a)], a) }

// Max returns the largest a[i] that is not NaN, or −∞ if there is none.
func Max(a []float64) float64 { return largest(a) }
