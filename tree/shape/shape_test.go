package shape_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/shape"
)

func TestShapes(t *testing.T) {
	for name, want := range map[string]string{
		"path":        "[-1 0 1 2 3 4 5 6 7]",
		"star":        "[-1 0 0 0 0 0 0 0 0]",
		"comb":        "[-1 0 1 0 3 4 3 6 7]",
		"caterpillar": "[-1 0 0 2 2 4 4 6 6]",
		"spider":      "[-1 0 1 2 0 4 5 0 7]",
		"broom":       "[-1 0 1 2 3 3 3 3 3]",
		"binary":      "[-1 0 0 1 1 2 2 3 3]",
	} {
		reference, err := shape.New(name, 9, shape.Options{})
		if err != nil {
			t.Fatal(err)
		}
		r := reference.RootedAt(0)
		if got := fmt.Sprint(r.STT(r.Parent)); got != want || reference.Label(0) != "1" {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestSizesAndErrors(t *testing.T) {
	for _, name := range shape.Names() {
		for n := range 12 {
			for legs := -1; legs < 13; legs++ {
				reference, err := shape.New(name, n, shape.Options{Legs: legs, Shuffle: n%2 == 0})
				if (err == nil) != (n > 0 && legs >= 0 && legs <= n) || err == nil && reference.Len() != n {
					t.Errorf("%s, n = %d, %d legs: %v", name, n, legs, err)
				}
			}
		}
	}
	if _, err := shape.New("ring", 3, shape.Options{}); err == nil {
		t.Error("an unknown shape is accepted")
	}
}

func TestRandomShapesVary(t *testing.T) {
	for _, c := range []struct {
		name    string
		n       int
		shuffle bool
		want    int
	}{{"random", 4, false, 16}, {"path", 4, true, 12}, {"deep", 6, false, 1 * 2 * 3 * 4 * 4}} {
		seen := map[[16]byte]bool{}
		for seed := range uint64(1500) {
			reference, _ := shape.New(c.name, c.n, shape.Options{Seed: seed, Shuffle: c.shuffle})
			seen[reference.Fingerprint()] = true
		}
		if len(seen) != c.want {
			t.Errorf("%s gives %d trees, want %d", c.name, len(seen), c.want)
		}
	}
}

func TestEnumerations(t *testing.T) {
	distinct := func(trees []*tree.Tree) [2]int {
		seen := map[[16]byte]bool{}
		for _, reference := range trees {
			seen[reference.Fingerprint()] = true
		}
		return [2]int{len(trees), len(seen)}
	}
	for n, want := range [][2]int{{0, 0}, {1, 1}, {1, 1}, {2, 3}, {5, 16}, {14, 125}, {42, 1296}} {
		ordered, labelled := slices.Collect(shape.Ordered(n)), slices.Collect(shape.Labelled(n))
		if a, b := distinct(ordered), distinct(labelled); a != [2]int{want[0], want[0]} || b != [2]int{want[1], want[1]} {
			t.Errorf("n = %d: %v ordered and %v labelled trees, want %v", n, a, b, want)
		}
		if slices.ContainsFunc(ordered, func(r *tree.Tree) bool { return !slices.IsSorted(r.RootedAt(0).Vertex) }) {
			t.Errorf("n = %d: a tree is not labelled in preorder", n)
		}
	}
}
