package directions

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/cecbench/cecbench/algorithms/internal/random"
)

func simplex(t *testing.T, limit, objectives int) []float64 {
	t.Helper()
	weights, err := Simplex(limit, objectives)
	if err != nil {
		t.Fatal(err)
	}
	return weights
}

func TestSimplexHasDistinctWeightsThatAddUpToOne(t *testing.T) {
	for _, c := range []struct{ limit, objectives, want int }{
		{100, 2, 100}, {100, 3, 91}, {91, 3, 91}, {90, 3, 78}, {3, 3, 3}, {9, 3, 9}, {100, 5, 70 + 15}, {100, 8, 36 + 36}, {100, 10, 55 + 10},
		{212, 5, 210}, {156, 8, 120 + 36}, {275, 10, 220 + 55},
	} {
		seen := map[string]bool{}
		for w := range slices.Chunk(simplex(t, c.limit, c.objectives), c.objectives) {
			if name := fmt.Sprint(w); seen[name] || slices.Min(w) < 0 || math.Abs(floats.Sum(w)-1) > 1e-14 {
				t.Errorf("%+v: %v is repeated or no weight vector", c, w)
			}
			seen[fmt.Sprint(w)] = true
		}
		if len(seen) != c.want {
			t.Errorf("%+v: got %d", c, len(seen))
		}
	}
	for _, c := range [][2]int{{4, 5}, {10, 1}} {
		if _, err := Simplex(c[0], c[1]); err == nil {
			t.Errorf("%v: no error", c)
		}
	}
}

func TestNeighboursAreTheNearest(t *testing.T) {
	for _, c := range []struct{ limit, m, k int }{{100, 3, 20}, {10, 2, 10}, {11, 2, 3}, {60, 6, 7}} {
		weights := simplex(t, c.limit, c.m)
		rows := slices.Collect(slices.Chunk(weights, c.m))
		for i, nearest := range slices.Collect(slices.Chunk(Neighbours(weights, c.m, c.k), c.k)) {
			var all []float64
			for _, other := range rows {
				all = append(all, floats.Distance(rows[i], other, 2))
			}
			for place, want := range slices.Sorted(slices.Values(all))[:c.k] {
				if j := nearest[place]; math.Abs(all[j]-want) > 1e-12 || slices.Contains(nearest[:place], j) {
					t.Fatalf("%+v: the neighbours of %d are %v", c, i, nearest)
				}
			}
		}
	}
}

func TestScaling(t *testing.T) {
	const huge = math.MaxFloat64
	for name, c := range map[string]struct {
		f, ideal []float64
		leaders  int
		want     []float64
	}{
		"by the intercepts 4 and 40":  {[]float64{2, 31, 4, 11, 5, 41}, []float64{1, 1}, 2, []float64{0.25, 0.75, 0.75, 0.25, 1, 1}},
		"by ranges, with one extreme": {[]float64{3, 1, 5, 9}, []float64{1, 1}, 1, []float64{1, 0, 2, 1}},
		"with all at the ideal":       {[]float64{1, 1, 1, 1}, []float64{1, 1}, 2, []float64{0, 0, 0, 0}},
		"without overflow":            {[]float64{huge, -huge, huge, huge}, []float64{-huge, -huge}, 1, []float64{1, 0, 1, 1}},
	} {
		s := newScaler(2, 3)
		if got := s.scale(c.f, c.ideal, []int{0}, []int{1, 2}[:len(c.f)/2-1], c.leaders); !floats.EqualApprox(got, c.want, 1e-12) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestNichingServesTheLeastCrowdedDirections(t *testing.T) {
	// The second objective has a hundred times the scale. 0 and 1 are chosen, on the two axes; 2 and 3
	// wait at the empty diagonal, 3 closer to it; 4 waits at an axis.
	f := []float64{0, 100, 1, 0, 0.7, 50, 0.8, 79, 1.1, 5}
	n := NewNiching(simplex(t, 3, 2), 2, 5, random.New(1))
	fourth := map[int]int{}
	for range 400 {
		got := n.Fill([]int{0, 1}, []int{2, 3, 4}, 4, 2, f, []float64{0, 0})
		if len(got) != 4 || !slices.Equal(got[:3], []int{0, 1, 3}) {
			t.Fatalf("got %v", got)
		}
		fourth[got[3]]++
	}
	if min(fourth[2], fourth[4]) < 150 {
		t.Errorf("equally crowded directions were served %v times", fourth)
	}
}
