package shrink

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/forests"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/scripts"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/dynamic"
	"github.com/sttcheck/sttcheck/tree/gen"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// failsIf returns the subject that fails on the cases with a property.
func failsIf(has func(*judges.Case) bool) Subject {
	return Subject{Try: func(c *judges.Case) call.Attempt {
		if has(c) {
			return call.Ended(c, errors.New("it has the property"))
		}
		return call.Ended(c, nil)
	}}
}

// No property fits in the tiny cases, so each is reached by contraction.
func TestShrinksToTheLeastSize(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, p := range []struct {
		name  string
		has   func(*judges.Case) bool
		least int
	}{
		{"height 7", func(c *judges.Case) bool { return c.Audited().Valid && c.Height() >= 7 }, 7},
		{"degree 6", func(c *judges.Case) bool { return c.Extent().Degree >= 6 }, 7},
		{"closed and large", func(c *judges.Case) bool { return c.Audited().Valid && c.Audited().Cut <= 2 && c.Len() >= 90 }, 90},
		{"no STT", func(c *judges.Case) bool { return !c.Audited().Valid && c.Len() >= 8 }, 8},
	} {
		check := failsIf(p.has)
		for found := 0; found < 6; {
			c := judges.New(gen.Mixed(rng.IntN, 400))
			if !p.has(c) || c.Len() < 20 {
				continue
			}
			found++
			got := Smallest(context.Background(), check, call.Ended(c, errors.New("first"))).Case
			if !p.has(got) || got.Len() != p.least || got.Label(p.least-1) != fmt.Sprint(p.least-1) {
				t.Errorf("%s: %d vertices shrink to %d, want %d from 0", p.name, c.Len(), got.Len(), p.least)
			}
		}
	}
}

// The fault is at the last vertex, and every step must keep it.
func TestShrinksALargeCase(t *testing.T) {
	long, err := shape.New("path", 70_000, shape.Options{})
	if err != nil {
		t.Fatal(err)
	}
	cyclic := build.Zigzag(long)
	cyclic[69_999], cyclic[69_998] = 69_998, 69_999
	for _, s := range []tree.STT{build.Zigzag(long), cyclic} {
		start, tries := judges.New(long, s), 0
		check := failsIf(func(c *judges.Case) bool {
			tries++
			_, hasLast := c.Lookup("70000")
			return hasLast && c.Len() >= 6 && c.Audited().Valid == start.Audited().Valid
		})
		got := Smallest(context.Background(), check, call.Ended(start, errors.New("first"))).Case
		if got.Len() != 6 || tries > 2000 {
			t.Errorf("%d vertices are left after %d tries", got.Len(), tries)
		}
	}
}

// The fault needs every vertex, and the old order of the labels.
func TestRelabelsALargeCase(t *testing.T) {
	const n = 70_000
	long, err := shape.New("path", n, shape.Options{Shuffle: true})
	if err != nil {
		t.Fatal(err)
	}
	start := judges.New(long, build.Zigzag(long))
	check := failsIf(func(c *judges.Case) bool { return slices.Equal(c.Edges(), start.Edges()) })
	s := &shrinker{ctx: context.Background(), subject: check, best: call.Ended(start, errors.New("first"))}
	s.relabel()
	if got := s.best.Case; got.Label(0) != "0" || !slices.Equal(got.STT, start.STT) {
		t.Errorf("the labels start at %s, or the STT has changed", got.Label(0))
	}
}

// Half a case stands for the case in the test of a hang, so it must be as hard.
func TestThinnedKeepsTheShape(t *testing.T) {
	for _, name := range []string{"path", "star", "broom", "caterpillar", "random"} {
		reference, _ := shape.New(name, 4000, shape.Options{Shuffle: true})
		closed, _ := build.SteinerClosure(reference, build.Random(reference, 1))
		for _, s := range []tree.STT{closed, build.Chain(reference, 1)} {
			whole := judges.New(reference, s)
			half := Thinned(whole, 2000)
			if half.Len() != 2000 || !half.Audited().Valid || whole.Audited().Cut <= 2 && half.Audited().Cut > 2 {
				t.Fatalf("half a %s has %d vertices, and %+v", name, half.Len(), half.Audited())
			}
			a, b := whole.Extent(), half.Extent()
			if 3*b.Depth < a.Depth || 3*b.Degree < a.Degree || 4*half.Height() < whole.Height() {
				t.Errorf("a %s has %+v and height %d, and its half %+v and %d", name, a, whole.Height(), b, half.Height())
			}
		}
	}
}

func scriptOn(offer scripts.Offer, name string, n int) (*judges.Case, func(*judges.Case) *judges.Case) {
	reference, _ := shape.New(name, n, shape.Options{Shuffle: true})
	k := offer.Check("", nil)
	return k.Prepared(judges.New(reference, build.Centroid(reference))), k.Repaired
}

func TestShrinksAScript(t *testing.T) {
	large := func(s corpus.Step) bool { return s.Op == "sum" && s.U != s.V && s.Answer >= 1000 }
	afterCut := func(steps []corpus.Step) bool {
		i := slices.IndexFunc(steps, func(s corpus.Step) bool { return s.Op == "cut" })
		return i >= 0 && slices.ContainsFunc(steps[i:], large)
	}
	for oneTree, want := range map[bool]string{
		false: "forest: 0 to 2\nsteps: add 1 1000, link 0 1, link 2 0, cut 0 2, sum 1 0 = 1000\n",
		true:  "forest: 0 to 1\nsteps: add 1 1000, link 1 0, cut 1 0, link 1 0, sum 0 1 = 1000\n",
	} {
		start, repair := scriptOn(scripts.Offer{Operations: []string{"link", "cut", "add", "sum"}, OneTree: oneTree}, "random", 300)
		subject := failsIf(func(c *judges.Case) bool { return afterCut(c.Script().Steps) })
		subject.Repair, subject.TreeOnly = repair, true
		subject.Try = withScript(subject.Try)
		got := Smallest(context.Background(), subject, call.Ended(start, errors.New("first")))
		if text := string(got.Case.Stored().Format()); text != want || got.End != Finished {
			t.Errorf("got %q, and %v", text, got.End)
		}
	}
}

// withScript skips the tiny cases, which have none.
func withScript(try func(*judges.Case) call.Attempt) func(*judges.Case) call.Attempt {
	return func(c *judges.Case) call.Attempt {
		if c.Script() == nil {
			return call.Ended(c, nil)
		}
		return try(c)
	}
}

// The fault is an access of the vertex that was accessed two operations before, with another between.
func TestShrinksOperations(t *testing.T) {
	subject := Subject{Try: func(c *judges.Case) call.Attempt {
		ops := c.Operations()
		for i := 2; i < len(ops); i++ {
			if ops[i] == ops[i-2] && ops[i] != ops[i-1] {
				return call.Ended(c, &forests.Failure{Motion: corpus.Motion{Operations: ops[:i+1]}, Err: errors.New("it returns")})
			}
		}
		return call.Ended(c, nil)
	}}
	path := cases.Path(60)
	ops := gen.Operations(rand.New(rand.NewPCG(1, 1)).IntN, path, []dynamic.Kind{dynamic.OpAccess}, 2000)
	got := Smallest(context.Background(), subject, subject.Try(judges.New(path, build.Centroid(path)).With(judges.Operations(ops))))
	if text := string(asSaved(got.Attempt).Stored().Format()); !strings.HasPrefix(text, "tree: 0 1\n") || len(got.Motion.Operations) != 3 || got.End != Finished {
		t.Errorf("got %s%v", text, got.Motion.Operations)
	}
}

// A subject that is 10,000 times as slow gets the same tries, unless the time runs out.
func TestTheResultDoesNotDependOnTheClock(t *testing.T) {
	long := cases.Path(5000)
	shrunk := func(took, limit time.Duration) (r Result) {
		synctest.Test(t, func(*testing.T) {
			ctx, cancel := context.WithTimeout(context.Background(), limit)
			defer cancel()
			subject := failsIf(func(c *judges.Case) bool { time.Sleep(took); return c.Len() >= 2500 })
			subject.TreeOnly, subject.Overhead = true, func() int { return 50_000 }
			r = Smallest(ctx, subject, call.Ended(judges.New(long, build.Centroid(long)), errors.New("first")))
		})
		return r
	}
	quick, slow, cutShort := shrunk(time.Millisecond, time.Hour), shrunk(10*time.Second, time.Hour), shrunk(time.Second, 3*time.Second)
	if quick.Case.Len() != 2500 || slow.Case.Len() != 2500 || quick.End != OutOfWork || slow.End != OutOfWork || cutShort.End != OutOfTime {
		t.Errorf("%d vertices and %v; %d and %v; and %v", quick.Case.Len(), quick.End, slow.Case.Len(), slow.End, cutShort.End)
	}
}

// A new script for half the tree may ask only about neighbours, and so make a slow program look as if it hung.
func TestHalfAScriptKeepsItsQueries(t *testing.T) {
	whole, repair := scriptOn(scripts.Offer{Operations: []string{"link", "cut", "add", "sum"}, OneTree: true}, "binary", 2000)
	sums := func(c *judges.Case) (apart int) {
		for _, s := range c.Script().Steps {
			if s.Op == "sum" && s.U != s.V {
				apart++
			}
		}
		return apart
	}
	half := repair(Thinned(whole, 1000))
	if err := scripts.Validate(1000, &half.Script().Script); err != nil || half.Len() != 1000 || 2*sums(half) < sums(whole) {
		t.Errorf("%d of %d sums are left; %v", sums(half), sums(whole), err)
	}
}
