package algorithms

import (
	"maps"
	"math"
	"testing"
)

var tunable = Definition{Name: "tunable", Parameters: []Parameter{
	{Name: "population", Default: 10, Min: 4, Max: 20, Integer: true},
	{Name: "rate", Default: 0.5, Min: 0, Max: 1},
}}

func TestParamsAreTheDefaultsWithChanges(t *testing.T) {
	for _, c := range []struct{ changes, want Params }{
		{nil, Params{"population": 10, "rate": 0.5}},
		{Params{"RATE": 0}, Params{"population": 10, "rate": 0}},
		{Params{"population": 20, "rate": 1}, Params{"population": 20, "rate": 1}},
	} {
		got, err := tunable.Params(c.changes)
		if err != nil || !maps.Equal(got, c.want) || float64(got.Int("population")) != c.want["population"] {
			t.Errorf("with %v: got %v, %v", c.changes, got, err)
		}
	}
}

func TestBadChangesAreNamed(t *testing.T) {
	for want, changes := range map[string]Params{
		"population is 3, but must be from 4 to 20": {"population": 3},
		"population is 4.5, but must be a whole":    {"population": 4.5},
		"rate is NaN":                               {"rate": math.NaN()},
		"rate is +Inf":                              {"rate": math.Inf(1)},
		"population":                                {"populaton": 10},
	} {
		_, err := tunable.Params(changes)
		wantError(t, err, want)
	}
}
