package conformance_test

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/cecbench/cecbench/algorithms"
	"github.com/cecbench/cecbench/algorithms/conformance"
)

// randomSearch draws ten points a generation. Its whole state is its generator.
type randomSearch struct {
	setup  algorithms.Setup
	source *rand.PCG
}

func newRandomSearch(setup algorithms.Setup) *randomSearch {
	return &randomSearch{setup, rand.NewPCG(uint64(setup.Seed), 0)}
}

func (s *randomSearch) Ask() (x []float64, err error) {
	rng := rand.New(s.source)
	for range 10 {
		for j, low := range s.setup.Lower {
			x = append(x, low+rng.Float64()*(s.setup.Upper[j]-low))
		}
	}
	return x, nil
}

func (s *randomSearch) Tell(algorithms.Points) error       { return nil }
func (s *randomSearch) Result() algorithms.Points          { return algorithms.Points{} }
func (s *randomSearch) Save(buffer []byte) ([]byte, error) { return s.source.AppendBinary(buffer) }
func (s *randomSearch) Restore(state []byte) error         { return s.source.UnmarshalBinary(state) }

// forgetful does not restore its generator.
type forgetful struct{ *randomSearch }

func (forgetful) Restore([]byte) error { return nil }

func ExampleCheck() {
	definition := algorithms.Definition{
		Name: "random", SingleObjective: true,
		New: func(setup algorithms.Setup) (algorithms.Algorithm, error) { return newRandomSearch(setup), nil },
	}
	fmt.Println(conformance.Check(definition, nil))

	definition.New = func(setup algorithms.Setup) (algorithms.Algorithm, error) {
		return forgetful{newRandomSearch(setup)}, nil
	}
	where, _, _ := strings.Cut(conformance.Check(definition, nil).Error(), " is ")
	fmt.Println(where)
	// Output:
	// <nil>
	// random on a smooth problem (D = 5, M = 1): restored after every generation: generation 1: Ask: variable 0 of point 0
}
