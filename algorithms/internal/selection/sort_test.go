package selection

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSortIsStableAtEveryLength(t *testing.T) {
	withEveryKernel(t, func(t *testing.T) {
		var s Selector
		r := rand.New(rand.NewPCG(4, 4))
		for n := 1; n < 2000; n += 1 + n/8 {
			for _, shape := range shapes {
				values := make([]float64, n)
				shape.draw(r, values)
				// A far first value leaves the others with the same leading bits.
				values[r.IntN(2)*r.IntN(n)] = []float64{0, 1e30, math.Inf(1), math.Inf(-1)}[r.IntN(4)]
				want := sortedBy(upTo(n), values)
				if got := s.ascending(values); !slices.Equal(got, want) || !slices.Equal(s.sorted, pick(values, want)) {
					t.Fatalf("%s: %v has the order %v, want %v", shape.name, values, got, want)
				}
			}
		}
	})
}

func TestSortKeepsBothZeroKeys(t *testing.T) {
	withEveryKernel(t, func(t *testing.T) {
		// With their tags the first and the last become 0 and −0, which compare as equal.
		values := []float64{0, 1, 2, 3, -1, -2, -3, -math.SmallestNonzeroFloat64}
		if got, want := new(Selector).ascending(values), sortedBy(upTo(8), values); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}
