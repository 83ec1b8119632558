package checks_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// Each way in which a subject can be refused has a case on both sides of its limit: the
// last that passes, and the first that does not.
func TestEachPromiseOnBothSidesOfItsLimit(t *testing.T) {
	path := func(n int) *tree.Tree { return must(shape.New("path", n, shape.Options{})) }
	star := func(n int) *tree.Tree { return must(shape.New("star", n, shape.Options{})) }
	builds := func(promises checks.Builder, s ...int32) checks.Subject { return builder(promises, "", gives(s)) }
	sized := func(change func(k *checks.Codec, exact int)) checks.Subject {
		return codec("", succinct.Path, func(k *checks.Codec) { k.MaxBits = nil; change(k, 2*5-2) })
	}
	bounded := func(spare int) checks.Subject {
		return sized(func(k *checks.Codec, exact int) { k.MaxBits = func(*tree.Tree) int { return exact + spare } })
	}
	boundedAtCut := func(spare int) checks.Subject {
		return sized(func(k *checks.Codec, exact int) {
			k.MaxBits = func(*tree.Tree) int { return exact + 1 }
			k.MaxBitsAtCut = func(_ *tree.Tree, cut int) int { return exact + (cut - 2) + spare }
		})
	}
	claiming := func(extra int) checks.Subject {
		return codec("", succinct.Path, func(k *checks.Codec) {
			k.MaxBits = nil
			afterEncode(func(_ *tree.Tree, data []byte, bits int) ([]byte, int) { return data[:1], bits + extra })(k)
		})
	}
	cutOf := func(cut int) checks.Subject {
		return checks.Checker{Cut: func(*tree.Tree, tree.STT) (int, error) { return cut, nil }}
	}
	keyed := func(s ...int32) checks.Subject {
		return checks.KeyedBuilder{Ties: true, Build: func(*tree.Tree, []int) (tree.STT, error) { return s, nil }}
	}
	var (
		plain, closed, lowest = checks.Builder{}, checks.Builder{Closed: true}, checks.Builder{MinHeight: true}
		centroid, loose       = checks.Builder{Centroid: true}, checks.Builder{Decomposition: true}
		lowestLoose           = checks.Builder{Decomposition: true, MinHeight: true}
		balanced              = tree.STT{1, 2, -1, 2, 3} // on a path; it has height 3 and cut 1
		cutTwo                = tree.STT{-1, 2, 4, 2, 0}
	)
	for _, c := range []struct {
		on            *tree.Tree
		from          tree.STT // by default, a centroid tree
		keys          []int
		passes, fails checks.Subject
		want          string
	}{
		{on: path(3), passes: builds(plain, 1, -1, 1), fails: builds(plain, 1, -1), want: "has 2 nodes"},
		{on: path(3), passes: builds(plain, 1, 2, -1), fails: builds(plain, 1, 3, -1), want: "is no vertex"},
		{on: path(3), passes: builds(plain, 1, 2, -1), fails: builds(plain, 1, 2, -2), want: "is no vertex"},
		{on: path(3), passes: builds(plain, -1, 0, 1), fails: builds(plain, -1, 0, -1), want: "two roots"},
		{on: path(3), passes: builds(plain, -1, 2, 0), fails: builds(plain, -1, 2, 1), want: "cycle"},
		{on: path(3), passes: builds(loose, 1, -1, 0), fails: builds(plain, 1, -1, 0), want: "disconnected"},
		{on: path(3), passes: builds(loose, 1, -1, 0), fails: builds(loose, -1, 0, 0), want: "no treedepth decomposition: edge 2–3"},
		{on: path(3), passes: builds(loose, 1, -1, 1), fails: builds(loose, -1, -1, 1), want: "no treedepth decomposition: the STT has two roots"},
		{on: path(3), passes: builds(loose, 1, -1, 1), fails: builds(checks.Builder{Decomposition: true, Closed: true}, 1, -1, 1), want: "cannot promise"},
		{on: path(4), passes: builds(lowestLoose, 1, -1, 1, 2), fails: builds(lowestLoose, 1, -1, 0, 2), want: "height 4, but"},
		{on: path(5), passes: builds(lowestLoose, 1, -1, 3, 1, 3), fails: builds(lowestLoose, 1, -1, 3, 0, 3), want: "height 4, but"},
		{on: star(4), passes: builds(lowest, -1, 0, 0, 0), fails: builds(lowest, 1, -1, 0, 0), want: "height 3, but"},
		{on: star(4), passes: builds(closed, 2, -1, 1, 0), fails: builds(closed, 3, -1, 1, 2), want: "not Steiner-closed"},
		{on: path(4), passes: builds(centroid, 1, -1, 1, 2), fails: builds(centroid, -1, 2, 0, 2), want: "1 is no centroid: of the 4 nodes in its subtree, 3 are in that of its child 3"},
		{on: path(5), passes: builds(centroid, balanced...), fails: builds(centroid, 1, -1, 3, 1, 3), want: "of the 5 nodes in its subtree, 3"},
		{on: star(4), passes: builds(checks.Builder{MaxCut: 3}, 3, -1, 1, 2), fails: builds(checks.Builder{MaxCut: 2}, 3, -1, 1, 2), want: "cut 3"},
		{on: path(3), passes: builds(checks.Builder{MaxStretch: 2}, -1, 0, 1), fails: builds(checks.Builder{MaxStretch: 2}, -1, 2, 0), want: "from depth 1 to 3"},
		{on: path(5), passes: bounded(0), fails: bounded(-1), want: "8 bits, over its bound of 7"},
		{on: path(5), from: cutTwo, passes: boundedAtCut(0), fails: boundedAtCut(-1), want: "over its bound of 7"},
		{on: path(5), passes: claiming(0), fails: claiming(1), want: "1 bytes and calls them 9 bits"},
		{on: path(5), passes: claiming(0), fails: claiming(-9), want: "calls them -1 bits"},
		{on: path(5), from: cutTwo, passes: cutOf(2), fails: cutOf(1), want: "calls the cut 1, but it is 2: the subtree"},
		{on: path(5), from: cutTwo, passes: cutOf(2), fails: cutOf(3), want: "calls the cut 3, but it is 2"},
		{on: path(3), keys: []int{5, 5, 6}, passes: keyed(1, -1, 1), fails: keyed(2, 0, -1), want: "the key 5, smaller than the key 6"},
		{on: path(3), keys: []int{5, 5, 6}, passes: keyed(-1, 0, 1), fails: keyed(-1, 0, 0), want: "no STT"},
	} {
		stored := corpus.Case{Tree: c.on, STT: c.from, Keys: c.keys}
		if c.from == nil {
			stored.STT = build.Centroid(c.on)
		}
		// MinVertices keeps the case from being shrunk.
		ctx, o := context.Background(), checks.Options{Only: []corpus.Case{stored}, MinVertices: c.on.Len() + 1}
		results := checks.Run(ctx, o, c.passes, c.fails)
		if results[0].Failure != nil || results[0].Cases != 1 {
			t.Errorf("%s: the case before the limit gives %v", c.want, results[0].Failure)
		}
		if f := results[1].Failure; f == nil || !strings.Contains(f.Message, c.want) {
			t.Errorf("got %v, want %s", f, c.want)
		}
	}
}

func TestKeyedBuilders(t *testing.T) {
	keyed := func(array, ties bool, compare func(a, b int) int) checks.Subject {
		return checks.KeyedBuilder{Array: array, Ties: ties, Build: func(t *tree.Tree, keys []int) (tree.STT, error) {
			if array && slices.ContainsFunc(t.Edges(), func(e tree.Edge) bool { return e[1] != e[0]+1 }) {
				return nil, errors.New("the tree of an array is no path")
			}
			return build.FromKeys(t, keys, compare), nil
		}}
	}
	refusesTies := func(a, b int) int {
		if a == b {
			panic("a tie")
		}
		return a - b
	}
	for _, c := range []struct {
		reason  string
		subject checks.Subject
		want    string // the keys of the shrunk case
	}{
		{"an elimination tree", keyed(false, true, cmp.Compare), ""},
		{"a Cartesian tree of distinct keys", keyed(true, false, refusesTies), ""},
		{"ties", keyed(true, true, refusesTies), "[1 1]"},
		{"a max-tree", keyed(true, false, func(a, b int) int { return b - a }), "[1 2]"},
		{"keys of 16 bits", keyed(true, false, func(a, b int) int { return cmp.Compare(uint16(a), uint16(b)) }), "["},
	} {
		f := checks.Run(context.Background(), few, c.subject)[0].Failure
		if (f == nil) != (c.want == "") {
			t.Errorf("%s: got %v", c.reason, f)
		} else if f != nil {
			saved := must(corpus.Parse("", f.Case.Format()))
			again := checks.Run(context.Background(), checks.Options{Only: []corpus.Case{saved}}, c.subject)[0].Failure
			if got := fmt.Sprint(slices.Sorted(slices.Values(saved.Keys))); !strings.HasPrefix(got, c.want) || len(saved.Keys) != 2 || again == nil || checks.Replay(saved) != nil {
				t.Errorf("%s: the keys are %s, and the saved case gives %v", c.reason, got, again)
			}
		}
	}
}

func TestOptionsHoldInShrinkingToo(t *testing.T) {
	o := checks.Options{Exhaustive: 2, Cases: 10, MinVertices: 9, MaxVertices: 50, PathsOnly: true}
	f := checks.Run(context.Background(), o, checks.Property{Holds: func(reference *tree.Tree, s tree.STT) error {
		if reference.Len() < 9 || slices.ContainsFunc(reference.Edges(), func(e tree.Edge) bool { return e[1] != e[0]+1 }) {
			t.Errorf("the subject gets %v", reference.Edges())
		}
		if s.Root() == 3 {
			return errors.New("the root is 3")
		}
		return nil
	}})[0].Failure
	if f == nil || f.Case.Tree.Len() != 9 {
		t.Errorf("got %v", f)
	}
}

func TestCrashThatNeedsALargeCase(t *testing.T) {
	crashing := func(crashes func(*tree.Tree) bool, isWrong func(*tree.Tree) bool) checks.Subject {
		return builder(checks.Builder{TreeOnly: true}, "", func(t *tree.Tree, _ tree.STT) tree.STT {
			if crashes(t) {
				panic("stack overflow, or out of range")
			} else if isWrong != nil && isWrong(t) {
				return nil
			}
			return build.Centroid(t)
		})
	}
	from := func(n int) func(*tree.Tree) bool { return func(t *tree.Tree) bool { return t.Len() >= n } }
	deep := func(t *tree.Tree) bool { r := t.RootedAt(0); return r.STT(r.Parent).Height() >= 120 }
	crashed := false
	for _, c := range []struct {
		subject checks.Subject
		want    []string
	}{
		{crashing(deep, nil), []string{"crash\nThe case is a path with n = 120, depth 120", "the stack: it crashes at depth 120", "Options.MaxVertices 100.", "every answer that it gave was right", "It has passed"}},
		{crashing(from(100), nil), []string{"n = 100,", "the size of an array", "Options.MaxVertices 99."}},
		{crashing(from(99), nil), []string{"crash\nThe case is a", "n = 99,", ".\nIt has passed"}},
		{crashing(func(t *tree.Tree) bool { crashed = crashed || t.Len() >= 100; return t.Len() >= 100 }, func(t *tree.Tree) bool { return crashed && t.Len() == 10 }),
			[]string{"wrong answer\nIt also crashes on a case of 100 vertices."}},
	} {
		results, _ := timed(t, checks.Options{Cases: 50, MaxVertices: 300}, c.subject)
		f := results[0].Failure
		notes := slices.DeleteFunc(f.Notes, func(note string) bool { return strings.HasPrefix(note, "calls, ") })
		got := f.Kind + "\n" + strings.Join(notes, "\n")
		for _, want := range c.want {
			if !strings.Contains(got, want) || f.Case.Tree.Len() == 99 && strings.Contains(got, "limit") {
				t.Errorf("the notes lack %q:\n%s", want, got)
			}
		}
	}
}
