// Package table reads and writes edge lists and parent tables.
//
// A file is split into a grid once. Its header, or the lack of one, suggests
// layouts; the first that gives a tree is taken, provided that what it leaves
// over looks like data and not like more tree.
package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

var (
	// Any is a table of either kind. Any text splits into fields, so its
	// evidence is that the rows make a tree and leave nothing over.
	Any = &source.Format{Name: "table", What: "a table", Recognise: recognise, Read: reader(eitherRows)}
	// Described is a table whose delimiter or columns the options give.
	Described = &source.Format{What: "a table", Recognise: recogniseDescribed, Read: reader(eitherRows)}
	// Edges has an edge in each row.
	Edges = &source.Format{Name: "edges", What: "an edge list", Read: reader(edgeRows), Write: writeEdges}
	// Parents has a node and its parent in each row, and is written with tabs.
	Parents = &source.Format{Name: "parents", What: "a parent table", Read: reader(parentRows), Write: parentWriter("\t")}
	// CSV is Parents, written with commas.
	CSV = &source.Format{Name: "csv", Write: parentWriter(",")}
)

func recognise(*source.File) source.Claim { return source.Usual }

func recogniseDescribed(f *source.File) source.Claim {
	return source.CertainIf(f.Delimiter != "" || f.Columns != nil)
}

func reader(k kind) func(*source.File, source.Emit) error {
	return func(f *source.File, emit source.Emit) error { return read(f, k, emit) }
}

func read(f *source.File, k kind, emit source.Emit) error {
	t, err := parse(f)
	if err != nil {
		return err
	}
	if t.rows() == 0 {
		return f.Errorf(f.Above+1, "the table has only comments; %s no reads them as rows", f.Flag("comments"))
	}
	layouts, err := t.layouts()
	if err != nil {
		return err
	}
	l := t.choose(layouts, k)
	if l.from >= t.rows() {
		err := f.Errorf(t.line(t.rows()-1), "the table has no rows of data")
		if strings.Contains(f.Text, "\n#") || strings.Contains(f.Text, "\n%") {
			return source.Advise(err, f.Flag("comments")+" no reads those that start with # or %")
		}
		return err
	}
	t.noteSkipped(l)
	g, err := t.graph(l)
	if err != nil {
		return source.Advise(err, t.otherLayout(l))
	}
	if err := t.checkComments(g); err != nil {
		return err
	}
	if k == eitherRows && t.Columns == nil {
		if err := t.checkLeftovers(l, g); err != nil {
			return err
		}
	}
	if err := emit(g); err != nil {
		return source.Advise(err, cmp.Or(t.otherLayout(l), t.likelyFlag(l, g)))
	}
	return nil
}

// choose returns the first layout that gives a tree, or else the last.
func (t *grid) choose(layouts []layout, k kind) (l layout) {
	if k == eitherRows && t.NoParent != "" {
		k = parentRows
	}
	for i := range layouts {
		l = layouts[i]
		if k != eitherRows {
			l.kind = k
		}
		if i+1 < len(layouts) && t.try(l) != nil {
			break
		}
	}
	return l
}

// try returns the graph of a layout if that is a tree, and for an STT of the right size.
func (t *grid) try(l layout) *source.Graph {
	if l.from >= t.rows() {
		return nil
	}
	quiet := *t
	quiet.File = t.Quiet()
	g, err := quiet.graph(l)
	if err != nil || t.On != nil && g.N != t.On.Len() || !g.IsTree() {
		return nil
	}
	return g
}

// checkComments refuses a comment that could be an edge of the graph.
func (t *grid) checkComments(g *source.Graph) error {
	if t.Comments != "" || t.comments == nil {
		return nil
	}
	var labels source.Words
	for _, label := range g.Labels {
		labels.Number(label)
	}
	for _, c := range t.comments {
		isVertex := labels.Find(c.first) >= 0 || t.HasVertex(c.first)
		touches := labels.Find(c.second) >= 0
		switch {
		case len(c.first) > 1 && (isVertex || touches), t.delimiter != blanks && t.delimiter != "\t" && touches:
			return t.Errorf(c.line, "is this a comment, or an edge from %s? Say %s yes or %[2]s no", source.Excerpt(c.first), t.Flag("comments"))
		case touches && c.width == 2:
			t.Notef(c.line, "skipped a comment; %s no makes it an edge from %s", t.Flag("comments"), c.first)
		}
	}
	return nil
}

// otherLayout names the flags that would give a tree, where a layout gives none.
func (t *grid) otherLayout(l layout) string {
	if t.try(l) != nil {
		return ""
	}
	lower, asParents := l, l
	lower.from++
	asParents.kind = parentRows
	var advice []string
	if t.try(asParents) != nil {
		advice = append(advice, "if the file is a parent table, say "+t.Flag("format")+" parents")
	} else if g := t.try(lower); l.from == 0 && g != nil && g.N > 1 {
		advice = append(advice, "if the first row is a header, say "+t.Flag("header")+" yes")
	}
	if others := t.otherColumns(l); others != nil {
		advice = append(advice, t.columnsFlag(others[0])+" reads other columns, which make a tree")
	}
	return strings.Join(advice, "; ")
}

// likelyFlag names the flags that are likeliest to help a graph that is no tree.
func (t *grid) likelyFlag(l layout, g *source.Graph) string {
	var advice []string
	switch {
	case t.On != nil && g.N == t.On.Len():
		return ""
	case len(g.Edges) == 0 && !l.named && t.width(l.from) == 1:
		return t.Flag("format") + " names the format, and " + t.Flag("delimiter") + " the delimiter"
	case len(g.Edges) == 0:
		return "no row has a second label, and " + t.Flag("columns") + " picks the columns"
	case slices.ContainsFunc(t.comments, func(c comment) bool { return c.width == t.width(l.from) }) && t.Comments == "":
		advice = append(advice, "if the rows that start with # or % are data, say "+t.Flag("comments")+" no")
	case l.from == 0 && len(g.Edges) < g.N-1 && !isNumeric(t.text(0, 0)) && t.Header == "":
		advice = append(advice, "if the first row is a header, say "+t.Flag("header")+" yes")
	}
	if t.width(l.from) > 2 {
		advice = append(advice, t.Flag("columns")+" picks the columns")
	}
	return strings.Join(advice, "; ")
}
