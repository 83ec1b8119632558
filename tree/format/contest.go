package format

import (
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format/internal/foreign"
	"github.com/sttcheck/sttcheck/tree/format/internal/source"
	"github.com/sttcheck/sttcheck/tree/format/internal/table"
)

// checkContest weighs a guessed reading of a tree against that of a contest's input.
func (r *reading) checkContest(f *source.File) {
	if f.On != nil || f.Header != "" || r.Claim == source.Certain {
		return
	}
	if r.err != nil {
		r.explainByContest(f)
		return
	}
	// Each row that passes for an edge adds a vertex. Many such rows would close a cycle.
	const mostStrayRows = 4
	t := r.trees[0].Tree
	if _, first := f.FirstRow(); source.CountIn(source.Clip(first)) == t.Len() {
		return
	}
	c := foreign.FindContest(f, func(vertices int) bool { return vertices < t.Len() && t.Len() <= vertices+mostStrayRows })
	isSaid := slices.ContainsFunc(r.Notes, func(note string) bool { return strings.Contains(note, table.Counted.What) })
	switch {
	case c == nil, isSaid:
	case c.IsNoTable:
		r.trees, r.Notes, r.Hints = nil, nil, nil
		r.err = f.Errorf(c.First, "%s; if the file is %s all the same, say %s %s", c.Advice(), r.format.What, f.Flag("format"), r.format.Name)
	case c.HasOnlyTree: // "6 100" above five edges
		r.note(f.Errorf(c.CountLine, "read as an edge, though it may be a line of counts; %s yes skips it", f.Flag("header")))
	case !hasGaplessLabels(t): // "5" above four edges and "2 100"; but with "2 6" it counts the edges
		r.note(f.Errorf(c.First, "read every row as an edge, but %s", c.Advice()))
	}
}

func hasGaplessLabels(t *tree.Tree) bool {
	last, _ := source.Whole(t.Label(t.Len() - 1))
	return last == int64(t.Len()) || last == int64(t.Len()-1)
}

// explainByContest says where the tree is in a file that was refused. Rows that are all
// alike may as well be edges with a cycle, so then the first cause stands too.
func (r *reading) explainByContest(f *source.File) {
	if _, first := f.FirstRow(); table.Heads(strings.FieldsFunc(source.Clip(first), source.IsSeparator), nil) {
		return // the numbers below a header are no counts
	}
	switch c := foreign.FindContest(f, func(int) bool { return true }); {
	case c == nil, c.IsByChance(f):
	case c.HasValues:
		r.err, r.Notes = f.Errorf(c.First, "%s", c.Advice()), nil
	case c.Vertices > 2 && c.CountIsFirst: // any row is a tree of two, and "1 9" is likelier an edge
		r.err = source.Advise(r.err, c.Advice())
	}
}
