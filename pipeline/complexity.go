package pipeline

import (
	"context"
	"fmt"
	"slices"

	"github.com/cecbench/cecbench/internal/exit"
	"github.com/cecbench/cecbench/pipeline/internal/plan"
	"github.com/cecbench/cecbench/pipeline/internal/runner"
)

const (
	complexityBudget  = 10_000
	complexityRepeats = 5
)

// Complexity is the competition's measure of an algorithm's own cost on a track, in seconds.
type Complexity struct {
	Track     string `json:"track"`
	Dim       int    `json:"dim"` // 0 where the problems differ in it
	Algorithm string `json:"algorithm"`
	Problems  int    `json:"problems"`

	T1    float64 `json:"t1"`    // 10,000 evaluations alone, as a mean over the problems
	T2    float64 `json:"t2"`    // a run of 10,000 evaluations, likewise
	Ratio float64 `json:"ratio"` // (T2 − T1)/T1
}

// MeasureComplexity times the requested algorithms on one core. Each problem's time is the median of
// Request.Runs repeats, five by default. The budget is always 10,000.
func MeasureComplexity(ctx context.Context, request Request) ([]Complexity, error) {
	request.Evaluations = new(complexityBudget)
	if request.Runs == nil {
		request.Runs = new(complexityRepeats)
	}
	spec, err := request.spec()
	if err != nil {
		return nil, exit.Input(err)
	}
	spec.DataDir = chooseDataDir(request.DataDir, nil)
	campaign, err := plan.Resolve(spec, nil)
	if err != nil {
		return nil, exit.Input(err)
	}
	var results []Complexity
	for part := range campaign.Parts() {
		if part.Runs[0] > 1 {
			continue // the first part stands for all runs
		}
		t1, t2, err := medianTimes(ctx, runner.Job{Campaign: &campaign, Algorithm: part.Algorithm, Case: part.Case, DataDir: spec.DataDir})
		if err != nil {
			return nil, fmt.Errorf("%s on %s: %w", part.Algorithm.Label, part.Case.Problem, err)
		}
		at := slices.IndexFunc(results, func(c Complexity) bool {
			return c.Track == part.Case.Track && c.Algorithm == part.Algorithm.Label && (c.Dim == part.Case.Dim || len(spec.Dims) == 0)
		})
		if at < 0 {
			at, results = len(results), append(results, Complexity{Track: part.Case.Track, Dim: part.Case.Dim, Algorithm: part.Algorithm.Label})
		}
		results[at].add(part.Case.Dim, t1, t2)
	}
	return results, nil
}

func (c *Complexity) add(dim int, t1, t2 float64) {
	if dim != c.Dim {
		c.Dim = 0
	}
	c.Problems++
	c.T1 += (t1 - c.T1) / float64(c.Problems)
	c.T2 += (t2 - c.T2) / float64(c.Problems)
	if c.T1 > 0 {
		c.Ratio = (c.T2 - c.T1) / c.T1
	}
}

func medianTimes(ctx context.Context, job runner.Job) (t1, t2 float64, err error) {
	var alone, whole []float64
	for job.Run = 1; job.Run <= job.Case.Runs; job.Run++ {
		evaluations, run, err := runner.Time(ctx, job)
		if err != nil {
			return 0, 0, err
		}
		alone, whole = append(alone, evaluations.Seconds()), append(whole, run.Seconds())
	}
	return median(alone), median(whole), nil
}

func median(values []float64) float64 {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}
