package format

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format/internal/source"
	"github.com/sttcheck/sttcheck/tree/format/internal/table"
	"github.com/sttcheck/sttcheck/tree/format/internal/vector"
)

// ReadValues returns a number for each vertex of t, as it is written: an integer of
// any size, or a decimal such as -2.5 or 1e-9. A decimal comma becomes a point.
//
// The file is a table with a label and its number in each row, or a bare list of the
// numbers, in a row, a column or brackets. Titles and a count may stand above either.
// A list is in the order of the labels; but if those are one prefix and a number each,
// as v5 and v20 are, it is in the order of these numbers.
func ReadValues(name string, r io.Reader, t *tree.Tree, o Options) ([]string, error) {
	values, _, err := ReadKeys(name, r, t, o)
	return values, err
}

// ReadKeys is like [ReadValues], and also says how the file was read.
func ReadKeys(name string, r io.Reader, t *tree.Tree, o Options) ([]string, *Reading, error) {
	f, err := open(&source.File{Name: name, On: t, HoldsKeys: true}, r, o)
	if err != nil {
		return nil, nil, public(err)
	}
	values, reading, err := readValues(f, "key")
	o.tell(f.Notes)
	if err != nil {
		return nil, nil, public(cmp.Or(f.CheckWhole(), err))
	}
	reading.Format, reading.Edges = "keys", [][2]string{}
	return values, (*Reading)(&reading), nil
}

// shownValues is how many values a Reading has.
const shownValues = 3

// readValues returns the number of each vertex. The noun says what that is.
func readValues(f *source.File, noun string) (byVertex []string, r source.Reading, err error) {
	rows := f.Fresh()
	values, r, isTable, err := table.Values(rows, noun)
	switch {
	case isTable && err == nil:
		f.Notes = append(f.Notes, rows.Notes...)
	case !isTable || f.Columns == nil && (isDecimalColumn(f) || isListBelowText(f)):
		r = source.Reading{}
		values, err = listedValues(f)
	case f.Columns == nil && f.Delimiter == "" && decimalColumn(f) != nil:
		err = source.Advise(err, "if the commas are decimal ones, say "+f.Flag("delimiter")+" ';'")
	}
	if err == nil {
		err = f.UsePoints(values)
	}
	if err != nil {
		return nil, r, err
	}
	r.Format = ""
	byVertex = make([]string, len(values))
	for _, v := range values {
		byVertex[v.Vertex] = v.Text
		if len(r.Values) < shownValues {
			r.Values = append(r.Values, [2]string{f.On.Label(int(v.Vertex)), v.Text})
		}
	}
	return byVertex, r, nil
}

// byLevels returns the format that gives an STT by a number for each vertex: the least
// at the root, or for the sign -1 the greatest.
func byLevels(name, noun string, sign int) *source.Format {
	return &source.Format{Name: name, What: "a list of " + name, Read: func(f *source.File, emit source.Emit) error {
		if f.On == nil {
			return f.Errorf(0, "%s give an STT, not a tree", name)
		}
		levels, reading, err := readValues(f, noun)
		if err != nil {
			return err
		}
		compare := func(a, b string) int { return sign * tree.CompareNumbers(a, b) }
		s := &source.STT{Parents: build.FromKeys(f.On, levels, compare), Height: -1}
		for v, p := range s.Parents {
			// The path between a node and its parent lies in the parent's subtree.
			if p >= 0 && compare(levels[v], levels[p]) <= 0 {
				s.Fault = &tree.Violation{Fault: tree.KeyOrder, Vertices: []int32{p, int32(v)}, Message: fmt.Sprintf(
					"%s and %s both have the %s %s, and no vertex between them is above them", tree.Quote(f.On.Label(int(p))), tree.Quote(f.On.Label(v)), noun, levels[v])}
				s.Parents[v] = s.Parents[p] // neither is above the other, so no caller takes this for an STT
				break
			}
		}
		return emit(&source.Graph{STT: s, Reading: reading})
	}}
}

// listedValues reads a bare list. Commas separate its numbers. But if that gives too many,
// and taking them as decimal commas gives one for each vertex, they are taken so.
func listedValues(f *source.File) ([]source.Value, error) {
	n := f.On.Len()
	words := listOf(f, source.IsSeparator)
	if len(words) != n || f.Delimiter != "" && f.Delimiter != "," {
		if other := listOf(f.Fresh(), isBlankOrSemicolon); len(other) == n && !slices.ContainsFunc(other, isNoNumber) {
			words = other
		}
	}
	if i := slices.IndexFunc(words, isNoNumber); i >= 0 {
		return nil, f.Errorf(words[i].Line, "%s is no number; want a number for each vertex, or rows of a label and its number", source.Excerpt(words[i].Text))
	}
	last := 0
	if words != nil {
		last = words[len(words)-1].Line
	}
	switch {
	case len(words) > f.MostNodes():
		return nil, f.Errorf(last, "over %d numbers, but the tree has %d vertices", f.MostNodes(), n)
	case len(words) != n:
		return nil, f.Errorf(last, "%d numbers, but the tree has %d vertices", len(words), n)
	}
	values := make([]source.Value, n)
	vertices, _ := f.Numbering()
	for i, v := range vertices {
		values[i] = source.Value{Vertex: v, Line: int32(words[i].Line), Text: words[i].Text}
	}
	return values, nil
}

func isNoNumber(w vector.Word) bool { return !source.IsDecimal(w.Text) }

func isBlankOrSemicolon(r rune) bool { return r != ',' && source.IsSeparator(r) }

// listOf returns the entries of a list, below any titles. Those start with a word, and
// are no start of the list as "keys = [5," is.
func listOf(f *source.File, isSeparator func(rune) bool) []vector.Word {
	if line, _ := f.FirstRow(); f.Header == "yes" {
		f = f.Below(line)
	}
	for range maxTitles {
		words := vector.Words(f, isSeparator)
		line, row := f.FirstRow()
		isTitle := f.Header != "no" && len(words) > 0 && words[0].Line == line && isWord(words[0].Text) && words[len(words)-1].Line > line
		if !isTitle || source.Unclosed(row) != 0 {
			return words
		}
		f.Notef(line, "skipped a title or header")
		f = f.Below(line)
	}
	return vector.Words(f, isSeparator)
}

// decimalColumn returns a number for each vertex, if the file is such a list when its commas
// are decimal ones, and no comma in a header says otherwise.
func decimalColumn(f *source.File) []vector.Word {
	words := listOf(f.Fresh(), isBlankOrSemicolon)
	line, first := f.FirstRow()
	if len(words) != f.On.Len() || slices.ContainsFunc(words, isNoNumber) || line < words[0].Line && strings.Contains(first, ",") {
		return nil
	}
	return words
}

// isDecimalColumn tells numbers such as 0,5 and 0,25 from rows of a label and its number. It
// wants few of their whole parts to be vertices, and those not to number the rows.
func isDecimalColumn(f *source.File) bool {
	words := decimalColumn(f)
	var wholes source.Words
	vertices := 0
	for _, w := range words {
		whole, _, _ := strings.Cut(w.Text, ",")
		if known := len(wholes.List); int(wholes.Number(whole)) == known && f.HasVertex(whole) {
			vertices++
		}
	}
	numbersRows := len(wholes.List) == len(words) && source.IsGapless(wholes.List)
	return words != nil && 2*vertices <= len(words) && !numbersRows
}

// isListBelowText knows a list of one or two numbers, whose title or name passes for a row of a table.
func isListBelowText(f *source.File) bool {
	words := listOf(f.Fresh(), source.IsSeparator)
	return f.CountRows() >= f.On.Len() && len(words) == f.On.Len() && !slices.ContainsFunc(words, isNoNumber)
}
