package algorithms

import (
	"github.com/cecbench/cecbench/algorithms/internal/population"
	"github.com/cecbench/cecbench/algorithms/internal/selection"
)

func init() {
	Register(multiObjective("ccmo", "coevolution with a helper that ignores the constraints (Tian et al. 2021)", newCCMO,
		sbxParameters, polynomialParameters(1)))
}

// ccmo evolves a main population under constrained dominance and a helper under plain dominance. They
// share only their children.
type ccmo struct{ twinPopulations }

func newCCMO(setup Setup) Algorithm {
	a := new(ccmo)
	a.prepareTwins(a, setup)
	return a
}

func (a *ccmo) begin(initial population.Points) {
	a.found(initial, selection.Constrained, selection.Plain)
}

func (a *ccmo) survive(children population.Points) {
	a.selectBy(selection.Constrained, a.main, children)
	a.selectBy(selection.Plain, a.helper, children)
}
