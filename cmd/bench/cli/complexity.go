package cli

import (
	"fmt"

	"github.com/jedib0t/go-pretty/v6/table"
	"github.com/spf13/cobra"

	"github.com/cecbench/cecbench/pipeline"
)

func complexityCommand() *cobra.Command {
	var request pipeline.Request
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "complexity [CAMPAIGN.toml]",
		Short: "Measure the competition's T1, T2 and (T2 − T1)/T1",
		Long: `Measure the competition's complexity figures, in seconds on one core, as means over a track's problems.
T1 is the time of 10,000 evaluations of uniform points, in batches of 100. T2 is that of a whole run with
a budget of 10,000, without trace or checkpoints. Each problem's time is the median of its repeats.`,
		Example: "  bench complexity\n  bench complexity --track bcsop --algorithms l-srtde --json",
		Args:    campaignFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			request.File = append(args, "")[0]
			results, err := pipeline.MeasureComplexity(cmd.Context(), request)
			if err != nil {
				return err
			}
			if asJSON {
				return printJSON(cmd.OutOrStdout(), results)
			}
			var rows []table.Row
			for _, c := range results {
				dim := any(c.Dim)
				if c.Dim == 0 {
					dim = "own"
				}
				rows = append(rows, table.Row{
					c.Track, dim, c.Problems, c.Algorithm, fmt.Sprintf("%.6f", c.T1), fmt.Sprintf("%.6f", c.T2), fmt.Sprintf("%.2f", c.Ratio),
				})
			}
			printTable(cmd.OutOrStdout(), table.Row{"track", "dim", "problems", "algorithm", "T1 (s)", "T2 (s)", "(T2 − T1)/T1"}, rows)
			return nil
		},
	}
	addChoiceFlags(cmd, &request)
	cmd.Flags().Var(countFlag{&request.Runs}, "runs", "repeats on each problem (default 5)")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}
