package algorithms

import (
	"github.com/cecbench/cecbench/algorithms/internal/population"
	"github.com/cecbench/cecbench/algorithms/internal/selection"
)

func init() {
	Register(multiObjective("mtcmo", "two tasks, the helper under a shrinking ε (Qiao et al. 2023)", newMTCMO,
		sbxParameters, polynomialParameters(1), epsilonParameters))
}

// mtcmo is [ccmo] with a helper that selects by the improved ε method.
type mtcmo struct {
	twinPopulations
	epsilon epsilonSchedule
}

func newMTCMO(setup Setup) Algorithm {
	a := &mtcmo{epsilon: newEpsilonSchedule(setup.Params)}
	a.prepareTwins(a, setup)
	return a
}

func (a *mtcmo) begin(initial population.Points) {
	a.found(initial, selection.Constrained, selection.Constrained)
}

func (a *mtcmo) survive(children population.Points) {
	ofMain, ofHelper := children.Cut(a.mainShare())
	a.selectBy(selection.Constrained, a.main, ofMain, ofHelper)
	a.selectWithin(a.epsilon.at(a.worstViolation, a.progress()), a.helper, ofHelper, ofMain)
}
