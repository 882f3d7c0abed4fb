package ranking

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func plainOrder(f, cv []float64, level float64) []int {
	order := make([]int, len(f))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int {
		if cv[a] <= level && cv[b] <= level {
			return cmp.Compare(f[a], f[b])
		}
		return cmp.Compare(cv[a], cv[b])
	})
	return order
}

func pick(values []float64, positions []int) (picked []float64) {
	for _, i := range positions {
		picked = append(picked, values[i])
	}
	return picked
}

func TestRankingIsThePlainOrderAfterAnyChanges(t *testing.T) {
	const capacity = 90
	rng := rand.New(rand.NewPCG(1, 2))
	special := []float64{0, math.Copysign(0, -1), 1, math.Nextafter(1, 2), -1, 5e-324, math.MaxFloat64, -math.MaxFloat64}
	value := func() float64 {
		if rng.IntN(2) == 0 {
			return special[rng.IntN(len(special))]
		}
		return rng.NormFloat64()
	}
	r, f, cv, level := New(capacity), []float64{0}, []float64{0}, 0.0
	r.Update(f, cv, level)
	for step := range 5000 {
		n := 1 + rng.IntN(len(f))
		switch best := plainOrder(f, cv, level)[:n]; rng.IntN(6) {
		case 0, 1:
			f, cv, level = f[:n], cv[:n], []float64{level, 0, 1, math.Inf(1)}[rng.IntN(4)]
			f[rng.IntN(n)] = value()
			for range rng.IntN(capacity - n + 1) {
				f, cv = append(f, value()), append(cv, math.Abs(value()))
			}
			r.Update(f, cv, level)
		case 2, 3:
			oldF, oldCV := f[n-1], cv[n-1]
			f[n-1], cv[n-1] = value(), math.Abs(value())
			r.Replace(n-1, oldF, oldCV, f[n-1], cv[n-1])
		case 4:
			slices.Sort(best)
			if kept := r.KeepInPlace(n); !slices.Equal(kept, best) {
				t.Fatalf("step %d: kept %v in place, want %v", step, kept, best)
			}
			f, cv = pick(f, best), pick(cv, best)
		case 5:
			old := len(f)
			for range rng.IntN(capacity - old + 1) {
				f, cv = append(f, value()), append(cv, math.Abs(value()))
			}
			best = plainOrder(slices.Concat(f[old:], f[:old]), slices.Concat(cv[old:], cv[:old]), level)[:n]
			for rank, i := range best {
				best[rank] = (i + old) % len(f)
			}
			if kept := r.SortIn(f, cv, level, n); !slices.Equal(kept, best) {
				t.Fatalf("step %d: kept %v sorted, want %v", step, kept, best)
			}
			f, cv = pick(f, best), pick(cv, best)
		}
		for rank, want := range plainOrder(f, cv, level) {
			if got := r.At(rank); got != want {
				t.Fatalf("step %d: rank %d is at %d, want %d", step, rank, got, want)
			}
		}
	}
}
