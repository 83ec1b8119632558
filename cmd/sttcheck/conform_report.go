package main

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/pflag"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/conform"
	"github.com/sttcheck/sttcheck/tree"
)

type conformReport struct {
	OK      bool     `json:"ok"`
	Command []string `json:"command"`
	Seed    uint64   `json:"seed"`
	// Complete tells a whole pass from a partial one, or from a failure.
	Complete bool `json:"complete"`
	// OutOfTime is about the stored, small, random and own cases alone.
	OutOfTime bool            `json:"out_of_time"`
	Warnings  []string        `json:"warnings,omitempty"`
	Results   []conformResult `json:"results"`
	// Interrupted means that a signal has ended the run. That is no pass, so OK is false.
	Interrupted bool `json:"interrupted,omitempty"`

	interruption error
}

type conformResult struct {
	conform.Result
	Saved *savedFailure `json:"failure,omitempty"`
}

func (r *conformReport) add(result conformResult) {
	r.Results = append(r.Results, result)
	r.OK = r.OK && result.Status != checks.Fail
	r.Complete = r.Complete && r.OK && (result.Coverage == nil || result.Coverage.Complete)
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
		saved.Message, saved.shown = r.Message, r.Numbered.Report()+labelsLine(r.Failure.Case.Tree)
	}
	if o.batch.Input != "" {
		saved.shown, saved.Input = batchFailure(r), o.saveInput(saved.File, r.Input)
	}
	if saved.File != "" {
		saved.Replay = shellLine(slices.Concat([]string{"sttcheck", "conform"}, o.replayFlags(r.Failure), []string{"--replay", saved.File, "--"}, command)...)
	}
	return &saved
}

// replayFlags returns those of the given flags that say what the command must do.
func (o *conformFlags) replayFlags(f *checks.Failure) (words []string) {
	isNeeded := func(name string) bool {
		switch name {
		case "batch", "min-n", "shape":
			return true
		case "timeout":
			return f.Kind == checks.Hang
		case "near-linear":
			return f.Kind == checks.TooSlow
		case "jobs":
			return false
		}
		return isBatchFlag(name)
	}
	o.flags.Visit(func(flag *pflag.Flag) {
		switch {
		case !isNeeded(flag.Name):
		case flag.Value.Type() == "bool":
			words = append(words, strings.TrimSuffix("--"+flag.Name+"="+flag.Value.String(), "=true"))
		case flag.Value.Type() == "stringSlice":
			words = append(words, "--"+flag.Name, strings.Trim(flag.Value.String(), "[]"))
		default:
			words = append(words, "--"+flag.Name, flag.Value.String())
		}
	})
	return words
}

// batchFailure shows the cause and the notes, and then what the program read and wrote.
func batchFailure(r conform.Result) string {
	cause, written, _ := strings.Cut(r.Message, "\n")
	lines := slices.Concat([]string{cause}, r.Failure.Notes, []string{"input:", indent(firstLines(r.Input, 20), "    ") + written})
	return strings.Join(lines, "\n")
}

// saveInput writes what a batch program read beside its case, and returns the name.
func (o *conformFlags) saveInput(caseFile, input string) string {
	if caseFile == "" {
		return ""
	}
	extension := ".txt"
	if o.batch.Input == "pace" {
		extension = ".gr"
	}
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

// firstLines returns the start of a text, with long lines cut short.
func firstLines(text string, count int) string {
	const width = 100
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	if len(lines) > count+1 {
		lines = append(lines[:count], fmt.Sprintf("… (%d lines more)", len(lines)-count))
	}
	for i, line := range lines {
		if len(line) > width {
			lines[i] = line[:width] + " …"
		}
	}
	return strings.Join(lines, "\n")
}

func (r *conformReport) print(w io.Writer) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, result := range r.Results {
		detail := result.Message
		if result.Status == checks.Pass {
			detail = plural(result.Cases, "case", "cases") + "; " + result.Coverage.String()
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
	for _, result := range r.Results {
		if result.Timeouts > 0 {
			fmt.Fprintf(w, "warning: %s had %s that did not repeat\n", result.Name, plural(result.Timeouts, "timeout", "timeouts"))
		}
	}
	fmt.Fprintln(w, r.summary())
}

// summary is the last line of a report. It names one of the three outcomes, and how far
// a pass went.
func (r *conformReport) summary() string {
	if slices.ContainsFunc(r.Results, func(result conformResult) bool { return result.Status == checks.Fail }) {
		return fmt.Sprintf("FAIL (seed %d)", r.Seed)
	}
	passed, largest, leftOut, advice := 0, 0, 0, "--max-n ends the list sooner"
	completeTo := math.MaxInt
	for _, result := range r.Results {
		c := result.Coverage
		if c == nil {
			continue
		}
		passed, largest, leftOut = passed+result.Cases, max(largest, c.Vertices), leftOut+c.LeftOut
		if !c.Complete {
			completeTo = min(completeTo, c.CompleteTo)
		}
		if c.Unfinished != nil {
			advice = "the time ran out, and --time or --complete allows longer"
		}
	}
	text := fmt.Sprintf("%s to n = %d", plural(passed, "case", "cases"), largest)
	if r.Interrupted {
		return fmt.Sprintf("interrupted (seed %d): no failure in %s", r.Seed, text)
	}
	if r.Complete {
		return fmt.Sprintf("ok (seed %d): whole pass, %s", r.Seed, text)
	}
	text += fmt.Sprintf("; %d left out", leftOut)
	if completeTo > 0 {
		text += fmt.Sprintf(", all with n > %d", completeTo)
	}
	return fmt.Sprintf("ok (seed %d): partial pass, %s; %s", r.Seed, text, advice)
}
