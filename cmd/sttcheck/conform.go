package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/sttcheck/sttcheck/checks/conform"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format"
)

// conformFlags say how a command is to be judged.
type conformFlags struct {
	conform.Options
	batch      conform.Batch
	base       int
	shape      string
	require    *requirements
	accept     *acceptance
	heap       *heapOrder
	on, replay []string
	dir        *string
	in         *input
	flags      *pflag.FlagSet
}

const (
	// adapterCases is the default of --cases for an adapter, which is slower than Go code.
	adapterCases = 300
	// defaultMaxVertices is where package checks ends its list.
	defaultMaxVertices = 1<<17 + 2
)

func conformCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "conform [flags] -- COMMAND...",
		Short: "Judge an implementation in any language",
		Long: `Judge a command on a list of cases: all small ones, and trees of many shapes with up to 131,074
vertices. A wrong answer, a crash or a hang is shrunk and saved. The last line says whether a pass
is whole, or partial since the command was too slow for some cases.

With --batch, the command is started once for each case: it reads the case on standard input, and
prints an STT, or the answers to its queries. Otherwise it speaks the JSON-lines protocol of docs/protocol.md.`,
		Example: `  sttcheck conform --batch edges --require centroid -- python3 centroid.py
  sttcheck conform --batch pace --accept decomposition --require min-height -- ./solver
  sttcheck conform --batch array --batch-base 0 -- ./cartesian
  sttcheck conform --batch rooted-forest --operations link,cut,lca --near-linear -- ./linkcut
  sttcheck conform --complete --max-n 20000 --junit report.xml -- python3 adapter.py
  sttcheck conform --replay sttcheck-failures -- python3 adapter.py`,
		Args: between(1, -1),
	}
	f := c.Flags()
	o := conformFlags{flags: f}
	f.SetInterspersed(false)
	groups := newFlagGroups(c)

	f.StringVar(&o.batch.Input, "batch", "", "start the command for each case, and send it this `format`: "+strings.Join(conform.BatchInputs(), ", ")+"; edges is n and then n-1 pairs, array is n and then n keys, and the forests, paths and sums are for link-cut trees")
	o.require = requireFlag(c, "with --batch, fail an STT that lacks")
	o.accept = acceptFlag(c)
	f.BoolVar(&o.NearLinear, "near-linear", false, "with --batch, also fail a program whose CPU time grows far faster than n log n")
	f.IntVar(&o.MaxVertices, "max-n", 0, "leave out cases of over `N` vertices (default 131074)")
	f.BoolVar(&o.Complete, "complete", false, "run the whole list, and fail if any case is left out; with --max-n, a gate for CI")
	f.StringArrayVar(&o.replay, "replay", nil, "run only this `CASE` file, or directory of them")
	groups.end("Common flags")

	f.IntVar(&o.base, "batch-base", 1, "the `number` of the first vertex in its input and its output: 0 or 1")
	f.BoolVar(&o.batch.Ties, "ties", false, "add arrays that have equal keys")
	f.StringVar(&o.batch.Operations, "operations", "", "the `list` of those that a program for forest or rooted-forest has: "+operationWords(false)+"; and if rooted, "+operationWords(true)+" (default: link, cut, connected; and if rooted, root and lca)")
	f.BoolVar(&o.batch.Distinct, "distinct", false, "never give a forest the same vertex twice in one operation")
	o.heap = heapFlag(c, "of an array")
	f.Var((*keyRange)(&o.batch.KeyRange), "key-range", "the least and the greatest key of an array, as `LO:HI` (default 1:999999999)")
	f.DurationVar(&o.batch.StopAfter, "stop-after", 0, "send SIGTERM after this long, and then read the answer")
	f.IntVar(&o.batch.Jobs, "jobs", 1, "run `N` cases at once; the verdict is the same")
	groups.end("Batch programs")

	f.IntVar(&o.MinVertices, "min-n", 0, "leave out cases of under `N` vertices, also in shrinking")
	f.StringVar(&o.shape, "shape", "", "with the `shape` path, give only paths in vertex order, for code for binary search trees")
	f.StringArrayVar(&o.on, "on", nil, "also make cases on the trees in the file `TREE`")
	f.Uint64Var(&o.Seed, "seed", 1, "of the random cases")
	f.IntVar(&o.Cases, "cases", 0, "the `number` of random cases (default 300, or 20 with --batch; with --time alone, no limit)")
	f.IntVar(&o.Exhaustive, "exhaustive", 0, "try every STT up to `N` vertices (default 6); with --batch, every tree up to N+4 (default 5)")
	f.DurationVar(&o.Time, "time", 0, "start no case after this long (default: no limit to 5000 vertices, and 20s for larger cases)")
	f.DurationVar(&o.Timeout, "timeout", 5*time.Second, "for one reply, on top of the command's start")
	f.DurationVar(&o.ShrinkTime, "shrink-time", 0, "shrink a failure for at most this long (default 3m, or less with --time)")
	groups.end("Cases and time")

	asJSON := f.Bool("json", false, "print the report as JSON")
	junit := f.String("junit", "", "also write the report as JUnit XML to `FILE`")
	o.dir = saveFlag(c)
	groups.end("Reports")

	o.in = newInput(c, true)
	_ = f.MarkHidden("stt") // the flag exists; a program prints one STT
	groups.moveTo("Batch programs", "stt-format", "stt-base")
	groups.end("Reading the trees of --on (TREE), and a batch program's output (STT)")
	choices(c, "batch", conform.BatchInputs()...)
	choices(c, "batch-base", "0", "1")
	choices(c, "shape", "path")
	c.RunE = func(_ *cobra.Command, command []string) error {
		if err := o.settle(f.Changed); err != nil {
			return err
		}
		if err := o.load(); err != nil {
			return err
		}
		if err := checkWritable(*junit, slices.Concat(o.in.read, command)); err != nil {
			return err
		}
		r, err := o.run(command)
		if err != nil {
			return err
		}
		if *junit != "" {
			err = writeTo(*junit, o.in.read, r.junit)
		}
		return cmp.Or(showReport(r, *asJSON), err, r.interruption, failUnless(r.OK))
	}
	return c
}

// settle checks the flags, and sets the defaults that depend on others.
func (o *conformFlags) settle(given func(flag string) bool) error {
	for _, number := range []struct {
		flag  string
		value int64
	}{
		{"cases", int64(o.Cases)}, {"exhaustive", int64(o.Exhaustive)}, {"max-n", int64(o.MaxVertices)}, {"min-n", int64(o.MinVertices)},
		{"jobs", int64(o.batch.Jobs)}, {"time", int64(o.Time)}, {"timeout", int64(o.Timeout)}, {"stop-after", int64(o.batch.StopAfter)},
		{"shrink-time", int64(o.ShrinkTime)},
	} {
		if given(number.flag) && number.value < 1 {
			return fmt.Errorf("--%s must be positive", number.flag)
		}
	}
	switch {
	case o.MaxVertices > format.DefaultMaxVertices:
		return fmt.Errorf("--max-n takes 1 to %d vertices, not %d", format.DefaultMaxVertices, o.MaxVertices)
	case o.MinVertices > cmp.Or(o.MaxVertices, defaultMaxVertices):
		return errors.New("--min-n is over --max-n, which leaves no case")
	case given("batch") && o.batch.Input == "":
		return errors.New("--batch takes one of " + strings.Join(conform.BatchInputs(), ", "))
	case given("batch-base") && o.base == 1 && o.batch.Base() == 0:
		return fmt.Errorf("with --batch %s the vertices count from 0", o.batch.Input)
	case o.base != 0 && o.base != 1:
		return fmt.Errorf("--batch-base takes 0 or 1, not %d", o.base)
	case given("shape") && o.shape != "path":
		return fmt.Errorf("--shape takes only path, not %q", o.shape)
	case given("on") && given("replay"):
		return errors.New("--on and --replay exclude each other")
	case given("stt"):
		return errors.New("a program must print one STT, so there is none to pick")
	}
	if name := o.firstBatchFlag(); name != "" && !given("batch") {
		return fmt.Errorf("--%s goes with --batch; an adapter follows the protocol, and makes its promises in hello", name)
	}
	o.PathsOnly = given("shape") || o.batch.Input == "array"
	if !given("max-n") {
		o.RandomVertices = 2000
	}
	if !given("batch") && !given("cases") && !given("time") {
		o.Cases = adapterCases
	}
	b, r := &o.batch, o.require
	b.Closed, b.Centroid, b.MinHeight, b.MaxCut = r.closed, r.centroid, r.minHeight, r.cut
	b.MaxHeap = bool(*o.heap)
	output := o.in.options(o.in.stt) // with the limits that the memory sets
	output.Note = nil                // which would come for each case
	b.Decomposition, b.FromZero, b.Output = bool(*o.accept), o.base == 0, &output
	return nil
}

func operationWords(rooted bool) string {
	var words []string
	for _, op := range corpus.Operations(rooted) {
		if !rooted || !op.Unrooted {
			words = append(words, op.Word)
		}
	}
	return strings.Join(words, ", ")
}

// isBatchFlag reports whether only a batch program has a use for a flag.
func isBatchFlag(name string) bool {
	names := []string{"require", "accept", "near-linear", "batch-base", "ties", "heap", "key-range", "operations", "distinct", "stop-after", "jobs"}
	return slices.Contains(names, name) || strings.HasPrefix(name, "stt-")
}

// firstBatchFlag returns one that is given, or "".
func (o *conformFlags) firstBatchFlag() (name string) {
	o.flags.Visit(func(f *pflag.Flag) {
		if isBatchFlag(f.Name) {
			name = cmp.Or(name, f.Name)
		}
	})
	return name
}

// load reads the user's trees and cases.
func (o *conformFlags) load() (err error) {
	for _, name := range o.on {
		trees, err := o.in.trees(name)
		if err != nil {
			return err
		}
		for _, t := range trees {
			switch n := t.Tree.Len(); {
			case o.MaxVertices > 0 && n > o.MaxVertices:
				return fmt.Errorf("%s has %d vertices, over the --max-n of %d", t.Name, n, o.MaxVertices)
			case n < o.MinVertices:
				return fmt.Errorf("%s has %d vertices, under the --min-n of %d", t.Name, n, o.MinVertices)
			case o.PathsOnly && !isPathInOrder(t.Tree):
				return fmt.Errorf("%s is no path in the order of its labels, as --shape path and --batch array need", t.Name)
			}
			o.Trees = append(o.Trees, t.Tree)
		}
	}
	o.Only, err = o.in.savedCases(o.replay)
	return err
}

func isPathInOrder(t *tree.Tree) bool {
	return !slices.ContainsFunc(t.Edges(), func(e tree.Edge) bool { return e[1] != e[0]+1 })
}

func (o *conformFlags) run(command []string) (*conformReport, error) {
	collectRarely()
	ctx, stop := interruptible()
	defer stop()
	report := &conformReport{OK: true, Complete: true, Command: command, Seed: o.Seed}
	o.Warn = func(message string) {
		report.Warnings = append(report.Warnings, message)
		note(message)
	}
	var results []conform.Result
	var err error
	if o.batch.Input == "" {
		results, err = conform.Run(ctx, command, o.Options)
	} else {
		results, err = conform.RunBatch(ctx, command, o.batch, o.Options)
	}
	stop() // a second signal ends the process
	if err != nil && results == nil {
		return nil, err
	}
	for _, r := range results {
		report.add(conformResult{Result: r, Saved: o.save(r, command)})
	}
	report.interruption = err
	if err != nil {
		report.Interrupted, report.OK, report.Complete = true, false, false
	}
	return report, nil
}
