package suites

import (
	"errors"
	"math"
	"slices"
	"testing"
)

// canned answers every batch with the same values.
type canned struct {
	objectives int
	f, cv      []float64
	err        error
}

func (canned) Bounds() (lower, upper []float64) { return []float64{0}, []float64{1} }

func (c canned) Objectives() int { return c.objectives }

func (c canned) Evaluate(_, f, cv []float64) error {
	copy(f, c.f)
	copy(cv, c.cv)
	return c.err
}

type (
	withOptimum   struct{ canned }
	withReference struct{ canned }
	withBoth      struct{ withReference }
)

func (withOptimum) Optimum() float64            { return 0 }
func (withReference) ReferencePoint() []float64 { return []float64{1, 1} }
func (withBoth) Front() []float64               { return []float64{0, 0} }

func TestMeasureOf(t *testing.T) {
	one, two := canned{objectives: 1}, canned{objectives: 2}
	for _, c := range []struct {
		problem Problem
		want    Measure
	}{
		{one, MeasureF}, {withOptimum{one}, MeasureError}, {withReference{one}, MeasureF},
		{two, ""}, {withOptimum{two}, ""}, {withReference{two}, MeasureNegHV}, {withBoth{withReference{two}}, MeasureIGD},
	} {
		if got := MeasureOf(c.problem); got != c.want {
			t.Errorf("%T with %d objectives: %q, want %q", c.problem, c.problem.Objectives(), got, c.want)
		}
	}
}

func TestEvaluateMakesResultsFinite(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for name, c := range map[string]struct {
		answer, want [3]float64 // two objectives and the violation
		undefined    int
	}{
		"finite":             {[3]float64{-Worst, 2, 3}, [3]float64{-Worst, 2, 3}, 0},
		"NaN objective":      {[3]float64{1, nan, 0}, [3]float64{Worst, Worst, Worst}, 1},
		"NaN violation":      {[3]float64{1, 2, nan}, [3]float64{Worst, Worst, Worst}, 1},
		"infinite values":    {[3]float64{-inf, inf, 0}, [3]float64{-Worst, Worst, 0}, 0},
		"infinite violation": {[3]float64{1, 2, inf}, [3]float64{1, 2, Worst}, 0},
		"negative violation": {[3]float64{1, 2, -3}, [3]float64{1, 2, 0}, 0},
	} {
		p := canned{objectives: 2, f: []float64{4, 5, c.answer[0], c.answer[1], 6, 7}, cv: []float64{0, c.answer[2], 8}}
		f, cv := make([]float64, 6), make([]float64, 3)
		undefined, err := Evaluate(p, make([]float64, 3), f, cv)
		want := []float64{4, 5, c.want[0], c.want[1], 6, 7, 0, c.want[2], 8}
		if got := slices.Concat(f, cv); err != nil || undefined != c.undefined || !slices.Equal(got, want) {
			t.Errorf("%s: %v, %d undefined, %v; want %v, %d", name, got, undefined, err, want, c.undefined)
		}
	}
}

func TestEvaluatePassesOnErrorsAndEmptyBatches(t *testing.T) {
	for _, want := range []error{nil, errors.New("the simulator is down")} {
		if undefined, err := Evaluate(canned{objectives: 1, err: want}, nil, nil, nil); undefined != 0 || !errors.Is(err, want) {
			t.Errorf("%d undefined, %v; want 0, %v", undefined, err, want)
		}
	}
}
