//go:build !amd64 || purego

package random

func fillLanes(lanes *[4 * laneCount]uint64, values []float64) { fillLanesGo(lanes, values) }

func compareLanes(lanes *[4 * laneCount]uint64, limit int16) (below, tied uint64) {
	return compareLanesGo(lanes, limit)
}
