package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// belowHeading passes over the first rows, up to three, that are plainly no data:
// their labels never come again, and they differ in kind from the rows below.
func (t table) belowHeading() table {
	switch t.Header {
	case "no":
		return t
	case "yes":
		return t.startingAt(t.statedHeading())
	}
	for rows := min(3, t.last()); rows > 0; rows-- {
		if below := t.startingAt(rows); !slices.ContainsFunc([]int{0, 1, 2}[:rows], below.couldBeData) {
			return below
		}
	}
	return t
}

// statedHeading passes over titles of one field, and then a header. If what
// follows them is numbers, the last of them was the header.
func (t *grid) statedHeading() int {
	row := 0
	for row+1 < t.rows() && t.width(row) == 1 {
		row++
	}
	if isLoneColumn := row > 1 && t.width(row) == 1; isLoneColumn && source.IsInteger(t.text(row-1, 0)) {
		return t.rows() // its numbers are no titles above one vertex, and no table either
	}
	if row > 0 && source.IsInteger(t.text(row, 0)) && source.IsInteger(t.text(row-1, 0)) {
		return row
	}
	return row + 1
}

// couldBeHeader tells whether the first row is worth skipping. Without it, any graph
// with one edge too many or a wrong count may pass as a tree.
func (t table) couldBeHeader() bool {
	if t.delimiter == "," && t.numbersColumns() {
		return true
	}
	below := t.startingAt(1).uses()
	closesCycle := below[t.cell(0, 0)] != 0 && below[t.cell(0, 1)] != 0
	return !closesCycle && !t.startsWithSeries() && !t.hasWeight(0) && slices.ContainsFunc(t.texts(0), func(text string) bool { return !source.IsNumber(text) })
}

// numbersColumns knows the header 0,1,2 that pandas gives columns without names.
func (t table) numbersColumns() bool {
	for column, text := range t.texts(0) {
		if text != strconv.Itoa(column) {
			return false
		}
	}
	return t.width(0) > 1
}

// startsWithSeries tells whether the labels of the first two rows differ only in their
// numbers, as in "v0 v1" above "v2 v3". The first row is then no header.
func (t table) startsWithSeries() bool {
	stem := func(row, which int) string { return strings.TrimRight(t.label(row, which), "0123456789") }
	return t.rows() > 1 && stem(0, 0) != "" && stem(0, 0) == stem(1, 0) && stem(0, 1) == stem(1, 1)
}

// couldBeData tells whether a row above the data could belong to it.
func (t table) couldBeData(head int) bool {
	first, second := t.label(head, 0), t.label(head, 1)
	if t.HasVertex(first) || t.startingAt(head).isAllIntegers() && first != "" {
		return true
	}
	sharesLabel := func(row int) bool { return t.isLabelOf(head, t.cell(row, 0)) || t.isLabelOf(head, t.cell(row, 1)) }
	if t.text(head, 0) == "//" && t.width(head) > 2 { // a comment, unless it is a row such as "// a 0.5"
		isLikeData := t.width(head) == t.width(t.from) && (t.delimiter != blanks || t.hasWeight(head))
		return isLikeData && t.any(sharesLabel)
	}
	startsWithWord := !isNumeric(first) && !t.joinsNumbers(head)
	wordAboveNumbers := startsWithWord && (t.isAllIntegers() || t.all(t.joinsNumbers))
	isUnlikeData := t.width(head) != t.width(t.from) || t.hasWeight(head) != t.hasWeight(t.from)
	switch {
	case wordAboveNumbers && t.width(head) > 2 && isUnlikeData:
		return false // a title such as "Run 2 of 3" can hold a label by chance
	case t.any(sharesLabel):
		return true
	}
	isLoneWord := startsWithWord && t.width(head) == 1 && t.width(t.last()) > 1
	namesWeights := t.width(head) > 2 && !t.hasWeight(head) && t.all(t.hasWeight)
	return !wordAboveNumbers && !isLoneWord && !namesWeights && !(first == "u" && second == "v")
}

// joinsNumbers tells whether a row has two numbers, or one and the mark of a root.
func (t table) joinsNumbers(row int) bool {
	a, b := t.label(row, 0), t.label(row, 1)
	return isNumeric(a) && (isNumeric(b) || source.IsNull(b)) || source.IsNull(a) && isNumeric(b)
}

func isNumeric(label string) bool { return source.IsInteger(label) || source.PlainNumber(label) != "" }

func (t *grid) hasWeight(row int) bool {
	return t.width(row) > 2 && (t.word(row, 2) == 0 || source.IsNumber(t.text(row, 2)))
}

// isLabelOf tells whether a word is one of the two labels of a row.
func (t table) isLabelOf(row int, w word) bool {
	return w != 0 && (w == t.cell(row, 0) || w == t.cell(row, 1))
}

// noteHeading tells of the rows above the data, other than a header that is used.
func (t table) noteHeading() {
	hasHeader := t.named || t.Header == "yes"
	for row := range t.from {
		isHeader := row == t.from-1 && (hasHeader || t.indexed)
		if !isHeader && hasHeader {
			t.Notef(t.line(row), "skipped a row above the header")
		} else if !isHeader {
			t.Notef(t.line(row), "skipped a title or header")
		}
	}
}

// noteWrongCount tells of a title that states another size than the tree has. The rows
// of a truncated file often still make a tree.
func (t table) noteWrongCount(vertices int) {
	for row := range t.from {
		if count := source.CountIn(strings.Join(t.texts(row), " ")); count > 0 && count != vertices {
			t.Notef(t.line(row), "if this line counts %d vertices, the file is cut short or damaged: %d follow", count, vertices)
		}
	}
}

// noteSkipped tells of the rows and columns that are not used.
func (t table) noteSkipped() {
	t.noteHeading()
	hasUnused := func(row int) bool {
		return t.width(row) > 2 || t.width(row) == 2 && max(t.columns[0], t.columns[1]) > 1
	}
	if row := t.find(hasUnused); row >= 0 {
		t.Notef(t.line(row), "only columns %d and %d are used", t.columns[0]+1, t.columns[1]+1)
	}
	first := t.text(0, 0)
	startsWithWord := t.from == 0 && t.Header == "" && t.rows() > 1 && !isNumeric(first) && !source.IsNull(first)
	if startsWithWord && t.startingAt(1).all(func(row int) bool { return isNumeric(t.text(row, 0)) }) {
		t.Notef(t.line(0), "%s is taken for a vertex; %s yes skips its row", source.Excerpt(first), t.Flag("header"))
	}
}
