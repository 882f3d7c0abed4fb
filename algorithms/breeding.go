package algorithms

import (
	"math"

	"github.com/cecbench/cecbench/algorithms/internal/population"
)

// polynomialMutation is the setting of that operator.
type polynomialMutation struct{ rate, eta float64 }

func polynomialParameters(rate float64) []Parameter {
	return []Parameter{
		{Name: "mutation_rate", Summary: "mean number of variables that mutate in a child", Default: rate, Min: 0, Max: 10000},
		{Name: "mutation_eta", Summary: "distribution index of polynomial mutation", Default: 20, Min: 0, Max: 1000},
	}
}

func newPolynomialMutation(p Params) polynomialMutation {
	return polynomialMutation{p["mutation_rate"], p["mutation_eta"]}
}

func (e *evolution) mutate(children []float64, m polynomialMutation) {
	e.vary.Mutate(children, m.rate, m.eta)
}

// stepPool holds the values from which each child draws its F and CR.
type stepPool struct{ f, cr [3]float64 }

func stepPoolParameters(cr1, cr2, cr3 float64) []Parameter {
	return []Parameter{
		{Name: "f1", Summary: "first scale factor of the pool", Default: 0.6, Min: 0, Max: 2},
		{Name: "f2", Summary: "second scale factor of the pool", Default: 0.8, Min: 0, Max: 2},
		{Name: "f3", Summary: "third scale factor of the pool", Default: 1, Min: 0, Max: 2},
		{Name: "cr1", Summary: "first crossover rate of the pool", Default: cr1, Min: 0, Max: 1},
		{Name: "cr2", Summary: "second crossover rate of the pool", Default: cr2, Min: 0, Max: 1},
		{Name: "cr3", Summary: "third crossover rate of the pool", Default: cr3, Min: 0, Max: 1},
	}
}

func newStepPool(p Params) stepPool {
	return stepPool{[3]float64{p["f1"], p["f2"], p["f3"]}, [3]float64{p["cr1"], p["cr2"], p["cr3"]}}
}

func (e *evolution) drawStep(pool *stepPool) (f, cr float64) {
	both := uint(e.rng.IntN(9))
	return pool.f[both/3], pool.cr[both%3]
}

var (
	minBestParameter = Parameter{
		Name: "min_best", Summary: "fewest members that count as the best", Default: 2, Min: 1, Max: largestPopulation, Integer: true,
	}
	neighboursParameter = Parameter{
		Name: "neighbours", Summary: "neighbours by angle (at most population − 1)", Default: 10, Min: 2, Max: 1000, Integer: true,
	}
	sbxParameters = []Parameter{
		{Name: "crossover_eta", Summary: "distribution index of simulated binary crossover", Default: 20, Min: 0, Max: 1000},
	}
)

// bestCount returns how many members make up the best share of a population.
func (e *evolution) bestCount(share float64, fewest int) int {
	return min(max(fewest, int(math.Round(share*float64(e.size)))), e.size)
}

// bestMove makes a child by DE/current-to-pbest/1, towards one of the first best members.
func (e *evolution) bestMove(child []float64, p *population.Population, member, best int, pool *stepPool) {
	exemplar := e.rng.IntN(best)
	a, b := e.rng.PairWithout(e.size, member)
	f, cr := e.drawStep(pool)
	e.vary.StepToBest(child, p.X(member), p.X(exemplar), p.X(a), p.X(b), f, cr)
}

// twoNeighbours draws two of an entry's k neighbours, as AngleNeighbours lists them.
func (e *evolution) twoNeighbours(neighbours []int, entry, k int) (a, b int) {
	a, b = e.rng.Pair(k)
	return neighbours[entry*k+a], neighbours[entry*k+b]
}

// winners returns the rows, in p.Points, of the winners of n tournaments.
func (e *evolution) winners(p *population.Population, n int) []int {
	e.mates = e.mates[:0]
	for range n {
		e.mates = append(e.mates, p.Slot(p.Tournament(e.rng)))
	}
	return e.mates
}

// twinPopulations is the breeding that CCMO, MTCMO and MTCMMO share: a main population and a helper each
// make half of the children, by tournaments, simulated binary crossover and polynomial mutation.
type twinPopulations struct {
	evolution
	main, helper *population.Population
	crossoverEta float64
	mutation     polynomialMutation
}

func (t *twinPopulations) prepareTwins(cycle lifeCycle, setup Setup) {
	t.prepare(cycle, setup, 2, 1)
	t.main, t.helper = t.populations[0], t.populations[1]
	t.crossoverEta, t.mutation = setup.Params["crossover_eta"], newPolynomialMutation(setup.Params)
}

// mainShare returns how many children, the first ones, come from the main population.
func (t *twinPopulations) mainShare() int { return (t.size + 1) / 2 }

func (t *twinPopulations) breed(children []float64) {
	own, other := t.mainShare(), t.size-t.mainShare()
	t.vary.SBX(children[:own*t.dim], t.main.Points().X, t.winners(t.main, 2*own), t.crossoverEta)
	t.vary.SBX(children[own*t.dim:], t.helper.Points().X, t.winners(t.helper, 2*other), t.crossoverEta)
	t.mutate(children, t.mutation)
}
