package foreign

import (
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

var (
	// sparseTitle is what SciPy and Julia print above a sparse matrix, or in place of it.
	sparseTitle = source.Pattern{Expr: `^(<[\w ]+ sparse (matrix|array) of d?type |\d+×\d+ (SparseArrays\.)?SparseMatrix)`}
	// sparseEntry is "(0, 1) 1.0" in SciPy and MATLAB, "(1, 2) -> 1" in Octave, and "[1, 2] = 1"
	// in Julia. The value may be complex. SciPy writes ": :" for the entries that it leaves out.
	sparseEntry = source.Pattern{Expr: `^[(\[]\s*` + index + `\s*,\s*` + index + `\s*[)\]]:?\s+(->\s+|=\s+)?` + entryValue + `$|^:\s+:$`}
)

const (
	index      = `(\d+|'[^']*'|np\.int\d+\(\d+\))`
	entryValue = `(?i:[-+\d.][-+\d.e ijm]*|\([-+\d.e]+j\)|true|false|nan|-?inf)`
)

// isPrintedSparse knows rows that are all entries of a matrix. As a table they would be a star around a value.
func isPrintedSparse(f *source.File) source.Claim {
	rows := source.Sample(f.Rows())
	isOther := func(row string) bool {
		label, _, _ := strings.Cut(row, "\t")
		return !sparseEntry.Matches(row) || f.HasVertex(label)
	}
	return source.ClaimIf(len(rows) > 0 && (sparseTitle.Matches(rows[0]) || !slices.ContainsFunc(rows, isOther)), source.Certain)
}

// pairAndValue has two labels in brackets, as in (a, b), or two numbers, as in 1-2.
var pairAndValue = source.Pattern{Expr: `^([(\[{][^,]+[, ][^,]+[)\]}]|\d+[-,;>]+\d+):?\t` + entryValue + `$`}

// IsEntry tells whether two cells of a table could be both ends of an edge, and its weight.
func IsEntry(pair, value string) bool { return pairAndValue.Matches(pair + "\t" + value) }

// ellipsis stands between two numbers where NumPy, pandas or Julia has left entries out.
var ellipsis = source.Pattern{Expr: `\d[.\])]*,?\s+(\.\.\.?|…|⋮)[\s,.⋮]+[\[(]*-?\d`}

// CheckWhole returns an error if the file is a list that was shortened for printing.
// A label or a comment may have dots too, so it is only for a file that was refused.
func CheckWhole(f *source.File) error {
	text := source.Clip(f.Text)
	match := ellipsis.Regexp().FindStringSubmatchIndex(text)
	if match == nil {
		return nil
	}
	above, dots := text[:match[2]], text[match[2]:match[3]]
	before := strings.TrimSpace(above[strings.LastIndexByte(above, '\n')+1:])
	if f.IsComment(before) || strings.Contains(before, `"`) || f.HasVertex(dots) {
		return nil
	}
	return f.Errorf(f.Above+1+strings.Count(above, "\n"),
		"the list was shortened for printing, and %s stands for entries that are left out; write all of it, in NumPy with tolist or savetxt", dots)
}
