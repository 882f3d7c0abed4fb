package verify

import (
	"maps"
	"testing"

	"github.com/cecbench/cecbench/storage"
)

func TestReplaysAreSpreadOverAlgorithmsAndProblems(t *testing.T) {
	var runs []storage.Key
	for dim := range 15 {
		for _, algorithm := range []string{"a", "b", "c", "d"} {
			for run := range 30 {
				runs = append(runs, storage.Key{Algorithm: algorithm, Dim: dim, Run: run})
			}
		}
	}
	chosen, algorithms, cases := Choose(runs, 60), map[string]int{}, map[int]bool{}
	for key := range chosen {
		algorithms[key.Algorithm]++
		cases[key.Dim] = true
	}
	if !maps.Equal(algorithms, map[string]int{"a": 15, "b": 15, "c": 15, "d": 15}) || len(cases) < 10 {
		t.Errorf("algorithms %v on %d cases", algorithms, len(cases))
	}
	if !maps.Equal(chosen, Choose(runs, 60)) {
		t.Error("a second choice differs")
	}
	if got := len(Choose(runs[:100], 1000)); got != 100 {
		t.Errorf("%d of 100 runs are chosen", got)
	}
}
