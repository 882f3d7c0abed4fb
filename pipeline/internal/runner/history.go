package runner

import (
	"math"

	"github.com/cecbench/cecbench/storage"
)

// Schedule gives the evaluation counts at which a run is recorded.
type Schedule struct {
	Budget, SampleEvery, Snapshots int
}

// ScheduleOf returns the schedule of the runs of a case.
func ScheduleOf(c *storage.Campaign, cs *storage.Case) Schedule {
	return Schedule{cs.Evaluations, cs.SampleEvery, c.Snapshots}
}

// Samples returns the number of rows of a trace after the initial one.
func (s Schedule) Samples() int { return (s.Budget + s.SampleEvery - 1) / s.SampleEvery }

// Sample returns the count at which sample i (from 1) is taken. The last is always at the budget.
func (s Schedule) Sample(i int) int { return min(i*s.SampleEvery, s.Budget) }

// Fronts returns the number of stored fronts.
func (s Schedule) Fronts() int { return min(max(s.Snapshots, 1), s.Budget) }

// Front returns the count at which front i (from 1) is stored. The last is at the budget.
func (s Schedule) Front(i int) int { return s.Budget * i / s.Fronts() }

// history is what a run has recorded. Once a checkpoint has seen an entry it never changes, so the
// queue's writer may read it while the run goes on.
type history struct {
	Schedule
	trace  []storage.Sample
	fronts []storage.Front
}

func newHistory(job Job) *history {
	s := ScheduleOf(job.Campaign, job.Case)
	return &history{Schedule: s, trace: make([]storage.Sample, 0, s.Samples()+1)}
}

const never = math.MaxInt

// nextSample needs the initial row to have its place.
func (h *history) nextSample() int {
	if len(h.trace) > h.Samples() {
		return never
	}
	return h.Sample(len(h.trace))
}

func (h *history) nextFront() int {
	if len(h.fronts) >= h.Fronts() {
		return never
	}
	return h.Front(len(h.fronts) + 1)
}

func (h *history) next() int { return min(h.nextSample(), h.nextFront()) }

// catchUp records the same state at every point up to and including spent.
func (h *history) catchUp(spent int, measure func() (value, violation float64), front func() storage.Front) {
	for at := h.nextSample(); at <= spent; at = h.nextSample() {
		value, violation := measure()
		h.trace = append(h.trace, storage.Sample{Sample: len(h.trace), Evaluations: at, Value: value, Violation: violation})
	}
	for at := h.nextFront(); at <= spent; at = h.nextFront() {
		snapshot := front()
		snapshot.Evaluations = at
		h.fronts = append(h.fronts, snapshot)
	}
}

// endsAt reports whether the history is that of a run that has spent so much.
func (h *history) endsAt(spent int) bool {
	return spent > 0 && len(h.trace) > 0 && h.next() > spent &&
		h.Sample(len(h.trace)-1) <= spent && h.Front(len(h.fronts)) <= spent
}
