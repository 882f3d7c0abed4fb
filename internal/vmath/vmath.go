// Package vmath applies elementary functions to slices.
//
// Each function writes len(src) results to dst, which may be src itself but must not overlap it
// otherwise. A result depends on its argument alone, not on its position or the length of the slice.
// Special values are those of package math.
package vmath

import "math"

// Sin sets dst[i] to sin(src[i]).
func Sin(dst, src []float64) { each(dst, src, math.Sin) }

// Cos sets dst[i] to cos(src[i]).
func Cos(dst, src []float64) { each(dst, src, math.Cos) }

// Sin2Pi sets dst[i] to sin(2π·src[i]), without rounding the product.
func Sin2Pi(dst, src []float64) {
	each(dst, src, func(x float64) float64 { return math.Sin(2 * math.Pi * (x - math.RoundToEven(x))) })
}

// Cos2Pi sets dst[i] to cos(2π·src[i]), without rounding the product.
func Cos2Pi(dst, src []float64) {
	each(dst, src, func(x float64) float64 { return math.Cos(2 * math.Pi * (x - math.RoundToEven(x))) })
}

// Exp sets dst[i] to e^src[i].
func Exp(dst, src []float64) { each(dst, src, math.Exp) }

// Log sets dst[i] to the natural logarithm of src[i].
func Log(dst, src []float64) { each(dst, src, math.Log) }

// Sqrt sets dst[i] to the square root of src[i].
func Sqrt(dst, src []float64) { each(dst, src, math.Sqrt) }

// Pow sets dst[i] to src[i]^exponent.
func Pow(dst, src []float64, exponent float64) {
	each(dst, src, func(x float64) float64 { return math.Pow(x, exponent) })
}

// PowEach sets dst[i] to src[i]^exponents[i].
func PowEach(dst, src, exponents []float64) {
	for i, x := range src {
		dst[i] = math.Pow(x, exponents[i])
	}
}

func each(dst, src []float64, f func(float64) float64) {
	dst = dst[:len(src)]
	for i, x := range src {
		dst[i] = f(x)
	}
}
