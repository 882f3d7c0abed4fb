package runner

import (
	"errors"
	"slices"

	"github.com/cecbench/cecbench/algorithms"
	"github.com/cecbench/cecbench/internal/wire"
	"github.com/cecbench/cecbench/storage"
)

// A checkpoint's state is the counters, the recorder's state, and then the algorithm's.

func (r *run) checkpoint() error {
	if r.observer == nil {
		return nil
	}
	r.observer.Progress(r.spent)
	if r.spent == r.job.Case.Evaluations {
		return nil // the result itself is stored next
	}
	w := wire.Writer(r.state[:0])
	w.Int(r.spent)
	w.Int(r.generations)
	w.Int(r.undefined)
	w.Float(r.elapsed())
	r.state = r.recorder.save(w)
	state, err := r.algorithm.Save(r.state)
	if errors.Is(err, algorithms.ErrNoState) {
		return nil
	}
	if err != nil {
		return err
	}
	r.state, err = r.observer.Checkpoint(storage.Checkpoint{
		Key: r.job.Key(), State: state, Trace: r.history.trace, Fronts: r.history.fronts,
	})
	return err
}

// Spent returns the evaluations that a checkpoint has behind it.
func Spent(c storage.Checkpoint) int { return wire.NewReader(c.State).Int() }

func (r *run) restore(from *storage.Checkpoint) (err error) {
	defer Recover(&err)
	reader := wire.NewReader(from.State)
	r.counters = counters{spent: reader.Int(), generations: reader.Int(), undefined: reader.Int(), seconds: reader.Float()}
	r.history.trace = append(r.history.trace, from.Trace...)
	r.history.fronts = slices.Clone(from.Fronts)
	fits := r.recorder.load(reader)
	state := reader.Rest()
	if !fits || reader.Close() != nil || r.spent >= r.job.Case.Evaluations || !r.history.endsAt(r.spent) {
		return wire.ErrMalformed
	}
	if err := r.algorithm.Restore(state); err != nil {
		return err
	}
	return r.recorder.generationDone(r.algorithm, r.spent)
}
