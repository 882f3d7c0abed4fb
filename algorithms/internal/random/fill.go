package random

import "math"

const laneCount = 8

// Fill sets every value to a uniform draw from [0, 1), a multiple of 2⁻⁵².
func (s *Source) Fill(values []float64) {
	whole := len(values) &^ (laneCount - 1)
	if whole > 0 {
		fillLanes(&s.lanes, values[:whole])
	}
	if whole < len(values) {
		var last [laneCount]float64
		fillLanes(&s.lanes, last[:])
		copy(values[whole:], last[:])
	}
}

// fillLanesGo gives value i to lane i mod laneCount. The length is a positive multiple of laneCount.
func fillLanesGo(lanes *[4 * laneCount]uint64, values []float64) {
	const one = 0x3ff << 52
	for l := range laneCount {
		a, b, c, d := &lanes[l], &lanes[laneCount+l], &lanes[2*laneCount+l], &lanes[3*laneCount+l]
		now := stream{*a, *b, *c, *d}
		for i := l; i < len(values); i += laneCount {
			values[i] = math.Float64frombits(one|now.output()>>12) - 1
			now = now.next()
		}
		*a, *b, *c, *d = now.a, now.b, now.c, now.d
	}
}
