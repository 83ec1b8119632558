package table

import (
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
	"github.com/sttcheck/sttcheck/tree/format/internal/vector"
)

// checkLeftovers doubts or refuses a graph whose labels are pieces of something
// else, or beside which the table holds more tree.
func (t table) checkLeftovers(g *source.Graph) error {
	headerFits := t.named && (t.indexed || t.width(t.from) <= t.width(t.from-1))
	isBracketed := func(row int) bool {
		return source.Unclosed(t.label(row, 0)) > 0 && source.Unclosed(t.label(row, 1)) < 0
	} // "(a,b)"
	switch {
	case t.On != nil && headerFits:
		return nil
	case t.On != nil: // the tree vouches for the labels, but not for the columns
		return t.checkSTTColumns(g)
	case g.N == 1 && t.dataRows() > 1:
		return t.Errorf(t.line(t.from+1), "no row has a second label")
	case headerFits && !t.all(isBracketed):
		t.checkOddLabels(g)
		return nil
	}
	if other := t.otherDelimiter(); other != "" && t.makesTreeWith(other) {
		return t.Errorf(t.line(t.from), "two delimiters give different trees; say %s %s or %[1]s %[3]s", t.Flag("delimiter"), delimiterName(other), delimiterName(t.delimiter))
	}
	if isWeighted := t.hasIntegerEnds() && !isArrow(t.delimiter); !t.isAllIntegers() && !isWeighted {
		t.checkPieces(g)
		t.checkOddLabels(g)
	}
	if !t.indexed && t.delimiter != ncbi {
		t.checkRest(g)
	}
	if g.N == 1 {
		t.Notef(t.line(t.from), "read as a tree of the one vertex %s", source.Excerpt(g.Labels[0]))
	}
	t.checkColumns(g)
	return nil
}

// doubtAny doubts the reading at the first row that passes a test.
func (t table) doubtAny(test func(row int) bool, reason string) {
	if row := t.find(test); row >= 0 {
		t.Doubtf(t.line(row), "%s", reason)
	}
}

// checkSTTColumns looks for the STT in the other columns, if the two make no tree.
func (t table) checkSTTColumns(g *source.Graph) error {
	if !t.any(t.isWide) || g.IsTree() {
		return nil
	}
	if t.otherColumns(2) != nil {
		return t.Errorf(t.line(t.from), "columns %d and %d make no tree", t.columns[0]+1, t.columns[1]+1)
	}
	if !t.all(func(row int) bool { return t.width(row) == t.width(t.from) }) {
		isStranger := func(label string) bool { return !t.HasVertex(label) }
		t.doubtAny(func(row int) bool { return t.width(row) > 2 && !slices.ContainsFunc(t.texts(row), isStranger) },
			"the two columns make no tree, and more vertices follow them")
	}
	return nil
}

// checkRest doubts what follows the two labels, unless it looks like data about them.
func (t table) checkRest(g *source.Graph) {
	last := t.last()
	isLoneRow := t.dataRows() == 1 || t.dataRows() == 2 && t.width(last) > t.width(t.from)+1 // perhaps below its counts
	switch {
	case !t.any(t.isWide):
	case isLoneRow && vector.IsRow(t.Below(t.line(last)-1)):
		t.Doubtf(t.line(last), "the row is likelier a parent vector than an edge")
	case t.isAllIntegers() || t.hasIntegerEnds() || !slices.ContainsFunc(g.Labels, func(label string) bool { return !isNumeric(label) }):
		if t.holdsNeighbours(g) {
			t.Doubtf(t.line(t.from), "the numbers after column 2 look like more vertices")
		}
	case t.dataRows() == 1:
		t.doubtAny(func(row int) bool { return t.wordsAfter(row) > 1 }, "words follow the first two")
	case t.delimiter == blanks && t.isRagged():
		t.doubtAny(func(row int) bool { return t.wordsAfter(row) > 0 }, "words follow the first two")
	}
}

// isWide tells whether a row has more than two fields.
func (t table) isWide(row int) bool { return t.width(row) > 2 }

// rest returns how many fields a row has after two, up to any comment.
func (t table) rest(row int) (count int) {
	for 2+count < t.width(row) && !strings.HasPrefix(t.text(row, 2+count), "#") {
		count++
	}
	return count
}

// isRagged tells whether the rows of edges differ in width.
func (t table) isRagged() bool {
	return !t.all(func(row int) bool { return t.rest(row) == t.rest(t.from) || t.width(row) == 1 })
}

// wordsAfter counts the fields after two that are no weights, attributes or quoted text.
func (t table) wordsAfter(row int) (count int) {
	for column := 2; column < 2+t.rest(row); column++ {
		text := t.text(row, column)
		if !source.IsNumber(text) && !source.IsNull(text) && text[0] != '{' && !t.isQuoted(row, column) {
			count++
		}
	}
	return count
}

// holdsNeighbours tells whether the numbers left over in a table of numbers are
// vertices: with them the labels have no gaps, as in 0 1 2 above 1 3 4.
func (t table) holdsNeighbours(g *source.Graph) bool {
	isRagged := t.isRagged()
	if !isRagged && source.IsGapless(g.Labels) || t.dataRows() == 1 {
		return false
	}
	var all source.Words
	leftOver, inPairs := 0, isRagged
	for row := t.from; row < t.rows(); row++ {
		for column := range min(t.width(row), 2+t.rest(row)) {
			if !source.IsDigits(t.text(row, column)) {
				return false
			}
			all.Number(t.text(row, column))
		}
		leftOver += t.rest(row)
		inPairs = inPairs && t.rest(row)%2 == 0 // as when a row has several edges
	}
	allNew := len(all.List) == g.N+leftOver
	return leftOver > 0 && (allNew || inPairs) && source.IsGapless(all.List)
}
