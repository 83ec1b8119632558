package format

import (
	"io"
	"strconv"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// ReadLabels returns the vertices of t that r names, at least one. Each line is a
// label, bare or in double quotes; a line that is none and starts with # is a comment.
func ReadLabels(name string, r io.Reader, t *tree.Tree, o Options) ([]int32, error) {
	f, err := open(&source.File{Name: name}, r, o)
	if err != nil {
		return nil, public(err)
	}
	var vertices []int32
	for number, line := range f.Lines() {
		v, ok := lookupLine(t.Lookup, line)
		switch {
		case ok:
			vertices = append(vertices, int32(v))
		case !f.IsComment(line):
			return nil, public(f.Errorf(number, "%s is no vertex of the tree; want one label a line", source.Excerpt(line)))
		}
	}
	if vertices == nil {
		return nil, public(f.Errorf(0, "the file has only comments"))
	}
	return vertices, nil
}

// lookupLine finds the vertex whose label is the line: bare, as a Go string, or
// quoted as in a table.
func lookupLine(lookup func(label string) (int, bool), line string) (v int, ok bool) {
	if v, ok := lookup(line); ok {
		return v, true
	}
	if label, err := strconv.Unquote(line); err == nil {
		return lookup(label)
	}
	if label, length := source.CutQuoted(line); line[0] == '"' && length == len(line) {
		return lookup(label)
	}
	return 0, false
}
