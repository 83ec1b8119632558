package format

import (
	"io"
	"slices"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format/internal/source"
	"github.com/sttcheck/sttcheck/tree/format/internal/vector"
)

// These two list each vertex once. Sparse solvers eliminate a leaf first, and the root last.
var (
	order       = &source.Format{Name: "order", What: "an order with the root first", Read: readRootFirst, Suggest: suggestBases}
	elimination = &source.Format{Name: "elimination", What: "an elimination order with the root last", Read: readRootLast, Suggest: suggestBases}
)

func readRootFirst(f *source.File, emit source.Emit) error { return readOrder(f, emit, "first") }
func readRootLast(f *source.File, emit source.Emit) error  { return readOrder(f, emit, "last") }

func suggestBases(f *source.File) {
	f.Suggest("it counts from 0", "base", "0")
	f.Suggest("it counts from 1", "base", "1")
}

// ReadDecompositions is like [ReadSTTs], but also detects the format "order": each
// label once, one a line, the root first. It returns the STT of that order. The format
// "elimination", which has the root last, looks the same, and so must be named.
func ReadDecompositions(name string, r io.Reader, t *tree.Tree, o Options) ([]STT, error) {
	found, err := read(name, r, t, o, func(f *source.File) *reading {
		if !looksLikeOrder(f) {
			return choose(f)
		}
		asOrder := run(order, start{File: f}, source.Certain)
		if asOrder.err == nil {
			asOrder.note(f.Errorf(0, "read as %s; if the root is last, say %s elimination", order.What, f.Flag("format")))
			return asOrder
		}
		// A parent vector in a column is much like an order, but never a whole one.
		if other := choose(f); other.err == nil || other.Claim == source.Certain {
			return other
		}
		return asOrder
	})
	return found.stts, err
}

// looksLikeOrder tells whether most lines are labels. PACE's format has one line
// more than the tree has vertices.
func looksLikeOrder(f *source.File) bool {
	lines, labels := 0, 0
	for _, line := range f.Lines() {
		lines++
		if _, ok := lookupLine(f.Lookup, line); ok {
			labels++
		}
	}
	return f.Format == "" && lines <= f.On.Len() && 2*labels > lines
}

// readOrder reads a list of the vertices, in which the root is "first" or "last".
func readOrder(f *source.File, emit source.Emit, root string) error {
	if f.On == nil {
		return f.Errorf(0, "a list of the vertices, with the root first or last, gives an STT, not a tree")
	}
	seen := make([]bool, f.On.Len())
	var vertices []int32
	last := f.Above + 1
	for _, w := range vector.Words(f, source.IsSeparator) {
		v, ok := lookupLine(f.Lookup, w.Text)
		switch {
		case !ok:
			return f.Errorf(w.Line, "%s is no vertex of the tree", source.Excerpt(w.Text))
		case seen[v]:
			return f.Errorf(w.Line, "the order names %s twice", source.Excerpt(w.Text))
		}
		vertices, seen[v], last = append(vertices, int32(v)), true, w.Line
	}
	if root == "last" {
		slices.Reverse(vertices)
	}
	s, err := build.FromOrder(f.On, vertices)
	if err != nil {
		return f.Errorf(last, "%v", err)
	}
	return emit(&source.Graph{STT: &source.STT{Parents: s, Height: -1}, Reading: source.Reading{Base: f.Base, Root: root}})
}
