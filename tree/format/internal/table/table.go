// Package table reads and writes edge lists and parent tables. It works in four steps.
//
//  1. The file is split once into a grid of cells (delimiter.go, rows.go, grid.go).
//  2. Its header, or the lack of one, suggests layouts: where the data starts, and which
//     two columns hold the labels (layout.go, heading.go, names.go). A table is the grid
//     in one layout; it is a small value, so each guess changes a copy of it.
//  3. The first layout whose rows make a tree gives the graph (link.go, roots.go).
//  4. The reading is refused if another accounts for the file better: the labels are pieces
//     of something else (pieces.go), or what is left over is more tree (leftovers.go,
//     columns.go, children.go). A label that is only odd gets a note (odd.go).
//
// A table that gives each vertex a number is read from the same grid (values.go).
package table

import (
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

var (
	// Any is a table of either kind. Any text splits into fields, so its
	// evidence is that the rows make a tree and leave nothing over.
	Any = &source.Format{Name: "table", What: "a table", Recognise: recognise, Read: readEither, Suggest: suggest}
	// Described is a table whose delimiter or columns the options give.
	Described = &source.Format{Name: "table", What: "a table", Recognise: recogniseDescribed, Read: readEither, Suggest: suggest}
	// Edges has an edge in each row.
	Edges = &source.Format{Name: "edges", What: "an edge list", Read: readEdges, Suggest: suggest, Write: writeEdges}
	// Parents has a node and its parent in each row, and is written with tabs.
	Parents = &source.Format{Name: "parents", What: "a parent table", Read: readParents, Suggest: suggest, Write: writeTabbed}
	// CSV is Parents, written with commas.
	CSV = &source.Format{Name: "csv", Write: writeCSV}
)

func recognise(*source.File) source.Claim { return source.Usual }

func recogniseDescribed(f *source.File) source.Claim {
	return source.ClaimIf(f.Delimiter != "" || len(f.Columns) > 1, source.Certain)
}

func readEither(f *source.File, emit source.Emit) error  { return read(f, eitherRows, emit) }
func readEdges(f *source.File, emit source.Emit) error   { return read(f, edgeRows, emit) }
func readParents(f *source.File, emit source.Emit) error { return read(f, parentRows, emit) }

func read(f *source.File, k kind, emit source.Emit) error {
	if f.Exhaustive {
		return readEveryWay(f, emit)
	}
	t, err := open(f, k)
	if err != nil {
		return err
	}
	t.noteSkipped()
	isGuessed := k == eitherRows && f.Columns == nil
	if isGuessed && !t.named {
		t.checkChildColumns()
		t.checkPACEComments()
	}
	g, err := t.graph()
	if err == nil {
		err = t.checkComments()
	}
	if err == nil {
		err = emit(g)
	}
	if err == nil && f.On == nil && f.Header == "" {
		t.noteWrongCount(g.N)
	}
	switch {
	case isGuessed && err == nil:
		err = t.checkLeftovers(g)
	case isGuessed && !t.named && t.On == nil:
		t.checkBrackets() // which may be the cause
	}
	isOnDiagonal := func(row int) bool { return t.isLoop(row) && t.hasWeight(row) && t.width(row) <= t.columns[1]+3 } // the value may be complex
	if err != nil && t.On == nil && t.any(isOnDiagonal) {
		return source.Advise(err, "if the rows are the entries of a matrix, leave out those on the diagonal")
	}
	return err
}

// open parses the file, and takes the first layout that gives a tree, or else the last.
func open(f *source.File, k kind) (t table, err error) {
	if t.grid, err = parse(f); err != nil {
		return t, err
	}
	if t.rows() == 0 {
		return t, f.Errorf(f.Above+1, "the table has only comments")
	}
	layouts, err := t.layouts()
	if err != nil {
		return t, err
	}
	if k == eitherRows && f.NoParent != "" {
		k = parentRows
	}
	for i := range layouts {
		t = layouts[i]
		if k != eitherRows {
			t.kind = k
		}
		if i+1 < len(layouts) && t.try() != nil {
			break
		}
	}
	if t.dataRows() < 1 {
		return t, f.Errorf(t.line(t.last()), "the table has no rows of data")
	}
	return t, nil
}

// try returns the graph if that is a tree, and for an STT of the right size. It leaves no notes.
func (t table) try() *source.Graph {
	if t.dataRows() < 1 {
		return nil
	}
	quiet := *t.grid
	quiet.File = t.Fresh()
	g, err := table{&quiet, t.layout}.graph()
	if err != nil || t.On != nil && g.N != t.On.Len() || !g.IsTree() {
		return nil
	}
	return g
}

// readEveryWay passes on the tree of every delimiter, heading and kind of row.
func readEveryWay(f *source.File, emit source.Emit) error {
	other := *f
	for _, other.Delimiter = range slices.Concat([]string{f.Delimiter, "space"}, delimiters) {
		if len(other.Delimiter) == 1 && !strings.Contains(f.Head(), other.Delimiter) {
			continue
		}
		grid, err := parse(&other)
		if err != nil || grid.rows() == 0 {
			continue
		}
		layouts, _ := grid.layouts() // a doubt about the header does not count
		plain, _ := grid.plainTable()
		for from := range min(grid.rows(), maxHeading, max(grid.textRows, 1)) + 1 { // a heading has text, or is one row
			layouts = append(layouts, plain.startingAt(from))
		}
		// The second release knew fewer names for a parent.
		if l, ok := byEdgeNames(columnNames(grid.texts(0)), rareNames); ok {
			layouts = append(layouts, table{grid, l}.startingAt(1))
		}
		if grid.word(0, 0) == 0 {
			layouts = append(layouts, plain.startingAt(1).afterIndex())
		}
		for _, t := range layouts {
			for _, way := range []layout{{kind: eitherRows}, {kind: parentRows}, {kind: edgeRows}, {kind: edgeRows, asWritten: true}} {
				t.kind, t.asWritten = way.kind, way.asWritten
				if g := t.try(); g != nil {
					if err := emit(g); err != nil {
						return err
					}
				}
			}
		}
	}
	return nil
}

// checkComments refuses a comment that could be an edge of the graph.
func (t table) checkComments() error {
	if t.Comments != "" || t.comments == nil {
		return nil
	}
	uses := t.uses()
	isVertex := func(label string) bool {
		return label != "" && t.words.Find(label) >= 0 && uses[t.words.Find(label)] != 0
	}
	for _, c := range t.comments {
		markIsInName := len(c.first) > 1 && (isVertex(c.first) || t.HasVertex(c.first) || isVertex(c.second))
		delimiterFollows := t.delimiter != blanks && t.delimiter != "\t" && isVertex(c.second)
		markIsOperator := c.width == 2 && isVertex(c.first) && !source.IsNull(c.second) // as in "+ %" above "% a"
		switch {
		case markIsInName, delimiterFollows, markIsOperator:
			return t.Errorf(c.line, "is this a comment, or an edge from %s? Say %s yes or %[2]s no", source.Excerpt(c.first), t.Flag("comments"))
		case isVertex(c.second) && c.width == 2:
			t.Notef(c.line, "skipped a comment; %s no makes it an edge from %s", t.Flag("comments"), c.first)
		}
	}
	return nil
}

// suggest lists the flags that might make a tree of a table that gave none.
func suggest(f *source.File) {
	suggestIf := func(applies bool, condition, flag, value string) {
		if applies {
			f.Suggest(condition, flag, value)
		}
	}
	t, err := open(f, eitherRows)
	suggestIf(t.grid != nil && t.comments != nil && f.Comments == "", "the rows that start with # or % are data", "comments", "no")
	if err != nil {
		return
	}
	isMark := func(label string) bool { return label != "" && source.IsNull(label) }
	isMarked := func(row int) bool { return isMark(t.label(row, 0)) || isMark(t.label(row, 1)) }
	isUnsplit := t.width(t.last()) == 1
	suggestIf(t.any(t.isLoop), "the file is a parent table", "format", "parents")
	suggestIf(f.On == nil && t.any(isMarked), "marks such as NA and -1 are vertices", "format", "edges")
	suggestIf(t.from == 0 && f.Header == "" && t.couldBeHeader(), "the first row is a header", "header", "yes")
	if f.On != nil && isUnsplit {
		source.SuggestOrders(f)
	}
	suggestIf(f.On != nil && t.kind == parentRows, "the header means its columns the other way round", "columns", t.columnNumbers())
	other := t.otherDelimiter()
	suggestIf(other != "", "the delimiter is another", "delimiter", delimiterName(other))
	for _, d := range []string{"\t", ";", ",", "|", ":", blanks} {
		isInCell := d != other && isUnsplit && strings.Contains(t.text(t.last(), 0), d)
		isMissed := d == "|" && f.Delimiter == "" && t.delimiter == blanks && strings.Contains(t.text(t.last(), 0), d)
		suggestIf(isInCell || isMissed, "the delimiter is another", "delimiter", delimiterName(d))
	}
	for _, other := range t.otherColumns(maxColumns) {
		isByChance := t.from == 0 && t.isAllIntegers() && !t.isNumbered() && other.all(other.endsInSmallNumber) // weights
		suggestIf(other.isPlausible() && !isByChance, "other columns hold the tree", "columns", other.columnNumbers())
		suggestIf(f.On != nil && other.isPlausible(), "other columns hold the tree", "columns", other.swapped().columnNumbers())
	}
	if t.from == 0 && !t.isAllIntegers() && !t.startsWithSeries() { // the first row may be a header with unknown names
		below := t.startingAt(1)
		others := below.otherColumns(maxColumns)
		if others != nil && below.try() != nil { // then a header alone would not settle it
			others = slices.Insert(others, 0, below)
		}
		for _, other := range others {
			suggestIf(other.isPlausible(), "the header names the columns", "columns", other.headerNames())
		}
	}
}
