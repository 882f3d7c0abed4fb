package algorithms

import "github.com/cecbench/cecbench/algorithms/internal/population"

func init() {
	Register(multiObjective("nsga2", "NSGA-II with constrained dominance (Deb et al. 2002)", newNSGA2,
		sbxParameters, polynomialParameters(1)))
}

// nsga2 selects by non-dominated front, then by crowding distance.
type nsga2 struct {
	evolution
	crossoverEta float64
	mutation     polynomialMutation
}

func newNSGA2(setup Setup) Algorithm {
	a := &nsga2{crossoverEta: setup.Params["crossover_eta"], mutation: newPolynomialMutation(setup.Params)}
	a.prepare(a, setup, 1, 1)
	return a
}

func (a *nsga2) begin(initial population.Points) { a.survive(initial) }

func (a *nsga2) breed(children []float64) {
	p := a.populations[0]
	a.vary.SBXBoth(children, p.Points().X, a.winners(p, a.size+a.size%2), a.crossoverEta)
	a.mutate(children, a.mutation)
}

func (a *nsga2) survive(children population.Points) {
	p := a.populations[0]
	p.Keep(a.selector.CrowdedSelect(p.Merge(children), a.size))
}
