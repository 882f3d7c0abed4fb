package selection

import (
	"cmp"
	"math"
	"slices"
)

// sorter sorts without the mispredicted branches of a comparison sort. It orders short keys, then mends
// the few runs of values that their keys do not tell apart.
type sorter struct {
	keys  []int32
	spare []int
}

// sort writes the stable ascending order of values to order, and the values in that order to sorted.
func (s *sorter) sort(order []int, sorted, values []float64) {
	n := len(values)
	if n == 0 {
		return
	}
	keys := resize(&s.keys, n)
	// Keys measured from one of the values stay distinct in a population that has converged.
	origin := values[0]
	if math.IsInf(origin, 0) {
		origin = 0
	}
	for i, v := range values {
		keys[i] = shortKey(v - origin)
	}
	s.orderKeys(order, keys)
	previous, descents := math.Inf(-1), 0
	for p, i := range order {
		v := values[i]
		descents += one(v < previous)
		sorted[p], previous = v, v
	}
	if descents > 0 {
		mendRuns(order, sorted, values, keys)
	}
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

func mendRuns(order []int, sorted, values []float64, keys []int32) {
	for p := 1; p < len(order); p++ {
		if sorted[p] >= sorted[p-1] {
			continue
		}
		key, start, end := keys[order[p]], p-1, p+1
		for start > 0 && keys[order[start-1]] == key {
			start--
		}
		for end < len(order) && keys[order[end]] == key {
			end++
		}
		slices.SortStableFunc(order[start:end], func(a, b int) int { return cmp.Compare(values[a], values[b]) })
		for q := start; q < end; q++ {
			sorted[q] = values[order[q]]
		}
		p = end - 1
	}
}
