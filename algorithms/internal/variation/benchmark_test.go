package variation

import (
	"testing"

	"github.com/cecbench/cecbench/algorithms/internal/random"
)

// BenchmarkGeneration makes 100 children of 30 variables.
func BenchmarkGeneration(b *testing.B) {
	const n, dim = 100, 30
	o := box(dim, 0, 1)
	rng := random.New(2)
	parents, children, velocity := make([]float64, n*dim), make([]float64, n*dim), make([]float64, n*dim)
	o.Uniform(parents)
	o.Uniform(children)
	mates := make([]int, n)
	rng.Permute(mates)
	steps := func(rates ...float64) func() {
		return func() {
			for i := range n {
				p, q, r := rng.TripleWithout(n, i)
				o.StepToBest(o.Row(children, i), o.Row(parents, i), o.Row(parents, p), o.Row(parents, q), o.Row(parents, r),
					0.8, rates[rng.IntN(len(rates))])
			}
		}
	}
	for _, c := range []struct {
		name string
		run  func()
	}{
		{"step-whole", steps(1)},
		{"step-pooled", steps(0.1, 0.2, 1)},
		{"mutate", func() { o.Mutate(children, 1, 20) }},
		{"sbx", func() { o.SBXBoth(children, parents, mates, 20) }},
		{"fly", func() { o.Fly(children, velocity, parents, o.Row(parents, 0), Pull{0.5, 1.5, 1.5}) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				c.run()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/child")
		})
	}
}
