package algorithms

import (
	"math"

	"github.com/cecbench/cecbench/algorithms/internal/ranking"
	"github.com/cecbench/cecbench/algorithms/internal/state"
	"github.com/cecbench/cecbench/algorithms/internal/variation"
)

func init() {
	Register(Definition{
		Name: "l-shade", Summary: "success-history DE with a shrinking population (Tanabe and Fukunaga 2014)", Revision: 1,
		SingleObjective: true,
		Parameters: append(scaledReductionParameters(18), []Parameter{
			{Name: "best_share", Summary: "share of the members that count as the best", Default: 0.11, Min: 0, Max: 1},
			minBestParameter,
			{Name: "archive_rate", Summary: "room in the archive for each member", Default: 2.6, Min: 0, Max: 10},
			historyParameter(6),
			{Name: "initial_f", Summary: "first value of the history of F", Default: 0.5, Min: 0.01, Max: 1},
			{Name: "initial_cr", Summary: "first value of the history of CR", Default: 0.5, Min: 0, Max: 1},
			{Name: "f_spread", Summary: "scale of the Cauchy draw of F", Default: 0.1, Min: 0.001, Max: 1},
			{Name: "cr_spread", Summary: "deviation of the normal draw of CR", Default: 0.1, Min: 0, Max: 1},
		}...),
		New: newLSHADE,
	})
}

// terminalRate marks a slot of the history whose trials all get CR = 0.
const terminalRate = -1

// lshade is DE/current-to-pbest/1/bin with an archive of replaced members, and with F and CR drawn
// around values that succeeded.
type lshade struct {
	search
	reduction                                 reduction
	bestShare, archiveRate, fSpread, crSpread float64
	minBest                                   int

	historyF, historyCR successHistory
	archive             []float64
	archiveRoom         int // in points

	ranks        *ranking.Ranking
	f, cr, gains []float64 // of each trial; accept packs those of the successes at the front
}

func newLSHADE(setup Setup) (Algorithm, error) {
	r, err := newReduction(setup)
	if err != nil {
		return nil, err
	}
	p, n := setup.Params, r.initial
	a := &lshade{
		reduction: r, bestShare: p["best_share"], minBest: p.Int("min_best"), archiveRate: p["archive_rate"],
		fSpread: p["f_spread"], crSpread: p["cr_spread"],
		historyF: newSuccessHistory(p, "initial_f"), historyCR: newSuccessHistory(p, "initial_cr"),
		archiveRoom: int(math.Round(p["archive_rate"] * float64(n))),
		ranks:       ranking.New(n), f: make([]float64, n), cr: make([]float64, n), gains: make([]float64, n),
	}
	a.prepare(a, setup, n)
	a.archive = make([]float64, 0, a.archiveRoom*a.dim)
	return a, nil
}

func (a *lshade) propose() []float64 {
	x, n, archived := &a.members, a.members.Len(), len(a.archive)/a.dim
	a.ranks.Update(x.F, x.CV, anyViolation)
	best := min(max(a.minBest, int(math.Round(a.bestShare*float64(n)))), n)
	for i := range n {
		a.f[i], a.cr[i] = a.drawRates()
		b, y := a.ranks.At(a.rng.IntN(best)), a.rng.Other(n, i)
		z := a.rng.Third(n+archived, i, y)
		a.vary.CurrentToBestBin(a.trial(i), x.row(i), x.row(b), x.row(y), a.memberOrArchived(z), a.f[i], a.cr[i], variation.Midpoint)
	}
	return a.trials[:n*a.dim]
}

func (a *lshade) drawRates() (f, cr float64) {
	slot := a.rng.IntN(len(a.historyF.slots))
	if mean := a.historyCR.slots[slot]; mean != terminalRate {
		cr = clipRate(a.rng.Normal(mean, a.crSpread))
	}
	for f <= 0 {
		f = a.rng.Cauchy(a.historyF.slots[slot], a.fSpread)
	}
	return min(f, 1), cr
}

func (a *lshade) memberOrArchived(i int) []float64 {
	if n := a.members.Len(); i >= n {
		return a.vary.Row(a.archive, i-n)
	}
	return a.members.row(i)
}

func (a *lshade) accept(trials Points) {
	successes := 0
	for i, value := range trials.F {
		gain := a.members.F[i] - value
		if gain > 0 {
			a.f[successes], a.cr[successes], a.gains[successes] = a.f[i], a.cr[i], gain
			successes++
			a.retire(a.members.row(i))
		}
		if gain >= 0 {
			a.members.set(i, &trials, i)
		}
	}
	if successes > 0 {
		a.learn(a.f[:successes], a.cr[:successes], a.gains[:successes])
	}
	a.shrink()
}

// retire puts a replaced member in the archive, over a random entry when that is full.
func (a *lshade) retire(x []float64) {
	if len(a.archive) < a.archiveRoom*a.dim {
		a.archive = append(a.archive, x...)
	} else if a.archiveRoom > 0 {
		copy(a.vary.Row(a.archive, a.rng.IntN(a.archiveRoom)), x)
	}
}

func (a *lshade) learn(f, cr, gains []float64) {
	squares, plain := lehmerSums(f, gains)
	a.historyF.record(squares / plain)
	if squares, plain = lehmerSums(cr, gains); plain > 0 {
		a.historyCR.record(squares / plain)
	} else {
		a.historyCR.record(terminalRate)
	}
}

func (a *lshade) shrink() {
	x, n := &a.members, int(math.Round(a.reduction.size(a.spent, a.budget)))
	if n >= x.Len() {
		return
	}
	a.ranks.Update(x.F, x.CV, anyViolation)
	x.gather(x.Points, a.ranks.KeepInPlace(n))
	a.archiveRoom = int(a.archiveRate * float64(n))
	a.archive = a.archive[:min(len(a.archive), a.archiveRoom*a.dim)]
}

func (a *lshade) memory(c *state.Codec) {
	a.historyF.fields(c)
	a.historyCR.fields(c)
	c.Int(&a.archiveRoom, 0, cap(a.archive)/a.dim)
	c.FloatsUpTo(&a.archive, a.archiveRoom*a.dim)
}
