package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cecbench/cecbench/reports/internal/model"
	"github.com/cecbench/cecbench/reports/internal/phrase"
	"github.com/cecbench/cecbench/reports/internal/stats"
)

// verdict says who won and whether that is significant. It does not depend on the control.
func (l *league) verdict() string {
	switch {
	case len(l.Algorithms) == 0:
		return "There are no results to rank."
	case len(l.Algorithms) == 1:
		return fmt.Sprintf("Only %s has results, so there is nothing to compare it with.", l.Algorithms[0])
	case len(l.ranked) == 0:
		return "There is no ranking, since no problem has results of every algorithm; --algorithms narrows the field."
	}
	soFar := ""
	if len(l.Missing) > 0 {
		soFar = " so far"
	}
	var leaders []string
	for _, s := range l.Ranking {
		if s.Rank == 1 {
			leaders = append(leaders, s.Algorithm)
		}
	}
	if len(leaders) > 1 {
		return fmt.Sprintf("%s share first place%s.", phrase.List(leaders), soFar)
	}
	l.Winner = leaders[0]
	sentences := []string{l.Winner + " ranks first" + soFar + l.basis() + ".", l.significance(), l.duel()}
	return strings.Join(sentences, " ")
}

// basis says what the first place rests on, where the table's columns disagree or are empty.
func (l *league) basis() string {
	first := l.Ranking[0]
	if !first.UScore.Defined() {
		return " by Friedman rank"
	}
	highest := slices.MaxFunc(l.Ranking, func(a, b model.Standing) int { return int(2 * (a.UScore - b.UScore)) })
	if highest.UScore > first.UScore {
		return fmt.Sprintf(" by place sum, though %s has the highest total U-score", highest.Algorithm)
	}
	return ""
}

// significance needs Friedman's χ² test, since the F form gives p = 0 to any few problems that agree. The
// rivals are then told apart by signed-rank tests: among many algorithms, mean ranks cannot tell the winner
// from one that it beats on every problem.
func (l *league) significance() string {
	rivals := len(l.Algorithms) - 1
	if needed := stats.PairsNeeded(l.Alpha / float64(rivals)); len(l.ranked) < needed {
		return fmt.Sprintf("Whether it leads in general cannot be decided on %s: a test at %g against %s needs %d.",
			phrase.Count(len(l.ranked), "problem"), l.Alpha, phrase.Count(rivals, "rival"), needed)
	}
	if l.friedman.P >= l.Alpha {
		return fmt.Sprintf("Its lead is not significant (Friedman p = %s).", phrase.P(l.friedman.P))
	}
	var behind, level, ahead []string
	for _, test := range l.signedRanks(l.Winner) {
		switch {
		case test.PHolm >= l.Alpha:
			level = append(level, test.B)
		case test.RPlus > test.RMinus:
			behind = append(behind, test.B)
		default:
			ahead = append(ahead, test.B)
		}
	}
	tests := fmt.Sprintf("(Friedman p = %s, then signed-rank tests at %g)", phrase.P(l.friedman.P), l.Alpha)
	switch {
	case len(ahead) > 0:
		return fmt.Sprintf("By final results alone, though, it is significantly worse than %s %s.", phrase.Some(ahead), tests)
	case len(behind) == 0:
		return fmt.Sprintf("Its lead is not significant over any other algorithm %s.", tests)
	case len(level) > 0:
		return fmt.Sprintf("Its lead is significant over %s, but not over %s %s.", phrase.Some(behind), phrase.Some(level), tests)
	}
	l.Significant = true
	if len(behind) == 1 {
		return fmt.Sprintf("Its lead is significant %s.", tests)
	}
	return fmt.Sprintf("Its lead is significant over every other algorithm %s.", tests)
}

// duel compares the winner with the runner-up problem by problem.
func (l *league) duel() string {
	second := l.Ranking[1].Algorithm
	t := l.tally(l.Winner, second)
	decided := t.Better + t.Worse + t.Same
	if decided == 0 {
		return "There are too few runs to test any single problem."
	}
	return fmt.Sprintf("Against %s, the runner-up, it is significantly better on %d and worse on %d of %s.",
		second, t.Better, t.Worse, phrase.Count(decided, "problem"))
}
