package selection

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"
)

type outcome struct {
	Epsilon   float64
	Survivors []int
	Fitness   []float64
}

type vectorCase struct {
	Name          string
	F             [][]float64
	CV            []float64
	Keep          int
	FitnessPlain  []float64 `json:"fitness_plain"`
	FitnessCDP    []float64 `json:"fitness_cdp"`
	SelectPlain   outcome   `json:"select_plain"`
	SelectCDP     outcome   `json:"select_cdp"`
	EpsilonSelect []outcome `json:"epsilon_select"`
}

func (want outcome) check(t *testing.T, what string, got Survivors) {
	t.Helper()
	agrees := func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*math.Abs(b) }
	if !slices.Equal(got.Index, want.Survivors) || !slices.EqualFunc(got.Fitness, want.Fitness, agrees) {
		t.Errorf("%s:\ngot  %v\nwant %v", what, got, want)
	}
}

// bySetOrder returns the survivors in the order of the set.
func bySetOrder(s Survivors) Survivors {
	fitness := make([]float64, len(s.Index))
	for p, i := range s.Index {
		fitness[i] = s.Fitness[p]
	}
	return Survivors{slices.Sorted(slices.Values(s.Index)), fitness}
}

func TestAgreesWithTheEntriesCode(t *testing.T) {
	text, err := os.ReadFile("testdata/selection.json")
	if err != nil {
		t.Fatal(err)
	}
	var file struct{ Cases []vectorCase }
	if err := json.Unmarshal(text, &file); err != nil || len(file.Cases) == 0 {
		t.Fatalf("%d cases, error %v", len(file.Cases), err)
	}
	withEveryKernel(t, func(t *testing.T) {
		var s Selector
		for _, c := range file.Cases {
			set, n := Set{slices.Concat(c.F...), c.CV}, len(c.CV)
			outcome{Survivors: upTo(n), Fitness: c.FitnessPlain}.check(t, c.Name+", plain fitness", bySetOrder(s.Select(set, Plain, n)))
			outcome{Survivors: upTo(n), Fitness: c.FitnessCDP}.check(t, c.Name+", CDP fitness", bySetOrder(s.Select(set, Constrained, n)))
			c.SelectPlain.check(t, c.Name+", plain", s.Select(set, Plain, c.Keep))
			c.SelectCDP.check(t, c.Name+", CDP", s.Select(set, Constrained, c.Keep))
			for _, want := range c.EpsilonSelect {
				want.check(t, c.Name+", ε", s.EpsilonSelect(set, c.Keep, want.Epsilon))
				want.check(t, c.Name+", ε by the definition", plainEpsilonSelect(set, c.Keep, want.Epsilon))
			}
		}
	})
}
