package gridindex

import "github.com/sttcheck/sttcheck/succinct/internal/bitio"

// A row of up to 2^wordShift places is short: its marks are in one word.
const wordShift = 6

// maxShift gives the longest rows that n places may have: a word, or else one row for all.
func maxShift(n int) int { return max(wordShift, bitio.Width(n)) }

// A layout cuts n places into rows of 2^shift. The last row may be shorter.
type layout struct{ n, shift int }

// "& 31" tells the compiler that shift is small, so that it adds no test for a long shift.
func (l layout) rowLen() int       { return 1 << (l.shift & 31) }
func (l layout) row(place int) int { return place >> (l.shift & 31) }
func (l layout) rowCount() int     { return l.row(l.n-1) + 1 }
func (l layout) hasLongRows() bool { return l.shift > wordShift }

// rowStart returns the first place of the row that holds a place.
func (l layout) rowStart(place int) int { return place & -l.rowLen() }

// ranksOf returns for each place how many nodes of its row have a smaller number. Dealing the
// numbers out to their rows in rising order takes linear time. A byte holds a rank of a short row.
func ranksOf[Rank byte | int32](placeOfNumber []int32, l layout) []Rank {
	ranks, dealt := make([]Rank, l.n), make([]Rank, l.rowCount())
	for _, place := range placeOfNumber {
		row := l.row(int(place))
		ranks[place] = dealt[row]
		dealt[row]++
	}
	return ranks
}
