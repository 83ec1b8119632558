package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// maxOtherColumns is how many columns are searched for another tree.
const maxOtherColumns = 12

// otherColumns returns the layouts that pair a later column with one of the first
// two, and give a tree.
func (t *grid) otherColumns(l layout) (others []layout) {
	if t.rows() < l.from+2 {
		return nil
	}
	firsts := []int{0, 1}
	if t.counts(l.from) { // it may only number the rows
		firsts = []int{1, 0}
	}
	for second := 2; second < min(t.width(t.rows()-1), maxOtherColumns); second++ {
		for _, first := range firsts {
			other := layout{columns: [2]int{first, second}, from: l.from}
			isSame := slices.Contains(l.columns[:], first) && slices.Contains(l.columns[:], second)
			if isSame || l.indexed && first == 0 || !t.couldJoin(other) {
				continue
			}
			if t.try(other) != nil {
				others = append(others, other)
			}
		}
	}
	return others
}

// couldJoin rules out at little cost most columns that make no tree.
func (t *grid) couldJoin(l layout) bool {
	last := t.rows() - 1
	label, other := t.text(last, l.columns[0]), t.text(last, l.columns[1])
	isWeight := source.IsNumber(other) && !source.IsNull(other) && !(isNumeric(other) && isNumeric(label))
	if isWeight || strings.HasPrefix(other, "{") {
		return false
	}
	seen := make([]bool, len(t.words.List))
	distinct := 0
	for row := l.from; row < t.rows(); row++ {
		for _, column := range l.columns {
			if w := t.word(row, column); !seen[w] {
				seen[w] = true
				distinct++
			}
		}
	}
	rows := t.rows() - l.from
	isWeightedStar := t.isConstant(l.from, l.columns[0]) && t.hasWeight(l.from)
	return distinct == rows || distinct == rows+1 && !isWeightedStar
}

func (t *grid) isConstant(from, column int) bool {
	return t.all(from, func(row int) bool { return t.word(row, column) == t.word(from, column) })
}

// rivals tells whether other columns are as likely to be the tree as the chosen
// ones. Small weights make a tree by chance, so there must be more to it: a chosen
// column looks like a type or a row number, or the other has the mark of a root.
func (t *grid) rivals(other, l layout) bool {
	g := t.try(other)
	rows := t.rows() - l.from
	if g.N == rows && t.find(l.from, func(row int) bool { return source.IsNull(t.text(row, other.columns[1])) }) >= 0 {
		return true
	}
	unused := 1 - other.columns[0]
	if !isNumeric(t.text(l.from, unused)) || !isNumeric(t.text(l.from, other.columns[0])) {
		return t.isConstant(l.from, unused) && !t.hasWeight(l.from) || unused == 0 && t.counts(l.from) && !t.hasWeight(l.from)
	}
	hasRowNames := t.isQuoted(l.from, 0) && !t.isQuoted(l.from, 1)
	hasAllLabels := rows > 2 && source.IsGapless(g.Labels) && !t.isConstant(l.from, other.columns[1]) // equal weights make a star
	return unused == 0 && t.counts(l.from) && (hasRowNames || hasAllLabels)
}

func (t *grid) columnsFlag(l layout) string {
	return fmt.Sprintf("%s %d,%d", t.Flag("columns"), l.columns[0]+1, l.columns[1]+1)
}
