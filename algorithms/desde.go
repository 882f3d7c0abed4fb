package algorithms

import (
	"github.com/cecbench/cecbench/algorithms/internal/population"
	"github.com/cecbench/cecbench/algorithms/internal/selection"
)

func init() {
	Register(multiObjective("desde", "DE with dynamic exemplar selection; first in CEC 2024, as in its code", newDESDE,
		exemplarParameters, stepPoolParameters(0.1, 0.2, 1), polynomialParameters(1), epsilonParameters))
}

var exemplarParameters = []Parameter{
	{Name: "best_decay", Summary: "fall in the share of exemplars over the run, from 1", Default: 0.99, Min: 0, Max: 1},
	minBestParameter,
}

// desde moves every member towards an exemplar, drawn from an ever smaller share of the best, and
// selects by the improved ε method.
type desde struct {
	evolution
	bestDecay float64
	minBest   int
	steps     stepPool
	mutation  polynomialMutation
	epsilon   epsilonSchedule
}

func newDESDE(setup Setup) Algorithm {
	p := setup.Params
	a := &desde{
		bestDecay: p["best_decay"], minBest: p.Int("min_best"),
		steps: newStepPool(p), mutation: newPolynomialMutation(p), epsilon: newEpsilonSchedule(p),
	}
	a.prepare(a, setup, 1, 1)
	return a
}

func (a *desde) begin(initial population.Points) { a.found(initial, selection.Plain) }

func (a *desde) breed(children []float64) {
	exemplars := a.bestCount(1-float64(a.bestDecay*a.progress()), a.minBest)
	for member := range a.size {
		a.bestMove(a.vary.Row(children, member), a.populations[0], member, exemplars, &a.steps)
	}
	a.mutate(children, a.mutation)
}

func (a *desde) survive(children population.Points) {
	a.selectWithin(a.epsilon.at(a.worstViolation, a.progress()), a.populations[0], children)
}
