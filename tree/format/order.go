package format

import (
	"io"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// ReadDecompositions is like [ReadSTTs], but also takes an elimination order:
// each label once, one a line, the root first. It returns the STT of that order.
func ReadDecompositions(name string, r io.Reader, t *tree.Tree, o Options) ([]STT, error) {
	f, err := open(name, r, t, o)
	if err != nil {
		return nil, public(err)
	}
	s, looksLikeOrder, fault := readOrder(f)
	if looksLikeOrder && fault == nil {
		return []STT{{Name: name, STT: s, Height: -1}}, nil
	}
	// A parent vector in a column is much like an order, but never a whole one.
	if looksLikeOrder && read(f.Quiet()).err != nil {
		return nil, public(fault)
	}
	found := read(f)
	return found.stts, public(found.err)
}

func readOrder(f *source.File) (s tree.STT, looksLikeOrder bool, fault error) {
	var order []int32
	lines, last := 0, 0
	seen := make([]bool, f.On.Len())
	for number, line := range f.Lines() {
		lines++
		last = number
		if lines > f.On.Len() { // as in PACE's format, which has the height too
			return nil, false, nil
		}
		v, ok := lookupLine(f.On, line)
		switch {
		case fault != nil:
		case !ok:
			fault = f.Errorf(number, "%s is no vertex of the tree", source.Excerpt(line))
		case seen[v]:
			fault = f.Errorf(number, "the order names %s twice", source.Excerpt(line))
		}
		if ok {
			order = append(order, int32(v))
			seen[v] = true
		}
	}
	looksLikeOrder = f.Format == "" && f.Base == "" && 2*len(order) > lines
	if !looksLikeOrder || fault != nil {
		return nil, looksLikeOrder, fault
	}
	s, err := build.FromOrder(f.On, order)
	if err != nil {
		return nil, true, f.Errorf(last, "%v", err)
	}
	return s, true, nil
}
