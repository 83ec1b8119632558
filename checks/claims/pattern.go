package claims

import (
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/check"
)

// patternOf returns the rank of each number of a row.
func patternOf(row []int) (ranks []int) {
	sorted := slices.Sorted(slices.Values(row))
	for _, number := range row {
		rank, _ := slices.BinarySearch(sorted, number)
		ranks = append(ranks, rank)
	}
	return ranks
}

func fewSquares(x *instance) error {
	numbers := x.listing().numbers
	for _, rowLen := range []int{largeSize / 4, largeSize} {
		for row := range slices.Chunk(numbers, rowLen) {
			pattern, allowedInAll := patternOf(row), 0
			for m := 1; m < rowLen; m *= 2 {
				squares := map[[2]int]bool{}
				for i, rank := range pattern {
					squares[[2]int{i * m / rowLen, rank * m / rowLen}] = true
				}
				allowed := min((x.maxInner()+2)*m, rowLen)
				if allowedInAll += allowed; len(squares) > allowed {
					return fmt.Errorf("a pattern of %d nodes has %d squares for m = %d", rowLen, len(squares), m)
				}
			}
			if allowedInAll >= (check.CeilLog(x.maxCut+2)+3)*rowLen {
				return fmt.Errorf("the bounds for a row of %d nodes add up to %d", rowLen, allowedInAll)
			}
		}
	}
	return nil
}

// fewFullColumns cuts the places into three rows. Ending each column as soon as it has met
// all three gives as many such columns as there can be.
func fewFullColumns(x *instance) error {
	const stride = largeSize / 16
	numbers := x.listing().numbers
	for second := stride; second < len(numbers); second += stride {
		for third := second + stride; third < len(numbers); third += stride {
			rowOf := make([]int, len(numbers)) // by number
			for row, members := range [][]int{numbers[:second], numbers[second:third], numbers[third:]} {
				for _, number := range members {
					rowOf[number] = row
				}
			}
			columns, met := 0, [3]bool{}
			for _, row := range rowOf {
				if met[row] = true; met == [3]bool{true, true, true} {
					columns, met = columns+1, [3]bool{}
				}
			}
			if columns > x.maxInner() {
				return fmt.Errorf("%d columns meet the rows that start at 0, %d and %d", columns, second, third)
			}
		}
	}
	return nil
}

// A gridIndex is the structure of docs/proofs/access.md.
type gridIndex struct {
	rowLen, columnLen int

	dictionary [][]int
	entries    []int // by row
	boxes      []box
	marks      []bool // by slot
}

type box struct {
	column int
	mask   []bool
}

func newGridIndex(numbers []int, rowLen, columnLen int) gridIndex {
	g := gridIndex{rowLen: rowLen, columnLen: columnLen}
	for row := range slices.Chunk(numbers, rowLen) {
		pattern := patternOf(row)
		entry := slices.IndexFunc(g.dictionary, func(known []int) bool { return slices.Equal(known, pattern) })
		if entry < 0 {
			entry, g.dictionary = len(g.dictionary), append(g.dictionary, pattern)
		}
		g.entries = append(g.entries, entry)
		for rank, number := range slices.Sorted(slices.Values(row)) {
			column := number / columnLen
			startsBox := rank == 0 || g.boxes[len(g.boxes)-1].column != column
			g.marks = append(g.marks, startsBox)
			if startsBox {
				g.boxes = append(g.boxes, box{column, make([]bool, columnLen)})
			}
			g.boxes[len(g.boxes)-1].mask[number%columnLen] = true
		}
	}
	return g
}

// onesOf returns the positions of the ones.
func onesOf(bits []bool) (positions []int) {
	for i, isOne := range bits {
		if isOne {
			positions = append(positions, i)
		}
	}
	return positions
}

func (g gridIndex) number(place int) int {
	row := place / g.rowLen
	slot := row*g.rowLen + g.dictionary[g.entries[row]][place%g.rowLen]
	starts := onesOf(g.marks[:slot+1])
	b, rankInBox := g.boxes[len(starts)-1], slot-starts[len(starts)-1]
	return b.column*g.columnLen + onesOf(b.mask)[rankInBox]
}

func gridAnswersAccess(x *instance) error {
	numbers := x.listing().numbers
	for _, rowLen := range []int{2, 4} {
		for _, columnLen := range []int{2, 3} {
			g := newGridIndex(numbers, rowLen, columnLen)
			for place, want := range numbers {
				if got := g.number(place); got != want {
					return fmt.Errorf("with B = %d and W = %d, access(%d) gives the number %d, not %d", rowLen, columnLen, place+1, got, want)
				}
			}
		}
	}
	return nil
}

// piecesGiveRanks follows the second level of docs/proofs/access.md.
func piecesGiveRanks(x *instance) error {
	const rowLen, pieceLen = 64, 4
	const stride = rowLen / pieceLen
	for row := range slices.Chunk(x.listing().numbers, rowLen) {
		for ranks := range slices.Chunk(patternOf(row), pieceLen) {
			var quotients [2 * pieceLen]bool
			var remainders [pieceLen]int
			for i, rank := range slices.Sorted(slices.Values(ranks)) {
				quotients[rank/stride+i], remainders[i] = true, rank%stride
			}
			for node, i := range patternOf(ranks) {
				if got := (onesOf(quotients[:])[i]-i)*stride + remainders[i]; got != ranks[node] {
					return fmt.Errorf("the piece with the ranks %v gives %d for node %d", ranks, got, node)
				}
			}
		}
	}
	return nil
}
