package algorithms

import (
	"fmt"
	"math"
	"slices"

	"github.com/cecbench/cecbench/algorithms/internal/state"
)

// anyViolation is the level within which every point is ranked by its value.
const anyViolation = math.MaxFloat64

// reduction shrinks a population linearly over the budget.
type reduction struct{ initial, final int }

var finalSizeParameter = Parameter{
	Name: "final_population", Summary: "members at the end of the budget", Default: 4, Min: 4, Max: largestPopulation, Integer: true,
}

// scaledReductionParameters are for an initial population that grows with the dimension.
func scaledReductionParameters(perDim float64) []Parameter {
	return []Parameter{
		{Name: "population", Summary: "members at the start; 0 takes population_per_dim", Max: largestPopulation, Integer: true},
		{Name: "population_per_dim", Summary: "members at the start for each variable", Default: perDim, Min: 0.01, Max: 1000},
		finalSizeParameter,
	}
}

func newReduction(setup Setup) (reduction, error) {
	r := reduction{setup.Params.Int("population"), setup.Params.Int("final_population")}
	if r.initial == 0 {
		scaled := math.Round(setup.Params["population_per_dim"] * float64(setup.Dim()))
		r.initial = max(int(min(scaled, largestPopulation)), r.final)
	}
	if r.initial < r.final {
		return r, fmt.Errorf("parameter population is %d, but must be at least final_population, %d", r.initial, r.final)
	}
	return r, nil
}

// size returns the size after spent evaluations, before rounding.
func (r reduction) size(spent, budget int) float64 {
	return float64(r.initial) - float64(r.initial-r.final)*float64(min(spent, budget))/float64(budget)
}

// successHistory remembers which values of F or CR worked, one slot for each of the last generations
// in which any did.
type successHistory struct {
	slots []float64
	next  int
}

func historyParameter(slots float64) Parameter {
	return Parameter{Name: "memory", Summary: "slots of the success history", Default: slots, Min: 1, Max: 1000, Integer: true}
}

func newSuccessHistory(p Params, initial string) successHistory {
	return successHistory{slots: slices.Repeat([]float64{p[initial]}, p.Int("memory"))}
}

func (h *successHistory) record(value float64) {
	h.slots[h.next] = value
	h.next = (h.next + 1) % len(h.slots)
}

func (h *successHistory) fields(c *state.Codec) {
	c.Floats(h.slots)
	c.Int(&h.next, 0, len(h.slots)-1)
}

// lehmerSums returns Σ w·a² and Σ w·a for the values a, with weights w that are in proportion to the
// gains and add up to 1. Both are 0 if all gains are. A gain may have overflowed to +Inf.
func lehmerSums(values, gains []float64) (squares, plain float64) {
	largest := min(slices.Max(gains), math.MaxFloat64)
	if largest == 0 {
		return 0, 0
	}
	var total float64
	for i, a := range values {
		w := min(gains[i]/largest, 1)
		total, plain, squares = total+w, plain+w*a, squares+w*a*a
	}
	return squares / total, plain / total
}

// clipRate confines a crossover rate to [0, 1].
func clipRate(cr float64) float64 { return min(max(cr, 0), 1) }
