package algorithms

import "github.com/cecbench/cecbench/algorithms/internal/population"

func init() {
	Register(multiObjective("ccemt-paper", "CCEMT as in its paper: rewarded tasks are likelier, and ε follows the children",
		newPaperCCEMT, taskParameters, polynomialParameters(1)))
}

// paperCCEMT follows the text of the entry.
type paperCCEMT struct {
	competingTasks
	recipe recipe
}

func newPaperCCEMT(setup Setup) Algorithm {
	a := &paperCCEMT{recipe: newRecipe(setup.Params, "")}
	a.prepareTasks(a, setup)
	return a
}

func (a *paperCCEMT) begin(initial population.Points) {
	a.foundTasks(initial)
	a.takeInFeasible(initial)
}

func (a *paperCCEMT) breed(children []float64) {
	p := a.drawTask(a.rewardShares())
	for member := range a.pool {
		a.pool[member] = parent{p, member}
		if a.rng.Float64() < a.rho {
			a.pool[member] = a.dominant(a.pool[member], a.visitor())
		}
	}
	for entry, base := range a.pool {
		from, to := a.rng.PairWithout(a.size, entry)
		a.vary.Step(a.vary.Row(children, entry), base.x(), a.pool[from].x(), a.pool[to].x(), a.recipe.f, a.recipe.cr)
	}
	a.mutate(children, a.recipe.mutation)
}

// dominant returns the one that dominates under the constraints, or else either by a fair coin.
func (a *paperCCEMT) dominant(host, visitor parent) parent {
	replaces := visitor.noWorseThan(host)
	if replaces == host.noWorseThan(visitor) {
		replaces = a.rng.Bool()
	}
	if replaces {
		return visitor
	}
	return host
}

func (a *paperCCEMT) survive(children population.Points) {
	a.diffuse(children, meanOfInfeasible(children.CV), nil)
}

// meanOfInfeasible returns the mean of the positive violations, or 0. A running mean cannot overflow.
func meanOfInfeasible(violations []float64) (mean float64) {
	count := 0.0
	for _, cv := range violations {
		if cv > 0 {
			count++
			mean += (cv - mean) / count
		}
	}
	return mean
}
