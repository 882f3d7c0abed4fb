package main

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func (r *request) addFlags(cmd *cobra.Command) {
	f := cmd.Flags()
	f.SortFlags = false
	f.StringVar(&r.format, "format", "", "`FORMAT`: text, json, markdown, csv, latex or html (default: by the ending of -o)")
	f.StringVarP(&r.output, "output", "o", "", "write the report to `FILE` instead of standard output")
	f.StringVar(&r.figureDir, "figures", "", "also draw all figures into `DIR`")
	f.StringSliceVar(&r.figureFormats, "figure-format", []string{"svg"}, "`LIST` of svg, pdf and png")
	f.StringVar(&r.Control, "control", "", "test the others against this `ALGORITHM` (default: the first in the ranking)")
	f.StringVar(&r.Rule, "rule", "cec2024", "`RULE` of the U-score: cec2024, cec2024-script or cec2026")
	f.Float64Var(&r.Alpha, "alpha", 0.05, "significance `LEVEL`")
	f.StringVar(&r.Metric, "metric", "", "rank multi-objective problems by this `METRIC`: igd, igd_plus or hv")
	f.Var((*evaluations)(&r.At), "at", "rank the runs after this many `EVALUATIONS` instead of at their end")
	f.StringArrayVar(&r.Algorithms, "algorithms", nil, "keep only this `LIST` of algorithms")
	f.StringArrayVar(&r.Problems, "problems", nil, "keep only this `LIST` of problems, such as sdc1,sdc3-sdc5")
	f.StringArrayVar(&r.Tracks, "track", nil, "keep only this `LIST` of tracks")
	f.IntSliceVar(&r.Dims, "dim", nil, "keep only this `LIST` of dimensions")
	f.StringVar(&r.DataDir, "data", "", "`DIR` of official data, for reference fronts (default: $CECBENCH_DATA, or the cache)")
	f.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		if proper, ok := flagAliases[name]; ok {
			name = proper
		}
		return pflag.NormalizedName(name)
	})

	// Registering fails only for a flag that does not exist, which the tests of completion would show.
	for flag, values := range flagValues {
		_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(strings.Fields(values), cobra.ShellCompDirectiveNoFileComp))
	}
	_, _ = cmd.MarkFlagDirname("figures"), cmd.MarkFlagDirname("data")
}

var flagAliases = map[string]string{"algorithm": "algorithms", "problem": "problems", "tracks": "track", "out": "output"}

var flagValues = map[string]string{
	"format":        "text json markdown csv latex html",
	"figure-format": "svg pdf png",
	"rule":          "cec2024 cec2024-script cec2026",
	"metric":        "igd igd_plus hv",
}

// evaluations is a positive count that may be written as 2e5 or 200_000.
type evaluations int

func (e *evaluations) Set(text string) error {
	v, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSpace(text), "_", ""), 64)
	if err != nil || v != math.Trunc(v) || v < 1 || v > 1<<53 {
		return errors.New("it must be a positive whole number, such as 50000 or 5e4")
	}
	*e = evaluations(v)
	return nil
}

func (e *evaluations) String() string { return strconv.Itoa(int(*e)) }
func (e *evaluations) Type() string   { return "int" }
