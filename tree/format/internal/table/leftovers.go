package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
	"github.com/sttcheck/sttcheck/tree/format/internal/vector"
)

// checkLeftovers refuses a graph whose labels are pieces of something else, or
// beside which the table holds more tree. A header that names the columns
// vouches for them.
func (t *grid) checkLeftovers(l layout, g *source.Graph) error {
	if l.named && (l.indexed || t.width(l.from) <= t.width(l.from-1)) {
		return nil
	}
	if t.On != nil { // the tree vouches for the labels, but not for the columns
		if g.IsTree() {
			return nil
		}
		if others := t.otherColumns(l); others != nil {
			return t.Errorf(t.line(l.from), "columns %d and %d make no tree; %s reads two that do", l.columns[0]+1, l.columns[1]+1, t.columnsFlag(others[0]))
		}
		if row := t.find(l.from, t.listsVertices); row >= 0 && !t.all(l.from, func(other int) bool { return t.width(other) >= t.width(row) }) {
			return t.Errorf(t.line(row), "columns %d and %d make no tree, and more vertices follow them; if the file is a table all the same, say %s",
				l.columns[0]+1, l.columns[1]+1, t.columnsFlag(l))
		}
		return nil
	}
	if len(g.Edges) == 0 && t.rows() > l.from+1 && g.N == 1 {
		return t.Errorf(t.line(l.from+1), "no row has a second label")
	}
	if !g.IsTree() {
		return nil // which has its own message
	}
	if row, reason := t.misfit(l, g); reason != "" {
		return t.Errorf(t.line(row), "%s; if the file is a table all the same, say %s", reason, t.columnsFlag(l))
	}
	for _, other := range t.otherColumns(l) {
		if t.rivals(other, l) {
			return t.Errorf(t.line(l.from), "column %d holds labels too; say %s or %s",
				max(other.columns[0], other.columns[1])+1, t.columnsFlag(other), t.columnsFlag(l))
		}
		if !isNumeric(g.Labels[0]) || source.IsGapless(t.try(other).Labels) {
			t.Notef(t.line(l.from), "other columns make a tree too; %s reads those", t.columnsFlag(other))
		}
	}
	if g.N == 1 {
		t.Notef(t.line(l.from), "read as a tree of the one vertex %s", source.Excerpt(g.Labels[0]))
	}
	return nil
}

// misfit finds a row that is not two labels and data about them.
func (t *grid) misfit(l layout, g *source.Graph) (row int, reason string) {
	if row := t.find(l.from, t.splitsBrackets); row >= 0 {
		return row, "a bracket opens in one field and does not close there"
	}
	if row := t.find(l.from, func(row int) bool { return t.holdsEdges(l, row) }); row >= 0 {
		return row, "a row holds more than one edge"
	}
	if g.N == 1 && len(g.Labels[0]) > 1 && !strings.ContainsFunc(g.Labels[0], isInWord) {
		return l.from, "the only label has no letter or digit"
	}
	if l.indexed || t.delimiter == ncbi {
		return 0, ""
	}
	last := t.rows() - 1
	isLone := last == l.from || last == l.from+1 && t.width(last) > t.width(l.from)+1
	if isLone && vector.IsRow(t.Below(t.line(last)-1)) {
		return last, "the row is likelier a parent vector than an edge"
	}
	if t.width(l.from) == 1 && t.text(l.from, 0) == strconv.Itoa(last-l.from) && slices.ContainsFunc(g.Labels, source.IsNull) {
		return l.from, "the number is likelier the count of the rows than a vertex"
	}
	if row := t.find(l.from, t.marksEdge); row >= 0 && t.all(row, t.marksEdge) {
		return row, "a label is likelier an arrow, or the head of a list"
	}
	isRagged := !t.all(l.from, func(row int) bool { return t.rest(row) == t.rest(l.from) || t.width(row) == 1 })
	numbered := !slices.ContainsFunc(g.Labels, func(label string) bool { return !isNumeric(label) })
	if numbered {
		if t.holdsNeighbours(l, g, isRagged) {
			return l.from, "the numbers after column 2 look like more vertices"
		}
		return 0, ""
	}
	isProse := func(row int) bool {
		words := 0
		for column := 2; column < 2+t.rest(row); column++ {
			text := t.text(row, column)
			if !source.IsNumber(text) && !source.IsNull(text) && text[0] != '{' && !t.isQuoted(row, column) {
				words++
			}
		}
		return words > 0 && isRagged && t.delimiter == blanks || words > 1 && t.rows() == l.from+1
	}
	if row := t.find(l.from, isProse); row >= 0 {
		return row, "words follow the first two"
	}
	return 0, ""
}

func isInWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// listsVertices tells whether a row has more than two fields, all vertices of the reference tree.
func (t *grid) listsVertices(row int) bool {
	return t.width(row) > 2 && !slices.ContainsFunc(t.texts(row), func(label string) bool { return !t.HasVertex(label) })
}

// marksEdge tells whether a row starts as a -> b or a: b does.
func (t *grid) marksEdge(row int) bool {
	if t.isQuoted(row, 0) || t.isQuoted(row, 1) {
		return false
	}
	head, _, hasColon := strings.Cut(t.text(row, 0), ": ")
	isHead := source.IsDigits(strings.TrimSuffix(head, ":")) && (hasColon || strings.HasSuffix(head, ":"))
	return isHead || t.width(row) > 2 && t.delimiter == blanks && (isArrow(t.text(row, 1)) || t.text(row, 1) == "-")
}

// rest returns how many fields a row has after two, up to any comment.
func (t *grid) rest(row int) (count int) {
	for 2+count < t.width(row) && !strings.HasPrefix(t.text(row, 2+count), "#") {
		count++
	}
	return count
}

// splitsBrackets tells whether a label is a piece of a bracketed whole, as in "(a" and "b)".
func (t *grid) splitsBrackets(row int) bool {
	open := false
	for column := range t.width(row) {
		text := t.text(row, column)
		if t.isQuoted(row, column) {
			continue
		}
		unclosed := source.Unclosed(text)
		if open && unclosed < 0 {
			return true
		}
		if unclosed > 0 && column < 2 {
			open = true
			if row == 0 && column == 0 && len(text) > 1 && source.Unclosed(text[:1]) > 0 {
				return true // a Newick tree or a list that was cut short
			}
		}
	}
	return false
}

// holdsEdges tells whether a row is a chain such as a -> b -> c, or a list such
// as 1 -> 2, 3 or 1 2; 2 3.
func (t *grid) holdsEdges(l layout, row int) bool {
	second := t.text(row, l.columns[1])
	if t.isQuoted(row, l.columns[1]) {
		return false
	}
	if isArrow(t.delimiter) {
		start, _, hasMore := strings.Cut(second, " ")
		return t.width(row) > 2 || strings.ContainsAny(second, ",;[") || hasMore && source.IsInteger(start)
	}
	isLone := t.rows() == l.from+1
	isEdge := func(text string) bool {
		return startsWithTwoIntegers(text) || dashed.MatchString(text) || strings.Contains(text, "->") || strings.Contains(text, "--")
	}
	return isLone && isEdge(t.text(row, l.columns[0])) && isEdge(second)
}

// holdsNeighbours tells whether the numbers left over in a table of numbers are
// vertices: with them the labels have no gaps, as in 0 1 2 above 1 3 4.
func (t *grid) holdsNeighbours(l layout, g *source.Graph, isRagged bool) bool {
	if source.IsGapless(g.Labels) && !isRagged || t.rows() == l.from+1 {
		return false
	}
	var all source.Words
	total := 0
	for row := l.from; row < t.rows(); row++ {
		for column := range min(t.width(row), 2+t.rest(row)) {
			if !source.IsDigits(t.text(row, column)) {
				return false
			}
			all.Number(t.text(row, column))
		}
		total += t.rest(row)
	}
	severalEdges := isRagged && t.find(l.from, func(row int) bool { return t.rest(row)%2 == 1 }) < 0
	allNew := len(all.List) == g.N+total
	return total > 0 && (allNew || severalEdges) && source.IsGapless(all.List)
}
