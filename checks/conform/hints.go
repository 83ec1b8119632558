package conform

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/run"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// A program that fails on the very smallest cases is often right, and only speaks
// otherwise than the flags say. A hint names other flags only if it passes with them.

// maxMisunderstood is the size up to which a failure may come of that. It covers the first
// cases of the list, since a program that starts slowly leaves little time to shrink them.
const maxMisunderstood = 12

// hints returns notes on the flags with which the program would do better.
func (p *program) hints(o Options, f *checks.Failure) []string {
	b, n := p.batch, f.Case.Tree.Len()
	if n > maxMisunderstood {
		return nil
	}
	passes := p.prober(o)
	if passes(b, nil) {
		if n <= 2 || f.Kind == run.Hang && n < probedSizes[0] {
			return []string{fmt.Sprintf("It passes some larger cases. If it is not meant for so few vertices, say --min-n %d.", n+1)}
		}
		return nil
	}
	if f.Kind == run.Hang {
		return nil
	}
	for _, other := range b.readings() {
		if other.validate() == nil && passes(other.Batch, judges.FromStored(f.Case)) {
			hint := fmt.Sprintf("With %s it passes this case, and the few others that were tried.", strings.Join(other.flags, " "))
			if name := other.outputOptions().Format; name == "order" || name == "elimination" { // either may pass by chance
				hint += " The format order has the root first, and elimination has it last."
			}
			return []string{hint}
		}
	}
	return nil
}

// A reading is a batch, and the flags that make it of the user's.
type reading struct {
	Batch
	flags []string
}

func (r reading) with(flag string, change func(*Batch)) reading {
	change(&r.Batch)
	r.flags = append(slices.Clip(r.flags), flag)
	return r
}

// readings returns the other ways in which a program may mean its answers, the nearest first.
func (b Batch) readings() []reading {
	all := []reading{{Batch: b}}
	vary := func(others func(reading) []reading) {
		for _, r := range all {
			all = append(all, others(r)...)
		}
	}
	vary(func(r reading) []reading {
		return []reading{r.with(fmt.Sprint("--batch-base ", 1-b.Base()), func(b *Batch) { b.FromZero = !b.FromZero })}
	})
	if !b.form().takes("stt-format") {
		return all[1:]
	}
	vary(func(r reading) []reading {
		switch {
		case b.MaxHeap:
			return []reading{r.with("--heap min", func(b *Batch) { b.MaxHeap = false })}
		case b.form().takes("heap"):
			return []reading{r.with("--heap max", func(b *Batch) { b.MaxHeap = true })}
		case !b.Decomposition:
			return []reading{r.with("--accept decomposition", func(b *Batch) { b.Decomposition = true })}
		}
		return nil
	})
	// These are the ways to read the output that cannot always be detected.
	vary(func(r reading) (others []reading) {
		if o := b.outputOptions(); o.Format != "" || o.Base != "" {
			return nil
		}
		base := fmt.Sprint(1 - r.Base())
		others = append(others, r.with("--stt-base "+base, func(b *Batch) { b.Output = &format.Options{Base: base} }))
		for _, name := range []string{"vector", "order", "elimination", "levels", "ranks"} {
			others = append(others, r.with("--stt-format "+name, func(b *Batch) { b.Output = &format.Options{Format: name} }))
		}
		return others
	})
	slices.SortStableFunc(all, func(a, b reading) int { return len(a.flags) - len(b.flags) })
	return all[1:]
}

var probedSizes = []int{6, 9, 12}

// prober returns a function that judges the program as a batch describes it: on a case, if
// that is not nil, and on some trees. The program runs only once on each input.
func (p *program) prober(o Options) (passes func(Batch, *judges.Case) bool) {
	known, hasFlooded := map[string]execution{}, false
	output := func(input []byte, vertices int) ([]byte, error) {
		e, ok := known[string(input)]
		if !ok && hasFlooded {
			return nil, check.ErrAbort
		} else if !ok {
			e = p.run(input, vertices, noCPULimit, o.forRun().Timeout)
			if hasFlooded = errors.Is(e.err, check.ErrAbort) || len(e.output) > largeOutput; hasFlooded {
				e = execution{err: check.ErrAbort}
			}
			known[string(input)] = e
		}
		return e.output, e.err
	}
	var probes []*judges.Case
	for _, n := range probedSizes {
		n = min(n, cmp.Or(o.MaxVertices, n))
		for _, name := range []string{"random", "caterpillar"} {
			t, _ := shape.New(name, n, shape.Options{Shuffle: name != "random"})
			if o.PathsOnly {
				t = cases.Path(n)
			}
			probes = append(probes, judges.New(t, build.Random(t, uint64(len(probes)))))
		}
	}
	return func(b Batch, first *judges.Case) bool {
		k := b.check(func(c *judges.Case) ([]byte, error) { return output(b.input(c), c.Len()) })
		fails := func(c *judges.Case) bool { return call.Judge(k, k.Prepared(c)).Verdict != call.Right }
		if first != nil && fails(first) {
			return false
		}
		return !slices.ContainsFunc(probes, fails)
	}
}

// batchHint returns a note for a command that does not answer hello, if it passes as a batch program.
func batchHint(ctx context.Context, command []string, o Options) string {
	runtime.GC() // an endless reply may have taken much of the memory, and an endless output may follow
	passes := (&program{ctx: ctx, command: command}).prober(o)
	for _, input := range []string{"edges", "pace"} {
		if passes(Batch{Input: input, Decomposition: true}, nil) {
			return fmt.Sprintf("\nas a batch program it passes the few cases that were tried; say --batch %s", input)
		}
	}
	return ""
}

// withoutAdvice drops the flags that a reader suggests. It has tried only that they read the
// output, and not that the answer is then right.
func withoutAdvice(err error) error {
	e, ok := errors.AsType[*format.Error](err)
	if !ok {
		return err
	}
	clauses := strings.Split(e.Reason, "; ")
	isAdvice := func(clause string) bool { return strings.Contains(clause, "--") }
	kept := append(clauses[:1:1], slices.DeleteFunc(clauses[1:], isAdvice)...)
	return &format.Error{File: e.File, Line: e.Line, Reason: strings.Join(kept, "; ")}
}
