package vmath

import (
	"math"
	"slices"
	"testing"
)

func TestBoundsNoticeEveryElement(t *testing.T) {
	for width := 1; width <= 13; width++ {
		var lower, upper []float64
		for j := range width {
			lower, upper = append(lower, float64(j)), append(upper, float64(j)+0.5)
		}
		x := slices.Concat(lower, upper, lower)
		if !InBox(x, lower, upper) || !InBox(nil, lower, upper) || !Between(x, 0, upper[width-1]) {
			t.Fatalf("width %d: the bounds themselves are refused", width)
		}
		if at := FirstOutside(x, lower, upper); at != -1 {
			t.Fatalf("width %d: FirstOutside blames %d", width, at)
		}
		for i, kept := range x {
			for _, x[i] = range []float64{math.Nextafter(lower[i%width], -1), math.Nextafter(upper[i%width], 99), math.NaN()} {
				if InBox(x, lower, upper) || inBoxPortable(x, lower, upper) {
					t.Errorf("width %d: InBox accepts %v at %d", width, x[i], i)
				}
				if at := FirstOutside(x, lower, upper); at != i {
					t.Errorf("width %d: FirstOutside gives %d, not %d", width, at, i)
				}
			}
			for _, x[i] = range []float64{-1, math.Inf(1), math.NaN()} {
				if Between(x, 0, 99) {
					t.Errorf("width %d: Between accepts %v at %d", width, x[i], i)
				}
			}
			x[i] = kept
		}
	}
}
