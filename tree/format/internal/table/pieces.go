package table

import (
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/sttcheck/sttcheck/tree/format/internal/paths"
	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// checkPieces doubts labels that were cut out of a larger whole.
func (t table) checkPieces(g *source.Graph) {
	t.checkBrackets()
	first := t.text(0, 0)
	opensBracket := source.Unclosed(first[:min(1, len(first))]) > 0 && source.Unclosed(first) > 0 && len(first) > 1
	if opensBracket && t.from == 0 && !t.isQuoted(0, 0) {
		t.Doubtf(t.line(0), "the file starts with a bracket, like a tree or a list that was cut short")
	}
	t.doubtAny(t.holdsEdges, "a row holds more than one edge")
	if row := t.find(t.headsList); row >= 0 && t.startingAt(row).all(t.headsList) && (row == t.from || row < t.last()) {
		t.Doubtf(t.line(row), "a label is likelier the head of a list")
	}
	switch {
	case g.N == 1 && len(g.Labels[0]) > 1 && source.IsPunctuation(g.Labels[0]) && !t.isQuoted(t.from, 0):
		t.Doubtf(t.line(t.from), "the only label is only punctuation")
	case t.all(t.endsInDelimiter):
		t.Doubtf(t.line(t.from), "every row ends in a delimiter, which is likelier no part of a label")
	case g.N > 1 && !t.indexed && !t.hasInnerLabel():
		t.checkStar()
	}
}

// checkStar doubts a table in which no label stands in both columns. Any lines that
// share their first or second word make such a star.
func (t table) checkStar() {
	line := t.line(t.from)
	isCutAtSpace := t.delimiter == blanks || t.delimiter == " - " || strings.Contains(t.Head(), t.delimiter+" ")
	if isCutAtSpace && paths.Format.Recognise(t.File) != source.None && t.endsInPaths() {
		t.Doubtf(line, "the rows are likelier paths, cut at a space or a comma")
	}
	if diskUsage.Matches(t.Head()) && t.endsInPaths() {
		t.Doubtf(line, "the rows are likelier sizes and paths, as du lists them; cut -f2 keeps the paths")
	}
	isIndented := strings.Contains(t.Head(), "\n ") || strings.Contains(t.Head(), "\n\t")
	if isIndented && t.Text[0] > ' ' && t.from == 0 && t.isConstant(0) {
		t.Doubtf(line, "the rows are likelier a tree drawn by indentation")
	}
	if t.delimiter != blanks {
		return
	}
	// An operator has two operands, so "* a" above "* b" is a product.
	bullet := t.text(t.from, 0)
	isBulleted := slices.Contains(bullets, bullet) && t.isConstant(0) && !t.isQuoted(t.from, 0)
	if isBulleted && t.rows() > 2 && !t.all(t.hasWeight) {
		t.Doubtf(line, "every row starts with %s, which is likelier the bullet of a list", bullet)
	}
	if t.hasSignBetweenEnds() {
		t.Doubtf(line, "%s is likelier a sign between the ends of an edge, and %s 1,3 reads those", source.Excerpt(t.text(t.from, 1)), t.Flag("columns"))
	}
}

var bullets = []string{"*", "-", "•", "·", "◦", "▪", "‣", "–"}

// diskUsage is a size, a tab and a path.
var diskUsage = source.Pattern{Expr: `^\d[\d.,]*[KMGT]?\t(\.|[^\t\n]*\pL[^\t\n]*)?/`}

// endsInPaths tells whether the rows end in the names of files, as "my docs/a.txt" does,
// or in several paths of one directory, as "my docs/a" and "my docs/b" do.
func (t table) endsInPaths() bool {
	var ends, directories source.Words
	files := 0
	sample := min(t.dataRows(), source.SampleLines)
	for row := t.from; row < t.from+sample; row++ {
		end := t.text(row, t.width(row)-1)
		if strings.ContainsFunc(path.Ext(end), unicode.IsLetter) {
			files++
		}
		directory, _, _ := strings.Cut(strings.ReplaceAll(end, `\`, "/"), "/")
		ends.Number(end)
		directories.Number(directory)
	}
	return 2*files >= sample || len(directories.List) < len(ends.List)
}

// hasSignBetweenEnds knows rows such as "a = b" and "1 > 2". In "a + 1", a weight follows an edge.
func (t table) hasSignBetweenEnds() bool {
	hasSign := t.isConstant(1) && source.IsPunctuation(t.text(t.from, 1)) && t.all(t.isWide)
	isWeighted := t.hasWeight(t.from) && !isNumeric(t.text(t.from, 0)) || strings.HasPrefix(t.text(t.from, 2), "{")
	ends := table{t.grid, layout{columns: [2]int{0, 2}, from: t.from}}
	return hasSign && !isWeighted && ends.try() != nil
}

// checkBrackets doubts a row such as "(0, 0) (0, 1)", in which a delimiter cuts a bracketed
// whole. A row of two operators, such as "< >", is none.
func (t table) checkBrackets() {
	for row := t.from; row < t.rows() && t.Doubt == nil && !t.isAllIntegers(); row++ {
		if source.IsPunctuation(t.text(row, 0)) && source.IsPunctuation(t.text(row, 1)) {
			continue
		}
		var brackets source.Brackets
		for column := range t.width(row) {
			if text := t.text(row, column); !t.isQuoted(row, column) && (column < 2 || source.Unclosed(text) < 0) {
				brackets.Check(t.File, t.line(row), text)
			}
		}
	}
}

// checkPACEComments doubts rows that all start with c, as a solver prints them when it
// has found nothing. They are a star only if they look like edges, perhaps with one more field.
func (t table) checkPACEComments() {
	all := t.startingAt(0)
	if t.delimiter != blanks || t.text(0, 0) != "c" || t.HasVertex("c") || !all.isConstant(0) {
		return
	}
	isUneven := t.rows() == 1 || all.isRagged() || all.any(t.hasWeight) && !all.all(t.hasWeight)
	isProse := func(row int) bool {
		return t.wordsAfter(row) > 1 || isUneven && (t.wordsAfter(row) > 0 || t.rest(row) > 1 && t.rows() > 1) || strings.HasSuffix(t.text(row, 1), ":")
	}
	if all.any(isProse) {
		t.Doubtf(t.line(0), "the file holds no tree, only comments of a PACE or DIMACS file")
	} else if all.any(t.isWide) {
		t.Notef(t.line(0), "read c as a vertex, though it starts every row, as it does the comments of a PACE file")
	}
}

// endsInDelimiter tells whether a row is like "a b;".
func (t table) endsInDelimiter(row int) bool {
	label := t.label(row, 1)
	return !t.isQuoted(row, t.columns[1]) && !source.IsPunctuation(label) && strings.TrimRight(label, ",;") != label
}

// headsList tells whether a row starts as "1: 2" does.
func (t table) headsList(row int) bool {
	head, _, hasColon := strings.Cut(t.text(row, 0)+" ", ": ")
	isHead := source.IsDigits(head) || t.delimiter == blanks && !source.IsPunctuation(head)
	return hasColon && isHead && !t.isQuoted(row, 0)
}

// holdsEdges tells whether a row is a chain such as a -> b -> c, or a list such
// as 1 -> 2, 3 or 1 2; 2 3.
func (t table) holdsEdges(row int) bool {
	if t.isQuoted(row, t.columns[1]) {
		return false
	}
	if second := t.label(row, 1); isArrow(t.delimiter) {
		start, _, hasMore := strings.Cut(second, " ")
		isList := strings.ContainsAny(second, ",;[") || hasMore && source.IsInteger(start)
		return t.width(row) > 2 || isList && t.Delimiter == ""
	}
	isEdge := func(text string) bool {
		hasArrow := strings.Contains(text, "->") || strings.Contains(text, "--")
		return startsWithTwoIntegers(text) || dashed.Matches(text) || hasArrow && !source.IsPunctuation(text)
	}
	return t.dataRows() == 1 && isEdge(t.label(row, 0)) && isEdge(t.label(row, 1))
}
