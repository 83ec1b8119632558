package main

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/conform"
	"github.com/sttcheck/sttcheck/tree"
)

type conformReport struct {
	OK      bool     `json:"ok"`
	Command []string `json:"command"`
	Seed    uint64   `json:"seed"`
	// OutOfTime is about the cases that flags ask for. The ladder takes what time is left.
	OutOfTime bool            `json:"out_of_time"`
	Warnings  []string        `json:"warnings,omitempty"`
	Results   []conformResult `json:"results"`
}

type conformResult struct {
	conform.Result
	Saved *savedFailure `json:"failure,omitempty"`
}

func (r *conformReport) add(result conformResult) {
	r.Results = append(r.Results, result)
	r.OK = r.OK && result.Status != checks.Fail
	if c := result.Coverage; c != nil && slices.ContainsFunc(c.Unfinished, func(series string) bool { return series != "ladder" }) {
		r.OutOfTime = true
	}
}

// save keeps the failing case of a result, if it has one.
func (o *conformFlags) save(r conform.Result, command []string) *savedFailure {
	if r.Failure == nil {
		return nil
	}
	saved := save(r.Failure, *o.dir)
	if r.Numbered != nil {
		saved.Message, saved.shown = r.Message, r.Numbered.Error()+labelsLine(r.Failure.Case.Tree)
	}
	replay := []string{"sttcheck", "conform"}
	if o.batch != "" {
		saved.shown = r.Message + "\n" + firstLines(r.Input, 20)
		saved.Input = o.saveInput(saved.File, r.Input)
		replay = append(replay, "--batch", o.batch)
	}
	if o.require.names != nil {
		replay = append(replay, "--require", o.require.String())
	}
	if saved.File != "" {
		saved.Replay = shellLine(slices.Concat(replay, []string{"--replay", saved.File, "--"}, command)...)
	}
	return &saved
}

// saveInput writes what a batch program read beside its case, and returns the name.
func (o *conformFlags) saveInput(caseFile, input string) string {
	if caseFile == "" {
		return ""
	}
	extension := map[string]string{"pace": ".gr", "edges": ".txt"}[o.batch]
	name := strings.TrimSuffix(caseFile, filepath.Ext(caseFile)) + extension
	if err := writeTo(name, o.in.read, func(w io.Writer) error { _, err := io.WriteString(w, input); return err }); err != nil {
		note("the failing input is not saved: " + err.Error())
		return ""
	}
	return name
}

func labelsLine(t *tree.Tree) string {
	line := "labels:"
	for v := range min(t.Len(), 20) {
		line += " " + tree.Quote(t.Label(v))
	}
	if t.Len() > 20 {
		line += " …"
	}
	return line
}

func firstLines(text string, count int) string {
	lines := slices.Collect(strings.Lines(text))
	if len(lines) <= count {
		return text
	}
	return fmt.Sprintf("%s… (%d lines more)", strings.Join(lines[:count], ""), len(lines)-count)
}

func (r *conformReport) print(w io.Writer) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	var unfinished []string
	for _, result := range r.Results {
		detail := result.Message
		if result.Coverage != nil {
			c := *result.Coverage
			unfinished, c.Unfinished = append(unfinished, c.Unfinished...), nil // said once, below
			detail = plural(result.Cases, "case", "cases") + "; " + c.String()
		} else if result.Saved != nil {
			detail, _, _ = strings.Cut(detail, "\n")
		}
		fmt.Fprintf(table, "%s\t%s\t%s\n", statusText(result.Status), result.Name, strings.ReplaceAll(detail, "\n", "\n\t\t"))
	}
	table.Flush()
	for _, result := range r.Results {
		if result.Saved != nil {
			result.Saved.print(w)
		}
	}
	if slices.Sort(unfinished); unfinished != nil {
		fmt.Fprintf(w, "the time ran out before all cases were tried (%s); --time allows longer\n", strings.Join(slices.Compact(unfinished), ", "))
	}
	if r.OK {
		fmt.Fprintf(w, "ok (seed %d)\n", r.Seed)
	} else {
		fmt.Fprintf(w, "FAIL (seed %d)\n", r.Seed)
	}
}
