package selection

import (
	"cmp"
	"math"
	"slices"
)

// sorter sorts without the mispredicted branches of a comparison sort. It orders the values by their leading
// bits, then mends the few places where those did not tell them apart.
type sorter struct {
	keys   []int32
	spare  []int
	tagged []float64
}

// sort writes the stable ascending order of values to order, and the values in that order to sorted.
func (s *sorter) sort(order []int, sorted, values []float64) {
	if len(values) == 0 {
		return
	}
	// Measured from one of them, the values of a population that has converged still differ early.
	origin := values[0]
	if math.IsInf(origin, 0) {
		origin = 0
	}
	if !s.roughSort(order, sorted, values, origin) {
		mend(order, sorted, values)
	}
}

// radixSort sorts by 32 bits of each value less origin, and reports whether that was enough.
func (s *sorter) radixSort(order []int, sorted, values []float64, origin float64) bool {
	keys := resize(&s.keys, len(values))
	for i, v := range values {
		keys[i] = shortKey(v - origin)
	}
	s.orderByRadix(order, keys)
	previous, descents := math.Inf(-1), 0
	for p, i := range order {
		v := values[i]
		descents += one(v < previous)
		sorted[p], previous = v, v
	}
	return descents == 0
}

// shortKey never falls as v rises.
func shortKey(v float64) int32 {
	bits := int32(math.Float32bits(float32(v)))
	sign := bits >> 31
	return (bits&math.MaxInt32 ^ sign) - sign
}

func (s *sorter) orderByRadix(order []int, keys []int32) {
	var starts [4][256]int32
	for i, key := range keys {
		order[i] = i
		u := uint32(key) ^ 1<<31
		starts[0][uint8(u)]++
		starts[1][uint8(u>>8)]++
		starts[2][uint8(u>>16)]++
		starts[3][uint8(u>>24)]++
	}
	from, to := order, resize(&s.spare, len(keys))
	for digit := range starts {
		start, total := &starts[digit], int32(0)
		for b, count := range start {
			start[b], total = total, total+count
		}
		for _, i := range from {
			b := uint8((uint32(keys[i]) ^ 1<<31) >> (8 * digit & 31))
			to[start[b]] = i
			start[b]++
		}
		from, to = to, from
	}
}

// mend finishes a sort by insertion, or starts afresh if that takes too long.
func mend(order []int, sorted, values []float64) {
	moves := 0
	for p := 1; p < len(sorted); p++ {
		if sorted[p] >= sorted[p-1] {
			continue
		}
		i, v, q := order[p], sorted[p], p
		for ; q > 0 && sorted[q-1] > v; q-- {
			order[q], sorted[q] = order[q-1], sorted[q-1]
		}
		order[q], sorted[q] = i, v
		if moves += p - q; moves > 64*len(order) {
			slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(values[a], values[b]), a-b) })
			for p, i := range order {
				sorted[p] = values[i]
			}
			return
		}
	}
}
