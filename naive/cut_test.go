package naive_test

import (
	"fmt"
	"testing"

	"github.com/sttcheck/sttcheck/naive"
)

func TestBoundariesAndCut(t *testing.T) {
	for _, c := range []struct {
		reason, edges string
		parents       []int32
		want          string // the boundaries in preorder, and the cut
	}{
		{"one vertex", "", []int32{-1}, " 0"},
		{"T itself", "ab bc", []int32{-1, 0, 1}, " a b 1"},
		{"an ancestor that is not next to the subtree", "ab bc cd", []int32{-1, 3, 1, 0}, " a ad bd 2"},
		{"a chain on a star", "ab ac ad ae af", []int32{1, 2, 3, 4, 5, -1}, " f ef def cdef bcdef 5"},
		{"no STT: two edges reach one vertex", "ab ac", []int32{-1, 0, 1}, " a a 1"},
	} {
		root := parse(c.edges).Link(c.parents)
		var boundaries [][]*naive.Vertex
		for _, n := range root.Preorder() {
			boundaries = append(boundaries, n.Boundary())
		}
		if got := fmt.Sprint(letters(boundaries...), " ", root.Cut()); got != c.want {
			t.Errorf("%s: got %q, want %q", c.reason, got, c.want)
		}
	}
}
