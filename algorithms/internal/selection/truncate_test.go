package selection

import (
	"slices"
	"testing"
)

// On an evenly spaced front every point ties deep into its list, so the lists outgrow maxEntries.
func TestTruncationForgetsListsSafely(t *testing.T) {
	const n = 1100
	set := Set{CV: make([]float64, n)}
	for i := range n {
		set.F = append(set.F, float64(i*7%n), -float64(i*7%n))
	}
	var s Selector
	got := slices.Sorted(slices.Values(s.Select(set, Plain, n-3).Index))
	if !slices.Equal(got, plainTruncate(rowsOf(set), upTo(n), n-3)) {
		t.Errorf("the wrong points survive: %v", got)
	}
	if held := cap(s.truncator.entries); held < maxEntries || held > 2*maxEntries {
		t.Errorf("the lists held up to %d entries, want about %d", held, maxEntries)
	}
}
