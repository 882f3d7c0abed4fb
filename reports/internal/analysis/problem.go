package analysis

import (
	"math"
	"slices"

	"github.com/cecbench/cecbench/reports/internal/model"
	"github.com/cecbench/cecbench/reports/internal/stats"
	"github.com/cecbench/cecbench/reports/internal/uscore"
)

func (k *contest) shown(minimised float64) model.Number {
	return model.Number(k.Measure.Shown(minimised))
}

// levels splits states into the values of the feasible and the violations of the others.
func levels(states []stats.State) (values, violations []float64) {
	for _, s := range states {
		if s.Infeasible {
			violations = append(violations, s.Level)
		} else {
			values = append(values, s.Level)
		}
	}
	return values, violations
}

func (k *contest) summarise() {
	none := model.None()
	for _, e := range k.entrants {
		values, _ := levels(e.finals)
		mean, std := stats.MeanStd(values)
		result := model.Result{
			Algorithm: e.label, Runs: len(e.finals), Feasible: len(values), Mean: k.shown(mean), Std: model.Number(std),
			Best: none, Worst: none, Median: none, MedianViolation: none, UScore: none, Accuracy: none, Speed: none, Place: none,
		}
		if len(values) > 0 {
			result.Best, result.Worst = k.shown(slices.Min(values)), k.shown(slices.Max(values))
		}
		median := stats.Median(e.finals)
		if k.medians[e.label] = median; median.Infeasible {
			result.MedianViolation = model.Number(median.Level)
		} else {
			result.Median = k.shown(median.Level)
		}
		k.Algorithms = append(k.Algorithms, result)
	}
}

func (k *contest) testPairs() {
	var p []float64
	for i, a := range k.entrants {
		for _, b := range k.entrants[i+1:] {
			// The test sees only the order, so ranks can stand in for states.
			ranks := stats.RanksFunc(slices.Concat(a.finals, b.finals), stats.Compare)
			test := stats.RankSum(ranks[:len(a.finals)], ranks[len(a.finals):])
			pair := model.Pair{A: a.label, B: b.label, P: test.P, A12: test.A12}
			switch {
			case !stats.RankSumCanDecide(len(a.finals), len(b.finals), k.Alpha):
				pair.Mark = model.Undecided
				k.note("there are too few runs for a rank-sum test to be significant at %g (marked ?)", k.Alpha)
			case test.P >= k.Alpha:
				pair.Mark = model.Same
			case test.A12 < 0.5:
				pair.Mark = model.Better
			default:
				pair.Mark = model.Worse
			}
			k.Pairs, p = append(k.Pairs, pair), append(p, test.P)
		}
	}
	for i, adjusted := range stats.Holm(p) {
		k.Pairs[i].PHolm = adjusted
	}
}

// score sets the U-scores and places.
func (k *contest) score() {
	if len(k.entrants) < 2 {
		return
	}
	result, err := k.applyRule()
	if err != nil {
		k.note("there is no U-score, since %v", err)
		return
	}
	k.Target = k.shown(result.Target)
	places := stats.RanksFunc(result.Scores, func(a, b float64) int { return int(2 * (b - a)) })
	for i := range k.Algorithms {
		r := &k.Algorithms[i]
		r.UScore, r.Place = model.Number(result.Scores[i]), model.Number(places[i])
		if result.Speed != nil {
			r.Accuracy, r.Speed = model.Number(result.Accuracy[i]), model.Number(result.Speed[i])
		}
	}
}

// applyRule scores equally many runs of each algorithm: every extra run would earn extra points.
func (k *contest) applyRule() (uscore.Result, error) {
	runs := math.MaxInt
	for _, e := range k.entrants {
		runs = min(runs, len(e.finals))
	}
	finals := make([][]stats.State, len(k.entrants))
	trials := make([][]uscore.Trial, len(k.entrants))
	for i, e := range k.entrants {
		if len(e.finals) > runs {
			k.note("the run counts are unequal, so the U-score takes each algorithm's first runs, up to the smallest count")
		}
		finals[i] = e.finals[:runs]
		for _, run := range e.runs[:runs] {
			trials[i] = append(trials[i], run.Trace)
		}
	}
	if reason := k.whyNoSpeed(); reason != "" {
		k.note("the U-score ranks final values alone, without speed, since %s", reason)
		return uscore.ScoreFinals(k.Rule, k.track, finals), nil
	}
	if k.Rule == uscore.Script2024 {
		k.noteScriptBias(trials)
	}
	return uscore.Score(k.Rule, k.track, trials)
}

// noteScriptBias says where the lengths of the traces change the scripts' scores.
func (k *contest) noteScriptBias(trials [][]uscore.Trial) {
	for _, algorithm := range trials {
		if k.track == uscore.BCSOP && len(algorithm[0]) > uscore.ScriptRows+1 {
			k.note("the organisers' script reads only the first %d samples", uscore.ScriptRows)
		}
		if k.track != uscore.BCMOP && len(algorithm[0]) != len(trials[0][0]) {
			k.note("the traces differ in length, and the organisers' script favours those without an initial row")
		}
	}
}

// whyNoSpeed says why the traces cannot be raced against each other, or returns "".
func (k *contest) whyNoSpeed() string {
	if k.Measure != k.traced {
		return k.Measure.Title() + " is stored only for the end of a run"
	}
	if !k.allTraced() {
		return "some runs have only one sample"
	}
	for _, e := range k.entrants {
		if e.sampleEvery != k.entrants[0].sampleEvery {
			return "the folders sample at different steps"
		}
	}
	return ""
}

func (k *contest) allTraced() bool {
	return !slices.ContainsFunc(k.entrants, func(e entrant) bool { return !e.traced() })
}

func (e entrant) traced() bool {
	for _, run := range e.runs {
		if len(run.Trace) < 2 {
			return false
		}
	}
	return true
}
