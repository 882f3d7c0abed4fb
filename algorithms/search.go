package algorithms

import (
	"errors"
	"math"

	"github.com/cecbench/cecbench/algorithms/internal/random"
	"github.com/cecbench/cecbench/algorithms/internal/state"
	"github.com/cecbench/cecbench/algorithms/internal/variation"
)

// strategy is what sets one algorithm that runs on a search apart from the others.
type strategy interface {
	// started is called when the members have their first values.
	started()
	// propose returns the next trials.
	propose() []float64
	// accept takes their values, which spent already counts. At the end of the budget it gets only the first.
	accept(trials Points)
	// memory lists what the algorithm carries between generations beside its members.
	memory(c *state.Codec)
}

// search runs a strategy as an [Algorithm]: one list of members, which trials replace and which may
// shrink. An algorithm embeds it.
type search struct {
	strategy strategy
	rng      *random.Source
	vary     *variation.Operators

	members            pointList
	initialSize        int
	trials             []float64 // room for initialSize points
	dim, budget, spent int
}

func (s *search) prepare(strategy strategy, setup Setup, size int) {
	s.strategy, s.initialSize, s.dim, s.budget = strategy, size, setup.Dim(), setup.Budget
	s.rng = random.New(setup.Seed)
	s.vary = variation.New(setup.Lower, setup.Upper, s.rng)
	s.members = newPointList(size, setup)
	s.trials = make([]float64, size*s.dim)
}

func (s *search) Ask() ([]float64, error) {
	switch {
	case s.spent == 0:
		s.vary.Uniform(s.trials)
		return s.trials, nil
	case s.spent < s.initialSize:
		return nil, errors.New("the budget ended within the initial population")
	}
	return s.strategy.propose(), nil
}

func (s *search) Tell(batch Points) error {
	initial := s.spent == 0
	s.spent += batch.Len()
	if initial {
		s.members.assign(batch)
		s.strategy.started()
	} else {
		s.strategy.accept(batch)
	}
	return nil
}

func (s *search) Result() Points { return s.members.Points }

func (s *search) Save(buffer []byte) ([]byte, error) { return state.Save(buffer, s.fields), nil }

func (s *search) Restore(saved []byte) error { return state.Restore(saved, s.fields) }

func (s *search) fields(c *state.Codec) {
	s.rng.State(c)
	c.Int(&s.spent, 0, math.MaxInt)
	s.members.fields(c, s.initialSize)
	s.strategy.memory(c)
}

// started and memory are empty unless an algorithm has its own.
func (s *search) started() {}

func (s *search) memory(*state.Codec) {}

// progress returns the share of the budget that is spent.
func (s *search) progress() float64 { return min(float64(s.spent)/float64(s.budget), 1) }

// trial returns the room for trial i.
func (s *search) trial(i int) []float64 { return s.trials[i*s.dim:][:s.dim] }

// beats reports whether point i of p is better than point j of q, with one objective: by a lower
// violation, or an equal one and a lower value.
func beats(p *Points, i int, q *Points, j int) bool {
	if p.CV[i] != q.CV[j] {
		return p.CV[i] < q.CV[j]
	}
	return p.F[i] < q.F[j]
}

func populationSize(size, least float64) Parameter {
	return Parameter{Name: "population", Summary: "members", Default: size, Min: least, Max: largestPopulation, Integer: true}
}

const largestPopulation = 10000
