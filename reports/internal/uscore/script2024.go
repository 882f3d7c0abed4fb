package uscore

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/cecbench/cecbench/reports/internal/stats"
)

// ScriptRows is the number of rows that the bcsop script reads.
const ScriptRows = 1000

// scriptTolerance is the violation below which the csop script takes a row as feasible.
const scriptTolerance = 1e-4

// script follows the organisers' scripts, faults included: published tables rest on them.
func (p problem) script() (Result, error) {
	switch p.track {
	case CSOP:
		return p.scriptCSOP(), nil
	case CMOP:
		return p.scriptCMOP()
	}
	return p.scriptUnconstrained()
}

func (p problem) scriptUnconstrained() (Result, error) {
	value := func(t Trial, row int) float64 { return p.track.Solved(p.track.State(t[row])).Value() }
	sum := 0.0
	for i, trial := range p.trials {
		if p.track == BCSOP {
			trial = trial[:min(len(trial), ScriptRows)]
		} else {
			trial = trial.withoutInitialRow()
		}
		if len(trial) < 2 {
			return Result{}, errors.New("the organisers' script needs at least two samples of each run")
		}
		p.trials[i] = trial
		sum += value(trial, len(trial)-1)
	}
	if math.IsInf(sum, 0) || math.IsNaN(sum) {
		return Result{}, errors.New("the organisers' script needs finite final values")
	}
	target := sum / float64(len(p.trials))
	standings := make([]standing, len(p.trials))
	for i, trial := range p.trials {
		standings[i] = standing{missed, value(trial, len(trial)-1)}
		if value(trial, len(trial)-2) <= target {
			standings[i] = standing{reached, float64(p.track.Reaches(trial, target))}
		}
	}
	ranks := make([]float64, len(p.trials))
	for place, i := range stats.Order(standings, compareStandings) {
		ranks[i] = float64(len(ranks) - place)
	}
	return Result{Target: target, Scores: p.scoresFromRanks(ranks)}, nil
}

func (p problem) scriptCSOP() Result {
	finals := p.finalValues()
	target := math.NaN()
	if !slices.ContainsFunc(finals, math.IsNaN) {
		slices.Sort(finals)
		target = stats.Quantile(finals, 0.5)
	}
	standings := make([]standing, len(p.trials))
	kept := 0
	for i, trial := range p.trials {
		if standings[i] = csopStanding(trial, target); standings[i].class != dropped {
			kept++
		}
	}
	ranks := stats.RanksFunc(standings, compareStandings)
	for i, place := range ranks {
		ranks[i] = max(0, float64(kept+1)-place)
	}
	return Result{Target: target, Scores: p.scoresFromRanks(ranks)}
}

func csopStanding(trial Trial, target float64) standing {
	switch final := trial.final(); {
	case !(final.Violation < scriptTolerance):
		return standing{infeasible, stats.Infeasible(final.Violation).Level}
	case final.Value > target:
		return standing{missed, final.Value}
	}
	result := standing{class: dropped}
	for i, row := range slices.Backward(trial) {
		feasible := row.Violation < scriptTolerance
		if feasible && row.Value > target {
			return standing{reached, float64(i)}
		}
		if !feasible && result.class == dropped {
			result = standing{reached, float64(i + 1)}
		}
	}
	return result
}

func (p problem) scriptCMOP() (Result, error) {
	n := len(p.trials)
	if n%2 != 0 {
		return Result{}, errors.New("the organisers' script needs an even number of runs in all")
	}
	finals := make([]stats.State, n)
	var failed []int
	var violations []float64
	for i, trial := range p.trials {
		if finals[i] = p.track.State(trial.final()); finals[i].Infeasible {
			failed, violations = append(failed, i), append(violations, finals[i].Level)
		}
	}
	if len(failed) > n/2 {
		return Result{}, errors.New("the organisers' script stops when more than half of the runs end infeasible")
	}
	order := stats.Order(finals, stats.Compare)
	target := finals[order[n/2-1]].Level
	// The script times a trial by its last row at the target, which is its final row.
	slices.SortStableFunc(order[:n/2], func(i, j int) int { return len(p.trials[i]) - len(p.trials[j]) })
	ranks := make([]float64, n)
	for place, i := range order {
		ranks[i] = float64(n - place)
	}
	// It hands each infeasible trial the position of its mirror image in input order.
	for position, j := range stats.Order(violations, cmp.Compare[float64]) {
		ranks[failed[len(failed)-1-j]] = float64(position + 1)
	}
	return Result{Target: target, Scores: p.scoresFromRanks(ranks)}, nil
}

func (p problem) finalValues() []float64 {
	values := make([]float64, len(p.trials))
	for i, trial := range p.trials {
		values[i] = trial.final().Value
	}
	return values
}
