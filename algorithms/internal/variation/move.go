package variation

import (
	"math/bits"
	"unsafe"
)

// move is the one kernel under all differential steps. Its pointers lead to rows of dim variables;
// slices would make it three times the size to set up.
type move struct {
	child, keep, base, best, a, b, lower, upper *float64

	f   float64
	dim int
}

func (o *Operators) move(child, keep, base, best, a, b []float64, f float64) move {
	last := len(o.lower) - 1
	_, _, _, _, _, _ = child[last], keep[last], base[last], best[last], a[last], b[last]
	return move{&child[0], &keep[0], &base[0], &best[0], &a[0], &b[0], &o.lower[0], &o.upper[0], f, last + 1}
}

func (m *move) row(first *float64) []float64 { return unsafe.Slice(first, m.dim) }

// applyGo sets the n ≤ 64 variables of child from start on: to base + f·(best − base + a − b), clamped,
// where mask has a bit, and to keep's elsewhere. It returns the bits of those that were outside the box.
func (m *move) applyGo(start, n int, mask uint64) (clamped uint64) {
	part := func(first *float64) []float64 { return m.row(first)[start:][:n] }
	child, base, best, a, b := part(m.child), part(m.base), part(m.best), part(m.a), part(m.b)
	lower, upper := part(m.lower), part(m.upper)
	copy(child, part(m.keep))
	for ; mask != 0; mask &= mask - 1 {
		j := bits.TrailingZeros64(mask)
		v := base[j] + float64(m.f*((best[j]-base[j])+(a[j]-b[j])))
		child[j] = clamp(v, lower[j], upper[j])
		if child[j] != v {
			clamped |= 1 << j
		}
	}
	return clamped
}
