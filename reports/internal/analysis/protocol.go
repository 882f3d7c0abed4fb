package analysis

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/cecbench/cecbench/reports/internal/model"
	"github.com/cecbench/cecbench/reports/internal/phrase"
	"github.com/cecbench/cecbench/reports/internal/source"
	"github.com/cecbench/cecbench/reports/internal/uscore"
	"github.com/cecbench/cecbench/suites"
)

// findMissing compares the runs that were read with those that are planned.
func (l *league) findMissing() {
	var places []string
	for i, c := range l.source.Cases {
		var gaps []string
		found := 0
		for _, entry := range c.Entries {
			runs := l.outcomes[i].found[entry.Label]
			found, l.Planned = found+runs, l.Planned+max(runs, entry.Planned())
			if missing := entry.Planned() - runs; missing > 0 {
				l.Missing = append(l.Missing, model.Missing{Problem: c.Problem, Algorithm: entry.Label, Runs: missing})
				gaps = append(gaps, fmt.Sprintf("%d of %s on %s", missing, entry.Label, c.Problem))
			}
		}
		if l.Runs += found; found == 0 && len(gaps) > 0 {
			gaps = []string{"all on " + c.Problem}
		}
		places = append(places, gaps...)
	}
	if len(places) > 0 {
		l.Unfinished = fmt.Sprintf("Unfinished: %s of %s are here. Missing: %s.",
			phrase.Int(l.Runs), phrase.Count(l.Planned, "run"), phrase.Some(places))
	}
}

// describeProtocol holds the campaign, as filtered and analysed, against its track's protocol.
func (l *league) describeProtocol() {
	track := l.source.Track
	if track.Name == suites.CustomTrack || track.Runs == 0 {
		l.Protocol = "These problems have no official protocol."
		return
	}
	l.compareProblems()
	l.compareCounts()
	l.compareShards()
	if slices.ContainsFunc(l.outcomes, func(o *outcome) bool { return o.Measure != model.Measure(track.Measure) }) {
		l.depart("not measured by %s", model.Measure(track.Measure).Title())
	}
	switch departures := strings.Join(l.Departures, "; "); {
	case track.Competition && departures == "":
		l.Official, l.Protocol = true, "The campaign follows the official CEC 2024 protocol."
	case track.Competition:
		l.Protocol = "NOT the official CEC 2024 protocol: " + departures + "."
	case departures == "":
		l.Protocol = "The campaign follows the track's default protocol; the track is not part of the competition."
	default:
		l.Protocol = "Not the track's default protocol: " + departures + "."
	}
}

func (l *league) depart(format string, args ...any) {
	l.Departures = append(l.Departures, fmt.Sprintf(format, args...))
}

func (l *league) compareProblems() {
	official := l.source.Track.Problems()
	var foreign []string
	for _, c := range l.source.Cases {
		if !slices.Contains(official, c.Problem) {
			foreign = append(foreign, c.Problem)
		}
	}
	if n := len(l.source.Cases) - len(foreign); n < len(official) {
		l.depart("%d of the %d problems", n, len(official))
	}
	if len(foreign) > 0 {
		l.depart("%s from outside the track", phrase.Some(foreign))
	}
	labels := map[string]bool{}
	for _, origin := range l.source.Origins {
		labels[origin.Label] = true
	}
	if slices.ContainsFunc(l.source.Cases, func(c *source.Case) bool { return len(c.Entries) < len(labels) }) {
		l.depart("not every algorithm on every problem")
	}
}

func (l *league) compareCounts() {
	track := l.source.Track
	compare := func(format string, counts func(*source.Case, *source.Entry) (have, want int)) {
		var haves, wants []int
		for _, c := range l.source.Cases {
			for _, entry := range c.Entries {
				have, want := counts(c, entry)
				haves, wants = append(haves, have), append(wants, want)
			}
		}
		if !slices.Equal(haves, wants) {
			have := phrase.Range(slices.Min(haves), slices.Max(haves))
			if slices.Contains(haves, 0) {
				have = "unknown"
			}
			l.depart(format, have, phrase.Range(slices.Min(wants), slices.Max(wants)))
		}
	}
	compare("dimension: %s, not %s", func(c *source.Case, _ *source.Entry) (int, int) { return c.Dim, c.UsualDim(track) })
	compare("runs: %s, not %s", func(_ *source.Case, e *source.Entry) (int, int) { return e.CampaignRuns(), track.Runs })
	compare("evaluations: %s, not %s", func(c *source.Case, e *source.Entry) (int, int) {
		return e.Protocol.Evaluations, track.Evaluations(c.Dim)
	})
	compare("sampling step: %s, not %s", func(c *source.Case, e *source.Entry) (int, int) {
		return e.Protocol.SampleEvery, track.SampleEvery(c.Dim)
	})
	stopsEarly := func(c *source.Case) bool { return l.At < c.Protocol().Evaluations }
	if l.At > 0 && slices.ContainsFunc(l.source.Cases, stopsEarly) {
		l.depart("ranked after %s", phrase.Count(l.At, "evaluation"))
	}
}

func (l *league) compareShards() {
	present := map[int]map[int]bool{} // by the number of shards
	for _, origin := range l.source.Origins {
		if c := origin.Folder.Campaign; c.Shards > 1 {
			if present[c.Shards] == nil {
				present[c.Shards] = map[int]bool{}
			}
			present[c.Shards][c.Shard] = true
		}
	}
	for _, shards := range slices.Sorted(maps.Keys(present)) {
		var numbers []string
		for _, shard := range slices.Sorted(maps.Keys(present[shards])) {
			numbers = append(numbers, strconv.Itoa(shard))
		}
		if len(numbers) < shards {
			l.depart("only shard %s of %d", phrase.Some(numbers), shards)
		}
	}
}

// describeOrigins notes what readers should know about the algorithms' results.
func (l *league) describeOrigins() {
	var tuned, imported, reseeded, repeated []string
	add := func(labels *[]string, label string, condition bool) {
		if condition && !slices.Contains(*labels, label) {
			*labels = append(*labels, label)
		}
	}
	for _, origin := range l.source.Origins {
		add(&tuned, origin.Label, origin.Tuned)
		add(&imported, origin.Label, origin.Folder.Campaign.Imported)
	}
	for _, c := range l.source.Cases {
		for _, entry := range c.Entries {
			add(&reseeded, entry.Label, entry.Seeds() > 1)
			add(&repeated, entry.Label, entry.Repeated)
		}
	}
	say := func(format string, labels []string) {
		if len(labels) > 0 {
			l.note(format, phrase.Some(labels))
		}
	}
	say("Tuned, with parameters other than the defaults: %s.", tuned)
	say("Imported, with the protocol taken on trust: %s.", imported)
	say("Runs from campaigns with different seeds are pooled for %s.", reseeded)
	say("Runs that several folders hold count once, for %s.", repeated)
	if l.Track == string(uscore.BCSOP) {
		l.note("Errors below 1e-8 count as 0, as in the competition.")
	}
}
