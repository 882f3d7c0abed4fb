// Command report ranks the algorithms in campaign folders, as text, data, tables for a paper or a page.
package main

import (
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/cecbench/cecbench/internal/exit"
)

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

// run is the whole command, and returns its exit status.
func run(args []string, stdout, stderr io.Writer) int {
	root := rootCommand()
	root.AddCommand(subcommands()...)
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	root.SetOut(stdout)
	root.SetErr(stderr)
	root.SilenceErrors, root.SilenceUsage = true, true

	// Whatever fails before a command starts its work is a fault in the command line.
	started := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		if err := cmd.ValidateRequiredFlags(); err != nil {
			return err
		}
		err := cmd.ValidateFlagGroups()
		started = err == nil
		return err
	}
	cmd, err := root.ExecuteC()
	if err == nil {
		return exit.Done
	}
	fmt.Fprintf(stderr, "report: %v\n", err)
	if !started {
		fmt.Fprintf(stderr, "See '%s --help'.\n", cmd.CommandPath())
		return exit.BadInput
	}
	return exit.Status(err)
}

func subcommands() []*cobra.Command {
	return []*cobra.Command{importCommand(), exportCommand()}
}
