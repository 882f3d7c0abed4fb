package algorithms

func init() {
	Register(Definition{
		Name: "de", Summary: "differential evolution, DE/rand/1/bin", Revision: 1,
		SingleObjective: true, Constrained: true,
		Parameters: []Parameter{
			populationSize(100, 4),
			{Name: "f", Summary: "scale factor", Default: 0.5, Min: 0, Max: 2},
			{Name: "cr", Summary: "crossover rate", Default: 0.9, Min: 0, Max: 1},
		},
		New: newDE,
	})
}

// de gives every member a trial, which replaces it after the generation unless it is worse.
type de struct {
	search
	f, cr float64
}

func newDE(setup Setup) (Algorithm, error) {
	a := &de{f: setup.Params["f"], cr: setup.Params["cr"]}
	a.prepare(a, setup, setup.Params.Int("population"))
	return a, nil
}

func (a *de) propose() []float64 {
	x := &a.members
	for i := range x.Len() {
		base, p, q := a.rng.TripleWithout(x.Len(), i)
		a.vary.RandBin(a.trial(i), x.row(i), x.row(base), x.row(p), x.row(q), a.f, a.cr)
	}
	return a.trials
}

func (a *de) accept(trials Points) {
	for i := range trials.Len() {
		if !beats(&a.members.Points, i, &trials, i) {
			a.members.set(i, &trials, i)
		}
	}
}
