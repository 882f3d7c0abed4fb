package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cecbench/cecbench/algorithms"
	"github.com/cecbench/cecbench/internal/count"
	"github.com/cecbench/cecbench/internal/suggest"
	"github.com/cecbench/cecbench/pipeline"
	"github.com/cecbench/cecbench/suites"
)

// addChoiceFlags adds the flags that choose tracks, problems, dimensions and algorithms.
func addChoiceFlags(cmd *cobra.Command, request *pipeline.Request) {
	flags := cmd.Flags()
	flags.Var(namesFlag{&request.Tracks}, "track", "tracks, with commas (default: those of the problems, else cmop)")
	flags.Var(namesFlag{&request.Problems}, "problems", "problems and ranges, such as sdc1,sdc3-sdc5 (default: all of the track)")
	flags.Var(namesFlag{&request.Algorithms}, "algorithms", "algorithms or labels, with commas (default: the track's)")
	flags.Var(countsFlag{&request.Dims}, "dim", "numbers of variables, with commas (default: the track's)")
	addDataFlag(cmd, &request.DataDir)
	complete(cmd, "track", suites.Tracks, func(t suites.Track) string { return t.Name })
	complete(cmd, "problems", suites.Definitions, func(d suites.Definition) string { return d.Name })
	complete(cmd, "algorithms", algorithms.Definitions, func(d algorithms.Definition) string { return d.Name })
}

// addCampaignFlags adds every flag that says what a campaign is.
func addCampaignFlags(cmd *cobra.Command, request *pipeline.Request) {
	addChoiceFlags(cmd, request)
	flags := cmd.Flags()
	flags.Var(countFlag{&request.Runs}, "runs", "runs of each algorithm on each problem (default: the track's)")
	flags.Var(countFlag{&request.Evaluations}, "evaluations", "budget of one run (default: the track's)")
	flags.Var(countFlag{&request.SampleEvery}, "sample-every", "evaluations between two rows of a trace (default: the track's)")
	flags.Var(countFlag{&request.Snapshots}, "snapshots", "store the front at this many evenly spaced points of each run")
	flags.Var(countFlag{&request.Seed}, "seed", "seed of the campaign (default 1)")
}

func addDataFlag(cmd *cobra.Command, dir *string) {
	cmd.Flags().StringVar(dir, "data", "", "`folder` of official data (default: $CECBENCH_DATA, else the cache of \"bench data\")")
	_ = cmd.MarkFlagDirname("data")
}

// complete offers names for the last item of a list with commas.
func complete[T any](cmd *cobra.Command, flag string, items func() []T, name func(T) string) {
	_ = cmd.RegisterFlagCompletionFunc(flag, func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		var offers []string
		for _, item := range items() {
			if offer := typed[:strings.LastIndex(typed, ",")+1] + name(item); strings.HasPrefix(offer, typed) {
				offers = append(offers, offer)
			}
		}
		return offers, cobra.ShellCompDirectiveNoFileComp
	})
}

func completeFolders(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return nil, cobra.ShellCompDirectiveFilterDirs
}

// oneFolder is the argument check of a command that takes a campaign folder.
func oneFolder(_ *cobra.Command, args []string) error {
	if len(args) != 1 {
		return fmt.Errorf("one campaign folder is needed, but %d arguments were given", len(args))
	}
	return nil
}

func nearestFlag(cmd *cobra.Command, err error) error {
	var unknown *pflag.NotExistError
	if !errors.As(err, &unknown) || unknown.GetSpecifiedShortnames() != "" {
		return err
	}
	var valid []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { valid = append(valid, "--"+f.Name) })
	return suggest.Unknown("flag", "--"+unknown.GetSpecifiedName(), valid)
}

// namesFlag is a list with commas, which may be repeated. Unlike pflag's, it reads no quotes.
type namesFlag struct{ names *[]string }

func (f namesFlag) String() string { return strings.Join(*f.names, ",") }
func (namesFlag) Type() string     { return "names" }

func (f namesFlag) Set(text string) error {
	before := len(*f.names)
	for name := range strings.SplitSeq(text, ",") {
		if name = strings.TrimSpace(name); name != "" {
			*f.names = append(*f.names, name)
		}
	}
	if len(*f.names) == before {
		return errors.New("it names nothing")
	}
	return nil
}

// countFlag is a whole number that stays nil unless it is given.
type countFlag struct{ value **int }

func (countFlag) Type() string { return "N" }

func (f countFlag) String() string {
	if *f.value == nil {
		return ""
	}
	return strconv.Itoa(**f.value)
}

func (f countFlag) Set(text string) error {
	n, err := count.Parse(text)
	*f.value = &n
	return err
}

type countsFlag struct{ values *[]int }

func (countsFlag) Type() string { return "N" }

func (f countsFlag) String() string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(*f.values), "[]"), " ", ",")
}

func (f countsFlag) Set(text string) error {
	for item := range strings.SplitSeq(text, ",") {
		n, err := count.Parse(item)
		if err != nil {
			return err
		}
		*f.values = append(*f.values, n)
	}
	return nil
}

type shardFlag struct{ request *pipeline.Request }

func (shardFlag) Type() string { return "I/N" }

func (f shardFlag) String() string {
	if f.request.Shards == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", f.request.Shard, f.request.Shards)
}

func (f shardFlag) Set(text string) error {
	first, second, _ := strings.Cut(text, "/")
	shard, err1 := count.Parse(first)
	shards, err2 := count.Parse(second)
	if err1 != nil || err2 != nil || shard < 1 || shard > shards {
		return errors.New("it must be I/N with I from 1 to N, such as 2/8")
	}
	f.request.Shard, f.request.Shards = shard, shards
	return nil
}
