package variation

import (
	"math"
	"slices"
	"testing"

	"github.com/cecbench/cecbench/algorithms/internal/random"
)

// awkwardRow mixes plain values with zeros of both signs, bounds and values that overflow.
func awkwardRow(rng *random.Source, n int) []float64 {
	special := []float64{0, math.Copysign(0, -1), 1, -1, math.MaxFloat64, -math.MaxFloat64, 5e-324}
	row := make([]float64, n)
	for j := range row {
		row[j] = 2*rng.Float64() - 1
		if rng.IntN(4) == 0 {
			row[j] = special[rng.IntN(len(special))]
		}
	}
	return row
}

func sameBits(t *testing.T, what string, got, want []float64) {
	t.Helper()
	same := func(a, b float64) bool {
		return math.Float64bits(a) == math.Float64bits(b) || math.IsNaN(a) && math.IsNaN(b)
	}
	if !slices.EqualFunc(got, want, same) {
		t.Fatalf("%s:\n got %v\nwant %v", what, got, want)
	}
}

func TestKernelsHaveTheBitsOfTheirTwins(t *testing.T) {
	rng := random.New(1)
	for round := range 2000 {
		start, n := rng.IntN(3), 1+round%maskWidth
		dim := start + n + rng.IntN(3)
		row := func() []float64 { return awkwardRow(rng, dim) }
		lower, upper := row(), row()
		for j := range lower {
			lower[j], upper[j] = min(lower[j], upper[j]), max(lower[j], upper[j])
		}
		o := New(lower, upper, rng)
		mask, signs := o.coins(n), rng.Uint64()
		got, got2 := row(), row()
		want, want2 := slices.Clone(got), slices.Clone(got2)

		var m move
		m.set(o, got, row(), row(), row(), row(), row(), rng.Float64())
		clamped := m.apply(start, n, mask)
		m.child = &want[0]
		if wanted := m.applyGo(start, n, mask); clamped != wanted {
			t.Fatalf("move clamped %b, want %b", clamped, wanted)
		}
		sameBits(t, "move", got, want)

		spreads := make([]float64, n+spreadPadding)
		rng.Fill(spreads)
		twin := slices.Clone(spreads)
		spreadBases(spreads)
		spreadBasesGo(twin)
		sameBits(t, "spread bases", spreads, twin)

		k := blend{&got[0], &got2[0], &row()[0], &row()[0], &lower[0], &upper[0], &spreads[0]}
		k.apply(start, n, mask, signs)
		k.plus, k.minus = &want[0], &want2[0]
		k.applyGo(start, n, mask, signs)
		sameBits(t, "blend", slices.Concat(got, got2), slices.Concat(want, want2))

		draws := make([]float64, 2*dim)
		rng.Fill(draws)
		f := flight{&got[0], &got2[0], &row()[0], &row()[0], &draws[0], &lower[0], &upper[0], Pull{0.7, 1.3, 1.9}, dim}
		f.apply()
		f.x, f.velocity = &want[0], &want2[0]
		f.applyGo()
		sameBits(t, "flight", slices.Concat(got, got2), slices.Concat(want, want2))
	}
}
