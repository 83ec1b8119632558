package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// maxColumns is how many columns are searched for another tree.
const maxColumns = 12

// otherColumns returns the table in other pairs of columns that make a tree, with
// the first of the pair among so many.
func (t table) otherColumns(firsts int) (others []table) {
	width := min(t.width(t.last()), maxColumns)
	if width < 3 || t.dataRows() < 2 {
		return nil
	}
	allowStar := t.hasRowNames() || !t.hasInnerLabel() // else it is made by equal weights
	for second := 1; second < width; second++ {
		for first := min(second, firsts) - 1; first >= 0; first-- {
			other := table{t.grid, layout{columns: [2]int{first, second}, from: t.from}}
			isSame := slices.Contains(t.columns[:], first) && slices.Contains(t.columns[:], second)
			isRowNames := t.indexed && first == 0
			if !isSame && !isRowNames && (allowStar || other.isPlausible()) && other.couldJoin() && other.try() != nil {
				others = append(others, other)
			}
		}
	}
	return others
}

// A use is a set of the ways in which a word stands in the two columns of labels.
type use uint8

const (
	inFirst use = 1 << iota
	inSecond
	inQuotes
	inBoth = inFirst | inSecond
)

// uses returns the use of each word.
func (t table) uses() []use {
	uses := make([]use, len(t.words.List))
	for row := t.from; row < t.rows(); row++ {
		for which, column := range t.columns {
			uses[t.word(row, column)] |= inFirst << which
			if t.isQuoted(row, column) {
				uses[t.word(row, column)] |= inQuotes
			}
		}
	}
	return uses
}

// hasInnerLabel tells whether a label stands in both columns.
func (t table) hasInnerLabel() bool {
	return slices.ContainsFunc(t.uses()[1:], func(u use) bool { return u&inBoth == inBoth })
}

// isPlausible tells whether the columns are worth naming. Any column of distinct
// values makes a star with a constant one.
func (t table) isPlausible() bool {
	return !t.isConstant(t.columns[0]) && !t.isConstant(t.columns[1]) && t.hasInnerLabel()
}

// hasRowNames tells whether the first column alone is quoted, as R writes the names of rows.
func (t table) hasRowNames() bool { return t.isQuoted(t.from, 0) && !t.isQuoted(t.from, 1) }

func (t table) isConstant(column int) bool {
	return t.all(func(row int) bool { return t.word(row, column) == t.word(t.from, column) })
}

// couldJoin rules out at little cost most columns that make no tree.
func (t table) couldJoin() bool {
	label, other := t.label(t.last(), 0), t.label(t.last(), 1)
	isWeight := source.IsNumber(other) && !source.IsNull(other) && !(isNumeric(other) && isNumeric(label))
	isWeightedStar := t.isConstant(t.columns[0]) && t.hasWeight(t.from)
	if isWeight || strings.HasPrefix(other, "{") {
		return false
	}
	distinct := len(slices.DeleteFunc(t.uses(), func(u use) bool { return u == 0 }))
	return distinct == t.dataRows() || distinct == t.dataRows()+1 && !isWeightedStar
}

// isRivalledBy tells whether other columns are as likely to be the tree as the
// first two. Small weights make a tree by chance, so there must be more to it.
func (t table) isRivalledBy(other table) bool {
	g := other.try()
	hasNoParent := func(row int) bool { return source.IsNull(other.label(row, 1)) }
	if g.N == t.dataRows() && t.any(hasNoParent) && (other.columns[0] < 2 || other.isPlausible()) {
		return true // the others are a parent table, with its root
	}
	if other.columns[0] > 1 { // the first two make only a star, but a few rows of two weights prove nothing
		const mostByChance = 4
		return other.isPlausible() && (t.dataRows() > mostByChance || !other.all(other.joinsNumbers))
	}
	unused := 1 - other.columns[0] // the one of the first two columns that the others leave out
	numbersRows := unused == 0 && t.isNumbered()
	// A path in order numbers its rows too, and small weights often make a tree with a column of labels.
	couldBeWeights := other.all(other.endsInSmallNumber) && !other.isPathInOrder()
	if t.indexed && couldBeWeights {
		return false
	}
	if !isNumeric(t.text(t.from, 0)) || !isNumeric(t.text(t.from, 1)) {
		namesType := t.isConstant(unused)
		return (numbersRows || namesType) && !t.hasWeight(t.from)
	}
	hasAllLabels := t.dataRows() > 2 && source.IsGapless(g.Labels) && !t.isConstant(other.columns[1])
	return numbersRows && (t.hasRowNames() && !t.indexed || hasAllLabels && !couldBeWeights)
}

func (t table) endsInSmallNumber(row int) bool {
	const largest = 10
	x, isWhole := source.Whole(t.label(row, 1))
	return isWhole && 0 <= x && x <= largest
}

// checkColumns doubts a table in which other columns could as well be meant.
func (t table) checkColumns(g *source.Graph) {
	if t.width(t.last()) < 3 {
		return
	}
	firsts := 2
	if !t.hasInnerLabel() { // a star is weak evidence
		firsts = maxColumns
	}
	others := t.otherColumns(firsts)
	if slices.ContainsFunc(others, table.isPlausible) {
		others = slices.DeleteFunc(others, func(other table) bool { return !other.isPlausible() })
	}
	for _, other := range others {
		flag := t.Flag("columns") + " " + other.columnNumbers()
		switch {
		case t.isRivalledBy(other):
			t.Doubtf(t.line(t.from), "column %d holds labels too, and %s reads them", other.columns[1]+1, flag)
		case other.isPlausible() && (other.columns[0] > 1 || !isNumeric(g.Labels[0]) || source.IsGapless(other.try().Labels)):
			t.Notef(t.line(t.from), "other columns make a tree too; %s reads those", flag)
		}
	}
}

func (l layout) columnNumbers() string { return fmt.Sprintf("%d,%d", l.columns[0]+1, l.columns[1]+1) }

// headerNames returns the first row's names of the two columns, quoted for a shell.
func (t table) headerNames() string {
	names := t.label(0, 0) + "," + t.label(0, 1)
	if source.IsWord(names, ",_.-") {
		return names
	}
	return "'" + names + "'"
}
