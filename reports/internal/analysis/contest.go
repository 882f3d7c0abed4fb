package analysis

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/cecbench/cecbench/internal/exit"
	"github.com/cecbench/cecbench/reports/internal/model"
	"github.com/cecbench/cecbench/reports/internal/phrase"
	"github.com/cecbench/cecbench/reports/internal/source"
	"github.com/cecbench/cecbench/reports/internal/stats"
	"github.com/cecbench/cecbench/reports/internal/uscore"
	"github.com/cecbench/cecbench/storage"
	"github.com/cecbench/cecbench/suites"
)

// contest holds the runs of one case while it is analysed. All its values are minimised.
type contest struct {
	Settings
	*outcome
	protocol storage.Case
	track    uscore.Track
	traced   model.Measure // what the traces hold
	cutOff   bool          // negligible errors count as 0 in summaries and tests too
	entrants []entrant

	stoppedEarly bool // some runs were cut at At
}

// entrant is an algorithm with at least one run.
type entrant struct {
	label       string
	sampleEvery int
	runs        []source.Run
	finals      []stats.State
}

// outcome is the little that remains of a contest.
type outcome struct {
	*model.Problem
	found    map[string]int         // runs by label, whether or not they could be used
	medians  map[string]stats.State // by label
	reach    map[string][]float64   // by label; nil without figures, traces or a target
	warnings []string
}

func (o *outcome) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(o.Notes, note) {
		o.Notes = append(o.Notes, note)
	}
}

func (s Settings) analyseCase(track suites.Track, c *source.Case) (*outcome, error) {
	protocol := c.Protocol()
	k := contest{
		Settings: s, protocol: protocol, track: scoringTrack(track, suites.Measure(protocol.Measure)),
		traced: model.Measure(protocol.Measure), cutOff: track.Name == string(uscore.BCSOP),
		outcome: &outcome{found: map[string]int{}, medians: map[string]stats.State{}, Problem: &model.Problem{
			Problem: c.Problem, Scope: model.Scope{Track: track.Name, Dim: c.Dim}, Evaluations: protocol.Evaluations,
			Target: model.None(), Pairs: []model.Pair{}, Notes: []string{},
		}},
	}
	if protocol.Measure == string(suites.MeasureNegHV) {
		k.traced = model.HV
	}
	if err := k.read(c); err != nil {
		return nil, err
	}
	k.chooseMeasure()
	if k.Measure != k.traced && k.stoppedEarly {
		return nil, exit.Inputf("--at cannot go with --metric %s, which is stored only for the end of a run", k.Measure)
	}
	k.findFinals()
	if len(k.entrants) == 0 {
		return k.outcome, nil
	}
	k.summarise()
	k.testPairs()
	k.score()
	if s.Figures {
		return k.outcome, k.plot()
	}
	return k.outcome, nil
}

// scoringTrack returns the competition track with the same kind of problem.
func scoringTrack(track suites.Track, measure suites.Measure) uscore.Track {
	switch single := measure == suites.MeasureError || measure == suites.MeasureF; {
	case measure == suites.MeasureError && !track.Constrained:
		return uscore.BCSOP
	case single:
		return uscore.CSOP
	case track.Constrained:
		return uscore.CMOP
	}
	return uscore.BCMOP
}

func (k *contest) read(c *source.Case) error {
	for _, entry := range c.Entries {
		runs, warnings, err := entry.Read(storage.Traces)
		if err != nil {
			return err
		}
		k.warnings = append(k.warnings, warnings...)
		k.found[entry.Label] = len(runs)
		budget := entry.Protocol.Evaluations
		switch {
		case budget == 0:
			k.note("the budget of %s is unknown", entry.Label)
		case budget != k.protocol.Evaluations:
			k.note("the budgets differ, and an algorithm that plans by its budget is at another stage of its search")
		}
		switch {
		case k.At == 0:
		case k.At < budget || budget == 0:
			runs, k.Evaluations, k.stoppedEarly = k.cut(entry.Label, runs), k.At, true
		case k.At > budget:
			k.note("the runs end at %s evaluations, before --at", phrase.Int(budget))
		default:
			k.Evaluations = k.At
		}
		k.entrants = append(k.entrants, entrant{label: entry.Label, sampleEvery: entry.Protocol.SampleEvery, runs: runs})
	}
	return nil
}

// cut makes each run end at its last sample within k.At evaluations.
func (k *contest) cut(label string, runs []source.Run) (kept []source.Run) {
	for _, run := range runs {
		rows := rowsUntil(run.Trace, k.At)
		if rows == 0 || run.Trace[len(run.Trace)-1].Evaluations == 0 {
			k.note("runs of %s are left out, having no sample within %s", label, phrase.Count(k.At, "evaluation"))
			continue
		}
		last := run.Trace[rows-1]
		if last.Evaluations != k.At {
			k.note("--at falls between two samples, so the earlier one is used")
		}
		run.Trace, run.Evaluations, run.Value, run.Violation = run.Trace[:rows], last.Evaluations, last.Value, last.Violation
		run.Feasible = !k.track.State(last).Infeasible
		kept = append(kept, run)
	}
	return kept
}

func rowsUntil(trace []storage.Sample, evaluations int) int {
	return sort.Search(len(trace), func(i int) bool { return trace[i].Evaluations > evaluations })
}

// chooseMeasure takes the metric that was asked for, if the runs have it.
func (k *contest) chooseMeasure() {
	k.Measure = k.traced
	if k.Metric == "" || k.Metric == k.traced {
		return
	}
	var feasible, measured bool
	for _, e := range k.entrants {
		for _, run := range e.runs {
			feasible = feasible || run.Feasible
			measured = measured || run.Feasible && !math.IsNaN(k.valueOf(run, k.Metric))
		}
	}
	if k.traced == model.IGD && (measured || !feasible) {
		k.Measure = k.Metric
	} else {
		k.note("there is no %s, so the measure is %s", k.Metric.Title(), k.traced.Title())
	}
}

func (k *contest) valueOf(run source.Run, measure model.Measure) float64 {
	switch measure {
	case k.traced:
		return run.Value
	case model.IGDPlus:
		return run.IGDPlus
	case model.HV:
		return -run.HV
	}
	return math.NaN()
}

// findFinals sets the final states, and drops the algorithms that have none.
func (k *contest) findFinals() {
	for i := range k.entrants {
		e := &k.entrants[i]
		for _, run := range e.runs {
			state := stats.Infeasible(run.Violation)
			if run.Feasible && !math.IsNaN(run.Value) {
				state = k.solved(stats.State{Level: k.valueOf(run, k.Measure)})
			}
			if math.IsNaN(state.Level) {
				k.note("%s is left out, having no %s", e.label, k.Measure.Title())
				e.finals = nil
				break
			}
			e.finals = append(e.finals, state)
		}
	}
	k.entrants = slices.DeleteFunc(k.entrants, func(e entrant) bool { return len(e.finals) == 0 })
}

func (k *contest) solved(s stats.State) stats.State {
	if k.cutOff {
		return k.track.Solved(s)
	}
	return s
}
