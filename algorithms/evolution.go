package algorithms

import (
	"errors"
	"math"
	"slices"

	"github.com/cecbench/cecbench/algorithms/internal/population"
	"github.com/cecbench/cecbench/algorithms/internal/random"
	"github.com/cecbench/cecbench/algorithms/internal/selection"
	"github.com/cecbench/cecbench/algorithms/internal/state"
	"github.com/cecbench/cecbench/algorithms/internal/variation"
	"github.com/cecbench/cecbench/internal/vmath"
)

// lifeCycle is what sets one multi-objective algorithm apart from the others.
type lifeCycle interface {
	// begin gives the populations their initial points.
	begin(initial population.Points)
	// breed writes a generation's children.
	breed(children []float64)
	// survive selects the next populations. At the end of the budget it gets only the first children.
	survive(children population.Points)
	// memory lists what the algorithm carries between generations beside its populations.
	memory(c *state.Codec)
}

// evolution runs a lifeCycle as an [Algorithm]: one or more populations of equal size, of which the first
// is the result. An algorithm embeds it.
type evolution struct {
	cycle       lifeCycle
	size        int
	populations []*population.Population
	rng         *random.Source
	vary        *variation.Operators
	selector    selection.Selector

	budget, spent  int
	worstViolation float64 // of the initial points, or 1 if all are feasible

	dim, brood int // variables, and children a generation
	batch      []float64
	mates      []int
}

// prepare sets up a run whose generations have the given number of children for each member of a population.
func (e *evolution) prepare(cycle lifeCycle, setup Setup, populations, childrenPerMember int) {
	e.cycle, e.size, e.budget, e.dim = cycle, setup.Params.Int("population"), setup.Budget, setup.Dim()
	e.brood = childrenPerMember * e.size
	e.selector.OrderOnly = true
	e.rng = random.New(setup.Seed)
	e.vary = variation.New(setup.Lower, setup.Upper, e.rng)
	e.batch = make([]float64, max(populations*e.size, e.brood)*e.dim)
	for range populations {
		e.populations = append(e.populations, population.New(e.size, e.dim, setup.Objectives))
	}
}

func (e *evolution) Ask() ([]float64, error) {
	initial := len(e.populations) * e.size
	if e.spent == 0 {
		e.vary.Uniform(e.batch[:initial*e.dim])
		return e.batch[:initial*e.dim], nil
	}
	if e.populations[len(e.populations)-1].Len() < e.size {
		return nil, errors.New("the budget ended within the initial population")
	}
	e.cycle.breed(e.batch[:e.brood*e.dim])
	return e.batch[:e.brood*e.dim], nil
}

func (e *evolution) Tell(batch Points) error {
	if !finite(batch.F) || !finite(batch.CV) {
		return errors.New("an objective or a violation is NaN or infinite; evaluate with suites.Evaluate")
	}
	if e.spent == 0 {
		if e.worstViolation = slices.Max(batch.CV); e.worstViolation == 0 {
			e.worstViolation = 1
		}
		e.cycle.begin(population.Points(batch))
	} else {
		e.cycle.survive(population.Points(batch))
	}
	e.spent += batch.Len()
	return nil
}

func finite(values []float64) bool {
	return vmath.Between(values, -math.MaxFloat64, math.MaxFloat64)
}

func (e *evolution) Result() Points { return Points(e.populations[0].Points()) }

func (e *evolution) Save(buffer []byte) ([]byte, error) { return state.Save(buffer, e.fields), nil }

func (e *evolution) Restore(saved []byte) error { return state.Restore(saved, e.fields) }

func (e *evolution) fields(c *state.Codec) {
	e.rng.State(c)
	c.Int(&e.spent, 0, math.MaxInt)
	c.Float(&e.worstViolation)
	for _, p := range e.populations {
		p.State(c)
	}
	e.cycle.memory(c)
}

// memory is empty unless an algorithm has its own.
func (e *evolution) memory(*state.Codec) {}

// progress returns τ, the share of the budget spent before this generation.
func (e *evolution) progress() float64 { return min(float64(e.spent)/float64(e.budget), 1) }

// found shares out the initial points among the populations, each with its kind of fitness.
func (e *evolution) found(initial population.Points, fitness ...selection.Dominance) {
	for i, p := range e.populations {
		var own population.Points
		own, initial = initial.Cut(e.size)
		e.selectBy(fitness[i], p, own)
	}
}

// selectBy replaces p with SPEA2's choice from it and the children, and returns how many children entered.
func (e *evolution) selectBy(dominance selection.Dominance, p *population.Population, children ...population.Points) int {
	return p.Keep(e.selector.Select(p.Merge(children...), dominance, e.size))
}

// selectWithin is selectBy with the improved ε method.
func (e *evolution) selectWithin(epsilon float64, p *population.Population, children ...population.Points) int {
	return p.Keep(e.selector.EpsilonSelect(p.Merge(children...), e.size, epsilon))
}

// takeIn lowers an ideal point to the objectives f, row after row, and reports whether it fell.
func takeIn(ideal, f []float64) (fell bool) {
	for d, lowest := range ideal {
		for at := d; at < len(f); at += len(ideal) {
			if f[at] < lowest {
				lowest, fell = f[at], true
			}
		}
		ideal[d] = lowest
	}
	return fell
}

// unsetIdeal returns the ideal point of no points.
func unsetIdeal(objectives int) []float64 { return slices.Repeat([]float64{math.Inf(1)}, objectives) }

// multiObjective completes the definition of an algorithm that runs on an evolution.
func multiObjective(name, summary string, start func(Setup) Algorithm, parameters ...[]Parameter) Definition {
	size := populationSize(100, 4)
	size.Summary = "members of each population"
	return Definition{
		Name: name, Summary: summary, Revision: 1, MultiObjective: true, Constrained: true,
		Parameters: append([]Parameter{size}, slices.Concat(parameters...)...),
		New:        func(setup Setup) (Algorithm, error) { return start(setup), nil },
	}
}
