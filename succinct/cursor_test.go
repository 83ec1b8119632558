package succinct_test

import (
	"fmt"
	"testing"

	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// compareIndex holds the listing, a cursor at each node, and some searches to package tree.
func compareIndex(t *testing.T, x *succinct.Index, reference *tree.Tree, s tree.STT) {
	t.Helper()
	o, n := must(reference.Order(s, x.Rooting())), reference.Len()
	listed := 0
	for k, v := range x.All() {
		if listed++; k != listed || v != o.Vertex(k-1) {
			t.Fatalf("All yields %d and %d as number %d", k, v, listed)
		}
	}
	walked := 0
	for waiting := []succinct.Cursor{x.Root()}; len(waiting) > 0; walked++ {
		c := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		if c.K() != walked+1 || c.Vertex() != o.Vertex(walked) || c.SubtreeSize() != int(o.Size[walked]) {
			t.Fatalf("node %d has k = %d, vertex %d and size %d", walked+1, c.K(), c.Vertex(), c.SubtreeSize())
		}
		for i := c.Degree() - 1; i >= 0; i-- {
			child, _ := c.Child(i)
			waiting = append(waiting, child)
		}
	}
	if listed != n || walked != n || x.Len() != n {
		t.Fatalf("of %d nodes, %d are listed and %d walked", n, listed, walked)
	}
	for k := n; k > 0; k -= 1 + n/5 {
		target, c := o.Vertex(k-1), x.Root()
		for moved := true; moved; {
			c, moved = c.Toward(target)
		}
		if c.K() != k || x.Find(target, nil) != k || x.Access(k) != target || x.Parent(k) != int(o.Parent[k-1])+1 {
			t.Fatalf("node %d: a cursor stops at %d and Find at %d; Access gives %d and Parent %d", k, c.K(), x.Find(target, nil), x.Access(k), x.Parent(k))
		}
	}
}

func TestCursor(t *testing.T) {
	reference := must(shape.New("random", 200, shape.Options{Shuffle: true}))
	s := must(build.SteinerClosure(reference, build.Random(reference, 1)))
	for _, c := range indexCodecs {
		x := must(succinct.NewIndex(reference, s, c))
		compareIndex(t, x, reference, s)
		root := x.Root()
		child, _ := root.Child(0)
		for i, move := range []func() (succinct.Cursor, bool){
			func() (succinct.Cursor, bool) { return child.Child(-1) },
			func() (succinct.Cursor, bool) { return child.Child(child.Degree()) },
			func() (succinct.Cursor, bool) { return child.Toward(-1) },
			func() (succinct.Cursor, bool) { return child.Toward(200) },
			func() (succinct.Cursor, bool) { return child.Toward(child.Vertex()) },
		} {
			if got, ok := move(); ok || got != child {
				t.Errorf("%s: move %d goes to node %d", c, i, got.K())
			}
		}
		for k := range x.All() {
			if k == 3 {
				break // the runtime panics if All goes on
			}
		}
	}
}

func ExampleCursor() {
	t, _ := shape.New("path", 7, shape.Options{})
	x, _ := succinct.NewIndex(t, build.Centroid(t), succinct.SearchIndex)
	target, _ := t.Lookup("5")
	for c, moved := x.Root(), true; moved; c, moved = c.Toward(target) {
		fmt.Printf("node %d is %s, with %d in its subtree\n", c.K(), t.Label(c.Vertex()), c.SubtreeSize())
	}
	// Output:
	// node 1 is 4, with 7 in its subtree
	// node 5 is 6, with 3 in its subtree
	// node 6 is 5, with 1 in its subtree
}
