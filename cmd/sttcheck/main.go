// Command sttcheck verifies, builds, encodes and draws search trees on trees, and
// judges implementations of them. Run "sttcheck --help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// errFailed means that a check failed, and that the report has said so.
var errFailed = errors.New("a check failed")

func failUnless(ok bool) error {
	if ok {
		return nil
	}
	return errFailed
}

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	root := newRoot()
	root.SetArgs(args)
	err := root.Execute()
	switch {
	case err == nil:
		return 0
	case err == errFailed:
		return 1
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(os.Stderr, "sttcheck: interrupted")
		return 130
	}
	fmt.Fprintln(os.Stderr, "sttcheck:", plain(err.Error()))
	if errors.As(err, new(failure)) {
		return 1
	}
	return 2
}

// A failure is a failed check that no report has shown.
type failure struct{ error }

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "sttcheck",
		Short: "Verify search trees on trees (STTs), their encodings, and implementations of them",
		Long: `Verify search trees on trees (STTs), their encodings, and implementations of them.

Input formats are detected, and - is standard input.
Exit status: 0 all held, 1 a check failed, 2 bad input or usage, 130 interrupted.`,
		Example: `  sttcheck verify graph.gr solution.tree
  sttcheck gen --shape random -n 1000 | sttcheck verify -`,
		Version:       version(),
		SilenceUsage:  true,
		SilenceErrors: true,
		RunE: func(*cobra.Command, []string) error {
			return errors.New("no command is given; sttcheck --help lists them")
		},
	}
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error { return fmt.Errorf("%w; see %s --help", err, c.CommandPath()) })
	root.AddCommand(verifyCommand(), buildCommand(), splayCommand(), genCommand(), encodeCommand(), decodeCommand(), accessCommand(),
		searchCommand(), countCommand(), drawCommand(), sweepCommand(), claimsCommand(), replayCommand(),
		conformCommand(), serveCommand(), vectorsCommand())
	return root
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// between accepts so many arguments; a negative most means any number.
func between(least, most int) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return fmt.Errorf("wrong number of arguments (%d); usage: %s", len(args), c.UseLine())
		}
		return nil
	}
}

func choices(c *cobra.Command, flag string, values ...string) {
	_ = c.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)) // fails only for an unknown flag
}
