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
	order       = &source.Format{Name: "order", What: "an order with the root first", Read: readOrder}
	elimination = &source.Format{Name: "elimination", What: "an elimination order with the root last", Read: readOrder}
)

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
			if t.Len() > 1 {
				asOrder.note(f.Errorf(0, "read as %s; %s", order.What, (&reading{format: elimination, start: asOrder.start}).offer()))
			}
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

func readOrder(f *source.File, emit source.Emit) error {
	if f.On == nil {
		return f.Errorf(0, "a list of the vertices, with the root first or last, gives an STT, not a tree")
	}
	words := vector.Words(f, source.IsSeparator)
	s, err := eliminate(f, words)
	if err == nil {
		return emit(&source.Graph{STT: &source.STT{Parents: s, Height: -1}, Reading: source.Reading{Base: f.Base, Root: rootEnd(f)}})
	}
	other := *f
	for _, other.Base = range []string{"0", "1"} {
		if _, fault := eliminate(&other, words); fault == nil {
			return source.Advise(err, "if it counts from "+other.Base+", say "+f.Flag("base")+" "+other.Base)
		}
	}
	return err
}

// rootEnd says at which end of an order the root is.
func rootEnd(f *source.File) string {
	if f.Format == "elimination" {
		return "last"
	}
	return "first"
}

// eliminate returns the STT of an order.
func eliminate(f *source.File, words []vector.Word) (tree.STT, error) {
	seen := make([]bool, f.On.Len())
	var vertices []int32
	last := f.Above + 1
	for _, w := range words {
		v, ok := lookupLine(f.Lookup, w.Text)
		switch {
		case !ok:
			return nil, f.Errorf(w.Line, "%s is no vertex of the tree", source.Excerpt(w.Text))
		case seen[v]:
			return nil, f.Errorf(w.Line, "the order names %s twice", source.Excerpt(w.Text))
		}
		vertices, seen[v], last = append(vertices, int32(v)), true, w.Line
	}
	if rootEnd(f) == "last" {
		slices.Reverse(vertices)
	}
	s, err := build.FromOrder(f.On, vertices)
	if err != nil {
		return nil, f.Errorf(last, "%v", err)
	}
	return s, nil
}
