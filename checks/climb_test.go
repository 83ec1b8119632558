package checks_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// The tests here run on the clock of package synctest, which only sleeping moves.

// sleeper is a right checker that takes so long on a tree of n vertices.
func sleeper(cost func(n int) time.Duration) checks.Subject {
	return checks.Checker{Name: "sleeper", Valid: func(t *tree.Tree, s tree.STT) (bool, error) {
		time.Sleep(cost(t.Len()))
		return t.Validate(s) == nil, nil
	}}
}

func timed(t *testing.T, o checks.Options, subjects ...checks.Subject) (results []checks.Result, took time.Duration) {
	synctest.Test(t, func(*testing.T) {
		start := time.Now()
		results = checks.Run(context.Background(), o, subjects...)
		took = time.Since(start)
	})
	return results, took
}

var brief = checks.Options{Exhaustive: 2, Cases: 1}

// Each fault lies as far as the default run promises to look. ErrAbort saves the shrinking.
func TestFaultsThatNeedSizeAreCaught(t *testing.T) {
	t.Parallel()
	const size = 1 << 16
	var faulty []checks.Subject
	for name, shows := range map[string]func(*tree.Tree, tree.STT) bool{
		"n":         func(t *tree.Tree, _ tree.STT) bool { return t.Len() >= size },
		"ℓ":         func(t *tree.Tree, _ tree.STT) bool { return t.RootedAt(0).Leaves >= size },
		"degree":    func(t *tree.Tree, _ tree.STT) bool { return maxDegree(t) >= size },
		"recursion": func(_ *tree.Tree, s tree.STT) bool { return s.Height() >= 100_000 },
	} {
		faulty = append(faulty, checks.Builder{Name: name, Build: func(t *tree.Tree, s tree.STT) (tree.STT, error) {
			if shows(t, s) {
				return nil, checks.ErrAbort
			}
			return s, nil
		}})
	}
	for _, fault := range []tree.Fault{tree.CrossEdge, tree.Disconnected, tree.NotClosed} {
		faulty = append(faulty, checks.Checker{Name: "misses a late " + string(fault), Valid: func(t *tree.Tree, s tree.STT) (bool, error) {
			o, err := t.Order(s, tree.General)
			if err == nil {
				err = o.CheckClosed()
			}
			if v, ok := errors.AsType[*tree.Violation](err); ok && v.Fault == fault && v.Vertices[0] > size && s.Depths()[v.Vertices[0]] > size {
				return false, checks.ErrAbort
			}
			return o != nil, nil
		}})
	}
	results, _ := timed(t, brief, faulty...)
	for _, r := range results {
		if r.Failure == nil || !strings.Contains(r.Failure.Message, "aborted") || len(r.Failure.Error()) > 3000 {
			t.Errorf("%s is not caught, or its report is long; %v", r.Subject, r.Coverage)
		}
	}
}

func TestLargeFailureShrinksToItsThreshold(t *testing.T) {
	calls := 0
	narrow := checks.Property{Name: "narrow", Holds: func(t *tree.Tree, _ tree.STT) error {
		if t.Len() >= 700 {
			calls++
			return errors.New("too large")
		}
		return nil
	}}
	long := must(shape.New("path", 5000, shape.Options{}))
	results, _ := timed(t, checks.Options{Only: []corpus.Case{{Tree: long, STT: build.Centroid(long)}}}, narrow)
	if got := results[0].Failure.Case.Tree; got.Len() != 700 || got.Label(0) != "0" || calls > 20 {
		t.Errorf("%d vertices from %s, after %d failures", got.Len(), got.Label(0), calls)
	}
}

func TestSlownessEndsTheClimb(t *testing.T) {
	quadratic := sleeper(func(n int) time.Duration { return time.Duration(n*n) * 16 * time.Nanosecond })
	results, took := timed(t, brief, quadratic)
	c := results[0].Coverage
	if want := "4.3 s at 16386 vertices (a star): 4 times the size took 16 times as long"; results[0].Failure != nil || c.Slow != want || c.Vertices > 17_000 || took > 23*time.Second {
		t.Errorf("after %v: %v; %v", took, results[0].Failure, c)
	}
	if !strings.Contains(c.String(), "\nslow: 4.3 s") || !strings.HasSuffix(c.String(), "\nthe time ran out; unfinished: ladder") {
		t.Error(c)
	}
}

func TestSubjectThatGivesUp(t *testing.T) {
	gaveUp := 0
	solver := checks.Builder{Name: "solver", TreeOnly: true, MinHeight: true, Build: func(t *tree.Tree, s tree.STT) (tree.STT, error) {
		if s != nil {
			panic("an STT is given")
		} else if t.Len() >= 60 {
			gaveUp++
			return nil, checks.ErrSlow
		}
		return build.MinHeight(t), nil
	}}
	results, _ := timed(t, checks.Options{Cases: 100}, solver)
	r := results[0]
	if r.Failure != nil || gaveUp != 1 || !strings.HasPrefix(r.Coverage.Slow, "too slow at 64 vertices") || r.Coverage.Vertices > 48 || r.Coverage.Unfinished != nil || r.Cases < 300 || r.Cases > 500 {
		t.Errorf("it gave up %d times, and has %d cases: %v; %v", gaveUp, r.Cases, r.Failure, r.Coverage)
	}
	own := must(shape.New("path", 70, shape.Options{}))
	if results, _ = timed(t, checks.Options{Exhaustive: 1, Cases: 1, Trees: []*tree.Tree{own, own}}, solver); !slices.Equal(results[0].Coverage.Unfinished, []string{"own trees"}) || gaveUp != 3 {
		t.Errorf("a tree that was not judged is not reported: %v", results[0].Coverage)
	}
}

func TestTimeIsShared(t *testing.T) {
	steady := sleeper(func(int) time.Duration { return 10 * time.Millisecond })
	for _, c := range []struct {
		reason   string
		o        checks.Options
		vertices int
		want     string
	}{
		{"one case is always tried", checks.Options{Time: 1, Cases: 5}, 5, "[stored small ladder random]"},
		{"small cases leave time for the peaks", checks.Options{Time: 10 * time.Second, Cases: 50, MaxVertices: 3000}, 3000, "[small ladder]"},
		{"they are finished afterwards", checks.Options{Time: 20 * time.Second, Exhaustive: 5, Cases: 5, MaxVertices: 20}, 20, "[]"},
		{"endless cases are never unfinished", checks.Options{Time: 20 * time.Second, Exhaustive: 2, MaxVertices: 20}, 20, "[]"},
	} {
		results, took := timed(t, c.o, steady)
		got := results[0].Coverage
		if fmt.Sprint(got.Unfinished) != c.want || got.Vertices < min(c.vertices, 1) || c.o.Time > 1 && got.Vertices != c.vertices || took > c.o.Time+10*time.Millisecond {
			t.Errorf("%s: after %v, %v", c.reason, took, got)
		}
		if c.o.Cases == 0 && took < c.o.Time {
			t.Errorf("%s: it ends after %v", c.reason, took)
		}
	}
}

func TestSlowFailuresShareTheOvertime(t *testing.T) {
	slow := checks.Property{Name: "slow", Holds: func(t *tree.Tree, _ tree.STT) error {
		if time.Sleep(300 * time.Millisecond); t.Len() > 50 {
			return errors.New("too large")
		}
		return nil
	}}
	long := must(shape.New("path", 300, shape.Options{}))
	o := checks.Options{Only: []corpus.Case{{Tree: long, STT: build.Centroid(long)}}, Time: 2 * time.Second}
	if results, took := timed(t, o, slow, slow, slow); took > 5*time.Second || took < 3*time.Second || results[2].Failure == nil {
		t.Errorf("three failures take %v", took)
	}
}

func TestCoverage(t *testing.T) {
	broom := must(shape.New("broom", 30, shape.Options{}))
	o := checks.Options{Only: []corpus.Case{{Tree: broom, STT: build.Centroid(broom)}}}
	same := func(t *tree.Tree, s tree.STT) (tree.STT, error) { return build.Centroid(t), nil }
	for want, subject := range map[string]checks.Subject{
		"depth ≤ 5, degree ≤ 16; checked: valid, closed, centroid, stretch 1, cut 2": checks.Builder{Build: same, Closed: true, Centroid: true, MaxStretch: 1, MaxCut: 2},
		"depth ≤ 16, degree ≤ 16; checked: valid, min-height":                        checks.Builder{Build: same, MinHeight: true, TreeOnly: true},
		"checked: round trip, size bound":                                            codec("", "general", func(*checks.Codec) {}),
		"checked: round trip":                                                        codec("", "general", func(k *checks.Codec) { k.MaxBits = nil }),
		"checked: closed":                                                            closedChecker("", isClosed),
		"checked: valid":                                                             forgiving(""),
	} {
		r := checks.Run(context.Background(), o, subject)[0]
		if got := r.Coverage.String(); !strings.HasPrefix(got, "n ≤ 30, ℓ ≤ 15, ") || !strings.HasSuffix(got, want) {
			t.Errorf("got %s and %v, want %s", got, r.Failure, want)
		}
	}
}

func TestMaxVerticesCapsEveryCase(t *testing.T) {
	own := must(shape.New("star", 2500, shape.Options{}))
	for _, c := range []struct {
		o    checks.Options
		want int
	}{
		{checks.Options{MaxVertices: 3, Trees: []*tree.Tree{own}, RandomVertices: 100}, 3},
		{checks.Options{MaxVertices: 2500, Trees: []*tree.Tree{own}, Exhaustive: 1, Cases: 1}, 2500},
	} {
		sawOwn := false
		got := checks.Run(context.Background(), c.o, checks.Property{Holds: func(t *tree.Tree, _ tree.STT) error { sawOwn = sawOwn || t == own; return nil }})[0].Coverage
		if got.Vertices != c.want || sawOwn != (c.want == own.Len()) {
			t.Errorf("the largest case has %d vertices, want %d; the own tree came: %t", got.Vertices, c.want, sawOwn)
		}
	}
}
