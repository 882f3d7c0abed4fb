package stats

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// MeanStd returns the mean and the sample standard deviation, or NaN for what too few values or an
// infinity leave undefined. Neither overflows or underflows for finite values.
func MeanStd(values []float64) (mean, std float64) {
	if len(values) == 0 {
		return math.NaN(), math.NaN()
	}
	low, high := floats.Min(values), floats.Max(values)
	switch largest := max(-low, high); {
	case len(values) == 1 || math.IsInf(largest, 0):
		return floats.Sum(values), math.NaN()
	case low == high:
		return low, 0
	default:
		_, exponent := math.Frexp(largest)
		scaled := make([]float64, len(values))
		for i, v := range values {
			scaled[i] = math.Ldexp(v, -exponent)
		}
		mean, std = stat.MeanStdDev(scaled, nil)
		return math.Ldexp(mean, exponent), math.Ldexp(std, exponent)
	}
}

// Midpoint returns the mean of a ≤ b without overflow.
func Midpoint(a, b float64) float64 {
	if sum := a + b; !math.IsInf(sum, 0) && !math.IsNaN(sum) {
		return sum / 2
	}
	if math.IsInf(b, 1) {
		return b
	}
	return a/2 + b/2
}

// Quantile interpolates linearly in sorted values, as NumPy and R do by default; gonum's kinds differ
// from theirs. Next to an infinity the result is that infinity.
func Quantile(sorted []float64, q float64) float64 {
	whole, part := math.Modf(q * float64(len(sorted)-1))
	low := sorted[int(whole)]
	if part == 0 {
		return low
	}
	high := sorted[int(whole)+1]
	if part == 0.5 || low == high || math.IsInf(high, 1) {
		return Midpoint(low, high)
	}
	return low*(1-part) + high*part
}
