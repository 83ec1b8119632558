package run

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/subjects"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
)

// A pretender acts like a batch program, on the clock of package synctest, which only
// sleeping moves. It is a right builder that takes so long on a tree.
type pretender struct {
	subjects.Builder
	cost func(t *tree.Tree) time.Duration
	jobs int
}

func (p pretender) Try(c *judges.Case, limit time.Duration) call.Attempt {
	cost := p.cost(c.Tree.Tree)
	time.Sleep(min(cost, limit))
	a := call.Ended(c, check.Timeout("no reply"))
	if cost <= limit {
		a = call.Ended(c, p.Check().Run(c, new(check.Evidence)))
	}
	a.Took = min(cost, limit)
	return a
}

func pretend(t *testing.T, o Options, p pretender) (r Result) {
	if p.Build == nil {
		p.Build = func(t *tree.Tree, _ tree.STT) (tree.STT, error) { return build.MinHeight(t), nil }
	}
	p.TreeOnly, o.Timeout = true, 5*time.Second
	synctest.Test(t, func(*testing.T) {
		r = Run(context.Background(), o, &Subject{Check: p.Check(), Usual: p, Fresh: p, CanStop: true, IsBatch: true, IsThin: true, Jobs: p.jobs})[0]
	})
	return r
}

func TestHangOrGrowth(t *testing.T) {
	const forever, ms = time.Hour, time.Millisecond
	// step takes the first time below a size, but for the smallest trees, and the second from it on.
	step := func(size int, below, from time.Duration) func(*tree.Tree) time.Duration {
		return func(t *tree.Tree) time.Duration {
			switch {
			case t.Len() >= size:
				return from
			case t.Len() > 5:
				return below
			}
			return 0
		}
	}
	starting := func(startup time.Duration, cost func(*tree.Tree) time.Duration) func(*tree.Tree) time.Duration {
		return func(t *tree.Tree) time.Duration { return startup + cost(t) }
	}
	hiccups := 0
	for _, c := range []struct {
		reason string
		p      pretender
		want   string
	}{
		{"a loop", pretender{cost: step(14, 0, forever)}, "hang 14"},
		{"a loop after a slow start", pretender{cost: starting(4*time.Second, step(14, 0, forever))}, "hang"},
		{"a slow start is no growth", pretender{cost: starting(4900*ms, step(14, 0, 4*time.Second))}, "whole"},
		{"half takes a hundredth of the longest second try", pretender{cost: step(100, 200*ms, forever)}, "hang"},
		{"half takes more", pretender{cost: step(100, 201*ms, forever)}, "partial"},
		{"the second try has 100 times the half", pretender{cost: step(100, 100*ms, 10*time.Second)}, "whole"},
		{"and no more", pretender{cost: step(100, 100*ms, 10*time.Second+ms)}, "hang"},
		{"a busy moment", pretender{cost: func(t *tree.Tree) time.Duration {
			if hiccups++; hiccups%50 == 0 {
				return forever
			}
			return 0
		}}, "whole"},
		{"a solver on 12 vertices", pretender{Builder: subjects.Builder{MinHeight: true}, cost: step(12, 0, forever)}, "hang 12"},
		{"a solver on 13", pretender{Builder: subjects.Builder{MinHeight: true}, cost: step(13, 0, forever)}, "partial"},
	} {
		r, got := pretend(t, Options{Exhaustive: 2, Cases: 1, MaxVertices: 130}, c.p), "partial"
		if r.Failure != nil {
			got = fmt.Sprint(r.Failure.Kind, " ", r.Failure.Case.Tree.Len())
		} else if r.Coverage.Complete {
			got = "whole"
		}
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%s: got %s, want %s; %v", c.reason, got, c.want, r.Coverage)
		}
	}
}

func TestGrowthStopsOnlyItsShape(t *testing.T) {
	quadraticInDegree := func(t *tree.Tree) time.Duration {
		degree := judges.NewTree(t).Extent().Degree
		return time.Duration(degree*degree) * time.Millisecond
	}
	c := pretend(t, Options{Exhaustive: 1, Cases: 1, MaxVertices: 600}, pretender{cost: quadraticInDegree}).Coverage
	if c.Complete || c.Vertices != 600 || c.Degree > 70 || c.Unfinished != nil || !strings.Contains(c.Slow, "s for half the size, at ") {
		t.Errorf("%+v", *c)
	}
}

func TestAReplayThatIsOnlySlowIsNoPass(t *testing.T) {
	long := cases.Path(200)
	o := Options{Only: []corpus.Case{{Name: "long.case", Tree: long, STT: build.Centroid(long)}}}
	r := pretend(t, o, pretender{cost: func(t *tree.Tree) time.Duration { return time.Duration(t.Len()*t.Len()) * time.Millisecond / 4 }})
	if err := Unplayed(o, []Result{r}); r.Failure != nil || fmt.Sprint(err) != "long.case: the case was not run: no reply" {
		t.Errorf("got %v and %v", r.Failure, err)
	}
}

// The time of the large cases is counted without the start of the program.
func TestSlowStartLeavesTheLargeCasesTheirTime(t *testing.T) {
	o := Options{Exhaustive: 1, Cases: 1, MinVertices: 4900, MaxVertices: 5100}
	if c := pretend(t, o, pretender{cost: func(*tree.Tree) time.Duration { return 3 * time.Second }}).Coverage; !c.Complete {
		t.Error(c)
	}
}

func TestJobsGiveTheSameResult(t *testing.T) {
	wrongOnStars := func(t *tree.Tree, _ tree.STT) (tree.STT, error) {
		if judges.NewTree(t).Extent().Degree > 20 {
			return nil, nil
		}
		return build.Centroid(t), nil
	}
	quadratic := func(t *tree.Tree) time.Duration { return time.Duration(t.Len()*t.Len()) * time.Millisecond }
	for _, p := range []pretender{{cost: quadratic}, {Builder: subjects.Builder{Build: wrongOnStars}, cost: func(*tree.Tree) time.Duration { return 0 }}} {
		var texts []string
		for _, p.jobs = range []int{1, 3, 16} {
			r := pretend(t, Options{Exhaustive: 1, Cases: 5, MaxVertices: 200}, p)
			texts = append(texts, fmt.Sprint(r.Cases, r.Coverage))
			if r.Failure != nil {
				texts[len(texts)-1] += r.Failure.Report()
			}
		}
		if len(slices.Compact(texts)) != 1 {
			t.Errorf("the results differ:\n%s", strings.Join(texts, "\n"))
		}
	}
}

// Whichever call goes wrong, and whatever runs beside it, the run says so.
func TestNothingSeenIsDropped(t *testing.T) {
	o := Options{Exhaustive: 1, Cases: 5, MaxVertices: 30}
	for _, jobs := range []int{1, 2, 7} {
		for faultyCall := int64(1); faultyCall < 50; faultyCall += 4 {
			var calls atomic.Int64
			crashes := func(t *tree.Tree, _ tree.STT) (tree.STT, error) {
				if calls.Add(1) == faultyCall {
					panic("once")
				}
				return build.Centroid(t), nil
			}
			r := pretend(t, o, pretender{subjects.Builder{Build: crashes}, func(*tree.Tree) time.Duration { return 0 }, jobs})
			if f := r.Failure; f == nil || f.Kind != Crash || !strings.Contains(f.Report(), "It did not repeat") {
				t.Errorf("%d jobs, a crash of call %d: %+v", jobs, faultyCall, f)
			}

			calls.Store(0)
			r = pretend(t, o, pretender{jobs: jobs, cost: func(*tree.Tree) time.Duration {
				if calls.Add(1) == faultyCall {
					return time.Hour
				}
				return 0
			}})
			if r.Timeouts != 1 || !r.Coverage.Complete {
				t.Errorf("%d jobs, a timeout of call %d: %d are counted; %+v", jobs, faultyCall, r.Timeouts, r.Failure)
			}
		}
	}
}

func TestLimitIsNamedOnlyOnEvidence(t *testing.T) {
	depth := func(t *tree.Tree) int { return judges.NewTree(t).Extent().Depth }
	deep := func(t *tree.Tree) bool { return depth(t) >= 120 }
	large := func(t *tree.Tree) bool { return t.Len() >= 120 }
	wide := func(t *tree.Tree) bool { return len(t.Neighbors(0)) >= 120 }
	for _, c := range []struct {
		crashes       func(*tree.Tree) bool
		message, want string
	}{
		{deep, "java.lang.StackOverflowError", "the stack: it crashes at depth 120"},
		{large, "index out of range [119] with length 119", "the size of an array"},
		{large, "signal: segmentation fault", "the size of an array"},
		{large, "RecursionError", ""},
		{large, "assertion failed", ""},
		{large, "index out of range [3] with length 3", ""},
		{deep, "assertion failed", ""},
		{deep, "signal: segmentation fault", ""},
		{wide, "index out of range [120] with length 120", ""},
	} {
		p := pretender{cost: func(*tree.Tree) time.Duration { return 0 }}
		p.Build = func(t *tree.Tree, _ tree.STT) (tree.STT, error) {
			if c.crashes(t) {
				return nil, check.Crash(c.message)
			}
			return build.Centroid(t), nil
		}
		report := pretend(t, Options{Exhaustive: 1, Cases: 1, MinVertices: 110, MaxVertices: 140}, p).Failure.Report()
		if !strings.Contains(report, c.want) || strings.Contains(report, "set such cases aside") != (c.want != "") {
			t.Errorf("%s: want %q:\n%s", c.message, c.want, report)
		}
	}
}
