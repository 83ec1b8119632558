package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/sttcheck/sttcheck/checks"
)

// A savedFailure is a shrunk case, with where it went and how to run it again.
type savedFailure struct {
	Check   string `json:"check"`
	Message string `json:"message"`
	Case    string `json:"case"`
	File    string `json:"file,omitempty"`
	Replay  string `json:"replay,omitempty"`
}

func saveFlag(c *cobra.Command) *string {
	return c.Flags().String("save", "sttcheck-failures", "keep shrunk failures of an implementation in `DIR`")
}

// save writes a case. With a command, it is replayed by conform.
func save(f *checks.Failure, dir string, command ...string) savedFailure {
	out := savedFailure{Check: f.Subject, Message: f.Message, Case: string(f.Case.Format())}
	file, err := f.Case.Save(dir)
	switch {
	case err != nil:
		note("the failing case is not saved: " + err.Error())
	case command == nil:
		out.File, out.Replay = file, shellLine("sttcheck", "replay", file)
	default:
		out.File, out.Replay = file, shellLine("sttcheck", "conform", "--replay", file, "--")+" "+shellLine(command...)
	}
	return out
}

func (f savedFailure) print(w io.Writer) {
	fmt.Fprintf(w, "\n%s fails on this case:\n%s", f.Check, indent(f.Case, "    "))
	if f.Replay != "" {
		fmt.Fprintf(w, "replay: %s\n", f.Replay)
	}
}
