package random

import (
	"math"
	"math/bits"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/cecbench/cecbench/algorithms/internal/state"
)

// fits holds counts against their expected values by a χ² test at a level of 10⁻⁴.
func fits(t *testing.T, what string, counts []int, expected func(cell int) float64) {
	t.Helper()
	var chi2 float64
	for cell, count := range counts {
		chi2 += math.Pow(float64(count)-expected(cell), 2) / expected(cell)
	}
	if p := (distuv.ChiSquared{K: float64(len(counts) - 1)}).Survival(chi2); !(p > 1e-4) {
		t.Errorf("%s: p = %g for the counts %v", what, p, counts)
	}
}

func TestStreamIsXoshiro256PlusPlus(t *testing.T) {
	s := Source{single: stream{1, 2, 3, 4}}
	for _, want := range []uint64{41943041, 58720359, 3588806011781223, 3591011842654386, 9228616714210784205} {
		if got := s.Uint64(); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	}
}

func TestDistributions(t *testing.T) {
	const n, cells = 100_000, 50
	s := New(1)
	var bulk []float64
	for _, c := range []struct {
		name string
		cdf  func() float64
	}{
		{"Float64", s.Float64},
		{"IntN", func() float64 { return (float64(s.IntN(cells)) + 0.5) / cells }},
		{"Bool", func() float64 { return (s.Float64() + map[bool]float64{true: 1}[s.Bool()]) / 2 }},
		{"Normal", func() float64 { return distuv.Normal{Mu: 2, Sigma: 3}.CDF(s.Normal(2, 3)) }},
		{"Exponential", func() float64 { return -math.Expm1(-s.Exponential()) }},
		{"Cauchy", func() float64 { return 0.5 + math.Atan((s.Cauchy(2, 3)-2)/3)/math.Pi }},
		{"Fill", func() float64 {
			if len(bulk) == 0 {
				bulk = make([]float64, 1+s.IntN(40))
				s.Fill(bulk)
			}
			u := bulk[0]
			bulk = bulk[1:]
			return u
		}},
	} {
		counts := make([]int, cells)
		for range n {
			counts[int(c.cdf()*cells)]++
		}
		fits(t, c.name, counts, func(int) float64 { return n / cells })
	}
}

func TestMaskBitsAreIndependentWithTheirProbability(t *testing.T) {
	const n = 200_000
	s := New(1)
	for _, p := range []float64{0.1, 0.25, 0.5, 0.7, 0.9} {
		low, high := make([]int, 16), make([]int, 16)
		for range n {
			low[s.Mask(4, p)]++
			high[s.Mask(64, p)>>60]++
		}
		expected := func(pattern int) float64 {
			set := float64(bits.OnesCount(uint(pattern)))
			return n * math.Pow(p, set) * math.Pow(1-p, 4-set)
		}
		fits(t, "a narrow mask", low, expected)
		fits(t, "a wide mask", high, expected)
	}
	if none, all := s.Mask(64, 0), s.Mask(30, 1); none != 0 || all != 1<<30-1 {
		t.Errorf("masks of probability 0 and 1 are %b and %b", none, all)
	}
}

func TestDistinctDrawsAreUniformOverAllTheyMayGive(t *testing.T) {
	const n = 30_000
	s := New(1)
	for _, c := range []struct {
		name     string
		outcomes int
		barred   []int
		draw     func() []int
	}{
		{"Other", 4, []int{2}, func() []int { return []int{s.Other(5, 2)} }},
		{"Third", 3, []int{3, 1}, func() []int { return []int{s.Third(5, 3, 1)} }},
		{"Pair", 20, nil, func() []int { a, b := s.Pair(5); return []int{a, b} }},
		{"PairWithout", 12, []int{0}, func() []int { a, b := s.PairWithout(5, 0); return []int{a, b} }},
		{"TripleWithout", 24, []int{3}, func() []int { a, b, c := s.TripleWithout(5, 3); return []int{a, b, c} }},
		{"Sample", 20, nil, func() []int { return s.Sample(make([]int, 5), 2) }},
		{"Permute", 120, nil, func() []int { p := make([]int, 5); s.Permute(p); return p }},
		{"Shuffle", 6, nil, func() []int { p := []int{4, 0, 2}; s.Shuffle(p); return p }},
	} {
		counts := make([]int, 5*5*5*5*5)
		for range n {
			drawn, code := c.draw(), 0
			for i, v := range drawn {
				if v < 0 || v >= 5 || slices.Contains(c.barred, v) || slices.Contains(drawn[:i], v) {
					t.Fatalf("%s drew %v", c.name, drawn)
				}
				code = 5*code + v
			}
			counts[code]++
		}
		counts = slices.DeleteFunc(counts, func(count int) bool { return count == 0 })
		if len(counts) != c.outcomes {
			t.Errorf("%s has %d outcomes, want %d", c.name, len(counts), c.outcomes)
		}
		fits(t, c.name, counts, func(int) float64 { return n / float64(c.outcomes) })
	}
}

func TestLanesHaveTheBitsOfTheirTwins(t *testing.T) {
	s, twin := New(1), New(1)
	for n := laneCount; n < 200; n += laneCount {
		got, want := make([]float64, n), make([]float64, n)
		fillLanes(&s.lanes, got)
		fillLanesGo(&twin.lanes, want)
		if !slices.Equal(got, want) || s.lanes != twin.lanes {
			t.Fatalf("the fills differ at length %d", n)
		}
	}
	for limit := math.MinInt16; limit <= math.MaxInt16; limit++ {
		below, tied := compareLanes(&s.lanes, int16(limit))
		wantBelow, wantTied := compareLanesGo(&twin.lanes, int16(limit))
		if below != wantBelow || tied != wantTied || s.lanes != twin.lanes {
			t.Fatalf("the comparisons differ at limit %d", limit)
		}
	}
}

func TestMaskHeedsDigitsPastTheSixteenth(t *testing.T) {
	const n, p = 500_000, 0.3 / (1 << 16)
	s, set := New(1), 0
	for range n {
		set += bits.OnesCount64(s.Mask(64, p))
	}
	fits(t, "a tiny probability", []int{set, 64*n - set}, func(cell int) float64 { return 64 * n * []float64{p, 1 - p}[cell] })
}

func TestRestoredSourceGoesOnAlike(t *testing.T) {
	draw := func(s *Source) []float64 {
		values := make([]float64, 11)
		s.Fill(values)
		return append(values, s.Float64(), s.Normal(0, 1), s.Exponential(), s.Cauchy(0, 1))
	}
	s, restored := New(1), New(2)
	if slices.Equal(draw(s), draw(restored)) {
		t.Fatal("two seeds give the same draws")
	}
	if err := state.Restore(state.Save(nil, s.State), restored.State); err != nil {
		t.Fatal(err)
	}
	if got, want := draw(restored), draw(s); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if state.Restore(state.Save(nil, new(Source).State), restored.State) == nil {
		t.Error("a state of zeros, which would draw only zeros, was accepted")
	}
}

func BenchmarkDraw(b *testing.B) {
	s, values := New(1), make([]float64, 1000)
	for _, c := range []struct {
		name string
		draw func()
	}{
		{"IntN", func() { s.IntN(100) }},
		{"Normal", func() { s.Normal(0, 1) }},
		{"Cauchy", func() { s.Cauchy(0, 1) }},
		{"Mask30", func() { s.Mask(30, 0.9) }},
		{"Fill1000", func() { s.Fill(values) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				c.draw()
			}
		})
	}
}
