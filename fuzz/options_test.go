package fuzz

import (
	"flag"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
)

// keepingTo returns subjects that fail the test on a tree that the options leave out. It also
// returns the count of their calls, and the set of their cases.
func keepingTo(t *testing.T, o checks.Options) (subjects []checks.Subject, calls *int, seen map[string]bool) {
	calls, seen = new(int), map[string]bool{}
	see := func(reference *tree.Tree, s tree.STT) {
		*calls++
		seen[string(corpus.Case{Tree: reference, STT: s}.Format())] = true
		if n := reference.Len(); n < o.MinVertices || n > o.MaxVertices {
			t.Errorf("%+v gives %d vertices", o, n)
		}
		for _, e := range reference.Edges() {
			if o.PathsOnly && e[1] != e[0]+1 {
				t.Errorf("%+v gives the edge %v", o, e)
			}
		}
	}
	return []checks.Subject{
		checks.Checker{Name: "checker", Valid: func(t *tree.Tree, s tree.STT) (bool, error) { see(t, s); return t.Validate(s) == nil, nil }},
		checks.Builder{Name: "builder", TreeOnly: true, Build: func(t *tree.Tree, _ tree.STT) (tree.STT, error) {
			s := build.Centroid(t)
			see(t, s)
			return s, nil
		}},
	}, calls, seen
}

var bounds = []checks.Options{
	{PathsOnly: true, MaxVertices: 140},
	{MinVertices: 9, MaxVertices: 12},
	{MinVertices: 130, MaxVertices: 140, PathsOnly: true},
	{MinVertices: 40, MaxVertices: 45},
}

func TestCheckWithJudgesEveryDraw(t *testing.T) {
	for _, o := range bounds {
		subjects, calls, _ := keepingTo(t, o)
		draws := must(strconv.Atoi(flag.Lookup("rapid.checks").Value.String()))
		if testing.Short() {
			draws /= 5 // as rapid does
		}
		if CheckWith(t, o, subjects[0]); *calls < draws {
			t.Errorf("%+v gives %d calls", o, *calls)
		}
	}
}

func TestEveryInputKeepsToTheOptions(t *testing.T) {
	const inputs = 100
	rng := rand.NewChaCha8([32]byte{})
	for _, o := range bounds {
		subjects, calls, seen := keepingTo(t, o)
		tester := checks.NewTester(t, subjects...)
		t.Cleanup(tester.Close)
		tester.Begin(t, o)
		*calls = 0
		clear(seen)
		for size := range inputs {
			data := make([]byte, size)
			rng.Read(data)
			tester.Input(t, data, nil)
		}
		if *calls != inputs*len(subjects) || len(seen) < inputs/2 {
			t.Errorf("%+v gives %d calls, with %d different cases", o, *calls, len(seen))
		}
	}
}
