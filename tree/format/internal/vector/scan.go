package vector

import (
	"math"
	"strconv"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// none is the value of an entry such as -1 or None, which can only mark a root.
const none = -1

// entries are the numbers of a file, and how they are laid out.
type entries struct {
	values  []int32
	limit   int
	line    int  // of the first
	lines   int  // that have any
	first   int  // how many the first line has
	widest  int  // the most that a line has
	narrow  int  // the fewest that a line has
	ragged  bool // a line follows one that is shorter than the first
	dressed bool // brackets or a program's decoration show that this is one vector
	tuple   bool // the brackets are bare parentheses, as in Newick
}

var (
	// opening is what comes before the entries in code and at a prompt: a name such as
	// "p = " or "int[] p = ", and a bracket such as "array([", "c(", "Int32[" or "[[".
	opening = source.Pattern{Expr: `^([A-Za-z_][\w.]*\s*(?:=|<-|:)\s*|([A-Za-z_][\w.:<>\[\] ]*=\s*))?(` +
		`[\w.]*\((?:'\w', )?\s*\[|(?:np\.array|array|tensor|c|list|List|Vector|Array)?\(\s*|` +
		`(?:\[\]u?int\d*)?\{|(?:U?Int\d*|Float\d+|Any|vec!)?\[\[?)?`}
	// closing is what comes after them.
	closing = source.Pattern{Expr: `(\]\s*(,\s*dtype=[\w.']+\s*)?\)|\]\]?|\)|\})\s*;?$`}
	// gutter is the index that R prints before each line.
	gutter = source.Pattern{Expr: `(?m)^[ \t]*\[\d+\][ \t]+`}
	// banner is the line that MATLAB and Octave print above a part of a long row, and Julia above a vector.
	banner = source.Pattern{Expr: `(?m)^[ \t]*(Columns? \d+( (through|and) \d+)?:?|\d+-element \w+\{.*:)[ \t\r]*$`}
)

// scan returns the entries, if the file has nothing else. It stops at the limit.
func scan(f *source.File, limit int) (e entries, ok bool) {
	e.limit = limit
	line, _ := f.FirstRow()
	part := f.Below(line - 1)
	part.Text = strings.TrimSpace(part.Text)
	if !e.undress(part) {
		return e, false
	}
	for number, row := range part.Rows() {
		if !e.addRow(f, number, row) {
			return e, false
		}
		if len(e.values) == limit {
			break
		}
	}
	return e, e.values != nil
}

// undress takes off any gutter or banners, and the name and the brackets if they pair up.
func (e *entries) undress(part *source.File) bool {
	if _, row := part.FirstRow(); strings.HasPrefix(row, "[1] ") && !strings.ContainsAny(row[1:], "[(") {
		part.Text, e.dressed = gutter.Regexp().ReplaceAllString(part.Text, ""), true
		return true
	}
	if head := part.Head(); (strings.Contains(head, "Column") || strings.Contains(head, "-element")) && banner.Matches(head) {
		part.Text, e.dressed = banner.Regexp().ReplaceAllString(part.Text, ""), true
	}
	match := opening.Regexp().FindStringSubmatch(source.Clip(part.Text))
	before, declaration, bracket := match[0], match[2], match[3]
	if declaration != "" && bracket == "" {
		return true // nothing to take off: without a bracket, several words are no name
	}
	part.Above += strings.Count(before, "\n")
	part.Text = part.Text[len(before):]
	if bracket == "" {
		e.dressed = e.dressed || strings.Contains(before, "=")
		return true
	}
	after := closing.Regexp().FindString(part.Text[max(0, len(part.Text)-100):])
	part.Text = strings.TrimSuffix(part.Text, after)
	e.dressed = true
	e.tuple = before == "("
	isNewick := e.tuple && strings.HasSuffix(after, ";")
	isEdge := bracket == "[[" && len(strings.FieldsFunc(source.Clip(part.Text), source.IsSeparator)) <= 3
	return source.Unclosed(bracket+after) == 0 && !isNewick && !isEdge
}

func (e *entries) addRow(f *source.File, number int, row string) bool {
	before := len(e.values)
	for word := range strings.FieldsFuncSeq(row, source.IsSeparator) {
		value, ok := parse(word, f.NoParent)
		if !ok {
			return false
		}
		if e.values = append(e.values, value); len(e.values) == e.limit {
			row = source.Clip(row)
			break
		}
	}
	width := len(e.values) - before
	if e.lines == 0 {
		e.line, e.first, e.narrow = number, width, width
	}
	e.lines++
	e.ragged = e.ragged || e.narrow < e.first
	e.widest = max(e.widest, width)
	e.narrow = min(e.narrow, width)
	// MATLAB's [1 2; 2 3] is a matrix, and an empty cell would shift all that follow.
	isMatrix := strings.Contains(strings.TrimRight(row, ";"), ";") && strings.Count(row, ";") < width-1
	hasGap := strings.Contains(row, ",,") || strings.Contains(row, ";;") || strings.Contains(row, "\t\t") || row[0] == ','
	isEdge := width == 3 && strings.Contains(row, " - ")
	return width > 0 && !isMatrix && !hasGap && !isEdge
}

func parse(word, mark string) (value int32, ok bool) {
	if x, digits := source.LeadingNumber(word); digits == len(word) && x < math.MaxInt32 && word != mark {
		return int32(x), true
	}
	if word == mark || word == `""` || source.IsNull(word) || source.IsLargest(word) {
		return none, true
	}
	x, ok := source.Whole(strings.TrimSuffix(word, "L")) // R's 2L
	if ok && x < 0 && source.IsNull(strconv.FormatInt(x, 10)) {
		return none, true
	}
	return int32(x), ok && x >= 0 && x < math.MaxInt32
}
