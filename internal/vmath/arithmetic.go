package vmath

import "math"

// Affine sets dst[i] to a·src[i] + b, rounded once.
func Affine(dst, src []float64, a, b float64) {
	for i, x := range src {
		dst[i] = math.FMA(a, x, b)
	}
}

// Combine sets dst[i] to a·x[i] + b·y[i].
func Combine(dst, x, y []float64, a, b float64) {
	for i, v := range x {
		dst[i] = math.FMA(a, v, b*y[i])
	}
}

// Add sets dst[i] to x[i] + y[i].
func Add(dst, x, y []float64) { Combine(dst, x, y, 1, 1) }

// Mul sets dst[i] to x[i]·y[i].
func Mul(dst, x, y []float64) {
	for i, v := range x {
		dst[i] = v * y[i]
	}
}

// AddProduct adds x[i]·y[i] to dst[i], rounding once.
func AddProduct(dst, x, y []float64) {
	for i, v := range x {
		dst[i] = math.FMA(v, y[i], dst[i])
	}
}

// MaxAbs raises dst[i] to |src[i]| where that is greater.
func MaxAbs(dst, src []float64) {
	for i, x := range src {
		dst[i] = max(dst[i], math.Abs(x))
	}
}

// Fraction sets dst[i] to v − ⌊v⌋, where v = scale·src[i].
func Fraction(dst, src []float64, scale float64) {
	for i, x := range src {
		v := float64(scale * x)
		dst[i] = v - math.Floor(v)
	}
}

// Clamp limits src[i] to [lo, hi]. A NaN stays.
func Clamp(dst, src []float64, lo, hi float64) {
	for i, x := range src {
		dst[i] = min(max(x, lo), hi)
	}
}

// Transpose copies the rows of src, each of the given width, to columns that start stride apart in dst.
func Transpose(dst, src []float64, width, stride int) {
	for i := range len(src) / width {
		for j, x := range src[i*width:][:width] {
			dst[j*stride+i] = x
		}
	}
}

// RowSums sets dst[i] to the sum of src[i·stride:][:width].
func RowSums(dst, src []float64, width, stride int) {
	for i := range dst {
		dst[i] = 0
		for _, x := range src[i*stride:][:width] {
			dst[i] += x
		}
	}
}
