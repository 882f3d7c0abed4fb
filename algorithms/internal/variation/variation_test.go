package variation

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/cecbench/cecbench/algorithms/internal/random"
)

func filled(n int, v float64) []float64 { return slices.Repeat([]float64{v}, n) }

func box(dim int, low, high float64) *Operators {
	return New(filled(dim, low), filled(dim, high), random.New(1))
}

// sameDistribution holds got against as many plain draws, by Kolmogorov–Smirnov at a level of 10⁻⁴.
func sameDistribution(t *testing.T, what string, got []float64, plain func(*rand.Rand) float64) {
	t.Helper()
	rng := rand.New(rand.NewPCG(1, 2))
	want := make([]float64, len(got))
	for i := range want {
		want[i] = plain(rng)
	}
	got = slices.Sorted(slices.Values(got))
	slices.Sort(want)
	if d, limit := stat.KolmogorovSmirnov(got, nil, want, nil), math.Sqrt(math.Log(2e4)/float64(len(got))); d > limit {
		t.Errorf("%s: the distributions are %.4f apart, above %.4f", what, d, limit)
	}
}

// hasShare checks a binomial count to 4.5 standard deviations.
func hasShare(t *testing.T, what string, count, n int, p float64) {
	t.Helper()
	if mean := p * float64(n); math.Abs(float64(count)-mean) > 4.5*math.Sqrt(mean*(1-p)) {
		t.Errorf("%s: %d of %d, want a share of %v", what, count, n, p)
	}
}

func changedByVariable(points []float64, dim int, from float64) []int {
	counts := make([]int, dim)
	for i, v := range points {
		if v != from {
			counts[i%dim]++
		}
	}
	return counts
}

func TestUniformFillsTheBox(t *testing.T) {
	points := make([]float64, 30_000)
	box(3, -2, 6).Uniform(points)
	sameDistribution(t, "uniform", points, func(r *rand.Rand) float64 { return 8*r.Float64() - 2 })
}

func TestClamp(t *testing.T) {
	points := []float64{-3, 5, 0.5, 1, math.NaN(), math.Inf(1)}
	New([]float64{0, 2}, []float64{1, 4}, nil).Clamp(points)
	sameBits(t, "clamp", points, []float64{0, 4, 0.5, 2, 0, 4})
}

func TestMutationHasThePlainDistribution(t *testing.T) {
	const low, high = -1.0, 3.0
	for _, c := range []struct{ x, rate, eta float64 }{{0, 5, 20}, {2.9, 5, 20}, {low, 5, 20}, {0.5, 2, 0.75}} {
		points := filled(40_000, c.x)
		box(5, low, high).Mutate(points, c.rate, c.eta)
		sameDistribution(t, "mutation", points, func(r *rand.Rand) float64 {
			const w = high - low
			u, power := r.Float64(), c.eta+1
			switch {
			case r.Float64() >= c.rate/5:
				return c.x
			case u <= 0.5:
				return max(low, c.x+w*(math.Pow(2*u+(1-2*u)*math.Pow(1-(c.x-low)/w, power), 1/power)-1))
			}
			return c.x + w*(1-math.Pow(2*(1-u)+(2*u-1)*math.Pow(1-(high-c.x)/w, power), 1/power))
		})
	}
}

func TestMutationPicksEveryVariableAtItsRate(t *testing.T) {
	const n, dim = 20_000, 7
	for _, rate := range []float64{0, 0.5, 1, 7, 50} {
		for _, pointsPerCall := range []int{1, 100} {
			o, points := box(dim, 0, 1), filled(n*dim, 0.5)
			for batch := range slices.Chunk(points, pointsPerCall*dim) {
				o.Mutate(batch, rate, 20)
			}
			for _, count := range changedByVariable(points, dim, 0.5) {
				hasShare(t, "mutated", count, n, min(rate/dim, 1))
			}
		}
	}
}

func TestSBXHasThePlainDistribution(t *testing.T) {
	const pairs, a, b = 600, 1.0, 2.0
	for _, dim := range []int{3, 70} {
		o, parents, mates := box(dim, 0.9, 9), slices.Concat(filled(dim, a), filled(dim, b)), slices.Repeat([]int{0, 1}, pairs)
		plain := func(sign float64) func(*rand.Rand) float64 {
			return func(r *rand.Rand) float64 {
				u := r.Float64()
				beta := math.Pow(2*u, 1.0/6)
				if u > 0.5 {
					beta = math.Pow(2-2*u, -1.0/6)
				}
				beta *= float64(2*r.IntN(2) - 1)
				if r.IntN(2) == 0 {
					beta = 1
				}
				return max(0.9, (a+b)/2+sign*beta*(a-b)/2)
			}
		}
		one, both := make([]float64, pairs*dim), make([]float64, (2*pairs-1)*dim)
		o.SBX(one, parents, mates, 5)
		sameDistribution(t, "the only child", one, plain(1))

		o.SBXBoth(both, parents, mates, 5)
		var plus, minus []float64
		for k := range pairs - 1 {
			plus, minus = append(plus, o.Row(both, 2*k)...), append(minus, o.Row(both, 2*k+1)...)
		}
		sameDistribution(t, "the first child", plus, plain(1))
		sameDistribution(t, "the second child", minus, plain(-1))
		for i := range plus {
			if min(plus[i], minus[i]) > 0.9 && math.Abs(plus[i]+minus[i]-a-b) > 1e-12 {
				t.Fatalf("the children %v and %v are not centred on their parents", plus[i], minus[i])
			}
		}
	}
}

func TestStepsMoveEachVariableAtTheCrossoverRate(t *testing.T) {
	const n = 3000
	for _, dim := range []int{1, 6, 66} {
		o := box(dim, -100, 100)
		x, base, best, a, b := filled(dim, 1), filled(dim, 20), filled(dim, 3), filled(dim, 8), filled(dim, 4)
		for _, cr := range []float64{0, 0.2, 1} {
			forced := 1 - (1-cr)*(1-1/float64(dim))
			for name, c := range map[string]struct {
				make         func(child []float64)
				moved, share float64
			}{
				"Step":       {func(c []float64) { o.Step(c, x, a, b, 0.5, cr) }, 3, cr},
				"StepToBest": {func(c []float64) { o.StepToBest(c, x, best, a, b, 0.5, cr) }, 4, cr},
				"RandBin":    {func(c []float64) { o.RandBin(c, x, base, a, b, 0.5, cr) }, 22, forced},
			} {
				children := make([]float64, n*dim)
				for child := range slices.Chunk(children, dim) {
					c.make(child)
				}
				if i := slices.IndexFunc(children, func(v float64) bool { return v != 1 && v != c.moved }); i >= 0 {
					t.Fatalf("%s gave %v, want 1 or %v", name, children[i], c.moved)
				}
				for _, count := range changedByVariable(children, dim, 1) {
					hasShare(t, name, count, n, c.share)
				}
			}
		}
	}
}

func TestCurrentToBestBinCountsAndRepairs(t *testing.T) {
	const dim = 70
	o := box(dim, 0, 10)
	x, low, high, trial := filled(dim, 6), filled(dim, 0), filled(dim, 10), make([]float64, dim)
	for _, c := range []struct {
		a, b   []float64
		repair Repair
		want   float64
	}{{high, low, Clamp, 10}, {low, high, Clamp, 0}, {high, low, Midpoint, 8}, {low, high, Midpoint, 3}, {x, high, Midpoint, 2}} {
		moved := o.CurrentToBestBin(trial, x, x, c.a, c.b, 1, 0.5, c.repair)
		slices.Sort(trial)
		want := slices.Concat(filled(moved, c.want), filled(dim-moved, 6))
		slices.Sort(want)
		sameBits(t, "repair", trial, want)
	}
	redrawn := make([]float64, 200*dim)
	for trial := range slices.Chunk(redrawn, dim) {
		o.CurrentToBestBin(trial, x, x, high, low, 1, 1, Redraw)
	}
	sameDistribution(t, "redraw", redrawn, func(r *rand.Rand) float64 { return 10 * r.Float64() })
}

func TestUniformCrossSharesOutEveryVariable(t *testing.T) {
	const n, dim = 2000, 67
	o, firsts, second := box(dim, 0, 5), make([]float64, n*dim), make([]float64, dim)
	for first := range slices.Chunk(firsts, dim) {
		o.UniformCross(first, second, filled(dim, 1), filled(dim, 2))
		for j := range first {
			if min(first[j], second[j]) != 1 || max(first[j], second[j]) != 2 {
				t.Fatalf("the children have %v and %v, want 1 and 2", first[j], second[j])
			}
		}
	}
	for _, count := range changedByVariable(firsts, dim, 1) {
		hasShare(t, "swapped", count, n, 0.5)
	}
}

func TestFlyHasThePlainDistribution(t *testing.T) {
	const n, dim = 5001, 5
	x, velocity := filled(n*dim, 1), filled(n*dim, 2)
	box(dim, -9, 3).Fly(x, velocity, filled(n*dim, -1), filled(dim, 3), Pull{Inertia: 0.5, Own: 1, Swarm: 2})
	sameDistribution(t, "velocity", velocity, func(r *rand.Rand) float64 { return 1 - 2*r.Float64() + 4*r.Float64() })
	for i, v := range velocity {
		if x[i] != min(1+v, 3) {
			t.Fatalf("a velocity of %v leads from 1 to %v", v, x[i])
		}
	}
}

func TestChildrenStayInAwkwardBoxes(t *testing.T) {
	lower := []float64{2, -math.MaxFloat64, 0, 1e300, -1}
	upper := []float64{2, math.MaxFloat64, 5e-324, math.MaxFloat64, 1}
	o := New(lower, upper, random.New(1))
	parents, children, velocity := make([]float64, 10), make([]float64, 10), make([]float64, 10)
	a, b := parents[:5], parents[5:]
	for range 500 {
		o.Uniform(parents)
		for i, vary := range []func(){
			func() { copy(children, parents) },
			func() { o.Mutate(children, 5, 20) },
			func() { o.SBXBoth(children, parents, []int{0, 1}, 0) },
			func() { o.Step(children, a, a, b, 2, 1) },
			func() { o.CurrentToBestBin(children, a, b, a, b, 1, 1, Midpoint) },
			func() { o.CurrentToBestBin(children, a, b, b, a, 1, 1, Redraw) },
			func() { o.Fly(children, velocity, parents, a, Pull{1, 4, 4}) },
		} {
			vary()
			for k, v := range children {
				if !(v >= lower[k%5] && v <= upper[k%5]) {
					t.Fatalf("operator %d set variable %d to %v", i, k%5, v)
				}
			}
		}
	}
}
