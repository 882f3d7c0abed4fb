package external

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/cecbench/cecbench/algorithms"
	"github.com/cecbench/cecbench/storage"
)

// AlgorithmOptions is what a command needs for one run.
type AlgorithmOptions struct {
	Setup       algorithms.Setup // its Params are not used
	Params      map[string]any
	Constrained bool
	SaveAlways  bool // ask for the state after every generation, whatever it costs
}

// StartAlgorithm starts the command for one run. The result is also an io.Closer. Cancelling ctx kills
// the command.
//
// Result cannot return an error, so a fault in it comes from the next call of another method. The result at
// the end of the budget is fetched, and its fault returned, by the last Tell.
func StartAlgorithm(ctx context.Context, c storage.Command, o AlgorithmOptions) (algorithms.Algorithm, error) {
	s := o.Setup
	if o.Params == nil {
		o.Params = map[string]any{}
	}
	started, err := startChild(ctx, c, struct {
		greeting
		Budget int            `json:"budget"`
		Seed   int64          `json:"seed"`
		Params map[string]any `json:"params"`
	}{newGreeting("algorithm", s.Lower, s.Upper, s.Objectives, o.Constrained), s.Budget, s.Seed, o.Params})
	if err != nil {
		return nil, err
	}
	return &algorithm{
		child: started, setup: s, saveAlways: o.SaveAlways,
		archive: archive{dim: s.Dim(), objectives: s.Objectives},
	}, nil
}

type algorithm struct {
	*child
	setup algorithms.Setup
	asked []float64
	spent int // evaluations

	archive     archive // stands in for the result until the child reports one
	reports     bool    // the child has reported a result
	result      algorithms.Points
	resultFresh bool // no Tell has come since the result was fetched

	saveAlways bool
	nextSave   time.Time
}

func (a *algorithm) Ask() ([]float64, error) {
	word, answer, err := a.call("ask", nil, "points", "none")
	if err != nil {
		return nil, err
	}
	if word == "none" {
		return nil, a.fail(fmt.Errorf("stopped after %d of %d evaluations, but a run must spend its whole budget: "+
			"let the loop go on, or restart the search", a.spent, a.setup.Budget))
	}
	if a.asked, err = parsePoints(a.asked, answer, a.setup.Dim()); err != nil {
		return nil, a.fail(err)
	}
	if err := a.checkBox(a.asked); err != nil {
		return nil, a.fail(fmt.Errorf("asked for a point outside the box: %w", err))
	}
	return a.asked, nil
}

func (a *algorithm) Tell(batch algorithms.Points) error {
	if err := a.notify("tell", batch.F, batch.CV); err != nil {
		return err
	}
	a.spent += batch.Len()
	a.resultFresh = false
	if a.setup.Objectives == 1 {
		return nil
	}
	if !a.reports {
		a.archive.add(batch)
	}
	if a.spent >= a.setup.Budget {
		return a.fetchResult()
	}
	return nil
}

func (a *algorithm) Result() algorithms.Points {
	if a.fetchResult() != nil || !a.reports {
		return a.archive.Points
	}
	return a.result
}

func (a *algorithm) fetchResult() error {
	if a.resultFresh {
		return nil
	}
	word, answer, err := a.call("result", nil, "population", "none")
	switch {
	case err != nil:
		return err
	case word == "population":
		a.reports, err = true, a.parseResult(answer)
	case a.reports:
		err = errors.New("has no result population, though it had one earlier in the run")
	}
	if err != nil {
		return a.fail(err)
	}
	a.resultFresh = true
	return nil
}

func (a *algorithm) parseResult(answer []byte) (err error) {
	xText, answer := splitField(answer)
	fText, cvText := splitField(answer)
	r := &a.result
	if r.X, err = parsePoints(r.X, xText, a.setup.Dim()); err != nil {
		return err
	}
	members := len(r.X) / a.setup.Dim()
	if members > a.spent {
		return fmt.Errorf("reported %d members after only %d evaluations", members, a.spent)
	}
	if r.F, err = parseRows(r.F, "f", fText, members, a.setup.Objectives); err != nil {
		return err
	}
	if r.CV, err = parseRows(r.CV, "cv", cvText, members, 1); err != nil {
		return err
	}
	if err := errors.Join(a.checkBox(r.X), checkTold("f", r.F, -math.MaxFloat64), checkTold("cv", r.CV, 0)); err != nil {
		return fmt.Errorf("reported a member that was never evaluated: %w", err)
	}
	return nil
}

func (a *algorithm) checkBox(x []float64) error {
	lower, upper := a.setup.Lower, a.setup.Upper
	for point := range len(x) / len(lower) {
		for j, v := range x[point*len(lower):][:len(lower)] {
			if !(v >= lower[j] && v <= upper[j]) {
				return fmt.Errorf("variable %d of point %d is %v, not from %v to %v", j+1, point+1, v, lower[j], upper[j])
			}
		}
	}
	return nil
}

// checkTold refuses values that Tell never hands over.
func checkTold(name string, values []float64, lowest float64) error {
	for _, v := range values {
		if !(v >= lowest && v <= math.MaxFloat64) {
			return fmt.Errorf("its %s is %v", name, v)
		}
	}
	return nil
}

func (a *algorithm) Save(buffer []byte) ([]byte, error) {
	if err := a.err(); err != nil {
		return buffer, err
	}
	if !a.saveAlways && time.Now().Before(a.nextSave) {
		return buffer, algorithms.ErrNoState
	}
	word, text, err := a.call("save", nil, "state", "none")
	if err != nil {
		return buffer, err
	}
	if word == "none" {
		return buffer, algorithms.ErrNoState
	}
	buffer = checkpoint{Spent: a.spent, Reports: a.reports, Archive: a.archive.Points, Text: text}.appendTo(buffer)
	a.nextSave = time.Now().Add(pauseAfterSave(len(text)))
	return buffer, nil
}

func (a *algorithm) Restore(state []byte) error {
	saved, err := parseCheckpoint(state, a.setup.Dim(), a.setup.Objectives)
	if err != nil {
		return err
	}
	if _, _, err := a.call("restore", saved.Text, "ok"); err != nil {
		return err
	}
	a.spent, a.reports, a.archive.Points = saved.Spent, saved.Reports, saved.Archive
	if a.reports {
		// Now, when a state that has lost its result only restarts the run.
		return a.fetchResult()
	}
	return nil
}
