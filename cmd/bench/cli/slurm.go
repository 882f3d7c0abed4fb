package cli

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cecbench/cecbench/internal/count"
	"github.com/cecbench/cecbench/internal/exit"
	"github.com/cecbench/cecbench/internal/limits"
	"github.com/cecbench/cecbench/internal/slurm"
	"github.com/cecbench/cecbench/pipeline"
	"github.com/cecbench/cecbench/storage"
)

func slurmCommand() *cobra.Command {
	var (
		request    pipeline.Request
		submission slurm.Submission
		printOnly  bool
	)
	cmd := &cobra.Command{
		Use:   "slurm [CAMPAIGN.toml] --shards N --out DIR [-- SBATCH_OPTION...]",
		Short: "Submit a campaign to Slurm, as a job array and a merge",
		Long: `Submit a job array with one task a shard, and a merge that waits for it. Options after -- go to sbatch.
A task that is pre-empted or nears its time limit checkpoints, is requeued, and resumes.
DIR and this program must be on a file system that the nodes share. Submitting again does only what is left.`,
		Example: `  bench slurm campaign.toml --shards 32 --out study -- --partition=batch --cpus-per-task=8 --time=4:00:00
  bench slurm campaign.toml --shards 32 --out study --print`,
		Args: func(cmd *cobra.Command, args []string) error {
			if dash := cmd.ArgsLenAtDash(); dash >= 0 {
				args, submission.Sbatch = args[:dash], args[dash:]
			}
			if len(args) > 1 {
				return errors.New("one campaign file at most; options for sbatch go after --")
			}
			request.File = append(args[:len(args):len(args)], "")[0]
			return campaignFile(cmd, args)
		},
		RunE: func(cmd *cobra.Command, _ []string) error {
			campaign, err := planSubmission(cmd, request, &submission)
			if err != nil {
				return exit.Input(err)
			}
			if printOnly {
				fmt.Fprint(cmd.OutOrStdout(), submission.Script())
				return nil
			}
			return submit(cmd, campaign, submission)
		},
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().IntVar(&submission.Shards, "shards", 0, "the number of array tasks")
	_ = cmd.MarkFlagRequired("shards")
	addOutFlag(cmd, &submission.Out, "the campaign's `folder`")
	cmd.Flags().BoolVar(&printOnly, "print", false, "print the script, and submit nothing")
	addCampaignFlags(cmd, &request)
	cmd.Flags().Bool("sync", false, "as for \"bench run\"")
	cmd.Flags().Bool("retry-failed", false, "as for \"bench run\"")
	return cmd
}

func planSubmission(cmd *cobra.Command, request pipeline.Request, s *slurm.Submission) (campaign storage.Campaign, err error) {
	if err := limits.Check("--shards", s.Shards, 1, limits.Shards); err != nil {
		return campaign, err
	}
	if campaign, err = pipeline.PlanShards(s.Out, request, s.Shards); err != nil {
		return campaign, err
	}
	if s.Bench, err = os.Executable(); err != nil {
		return campaign, err
	}
	if s.Out, err = filepath.Abs(s.Out); err != nil {
		return campaign, err
	}
	// The tasks' folders are new, so what the flags take from this one must reach them as a file.
	folder, err := storage.Open(s.Out)
	unchanged := err == nil && sameJobs(folder.Campaign, campaign)
	if unchanged || err == nil && request.File == "" {
		request.File = filepath.Join(s.Out, "campaign.toml")
	}
	if request.File != "" {
		file, err := filepath.Abs(request.File)
		if err != nil {
			return campaign, err
		}
		s.Run = []string{file}
	}
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if f.Name != "shards" && f.Name != "out" && f.Name != "print" && f.Name != "data" {
			s.Run = append(s.Run, fmt.Sprintf("--%s=%s", f.Name, f.Value))
		}
	})
	if campaign.Data != "" {
		s.Run = append(s.Run, "--data="+campaign.Data)
	}
	if unchanged {
		s.Run = append(s.Run[:1:1], executionArguments(s.Run)...)
	}
	return campaign, s.Check()
}

// sameJobs compares a campaign with one that has grown from it, and so has all its jobs.
func sameJobs(stored, grown storage.Campaign) bool {
	return slices.EqualFunc(stored.Cases, grown.Cases, func(a, b storage.Case) bool {
		return a.Runs == b.Runs && len(a.Algorithms) == len(b.Algorithms)
	})
}

func submit(cmd *cobra.Command, campaign storage.Campaign, s slurm.Submission) error {
	if _, err := exec.LookPath("sbatch"); err != nil {
		return exit.Inputf("sbatch is not on PATH; run this on the cluster, or see the script with --print")
	}
	if strings.Contains(s.Bench, "go-build") {
		return exit.Inputf(`"go run" deletes its program before the tasks start; build bench, on a file system that the nodes share`)
	}
	if err := store(s.Out, campaign); err != nil {
		return err
	}
	// The tasks read the resolved copy, so that editing the file while they wait changes nothing.
	s.Run = append([]string{filepath.Join(s.Out, "campaign.toml")}, executionArguments(s.Run)...)
	array, merge, err := s.Submit(cmd.Context())
	if err != nil {
		return err
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Submitted job %s (%s) and job %s (their merge).\nFollow them with: %s status %s\n",
		array, count.Of(s.Shards, "shard"), merge, program(), folderWord(s.Out))
	return nil
}

func store(dir string, campaign storage.Campaign) error {
	unlock, err := storage.Lock(dir)
	if err != nil {
		return err
	}
	_, err = storage.Create(dir, campaign)
	return errors.Join(err, os.MkdirAll(filepath.Join(dir, slurm.LogsDir), 0o777), unlock())
}

// executionArguments keeps the flags that are not part of the campaign.
func executionArguments(args []string) (kept []string) {
	for _, arg := range args {
		if name, _, _ := strings.Cut(arg, "="); name == "--sync" || name == "--retry-failed" || name == "--data" {
			kept = append(kept, arg)
		}
	}
	return kept
}
