package checks_test

import (
	"context"
	"fmt"
	"math/big"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

func TestBuiltin(t *testing.T) {
	checks.TestWith(t, checks.Options{Exhaustive: 3, Cases: 30, MaxVertices: 260}, checks.Builtin()...)
}

type recorder struct {
	*testing.T
	strings.Builder
}

func (r *recorder) Errorf(format string, args ...any) { fmt.Fprintf(&r.Builder, format, args...) }

func TestFailuresAreSavedAndReplayed(t *testing.T) {
	t.Chdir(t.TempDir())
	calls := 0
	small := checks.Property{Name: "small", Holds: func(t *tree.Tree, _ tree.STT) error {
		if calls++; t.Len() > 20 {
			panic("too large")
		}
		return nil
	}}
	first, second := &recorder{T: t}, &recorder{T: t}
	checks.Test(first, small)
	saved := must(filepath.Glob("testdata/sttcheck/n21-*.case"))
	for _, want := range append(saved, "panic: too large", "run_test.go:", "' go test -run '^TestFailuresAreSavedAndReplayed$'") {
		if len(saved) != 1 || !strings.Contains(first.String(), want) {
			t.Errorf("saved %v; the report lacks %q:\n%s", saved, want, first)
		}
	}
	calls = 0
	if checks.Test(second, small); !strings.Contains(second.String(), saved[0]) || calls > 2000 {
		t.Errorf("after %d calls the replay reports:\n%s", calls, second)
	}
}

func TestTestingNothingFails(t *testing.T) {
	idle := checks.Property{Name: "idle", Holds: func(*tree.Tree, tree.STT) error { return checks.ErrSkip }}
	for _, subjects := range [][]checks.Subject{nil, {idle}} {
		r := &recorder{T: t}
		if checks.TestWith(r, checks.Options{Exhaustive: 2, Cases: 5, MaxVertices: 20}, subjects...); !strings.Contains(r.String(), "nothing was tested") {
			t.Errorf("%v: the report is %q", subjects, r)
		}
	}
}

func TestRunIsSeededAndEnds(t *testing.T) {
	trace := func(o checks.Options) (sizes string) {
		o.Exhaustive, o.MaxVertices = 1, 50
		checks.Run(context.Background(), o, checks.Property{Holds: func(t *tree.Tree, _ tree.STT) error {
			sizes += fmt.Sprint(t.Len(), " ")
			return nil
		}})
		return sizes
	}
	a, b := trace(checks.Options{Seed: 1, Cases: 30}), trace(checks.Options{Seed: 2, Cases: 30})
	if a == b || a != trace(checks.Options{Seed: 1, Cases: 30}) || trace(checks.Options{Time: 20 * time.Millisecond}) == "" {
		t.Errorf("seeds 1 and 2 give the sizes %s and %s", a, b)
	}
}

func TestGeneralBoundIsExact(t *testing.T) {
	for n := 3; n < 200; n += 7 {
		for leaves := int64(1); leaves < int64(n); leaves += 3 {
			power := new(big.Int).Exp(big.NewInt(leaves), big.NewInt(int64(n)), nil)
			want := power.Sub(power, big.NewInt(1)).BitLen() + 2*n
			if got := checks.Bound(succinct.General)(must(shape.New("spider", n, shape.Options{Legs: int(leaves)}))); got != want {
				t.Fatalf("n = %d, ℓ = %d: got %d, want %d", n, leaves, got, want)
			}
		}
	}
}

func TestTheAnswerOfABuilderHasALegend(t *testing.T) {
	chain := builder(checks.Builder{TreeOnly: true, Centroid: true}, "", func(t *tree.Tree, _ tree.STT) tree.STT { return build.Zigzag(t) })
	if got := checks.Run(context.Background(), few, chain)[0].Failure.Report(); !strings.Contains(got, "\n  (what it built: the root, and then each parent with its child)\n") {
		t.Error(got)
	}
}

func TestACaseThatIsNotRunFailsATest(t *testing.T) {
	t.Chdir(t.TempDir())
	illegal := must(corpus.Parse("x.case", []byte("forest: 0 to 1\nsteps: link 0 1, link 1 0")))
	named, saved := &recorder{T: t}, &recorder{T: t}
	checks.TestWith(named, checks.Options{Only: []corpus.Case{illegal}}, unrooted(""))
	must(illegal.Save("testdata/sttcheck"))
	checks.TestWith(saved, checks.Options{Exhaustive: 1, Cases: 1, MaxVertices: 2}, unrooted(""))
	for _, got := range []string{named.String(), saved.String()} {
		if !strings.Contains(got, "step 2 (link): the vertices are in one tree already") {
			t.Errorf("got %q", got)
		}
	}
}
