package algorithms

import (
	"math"

	"github.com/cecbench/cecbench/algorithms/internal/population"
	"github.com/cecbench/cecbench/algorithms/internal/selection"
)

func init() {
	Register(multiObjective("mtcmmo", "two tasks, the helper with local dominance; fifth in CEC 2024, reconstructed", newMTCMMO,
		sbxParameters, polynomialParameters(1), epsilonParameters))
}

// mtcmmo is [mtcmo] with a helper whose members compete only within a radius in decision space, which
// widens over the run. The entry published no code and its paper contradicts itself, so this is a
// reconstruction.
type mtcmmo struct {
	twinPopulations
	epsilon epsilonSchedule
}

func newMTCMMO(setup Setup) Algorithm {
	a := &mtcmmo{epsilon: newEpsilonSchedule(setup.Params)}
	a.prepareTwins(a, setup)
	return a
}

func (a *mtcmmo) begin(initial population.Points) {
	a.found(initial, selection.Constrained, selection.Constrained)
}

func (a *mtcmmo) survive(children population.Points) {
	a.selectBy(selection.Constrained, a.main, children)

	epsilon := a.epsilon.at(a.worstViolation, a.progress())
	reach := (math.Cos((1-a.progress())*math.Pi) + 1) / 2
	set := a.helper.Merge(children)
	a.helper.Keep(a.selector.LocalSelect(set, a.helper.MergedX(), a.size, epsilon, reach))
}
