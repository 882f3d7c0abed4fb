package selection

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// shapes draw one row of values. Between them they give ties, duplicates, long fronts, near misses and overflow.
var shapes = []struct {
	name string
	draw func(r *rand.Rand, row []float64)
}{
	{"cloud", eachValue(func(r *rand.Rand) float64 { return r.NormFloat64() })},
	{"grid", eachValue(func(r *rand.Rand) float64 { return float64(r.IntN(5) - 1) })},
	{"one point", eachValue(func(*rand.Rand) float64 { return 1 })},
	{"scales", eachValue(func(r *rand.Rand) float64 { return math.Pow(10, 400*r.Float64()-200) })},
	{"clusters", eachValue(func(r *rand.Rand) float64 { return float64(r.IntN(3)) + float64(r.IntN(50))*1e-15 })},
	{"extremes", eachValue(func(r *rand.Rand) float64 {
		return []float64{-math.MaxFloat64, math.MaxFloat64, 0, math.Copysign(0, -1), 1e-200, r.Float64()}[r.IntN(6)]
	})},
	{"front", onPlane(func(r *rand.Rand) float64 { return r.Float64() })},
	{"even front", onPlane(func(r *rand.Rand) float64 { return float64(r.IntN(40)) })},
	{"huge front", onPlane(func(r *rand.Rand) float64 { return r.Float64() * 1e156 })},
}

func eachValue(value func(*rand.Rand) float64) func(*rand.Rand, []float64) {
	return func(r *rand.Rand, row []float64) {
		for d := range row {
			row[d] = value(r)
		}
	}
}

func onPlane(value func(*rand.Rand) float64) func(*rand.Rand, []float64) {
	return func(r *rand.Rand, row []float64) {
		row[0] = 0
		for d := 1; d < len(row); d++ {
			row[d] = value(r)
			row[0] -= row[d]
		}
	}
}

// sample is a random set with what the selections need beside it.
type sample struct {
	name    string
	set     Set
	x       [][]float64
	k       int
	epsilon float64
	reach   float64
}

func drawSample(seed int) sample {
	r := rand.New(rand.NewPCG(1, uint64(seed)))
	shape, n, m := shapes[seed%len(shapes)], 1+r.IntN(40), []int{2, 2, 3, 5}[r.IntN(4)]
	if seed%10 == 0 {
		n = []int{64, 130, 200, 256, 257, 300, 530}[seed/10%7]
	}
	s := sample{
		name: fmt.Sprintf("seed %d (%s, %d points, %d objectives)", seed, shape.name, n, m),
		set:  Set{make([]float64, n*m), make([]float64, n)},
		k:    1 + r.IntN(n+1), epsilon: float64(r.IntN(4)), reach: float64(r.IntN(5)) / 4,
	}
	infeasible, coarse, dim, space := float64(r.IntN(3))/2, r.IntN(2) == 0, 1+r.IntN(9), shapes[r.IntN(len(shapes))]
	for i := range n {
		shape.draw(r, s.set.F[i*m:][:m])
		s.x = append(s.x, make([]float64, dim))
		space.draw(r, s.x[i])
		if r.Float64() < infeasible {
			s.set.CV[i] = 3 * r.Float64()
			if coarse {
				s.set.CV[i] = []float64{1, 2, math.MaxFloat64}[r.IntN(3)]
			}
		}
	}
	return s
}

// holdEqual compares a method with its definition on random sets, with one Selector throughout.
func holdEqual[T any](t *testing.T, plain func(sample) T, fast func(*Selector, sample) T) {
	var samples []sample
	var want []string
	for seed := range 400 {
		samples = append(samples, drawSample(seed))
		want = append(want, fmt.Sprint(plain(samples[seed])))
	}
	withEveryKernel(t, func(t *testing.T) {
		var s Selector
		for i, c := range samples {
			if got := fmt.Sprint(fast(&s, c)); got != want[i] {
				t.Fatalf("%s:\ngot  %s\nwant %s", c.name, got, want[i])
			}
		}
	})
}

func TestSelectByPlainDominance(t *testing.T) {
	holdEqual(t,
		func(c sample) Survivors { return plainSelect(rowsOf(c.set), plainFitness(rowsOf(c.set), nil), c.k) },
		func(s *Selector, c sample) Survivors { return s.Select(c.set, Plain, c.k) })
}

func TestSelectByConstrainedDominance(t *testing.T) {
	holdEqual(t,
		func(c sample) Survivors {
			return plainSelect(rowsOf(c.set), plainFitness(rowsOf(c.set), c.set.CV), c.k)
		},
		func(s *Selector, c sample) Survivors { return s.Select(c.set, Constrained, c.k) })
}

func TestEpsilonSelect(t *testing.T) {
	holdEqual(t,
		func(c sample) Survivors { return plainEpsilonSelect(c.set, c.k, c.epsilon) },
		func(s *Selector, c sample) Survivors { return s.EpsilonSelect(c.set, c.k, c.epsilon) })
}

func TestOrderOnlyChangesNoComparison(t *testing.T) {
	full, brief, saved := Selector{}, Selector{OrderOnly: true}, 0
	for seed := range 1000 {
		c := drawSample(seed)
		want, got := full.EpsilonSelect(c.set, c.k, c.epsilon), brief.EpsilonSelect(c.set, c.k, c.epsilon)
		if !slices.Equal(got.Index, want.Index) {
			t.Fatalf("%s: got %v, want %v", c.name, got, want)
		}
		for p := 1; p < len(want.Index); p++ {
			if cmp.Compare(got.Fitness[p-1], got.Fitness[p]) != cmp.Compare(want.Fitness[p-1], want.Fitness[p]) {
				t.Fatalf("%s, survivor %d: got %v, want %v", c.name, p, got, want)
			}
			saved += one(got.Fitness[p] != want.Fitness[p])
		}
	}
	if saved == 0 {
		t.Error("no density was left out")
	}
}

func TestFronts(t *testing.T) {
	holdEqual(t,
		func(c sample) [][]int { return plainFronts(c.set) },
		func(s *Selector, c sample) [][]int { return s.Fronts(c.set) })
}

func TestCrowdedSelect(t *testing.T) {
	holdEqual(t,
		func(c sample) Survivors { return plainCrowdedSelect(c.set, c.k) },
		func(s *Selector, c sample) Survivors { return s.CrowdedSelect(c.set, c.k) })
}

func TestLocalSelect(t *testing.T) {
	holdEqual(t,
		func(c sample) Survivors { return plainLocalSelect(c.set, c.x, c.k, c.epsilon, c.reach) },
		func(s *Selector, c sample) Survivors { return s.LocalSelect(c.set, c.x, c.k, c.epsilon, c.reach) })
}

func TestAngleNeighbours(t *testing.T) {
	// z is one of the points, so there are zero vectors and negative coordinates.
	arguments := func(c sample) (z []float64, entries []int, k int) {
		n := c.set.Len()
		return rowsOf(c.set)[n/2], where(n, func(i int) bool { return i%3 != 1 && n > 1 }), min(c.k, 12, n-1)
	}
	holdEqual(t,
		func(c sample) (lists [][]int) {
			z, entries, k := arguments(c)
			for _, i := range entries {
				lists = append(lists, plainNeighbours(rowsOf(c.set), z, i, k))
			}
			return lists
		},
		func(s *Selector, c sample) (lists [][]int) {
			z, entries, k := arguments(c)
			neighbours := s.AngleNeighbours(c.set.F, z, entries, k)
			for _, i := range entries {
				lists = append(lists, neighbours[i*k:][:k])
			}
			return lists
		})
}

func TestNeighboursFollowTheAngle(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	z, f, bearings := []float64{3, -2}, []float64{}, []float64{}
	for range 60 {
		bearing, length := 2*math.Pi*r.Float64(), math.Exp(4*r.Float64())
		f, bearings = append(f, z[0]+length*math.Cos(bearing), z[1]+length*math.Sin(bearing)), append(bearings, bearing)
	}
	neighbours := new(Selector).AngleNeighbours(f, z, upTo(60), 10)
	for i, own := range bearings {
		var between []float64
		for _, other := range bearings {
			between = append(between, math.Abs(math.Remainder(own-other, 2*math.Pi)))
		}
		if got, want := neighbours[i*10:][:10], sortedBy(upTo(60), between)[1:11]; !slices.Equal(got, want) {
			t.Errorf("entry %d: got %v, want %v", i, got, want)
		}
	}
}

func TestEmptySet(t *testing.T) {
	var s Selector
	kept := len(s.Select(Set{}, Plain, 3).Index) + len(s.EpsilonSelect(Set{}, 3, 1).Index) + len(s.Fronts(Set{})) +
		len(s.CrowdedSelect(Set{}, 3).Index) + len(s.LocalSelect(Set{}, nil, 3, 1, 1).Index)
	if kept != 0 {
		t.Errorf("%d survivors", kept)
	}
}
