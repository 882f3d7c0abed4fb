package algorithms

import (
	"github.com/cecbench/cecbench/algorithms/internal/population"
	"github.com/cecbench/cecbench/algorithms/internal/selection"
	"github.com/cecbench/cecbench/algorithms/internal/state"
)

func init() {
	Register(multiObjective("imtcmo", "two tasks with local and global DE; third in CEC 2024, as in its code",
		func(setup Setup) Algorithm { return newIMTCMO(setup, (*imtcmo).halfProgress) }, imtcmoParameters...))
}

var imtcmoParameters = [][]Parameter{
	{
		{Name: "best_share", Summary: "share of a population that counts as the best", Default: 0.1, Min: 0, Max: 1},
		minBestParameter, neighboursParameter,
	},
	stepPoolParameters(0.1, 0.2, 1), polynomialParameters(1), epsilonParameters,
}

// imtcmo (Qiao et al.) evolves a main population under constrained dominance and a helper under the
// improved ε method. Each searches among neighbours and towards its best, and both see all children.
type imtcmo struct {
	evolution
	ideals [2][]float64 // of each population's initial members and own children

	clock            func(*imtcmo) float64 // how far the schedule of ε has come
	best, neighbours int
	steps            stepPool
	mutation         polynomialMutation
	epsilon          epsilonSchedule
	deck             []int
}

func newIMTCMO(setup Setup, clock func(*imtcmo) float64) Algorithm {
	p := setup.Params
	a := &imtcmo{clock: clock, steps: newStepPool(p), mutation: newPolynomialMutation(p), epsilon: newEpsilonSchedule(p)}
	a.prepare(a, setup, 2, 2)
	a.ideals = [2][]float64{unsetIdeal(setup.Objectives), unsetIdeal(setup.Objectives)}
	a.best, a.neighbours = a.bestCount(p["best_share"], p.Int("min_best")), min(p.Int("neighbours"), a.size-1)
	a.deck = make([]int, a.size)
	return a
}

// halfProgress is the entry's clock. It counts N evaluations for each finished generation, which spends 2N.
func (a *imtcmo) halfProgress() float64 {
	generations := a.spent/a.brood - 1
	return min(float64(generations*a.size)/float64(a.budget), 1)
}

func (a *imtcmo) begin(initial population.Points) {
	a.found(initial, selection.Constrained, selection.Constrained)
	for i, p := range a.populations {
		takeIn(a.ideals[i], p.Objectives())
	}
}

func (a *imtcmo) breed(children []float64) {
	half := len(children) / 2
	a.search(children[:half], a.populations[0], a.ideals[0])
	a.search(children[half:], a.populations[1], a.ideals[1])
	a.mutate(children, a.mutation)
}

// search makes one population's children: half by neighbour moves, half by best moves.
func (a *imtcmo) search(children []float64, p *population.Population, ideal []float64) {
	local := a.size / 2
	members := a.rng.Sample(a.deck, local)
	neighbours := a.selector.AngleNeighbours(p.Objectives(), ideal, members, a.neighbours)
	for i, member := range members {
		from, to := a.twoNeighbours(neighbours, member, a.neighbours)
		f, cr := a.drawStep(&a.steps)
		a.vary.Step(a.vary.Row(children, i), p.X(member), p.X(from), p.X(to), f, cr)
	}
	for i, member := range a.rng.Sample(a.deck, a.size-local) {
		a.bestMove(a.vary.Row(children, local+i), p, member, a.best, &a.steps)
	}
}

func (a *imtcmo) survive(children population.Points) {
	first, second := children.Cut(a.size)
	takeIn(a.ideals[0], first.F)
	takeIn(a.ideals[1], second.F)
	a.selectBy(selection.Constrained, a.populations[0], first, second)
	a.selectWithin(a.epsilon.at(a.worstViolation, a.clock(a)), a.populations[1], second, first)
}

func (a *imtcmo) memory(c *state.Codec) {
	c.Floats(a.ideals[0])
	c.Floats(a.ideals[1])
}
