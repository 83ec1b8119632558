package table

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

var (
	delimiters = []string{"\t", ";", ",", "|"}
	// arrows stand between the ends of an edge. One that is part of another comes after it.
	arrows = []string{"<->", "-->", "->", "<-", "=>", "→", "--", "–", "—", " - "}
	// dashed is an edge such as 1-2. Between words, a bare dash is likelier a hyphen.
	dashed = source.Pattern{Expr: `^\d+-\d+$`}
	// gridEdge joins two points, as in "1,1 1,2". Its commas part no labels.
	gridEdge = source.Pattern{Expr: `^-?\d+(,-?\d+)+ +-?\d+(,-?\d+)+( +[^ ,]+)?$`}
)

// ncbi is the delimiter of NCBI's nodes.dmp, a parent table whose root is its own parent.
const ncbi = "\t|"

func isArrow(delimiter string) bool { return len(delimiter) > 1 && slices.Contains(arrows, delimiter) }

// findDelimiter returns the one that is named, or else the first candidate that
// makes a header of an early row, or else the first that splits the first rows.
func findDelimiter(f *source.File) (string, error) {
	switch {
	case f.Delimiter == "tab" || f.Delimiter == `\t`:
		return "\t", nil
	case f.Delimiter == "space":
		return blanks, nil
	case isArrow(f.Delimiter):
		return f.Delimiter, nil
	case utf8.RuneCountInString(f.Delimiter) > 1 || f.Delimiter == "\n" || f.Delimiter == `"`:
		return "", f.Errorf(0, "%s takes one character, an arrow such as --, tab or space", f.Flag("delimiter"))
	case f.Delimiter != "":
		return f.Delimiter, nil
	}
	sample := source.Sample(f.Rows())
	if len(sample) > 0 && strings.Contains(sample[len(sample)-1], ncbi+"\t") && strings.HasSuffix(sample[len(sample)-1], ncbi) {
		return ncbi, nil
	}
	joinsPoints := len(sample) > 0 && gridEdge.Matches(sample[len(sample)-1])
	if joinsPoints || len(sample) > 1 && strings.HasPrefix(sample[1], matrixRow) {
		return blanks, nil
	}
	for _, line := range sample[:min(len(sample), 3)] {
		for _, candidate := range delimiters {
			if f.Columns == nil && isHeader(line, candidate) {
				return candidate, nil
			}
		}
	}
	for _, candidate := range delimiters {
		if splits(f, candidate) && !(candidate == "|" && startsWithBars(sample)) {
			return candidate, nil
		}
	}
	return findArrow(sample), nil
}

// startsWithBars knows rows such as "|| a" and "|| b", in which the bars are an operator.
func startsWithBars(sample []string) bool {
	rows := 0
	for _, line := range sample {
		if operator, rest, _ := strings.Cut(line, " "); (operator == "|" || operator == "||") && !strings.Contains(rest, " |") {
			rows++
		}
	}
	return rows > 1
}

// isHeader tells whether a delimiter splits a line into the names of columns.
func isHeader(line, delimiter string) bool {
	row, _, _ := cutRow(line, delimiter, nil)
	if len(row) < 2 {
		return false
	}
	names := plainNames
	if row[0].text == "" { // the cell above an index
		names = rareNames
	}
	_, isNamed := byNames(texts(row), names)
	return isNamed
}

// splits tells whether a candidate splits half of the first rows.
func splits(f *source.File, candidate string) bool {
	rows, split, mixed := 0, 0, false
	_ = eachRow(f, candidate, func(_ int, row []field, comment bool) bool { // an error just ends the sample
		if comment {
			return true
		}
		rows++
		strayQuote := slices.ContainsFunc(row, func(f field) bool { return !f.quoted && strings.Count(f.text, `"`)%2 == 1 })
		if len(row) > 1 && !strayQuote {
			split++
		}
		first := row[0]
		spaced := rows > 1 && !first.quoted && startsWithTwoIntegers(first.text) // tabs are mixed with spaces, or this is a weight
		inAttributes := !first.quoted && (strings.Contains(first.text, " {'") || strings.Contains(first.text, ` {"`))
		inLabel := candidate == "|" && strings.Contains(row[len(row)/2].text, " ")
		mixed = mixed || spaced || inAttributes || inLabel
		return rows < source.SampleLines
	})
	return split > 0 && 2*split+1 >= rows && !mixed
}

func startsWithTwoIntegers(text string) bool {
	before, after, _ := strings.Cut(text, " ")
	after, _, _ = strings.Cut(strings.TrimSpace(after), " ")
	return source.IsInteger(before) && source.IsInteger(after)
}

// findArrow returns the arrow that all rows but a title have, or else blanks.
func findArrow(sample []string) string {
	inAll := func(has func(row string) bool) bool {
		first := slices.IndexFunc(sample, has)
		belowTitle := first == 1 && !strings.ContainsAny(sample[0][:1], "0123456789")
		return (first == 0 || belowTitle) && !slices.ContainsFunc(sample[first:], func(row string) bool { return !has(row) })
	}
	for _, arrow := range arrows {
		between := func(row string) bool {
			before, after, _ := strings.Cut(row, arrow)
			setOff := strings.HasSuffix(before, " ") && strings.HasPrefix(after, " ") || arrow[0] == ' '
			return before != "" && after != "" && (setOff || !strings.Contains(row, " "))
		}
		if inAll(between) {
			return arrow
		}
	}
	if inAll(dashed.Matches) {
		return "-"
	}
	return blanks
}

// delimiterName returns what to give the flag in a shell.
func delimiterName(delimiter string) string {
	switch {
	case delimiter == "\t":
		return "tab"
	case delimiter == blanks:
		return "space"
	case strings.ContainsAny(delimiter, ";|<> "):
		return "'" + delimiter + "'"
	}
	return delimiter
}

// otherDelimiter returns a delimiter that the labels hold, and that makes better labels
// of the first rows. So "a b 0,5" and "Rome, Italy -- Milan" have one, and "New York,Boston" has none.
func (t table) otherDelimiter() string {
	if t.Delimiter != "" {
		return ""
	}
	last := min(t.rows(), t.from+source.SampleLines) - 1
	line := strings.Join(t.texts(last), t.delimiter)
	for _, arrow := range arrows {
		isSetOff := strings.Contains(line, " "+strings.TrimSpace(arrow)+" ")
		isInText := arrow != " - " || strings.Contains(t.Head(), t.delimiter+" ") // "root,A - one" is a row of CSV
		cutsLabels := t.delimiter == "," || t.delimiter == ";"
		if cutsLabels && isSetOff && isInText && t.allRows(arrow, last, func(row []field) bool { return len(row) == 2 }) {
			return arrow
		}
	}
	for _, other := range append(delimiters, blanks) {
		isEdge := func(row []field) bool { // two labels that hold no delimiter, and after spaces only numbers
			isWord := func(f field) bool { return !source.IsNumber(f.text) }
			hasLabels := len(row) > 1 && row[0].text != "" && !strings.Contains(row[0].text+row[1].text, t.delimiter)
			return hasLabels && (other != blanks || !slices.ContainsFunc(row[2:], isWord))
		}
		isInLabel := strings.Contains(t.label(last, 0), other) && !t.isQuoted(last, t.columns[0])
		if other != t.delimiter && isInLabel && t.allRows(other, last, isEdge) {
			return other
		}
	}
	return ""
}

// allRows tells whether the rows of data up to the last pass a test, when another delimiter splits them.
func (t table) allRows(delimiter string, last int, test func(row []field) bool) bool {
	passes := true
	err := eachRow(t.Below(t.line(t.from)-1), delimiter, func(line int, row []field, isComment bool) bool {
		passes = isComment || test(row)
		return passes && line < t.line(last)
	})
	return err == nil && passes
}

// makesTreeWith tells whether the file is a tree with another delimiter too.
func (t table) makesTreeWith(delimiter string) bool {
	f := t.Fresh()
	f.Delimiter = delimiter
	other, err := open(f, eitherRows)
	return err == nil && other.try() != nil
}

func texts(row []field) []string {
	all := make([]string, len(row))
	for i, f := range row {
		all[i] = f.text
	}
	return all
}
