package linear

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomVector(random *rand.Rand, n int) []float64 {
	v := make([]float64, n)
	for i := range v {
		v[i] = random.NormFloat64() * math.Exp(3*random.NormFloat64())
	}
	return v
}

func TestKernelsHaveTheBitsOfTheirTwins(t *testing.T) { checkKernels(t) }

func checkKernels(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for n := range 70 {
		a, b := randomVector(random, n), randomVector(random, n)
		got, want := [...]float64{Sum(a), Dot(a, b), Product(a), Max(a)}, [...]float64{sumGo(a), dotGo(a, b), productGo(a), largestGo(a)}
		if got != want {
			t.Errorf("sum, dot, product and maximum of length %d: got %v, want %v", n, got, want)
		}
		checkFold(t, a)
		for name, pair := range map[string][2]func(dst, a, b []float64){
			"Div": {Div, divGo},
			"Sub": {Sub, subGo},
			"Abs": {func(dst, a, _ []float64) { Abs(dst, a) }, func(dst, a, _ []float64) { absGo(dst, a) }},
		} {
			got := append(slices.Clone(a), 1, 2, 3, 4) // these must stay
			want := slices.Clone(got)
			pair[0](got, got[:n], b)
			pair[1](want, a, b)
			if !slices.Equal(got, want) {
				t.Errorf("%s, length %d: got %v, want %v", name, n, got, want)
			}
		}
	}
	minusZero := math.Copysign(0, -1)
	if top := Max([]float64{minusZero, math.NaN(), -1, 0, -2, math.NaN()}); math.Float64bits(top) != 0 {
		t.Errorf("the maximum among zeros and NaNs is %v", top)
	}
	for _, n := range []int{1, 10, 30, 32, 33, 50, 100} {
		checkMatrix(t, randomVector(random, n*n), randomVector(random, 3*n), n)
	}
}

func checkFold(t *testing.T, values []float64) {
	const limit = 5
	n := len(values)
	got, want := slices.Repeat(values, 3), slices.Repeat(values, 3)
	Fold(got[:n], got[n:], got[2*n:], limit)
	foldGo(want[:n], want[n:], want[2*n:], limit)
	if !slices.Equal(got, want) {
		t.Errorf("Fold of length %d: got %v, want %v", n, got, want)
	}
	for i, v := range values {
		folded := v
		if math.Abs(v) > limit {
			folded = math.Copysign(limit-math.Mod(math.Abs(v), limit), v)
		}
		if got[i] != folded || got[n+i] != math.Abs(folded) || got[2*n+i] != max(0, math.Abs(v)-limit) {
			t.Errorf("Fold(%v) = %v, %v, %v, want %v first", v, got[i], got[n+i], got[2*n+i], folded)
		}
	}
}

func checkMatrix(t *testing.T, entries, vectors []float64, n int) {
	got := make([]float64, len(vectors)+Slack)
	m := NewMatrix(n, func(i, j int) float64 { return entries[i*n+j] })
	m.Apply(got, vectors)
	var twin [Slack]float64
	panelGo(&twin, m.panels, vectors[:n])
	if rows := min(n, Slack); !slices.Equal(got[:rows], twin[:rows]) {
		t.Errorf("size %d: got %v, and %v from the twin", n, got[:rows], twin[:rows])
	}
	for k := range vectors {
		want := 0.0
		for j := range n {
			want += float64(entries[k%n*n+j] * vectors[k/n*n+j])
		}
		if got[k] != want {
			t.Fatalf("size %d, entry %d: got %v, want %v", n, k, got[k], want)
		}
	}
}

func TestSumsOfWholeNumbersAreExact(t *testing.T) {
	var v []float64
	for n := 1.0; n < 20; n++ {
		v = append(v, n)
		if Sum(v) != n*(n+1)/2 || Dot(v, v) != n*(n+1)*(2*n+1)/6 {
			t.Errorf("1 to %v: sum %v, sum of squares %v", n, Sum(v), Dot(v, v))
		}
	}
}

func BenchmarkApply(b *testing.B) {
	const n = 30
	m := NewMatrix(n, func(i, j int) float64 { return float64(i - j) })
	src, dst := randomVector(rand.New(rand.NewPCG(1, 2)), n), Aligned(n+Slack)
	for b.Loop() {
		m.Apply(dst, src)
	}
}
