package figure

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/cecbench/cecbench/reports/internal/model"
)

func TestCliquesAreTheLongestSpans(t *testing.T) {
	got := cliques([]float64{1, 1.5, 1.9, 2.6, 4, 5.5, 5.5}, 1)
	if want := [][2]float64{{1, 1.9}, {1.9, 2.6}, {5.5, 5.5}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestScalesHoldTheirValuesAndLabelThemApart(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 5000 {
		centre := float64(random.IntN(3)-1) * math.Pow10(random.IntN(40)-20)
		values := []float64{centre, math.Inf(1)}
		for range random.IntN(3) {
			values = append(values, centre+random.NormFloat64()*math.Pow10(random.IntN(40)-20))
		}
		s := valueScale("f", values, 2)
		for _, v := range values {
			if position := s.place(v); drawable(v) && !(s.low <= position && position <= s.high) {
				t.Fatalf("%v: %g lies outside the axis", values, v)
			}
		}
		labels := map[string]bool{}
		for _, tick := range s.ticks {
			v, err := strconv.ParseFloat(tick.Label, 64)
			if err != nil || labels[tick.Label] || !(math.Abs(s.place(v)-tick.Value) < (s.high-s.low)/100) {
				t.Fatalf("%v: the ticks are %v", values, s.ticks)
			}
			labels[tick.Label] = true
		}
		if len(labels) < 1 || len(labels) > 12 {
			t.Fatalf("%v: the ticks are %v", values, s.ticks)
		}
	}
}

func TestLinesBreakWhereTheMedianIsInfeasible(t *testing.T) {
	var curve []model.Moment
	for _, median := range []float64{math.Inf(1), 3, 2, math.Inf(1), 1} {
		curve = append(curve, model.Moment{Value: [3]float64{1: median}})
	}
	got := stretches(curve, func(m model.Moment) bool { return drawable(m.Value[1]) })
	if len(got) != 2 || !slices.Equal(got[0], curve[1:3]) || !slices.Equal(got[1], curve[4:]) {
		t.Errorf("got %v", got)
	}
}

func TestManyObjectivesBecomeParallelCoordinates(t *testing.T) {
	plots := &model.Plots{Objectives: 5, Series: []model.Series{{Algorithm: "a", Front: []float64{1, 2, 3, 4, 5}}}}
	svg, err := fronts(&model.Report{Algorithms: []string{"a"}}, &model.Problem{Plots: plots}).Encode(SVG)
	if err != nil || !bytes.Contains(svg, []byte(">Objective<")) {
		t.Errorf("%s, %v", svg, err)
	}
}
