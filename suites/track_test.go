package suites_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/cecbench/cecbench/suites"
)

func TestProtocols(t *testing.T) {
	type protocol struct {
		problems, dim, runs, evaluations, samples int
		measure                                   suites.Measure
		competition, constrained                  bool
	}
	for name, want := range map[string]protocol{
		"cmop":    {15, 30, 30, 200_000, 1000, suites.MeasureIGD, true, true},
		"bcmop":   {10, 7, 30, 100_000, 500, suites.MeasureIGD, true, false},
		"bcsop":   {29, 30, 25, 300_000, 1000, suites.MeasureError, true, false},
		"csop":    {28, 30, 25, 600_000, 2000, suites.MeasureF, true, true},
		"classic": {8, 30, 30, 300_000, 1000, suites.MeasureError, false, false},
		"zdt":     {5, 30, 30, 200_000, 1000, suites.MeasureIGD, false, false},
	} {
		k := trackNamed(t, name)
		budget := k.Evaluations(k.Dim)
		got := protocol{len(k.Problems()), k.Dim, k.Runs, budget, budget / k.SampleEvery(k.Dim), k.Measure, k.Competition, k.Constrained}
		if got != want {
			t.Errorf("%s: %+v, want %+v", name, got, want)
		}
	}
}

func TestOnlySingleObjectiveBudgetsGrowWithTheDimension(t *testing.T) {
	for name, want := range map[string][2]int{"csop": {1_000_000, 500}, "classic": {500_000, 500}, "cmop": {200_000, 200}} {
		track := trackNamed(t, name)
		if got := [2]int{track.Evaluations(50), track.SampleEvery(50)}; got != want {
			t.Errorf("%s at D = 50: %v, want %v", name, got, want)
		}
	}
}

func TestProblemsAreInOfficialOrder(t *testing.T) {
	for track, stem := range map[string]string{"cmop": "sdc", "bcmop": "maop"} {
		for i, name := range trackNamed(t, track).Problems() {
			if name != fmt.Sprint(stem, i+1) {
				t.Errorf("problem %d of %s is %s", i+1, track, name)
			}
		}
	}
	if got := trackNamed(t, "zdt").Problems(); !slices.Equal(got, []string{"zdt1", "zdt2", "zdt3", "zdt4", "zdt6"}) {
		t.Errorf("zdt has %v", got)
	}
}

func TestLookupTrack(t *testing.T) {
	for _, track := range suites.Tracks() {
		if got := trackNamed(t, strings.ToUpper(track.Name)); got != track {
			t.Errorf("%s finds %+v", track.Name, got)
		}
	}
	if _, err := suites.LookupTrack("klassic"); err == nil || !strings.Contains(err.Error(), `"classic"`) {
		t.Errorf("a misspelt track gives %v", err)
	}
}
