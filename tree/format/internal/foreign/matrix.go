package foreign

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// corner is how many rows and columns of a matrix are looked at.
const corner = 50

// IsMatrix knows a square of numbers, with or without names above it and beside it.
func IsMatrix(f *source.File) source.Claim {
	isSeparator := func(c rune) bool { return source.IsSeparator(c) || strings.ContainsRune(`[]"`, c) }
	sample := source.Sample(f.Rows())
	if len(sample) < 2 || len(sample) > len(strings.FieldsFunc(sample[1], isSeparator))+1 {
		return source.None
	}
	var rows [][]string
	for _, text := range sample {
		rows = append(rows, strings.FieldsFunc(text, isSeparator))
	}
	n := f.CountRows()
	if couldBeHeader := len(rows[0]) == n-1 || len(rows[0]) == n; couldBeHeader {
		return max(judge(rows, n, false), judge(rows[1:], n-1, true))
	}
	return judge(rows, n, false)
}

// judge weighs the first rows of a table that has n.
func judge(rows [][]string, n int, hasHeader bool) source.Claim {
	names := len(rows[0]) - n                                                      // the cells before the numbers of a row
	if names != 0 && names != 1 || n < 2 || n == 2 && (!hasHeader || names == 0) { // two columns are edges
		return source.None
	}
	m := make([][corner]float64, min(n, corner))
	for i := range m {
		if len(rows[i]) != len(rows[0]) {
			return source.None
		}
		for j := range m {
			var err error
			if m[i][j], err = strconv.ParseFloat(rows[i][names+j], 64); err != nil {
				return source.None
			}
		}
	}
	symmetric, hollow, binary := true, true, true
	for i := range m {
		sum := 0.0
		for j, x := range m[i][:len(m)] {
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

// SparseMatrix is what a file is called that has a pair of vertices and a value in each row.
const SparseMatrix = "a printed sparse matrix"

const (
	pair  = `[(\[{][^,\t]+,[^,\t]+[)\]}]`
	value = `(?i:-?\d[-+\d.e]*( [-+] [\d.e]+im?)?|\([-+\d.e]+j\)|true|false|nan|-?inf)`
)

var (
	// sparseTitle is what SciPy and Julia print above a sparse matrix, or in place of it.
	sparseTitle = source.Pattern{Expr: `^(<[\w ]+ sparse (matrix|array) of d?type |\d+×\d+ (SparseArrays\.)?SparseMatrix)`}
	// sparseEntry is "(0, 1) 1.0" in SciPy and MATLAB, "(1, 2) -> 1" in Octave, and "[1, 2] = 1"
	// in Julia, or the like in a table. SciPy writes ": :" for the entries that it leaves out.
	sparseEntry = source.Pattern{Expr: `^((` + pair + `|\d+[-,;>]+\d+):?\s+(->\s+|=\s+)?` + value + `|"` + pair + `",` + value + `|` + value + `\t` + pair + `|:\s+:)$`}
)

// isSparse knows rows that are all entries of a matrix. As a table they would be a star around a value.
func isSparse(f *source.File) source.Claim {
	isOther := func(row string) bool { // in an STT, the pairs may be labels
		label, rest, _ := strings.Cut(row, "\t")
		return !sparseEntry.Matches(row) || f.HasVertex(label) && (f.HasVertex(rest) || source.IsNull(rest))
	}
	_, first := f.FirstRow()
	hasEntries := !isOther(source.Clip(first)) && !slices.ContainsFunc(source.Sample(f.Rows()), isOther)
	return source.ClaimIf(hasEntries || sparseTitle.Matches(source.Clip(first)), source.Certain)
}
