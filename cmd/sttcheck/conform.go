package main

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/sttcheck/sttcheck/checks/conform"
	"github.com/sttcheck/sttcheck/tree/format"
)

// conformFlags say how a command is to be judged.
type conformFlags struct {
	conform.Options
	batch      string
	require    *requirements
	on, replay []string
	dir        *string
	in         *input
}

func conformCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "conform [flags] -- COMMAND...",
		Short: "Judge an implementation in any language",
		Long: `Judge a command on the corpus, on all small cases, on random larger ones, and on a ladder of
extreme ones to over 131,072 vertices. A wrong answer is shrunk and saved. Slowness on large cases
ends the climb, and is reported.

With --batch, the command is started once for each tree: it reads the tree on standard input, and
prints an STT. Otherwise it speaks the JSON-lines protocol of docs/protocol.md.`,
		Example: `  sttcheck conform --batch pace --require min-height -- ./solver
  sttcheck conform --batch edges --require centroid --on species.nwk -- python3 centroid.py
  sttcheck conform --seed 7 --time 10m --junit report.xml -- python3 adapter.py
  sttcheck conform --replay sttcheck-failures -- python3 adapter.py`,
		Args: between(1, -1),
	}
	var o conformFlags
	f := c.Flags()
	f.SortFlags = false
	f.SetInterspersed(false)
	f.StringVar(&o.batch, "batch", "", "give the command each tree in this `format`: pace, or edges (n, then n-1 pairs, from 1)")
	o.require = requireFlag(c, "with --batch, fail an STT that lacks")
	f.StringArrayVar(&o.on, "on", nil, "also make cases on the trees in the file `TREE`")
	f.Uint64Var(&o.Seed, "seed", 1, "of the random cases")
	f.IntVar(&o.Cases, "cases", 300, "the number of random cases; with --time alone, no limit")
	f.DurationVar(&o.Time, "time", 25*time.Second, "start no case after this long; with --cases or --exhaustive alone, only the ladder has a limit")
	f.IntVar(&o.Exhaustive, "exhaustive", 6, "try every STT up to `N` vertices; with --batch, every tree up to N+4")
	f.IntVar(&o.MaxVertices, "max-n", 0, "the largest case (default: 2000 at random, and 131074 on the ladder)")
	f.DurationVar(&o.Timeout, "timeout", 5*time.Second, "for one reply")
	f.StringArrayVar(&o.replay, "replay", nil, "run only this `CASE` file, or directory of them")
	asJSON := f.Bool("json", false, "print the report as JSON")
	junit := f.String("junit", "", "also write the report as JUnit XML to `FILE`")
	o.dir, o.in = saveFlag(c), newInput(c, false)
	choices(c, "batch", "pace", "edges")
	c.RunE = func(_ *cobra.Command, command []string) error {
		if err := o.settle(f.Changed); err != nil {
			return err
		}
		if err := o.load(); err != nil {
			return err
		}
		r, err := o.run(command)
		if err == nil && *junit != "" {
			err = writeTo(*junit, o.in.read, r.junit)
		}
		if err != nil {
			return err
		}
		return cmp.Or(showReport(r, *asJSON), failUnless(r.OK))
	}
	return c
}

// settle checks the flags, and sets the defaults that depend on others.
func (o *conformFlags) settle(given func(flag string) bool) error {
	switch {
	case min(o.Cases, o.Exhaustive) < 1 || given("max-n") && o.MaxVertices < 1 || min(o.Time, o.Timeout) <= 0:
		return errors.New("--cases, --exhaustive, --max-n, --time and --timeout must be positive")
	case o.MaxVertices > format.DefaultMaxVertices:
		return fmt.Errorf("--max-n takes 1 to %d vertices, not %d", format.DefaultMaxVertices, o.MaxVertices)
	case o.require.names != nil && !given("batch"):
		return errors.New("--require goes with --batch pace or --batch edges; an adapter makes its promises in hello")
	case given("batch") && o.batch != "pace" && o.batch != "edges":
		return fmt.Errorf("--batch takes pace or edges, not %q", o.batch)
	case given("on") && given("replay"):
		return errors.New("--on and --replay exclude each other")
	}
	if !given("max-n") {
		o.RandomVertices = 2000
	}
	if given("time") && !given("cases") {
		o.Cases = 0
	} else if !given("time") && (given("cases") || given("exhaustive") || given("replay")) {
		o.Time = 0
	}
	return nil
}

// load reads the user's trees and cases.
func (o *conformFlags) load() (err error) {
	for _, name := range o.on {
		trees, err := o.in.trees(name)
		if err != nil {
			return err
		}
		for _, t := range trees {
			if o.MaxVertices > 0 && t.Tree.Len() > o.MaxVertices {
				return fmt.Errorf("%s has %d vertices, over the --max-n of %d", t.Name, t.Tree.Len(), o.MaxVertices)
			}
			o.Trees = append(o.Trees, t.Tree)
		}
	}
	o.Only, err = loadCases(o.replay)
	return err
}

func (o *conformFlags) run(command []string) (*conformReport, error) {
	collectRarely()
	ctx, stop := interruptible()
	defer stop()
	report := &conformReport{OK: true, Command: command, Seed: o.Seed}
	o.Warn = func(message string) {
		report.Warnings = append(report.Warnings, message)
		note(message)
	}
	var results []conform.Result
	var err error
	if r := o.require; o.batch == "" {
		results, err = conform.Run(ctx, command, o.Options)
	} else {
		batch := conform.Batch{Input: o.batch, Closed: r.closed, Centroid: r.centroid, MinHeight: r.minHeight, MaxCut: r.cut}
		results, err = conform.RunBatch(ctx, command, batch, o.Options)
	}
	if err != nil {
		return nil, err
	}
	for _, r := range results {
		report.add(conformResult{Result: r, Saved: o.save(r, command)})
	}
	return report, nil
}
