package analysis

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cecbench/cecbench/reports/internal/model"
	"github.com/cecbench/cecbench/reports/internal/phrase"
	"github.com/cecbench/cecbench/reports/internal/source"
	"github.com/cecbench/cecbench/reports/internal/stats"
)

// league holds the outcomes of one group while they are ranked.
type league struct {
	Settings
	*model.Group
	source   *source.Group
	outcomes []*outcome // one for each case
	ranked   []*outcome // those where every algorithm has results

	friedman stats.FriedmanTest
}

func (l *league) note(format string, args ...any) {
	l.Notes = append(l.Notes, fmt.Sprintf(format, args...))
}

func (s Settings) analyseGroup(g *source.Group, outcomes []*outcome) *model.Group {
	scope, none := model.Scope{Track: g.Track.Name, Dim: g.Dim}, model.None()
	l := league{Settings: s, source: g, outcomes: outcomes, Group: &model.Group{
		Scope: scope, Departures: []string{}, Missing: []model.Missing{}, Notes: []string{}, Algorithms: []string{},
		Ranking: []model.Standing{}, SignedRank: []model.SignedRank{},
		Friedman: model.Friedman{
			Scope: scope, Chi2: none, P: none, CD: none,
			ImanDavenport: model.ImanDavenport{F: none, P: none}, PostHoc: []model.PostHoc{},
		},
	}}
	l.findMissing()
	l.describeProtocol()
	l.collect()
	l.rank()
	l.mark()
	l.testAcrossProblems()
	l.Verdict = l.verdict()
	l.describeOrigins()
	l.gatherNotes()
	l.Reach = meanReach(l.Algorithms, l.ranked)
	return l.Group
}

// collect finds the algorithms and problems with results, and the problems that can be ranked.
func (l *league) collect() {
	for _, origin := range l.source.Origins {
		hasResults := slices.ContainsFunc(l.outcomes, func(o *outcome) bool { return o.Result(origin.Label) != nil })
		if hasResults && !slices.Contains(l.Algorithms, origin.Label) {
			l.Algorithms = append(l.Algorithms, origin.Label)
		}
	}
	for _, o := range l.outcomes {
		if len(o.Algorithms) == 0 {
			continue
		}
		l.Problems = append(l.Problems, o.Problem)
		if o.Ranked = len(o.Algorithms) == len(l.Algorithms); o.Ranked {
			l.ranked = append(l.ranked, o)
		} else {
			o.note("some algorithms have no results, so the others' do not count in the ranking")
		}
	}
}

// rank orders the algorithms by place sum, as the competition's published rankings do, then by total.
func (l *league) rank() {
	if len(l.ranked) == 0 {
		return
	}
	rows := make([][]float64, len(l.ranked))
	for i, o := range l.ranked {
		medians := make([]stats.State, len(l.Algorithms))
		for a, label := range l.Algorithms {
			medians[a] = o.medians[label]
		}
		rows[i] = stats.RanksFunc(medians, stats.Compare)
	}
	l.friedman = stats.Friedman(rows)
	for a, label := range l.Algorithms {
		l.Ranking = append(l.Ranking, l.standing(label, l.friedman.MeanRanks[a]))
	}
	slices.SortStableFunc(l.Ranking, compareStandings)
	for i := range l.Ranking {
		if l.Ranking[i].Rank = i + 1; i > 0 && compareStandings(l.Ranking[i-1], l.Ranking[i]) == 0 {
			l.Ranking[i].Rank = l.Ranking[i-1].Rank
		}
	}
}

func compareStandings(a, b model.Standing) int {
	if !a.UScore.Defined() {
		return cmp.Compare(a.FriedmanRank, b.FriedmanRank)
	}
	return cmp.Or(cmp.Compare(a.PlaceSum, b.PlaceSum), cmp.Compare(b.UScore, a.UScore))
}

func (l *league) standing(label string, friedmanRank float64) model.Standing {
	s := model.Standing{Scope: l.Scope, Algorithm: label, FriedmanRank: model.Number(friedmanRank)}
	scored := false
	for _, o := range l.ranked {
		result := o.Result(label)
		s.Runs, s.Feasible = s.Runs+result.Runs, s.Feasible+result.Feasible
		if result.UScore.Defined() {
			s.UScore, s.PlaceSum, scored = s.UScore+result.UScore, s.PlaceSum+result.Place, true
		}
	}
	if !scored {
		s.UScore, s.PlaceSum = model.None(), model.None()
	}
	return s
}

// mark chooses the control and marks every result against it.
func (l *league) mark() {
	switch wanted := l.Settings.Control; {
	case slices.Contains(l.Algorithms, wanted):
		l.Group.Control = wanted
	case len(l.Ranking) > 0:
		l.Group.Control = l.Ranking[0].Algorithm
	case len(l.Algorithms) > 0:
		l.Group.Control = l.Algorithms[0]
	default:
		return
	}
	if wanted := l.Settings.Control; wanted != "" && wanted != l.Group.Control {
		l.note("%s has no results here, so the control is %s.", wanted, l.Group.Control)
	}
	for _, p := range l.Problems {
		for i := range p.Algorithms {
			pair, _ := p.Compare(p.Algorithms[i].Algorithm, l.Group.Control)
			p.Algorithms[i].Mark = pair.Mark
		}
	}
	for i := range l.Ranking {
		l.Ranking[i].Tally = l.tally(l.Ranking[i].Algorithm, l.Group.Control)
	}
}

// tally counts the marks of a against b on the problems where both have results.
func (l *league) tally(a, b string) (tally model.Tally) {
	for _, p := range l.Problems {
		pair, _ := p.Compare(a, b)
		tally.Add(pair.Mark)
	}
	return tally
}

func (l *league) testAcrossProblems() {
	n, k := len(l.ranked), len(l.Algorithms)
	f, test := &l.Friedman, l.friedman
	if f.Problems = n; n < 2 || k < 2 {
		return
	}
	f.Chi2, f.DF, f.P = model.Number(test.Chi2), test.DF, model.Number(test.P)
	f.CD = model.Number(stats.CriticalDifference(l.Alpha, k, n))
	f.ImanDavenport = model.ImanDavenport{F: model.Number(test.F), DF1: test.DF, DF2: test.DF2, P: model.Number(test.PF)}
	control := l.Group.Control
	for _, c := range stats.AgainstControl(test.MeanRanks, n, slices.Index(l.Algorithms, control)) {
		f.PostHoc = append(f.PostHoc, model.PostHoc{Algorithm: l.Algorithms[c.Column], Z: c.Z, P: c.P, PHolm: c.PHolm})
	}
	l.SignedRank = l.signedRanks(control)
}

// signedRanks tests the control's median runs against each other algorithm's.
func (l *league) signedRanks(control string) (tests []model.SignedRank) {
	var p []float64
	for _, other := range l.Algorithms {
		if other == control {
			continue
		}
		differences := make([]float64, len(l.ranked))
		for i, o := range l.ranked {
			differences[i] = o.medians[other].Minus(o.medians[control])
		}
		signed := stats.SignedRank(differences)
		tests = append(tests, model.SignedRank{A: control, B: other, N: signed.N, RPlus: signed.RPlus, RMinus: signed.RMinus, P: signed.P})
		p = append(p, signed.P)
	}
	for i, adjusted := range stats.Holm(p) {
		tests[i].PHolm = adjusted
	}
	return tests
}

// gatherNotes says each of the problems' notes once.
func (l *league) gatherNotes() {
	var notes []string
	problems := map[string][]string{}
	for _, o := range l.outcomes {
		for _, note := range o.Notes {
			if problems[note] == nil {
				notes = append(notes, note)
			}
			problems[note] = append(problems[note], o.Problem.Problem)
		}
	}
	for _, note := range notes {
		where := phrase.Some(problems[note])
		if len(problems[note]) == len(l.outcomes) && len(l.outcomes) > 1 {
			where = "every problem"
		}
		l.note("On %s, %s.", where, note)
	}
}
