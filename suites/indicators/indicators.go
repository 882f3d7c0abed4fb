// Package indicators measures sets of objective vectors.
//
// [IGD], [IGDPlus], [Hypervolume] and [PlatEMOHypervolume] take a set as it is. A [Meter] measures a
// population as the competition does: it first drops the infeasible and the dominated members.
//
// Points are stored row after row in flat slices, and all objectives are minimised. Values must be
// finite; a result too large for a float64 is [math.MaxFloat64]. A slice that does not hold whole points
// causes a panic.
package indicators

import (
	"fmt"
	"math"
	"slices"
)

// IGD returns the inverted generational distance: the mean, over the front, of the Euclidean distance to
// the nearest of the points. Nothing is normalised. It is NaN if either set is empty.
func IGD(points, front []float64, objectives int) float64 {
	if count(points, objectives) == 0 || count(front, objectives) == 0 {
		return math.NaN()
	}
	s := search{index: sharedIndex(front, objectives)}
	return s.igd(points)
}

// IGDPlus is [IGD] with a distance that counts only the objectives in which a point is worse than the
// point of the front (Ishibuchi, Masuda, Tanigaki and Nojima, EMO 2015).
func IGDPlus(points, front []float64, objectives int) float64 {
	if count(points, objectives) == 0 || count(front, objectives) == 0 {
		return math.NaN()
	}
	s := search{index: sharedIndex(front, objectives)}
	return s.igdPlus(points)
}

// MCV returns the mean of a population's overall violations, or NaN if there are none.
func MCV(cv []float64) float64 {
	sum, n := 0.0, float64(len(cv))
	for _, v := range cv {
		sum += v
	}
	if !math.IsInf(sum, 0) {
		return sum / n
	}
	mean := 0.0
	for _, v := range cv {
		mean += v / n
	}
	return min(mean, math.MaxFloat64)
}

func count(points []float64, objectives int) int {
	if objectives < 1 || len(points)%objectives != 0 {
		panic(fmt.Sprintf("indicators: %d values are not whole points of %d objectives", len(points), objectives))
	}
	return len(points) / objectives
}

// bounds returns the least and the greatest value of each objective.
func bounds(points []float64, m int) (lo, hi []float64) {
	lo, hi = make([]float64, m), make([]float64, m)
	copy(lo, points)
	copy(hi, points)
	for ; len(points) > 0; points = points[m:] {
		for k, v := range points[:m] {
			if v < lo[k] {
				lo[k] = v
			} else if v > hi[k] {
				hi[k] = v
			}
		}
	}
	return lo, hi
}

// resized returns n elements of any value, in the memory of s if that is enough.
func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
