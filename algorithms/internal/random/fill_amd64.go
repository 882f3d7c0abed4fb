//go:build !purego

package random

import "golang.org/x/sys/cpu"

func fillLanes(lanes *[4 * laneCount]uint64, values []float64) {
	if cpu.X86.HasAVX2 {
		fillLanesAVX2(lanes, values)
	} else {
		fillLanesGo(lanes, values)
	}
}

//go:noescape
func fillLanesAVX2(lanes *[4 * laneCount]uint64, values []float64)
