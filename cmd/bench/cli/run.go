package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/cecbench/cecbench/internal/count"
	"github.com/cecbench/cecbench/internal/exit"
	"github.com/cecbench/cecbench/internal/limits"
	"github.com/cecbench/cecbench/internal/shell"
	"github.com/cecbench/cecbench/pipeline"
	"github.com/cecbench/cecbench/storage"
)

func runCommand() *cobra.Command {
	var (
		request pipeline.Request
		options pipeline.Options
		out     string
		dryRun  bool
	)
	cmd := &cobra.Command{
		Use:   "run [CAMPAIGN.toml]",
		Short: "Run a campaign, or resume or grow the one in a folder",
		Long: `Run a campaign. Flags override the campaign file, and what neither sets is the track's official protocol.

On a folder that holds a campaign it goes on from there: more algorithms, problems, dimensions or runs
add only the new jobs, and other settings for existing ones are refused.`,
		Example: `  bench run
  bench run --algorithms desde,imtcmo --problems sdc1,sdc3-sdc5 --runs 10 --out trial
  bench run campaign.toml --dry-run
  bench run campaign.toml --shard 2/8 --out shard2`,
		Args: campaignFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			request.File = append(args, "")[0]
			campaign, err := pipeline.Plan(out, request)
			if err != nil {
				return err
			}
			if dryRun {
				return printPlan(cmd.OutOrStdout(), out, campaign, options.RetryFailed)
			}
			options.DataDir = request.DataDir
			return execute(cmd, out, campaign, options)
		},
	}
	cmd.Flags().SortFlags = false
	addOutFlag(cmd, &out, "the campaign's `folder`")
	addCampaignFlags(cmd, &request)
	cmd.Flags().Var(shardFlag{&request}, "shard", "run share I of N of the jobs, for \"bench merge\" to join")
	addExecutionFlags(cmd, &options)
	cmd.Flags().BoolVar(&dryRun, "dry-run", false, "print the jobs and evaluations to come, and change nothing")
	return cmd
}

func resumeCommand() *cobra.Command {
	var options pipeline.Options
	cmd := &cobra.Command{
		Use:               "resume DIR",
		Short:             "Go on with the campaign in a folder",
		Example:           "  bench resume results\n  bench resume results --retry-failed",
		Args:              oneFolder,
		ValidArgsFunction: completeFolders,
		RunE: func(cmd *cobra.Command, args []string) error {
			folder, err := storage.Open(args[0])
			if err != nil {
				return err
			}
			return execute(cmd, args[0], folder.Campaign, options)
		},
	}
	addExecutionFlags(cmd, &options)
	addDataFlag(cmd, &options.DataDir)
	return cmd
}

func addExecutionFlags(cmd *cobra.Command, options *pipeline.Options) {
	flags := cmd.Flags()
	flags.IntVar(&options.Workers, "workers", 0, "runs at a time (default: one a core)")
	flags.BoolVar(&options.Sync, "sync", false, "make every generation wait until its checkpoint is on disk")
	flags.BoolVar(&options.RetryFailed, "retry-failed", false, "run failed jobs again")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if !flags.Changed("workers") {
			return nil
		}
		return exit.Input(limits.Check("--workers", options.Workers, 1, limits.Workers))
	}
}

func execute(cmd *cobra.Command, dir string, campaign storage.Campaign, options pipeline.Options) error {
	stdout, stderr := cmd.OutOrStdout(), cmd.ErrOrStderr()
	// A pipe's reader that has gone, such as tee after Ctrl-C, must not kill the campaign. Unlike ignoring the
	// signal, catching it is not handed down to commands.
	brokenPipe := make(chan os.Signal, 1)
	signal.Notify(brokenPipe, syscall.SIGPIPE)
	defer signal.Stop(brokenPipe)
	display := newDisplay(stderr)
	options.Progress, options.Warnings = display.show, display.warnings()
	end, err := pipeline.Run(cmd.Context(), dir, campaign, options)
	display.close()
	switch {
	case err == nil:
		fmt.Fprintln(stdout, doneLine(end))
		if campaign.Shards == 0 {
			fmt.Fprintf(stdout, "Rank them with: report %s\n", folderWord(dir))
		}
	case errors.Is(err, context.Canceled) && end.Jobs == 0:
		fmt.Fprintln(stderr, "Interrupted before any work began. The same command starts it again.")
	case errors.Is(err, context.Canceled):
		fmt.Fprintf(stderr, "Interrupted with %s of %s done. Resume with:\n  %s\n", count.Format(end.Done), count.Of(end.Jobs, "run"), resumeLine(dir, options))
	case errors.Is(err, pipeline.ErrJobsFailed):
		first := end.Failures[0]
		return fmt.Errorf("%w, the first being %v: %s\nSee the causes:   %s status %s\nRun them again:   %s --retry-failed",
			err, first.Key, firstLine(first.Cause), program(), folderWord(dir), resumeLine(dir, options))
	case !errors.Is(err, pipeline.ErrBadInput) && end.Jobs > 0:
		return fmt.Errorf("%w\nNothing that was stored is lost. Once that is mended, resume with:\n  %s", err, resumeLine(dir, options))
	}
	return err
}

func doneLine(end pipeline.Progress) string {
	done := fmt.Sprintf("All %s runs are done", count.Format(end.Jobs))
	switch end.Jobs {
	case 0:
		return "This shard has no runs: there are more shards than jobs."
	case 1:
		done = "The one run is done"
	}
	return fmt.Sprintf("%s (%s new, in %s).", done, count.Format(end.Ran), duration(end.Elapsed))
}

func resumeLine(dir string, options pipeline.Options) string {
	words := []string{program(), "resume", folderWord(dir)}
	if options.Workers > 0 {
		words = append(words, fmt.Sprint("--workers ", options.Workers))
	}
	if options.Sync {
		words = append(words, "--sync")
	}
	return strings.Join(words, " ")
}

// program returns the command as it was typed, which may be a user's own build. The binary of "go run"
// is gone by the time that anybody could paste its path.
func program() string {
	if strings.Contains(os.Args[0], "go-build") {
		return "bench"
	}
	return shell.Word(os.Args[0])
}

// folderWord also keeps a folder from being read as a flag.
func folderWord(dir string) string {
	if strings.HasPrefix(dir, "-") {
		dir = "." + string(filepath.Separator) + dir
	}
	return shell.Word(dir)
}
