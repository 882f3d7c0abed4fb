package main

import (
	"encoding/json"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/cecbench/cecbench/algorithms"
)

var strategyDefinition = algorithms.Definition{
	Name: "my-es", Summary: "a (1+λ) evolution strategy", Revision: 1,
	SingleObjective: true, Constrained: true,
	Parameters: []algorithms.Parameter{
		{Name: "offspring", Summary: "points in a generation", Default: 20, Min: 1, Max: 10_000, Integer: true},
	},
	New: func(setup algorithms.Setup) (algorithms.Algorithm, error) {
		return &strategy{setup: setup, source: rand.NewPCG(uint64(setup.Seed), 0), state: state{Step: 0.3}}, nil
	},
}

// strategy samples around its best point, further after a success and nearer after a failure.
type strategy struct {
	setup  algorithms.Setup
	source *rand.PCG
	state
}

// state is all that changes during a run. JSON keeps finite floats exactly.
type state struct {
	Parent    []float64 // nil at the start
	F, CV     float64
	Step      float64 // as a share of the box
	Generator []byte
}

func (s *strategy) Ask() ([]float64, error) {
	random := rand.New(s.source)
	var x []float64
	for range s.setup.Params.Int("offspring") {
		for j, lower := range s.setup.Lower {
			upper := s.setup.Upper[j]
			v := lower + random.Float64()*(upper-lower)
			if s.Parent != nil {
				v = s.Parent[j] + s.Step*random.NormFloat64()*(upper-lower)
			}
			x = append(x, min(max(v, lower), upper))
		}
	}
	return x, nil
}

func (s *strategy) Tell(batch algorithms.Points) error {
	dim, factor := s.setup.Dim(), 0.9
	for i, cv := range batch.CV {
		if s.Parent == nil || cv < s.CV || cv == s.CV && batch.F[i] < s.F {
			s.Parent, s.F, s.CV = slices.Clone(batch.X[i*dim:][:dim]), batch.F[i], cv
			factor = 1.2
		}
	}
	s.Step = min(s.Step*factor, 1)
	return nil
}

func (s *strategy) Result() algorithms.Points {
	return algorithms.Points{X: s.Parent, F: []float64{s.F}, CV: []float64{s.CV}}
}

func (s *strategy) Save(buffer []byte) ([]byte, error) {
	generator, errGenerator := s.source.MarshalBinary()
	s.Generator = generator
	text, err := json.Marshal(s.state)
	return append(buffer, text...), errors.Join(errGenerator, err)
}

func (s *strategy) Restore(saved []byte) error {
	if err := json.Unmarshal(saved, &s.state); err != nil {
		return err
	}
	return s.source.UnmarshalBinary(s.Generator)
}
