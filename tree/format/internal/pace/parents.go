package pace

import (
	"math"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// recogniseParents claims a column of numbers that is longer than the tree: a
// .tree has one line more than a parent vector.
func recogniseParents(f *source.File, sample []string) source.Claim {
	numbers := 0
	for _, line := range sample {
		if source.IsDigits(line) {
			numbers++
		}
	}
	if f.On == nil || f.Base != "" || len(sample) < 2 || 2*numbers <= len(sample) || !source.IsDigits(sample[0]) {
		return source.None
	}
	first, _, _ := cutNumber(sample[0])
	n := f.On.Len()
	switch {
	case first != int64(n) && !f.Titled && hasPlainRows(f.Text, n+1):
		return source.Certain
	case first == int64(n) && !f.Titled && hasPlainRows(f.Text, n+2): // a count above the height
		return source.None
	}
	return source.Usual // the first number may count a vector's entries
}

// hasPlainRows tells whether so many lines start with a digit.
func hasPlainRows(text string, want int) bool {
	count := 0
	before := byte('\n')
	for i := range len(text) {
		if before == '\n' && text[i]-'0' <= 9 {
			count++
		}
		before = text[i]
	}
	return count == want && !strings.Contains(text, "-")
}

// readParents reads a height and then parents. Vertex i is the one with the
// i-th label, so the format serves any tree.
func readParents(f *source.File, emit source.Emit) error {
	n, last := f.On.Len(), f.Above+1
	out := source.STT{STT: make(tree.STT, 0, n), Height: -1}
	for number, line := range rows(f) {
		last = number
		x, rest, ok := cutNumber(line)
		switch {
		case line[0] == 'p':
			return f.Errorf(number, "this is a PACE graph, but an STT is wanted here")
		case !ok || rest != "":
			return f.Errorf(number, "want one number, not %s", source.Excerpt(line))
		case out.Height < 0:
			out.Height = int(min(x, math.MaxInt32))
		case len(out.STT) == n:
			return f.Errorf(number, "a parent for vertex %d, but the tree has %d vertices", n+1, n)
		case x > int64(n):
			return f.Errorf(number, "parent %d is no vertex of the tree, which has 1..%d", x, n)
		default:
			out.STT = append(out.STT, int32(x-1))
		}
	}
	if len(out.STT) < n {
		return f.Errorf(last, "vertex %s has no parent: after the height come %d parents for %d vertices",
			source.Excerpt(f.On.Label(len(out.STT))), len(out.STT), n)
	}
	if !source.IsInteger(f.On.Label(0)) {
		noteOrder(f)
	}
	return emit(&source.Graph{STT: &out})
}

// noteOrder warns of labels such as v10, which sort before v2.
func noteOrder(f *source.File) {
	vertices, _ := f.Numbering()
	if !slices.IsSorted(vertices) {
		f.Notef(0, "the vertices are taken in the order of their labels as text; %s vector %s yes takes them by number",
			f.Flag("format"), f.Flag("header"))
	}
}
