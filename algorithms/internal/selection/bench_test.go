package selection

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

// lateGeneration imitates parents on a front and their children, of which a quarter are on it too.
func lateGeneration(r *rand.Rand, size int) (c sample) {
	for i := range 2 * size {
		bearing, radius, cv := (float64(i*37%size)+r.Float64())/float64(size)*math.Pi/2, 1+1e-4*r.Float64(), 0.0
		if i >= size {
			bearing = r.Float64() * math.Pi / 2
			if r.IntN(4) > 0 {
				radius, cv = 1+math.Exp(8*r.Float64()-6), max(0, r.NormFloat64())
			}
		}
		c.set.F, c.set.CV = append(c.set.F, radius*math.Cos(bearing), radius*math.Sin(bearing)), append(c.set.CV, cv)
		c.x = append(c.x, make([]float64, 30))
		eachValue((*rand.Rand).Float64)(r, c.x[i])
	}
	c.k = size
	return c
}

func BenchmarkSelector(b *testing.B) {
	methods := []struct {
		name string
		call func(*Selector, sample)
	}{
		{"Select", func(s *Selector, c sample) { s.Select(c.set, Constrained, c.k) }},
		{"EpsilonSelect", func(s *Selector, c sample) { s.EpsilonSelect(c.set, c.k, 0.1) }},
		{"CrowdedSelect", func(s *Selector, c sample) { s.CrowdedSelect(c.set, c.k) }},
		{"LocalSelect", func(s *Selector, c sample) { s.LocalSelect(c.set, c.x, c.k, 0.1, 1) }},
		{"AngleNeighbours", func(s *Selector, c sample) { s.AngleNeighbours(c.set.F[:2*c.k], []float64{0, 0}, s.everyone(c.k), 10) }},
	}
	for _, size := range []int{100, 1000} {
		r := rand.New(rand.NewPCG(3, 3))
		// Many sets in turn keep the CPU from learning their branches.
		samples := make([]sample, 6400/size)
		for i := range samples {
			samples[i] = lateGeneration(r, size)
		}
		for _, method := range methods {
			b.Run(fmt.Sprintf("%s/population=%d", method.name, size), func(b *testing.B) {
				var s Selector
				for i := 0; b.Loop(); i++ {
					method.call(&s, samples[i%len(samples)])
				}
			})
		}
	}
}
