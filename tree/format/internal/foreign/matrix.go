package foreign

import (
	"math"
	"strconv"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// corner is how many rows and columns of a matrix are looked at.
const corner = 50

// isMatrix knows a square of numbers, with or without names above it and beside it.
func isMatrix(f *source.File) source.Claim {
	var rows []row
	count := 0
	for _, text := range f.Rows() {
		count++
		if len(rows) <= corner {
			rows = append(rows, split(text))
		}
		if count > 2 && count > rows[1].width+1 {
			return source.None
		}
	}
	claim := judge(rows, count, false)
	if count > 1 && (rows[0].width == count-1 || rows[0].width == count) {
		claim = max(claim, judge(rows[1:], count-1, true))
	}
	return claim
}

// A row is the first cells of one, and the number of all.
type row struct {
	cells []string
	width int
}

func split(text string) (r row) {
	isSeparator := func(c rune) bool { return source.IsSeparator(c) || strings.ContainsRune(`[]"`, c) }
	for cell := range strings.FieldsFuncSeq(text, isSeparator) {
		if r.width <= corner {
			r.cells = append(r.cells, cell)
		}
		r.width++
	}
	return r
}

// judge weighs the first rows of a table that has n.
func judge(rows []row, n int, hasHeader bool) source.Claim {
	if n < 2 || n == 2 && (!hasHeader || rows[0].width != 3) { // two columns are edges
		return source.None
	}
	m, ok := numbers(rows, n)
	if !ok {
		return source.None
	}
	symmetric, hollow, binary := true, true, true
	for i := range m {
		sum := 0.0
		for j, x := range m[i] {
			symmetric = symmetric && x == m[j][i]
			binary = binary && (x == 0 || x == 1)
			sum += x
		}
		hollow = hollow && (m[i][i] == 0 || math.Abs(sum) < 1e-9 || n > corner) // or a Laplacian
	}
	switch {
	case symmetric && hollow && (n > 2 || m[0][1] != 0):
		return source.Certain
	case n > 3 && symmetric, n > 2 && binary: // three rows of edges, with an index, are often symmetric
		return source.Likely
	}
	return source.None
}

// numbers returns the top left corner of an n by n matrix, without the names of its rows.
func numbers(rows []row, n int) (m [][]float64, ok bool) {
	size := min(n, corner)
	for _, r := range rows[:size] {
		names := r.width - n
		if r.width != rows[0].width || names != 0 && names != 1 {
			return nil, false
		}
		values := make([]float64, size)
		for j := range values {
			x, err := strconv.ParseFloat(r.cells[names+j], 64)
			if err != nil {
				return nil, false
			}
			values[j] = x
		}
		m = append(m, values)
	}
	return m, true
}
