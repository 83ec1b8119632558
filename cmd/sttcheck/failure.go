package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/sttcheck/sttcheck/checks"
)

// A savedFailure is a shrunk case, with where it went and how to run it again.
type savedFailure struct {
	Check   string   `json:"check"`
	Message string   `json:"message"`
	Kind    string   `json:"kind"`
	Notes   []string `json:"notes,omitempty"`
	Case    string   `json:"case"`
	File    string   `json:"file,omitempty"`
	Replay  string   `json:"replay,omitempty"`
	Input   string   `json:"input,omitempty"` // the file that a batch program fails on

	shown string // the case as it is printed
}

func saveFlag(c *cobra.Command) *string {
	return c.Flags().String("save", "sttcheck-failures", "keep shrunk failures of an implementation in `DIR`")
}

// save writes a case, which sttcheck replay runs.
func save(f *checks.Failure, dir string) savedFailure {
	out := savedFailure{Check: f.Subject, Message: f.Message, Kind: f.Kind, Notes: f.Notes, Case: string(f.Case.Format()), shown: f.Report()}
	file, err := f.Case.Save(dir)
	if err != nil {
		note("the failing case is not saved: " + err.Error())
	} else {
		out.File, out.Replay = file, shellLine("sttcheck", "replay", file)
	}
	return out
}

func (f savedFailure) print(w io.Writer) {
	fmt.Fprintf(w, "\n%s fails on this case (%s):\n%s", f.Check, f.Kind, indent(f.shown, "    "))
	if f.Input != "" {
		fmt.Fprintf(w, "input: %s\n", f.Input)
	}
	if f.Replay != "" {
		fmt.Fprintf(w, "replay: %s\n", f.Replay)
	} else {
		fmt.Fprintf(w, "not saved; its file would be:\n%s", f.Case)
	}
}
