// Package adjacency reads lists that give each vertex a row with its neighbours or its children.
package adjacency

import (
	"iter"
	"strings"
	"sync"
	"unicode"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// Format has a vertex and then its neighbours in each row, as networkx writes
// them, or with a colon or an arrow after the vertex, as nauty does.
var Format = &source.Format{Name: "adjacency", What: "an adjacency list", Recognise: recognise, Read: read, Suggest: suggest}

// suggest allows for "Milan -> Rome, Italy", whose comma parts no neighbours.
func suggest(f *source.File) {
	if f.Delimiter == "" && strings.Contains(f.Head(), " -> ") {
		f.Suggest("each row is one edge", "delimiter", "'->'")
	}
}

// cutHead returns the vertex of a row, the rest, and whether a mark stands between them.
func cutHead(row string) (head, rest string, marked bool) {
	end := strings.IndexFunc(row, source.IsSeparator)
	if end < 0 {
		end = len(row)
	}
	head, rest = row[:end], strings.TrimLeftFunc(row[end:], unicode.IsSpace)
	if name, ok := strings.CutSuffix(head, ":"); ok && name != "" {
		return name, rest, true
	}
	if name, after, ok := strings.Cut(row, ":"); ok && source.IsDigits(name) {
		return name, after, true
	}
	for _, mark := range []string{":", "->"} {
		if after, ok := strings.CutPrefix(rest, mark); ok && (after == "" || after[0] == ' ' || after[0] == ';') {
			return head, after, true
		}
	}
	return head, rest, strings.HasPrefix(rest, "[") && strings.HasSuffix(rest, "]")
}

// neighbours yields the labels in the rest of a row, which may be a Python list.
func neighbours(rest string) iter.Seq[string] {
	rest = strings.TrimSpace(rest)
	isList := len(rest) > 1 && source.Unclosed(rest[:1]) > 0 && source.Unclosed(rest[len(rest)-1:]) < 0 &&
		!strings.ContainsAny(rest[1:len(rest)-1], "([{")
	if isList {
		rest = rest[1 : len(rest)-1]
	}
	return func(yield func(string) bool) {
		for label := range strings.FieldsFuncSeq(rest, source.IsSeparator) {
			if isList {
				label = strings.Trim(label, `'"`)
			}
			if !yield(label) {
				return
			}
		}
	}
}

// A list is the graph of a file, with the evidence that it is meant so.
type list struct {
	*source.Graph
	rows     int
	marked   int  // rows with a colon or an arrow
	widths   int  // how often a row's width differs from the last one's
	widest   int  // the most neighbours in a row
	mixed    bool // a label without a row looks like a weight
	numbered bool // all labels are digits
	isTree   bool
	hasRow   []bool // by vertex
}

// body returns the file without the header, if the options say that it has one.
func body(f *source.File) *source.File {
	if f.Header != "yes" || f.Titled {
		return f
	}
	line, _ := f.FirstRow()
	return f.Below(line)
}

func parse(f *source.File) (list, error) {
	l := list{Graph: &source.Graph{TwoWay: true, Direction: source.Arrows}, numbered: true}
	marksWithRows := sync.OnceValue(func() map[string]bool { return findMarksWithRows(f) })
	last := 0
	for number, row := range body(f).Rows() {
		head, rest, marked := cutHead(row)
		u := l.Vertex(head, number)
		if l.hasRow = append(l.hasRow, make([]bool, l.N-len(l.hasRow))...); l.hasRow[u] {
			return l, f.Errorf(number, "vertex %s already has a row", source.Excerpt(head))
		}
		l.hasRow[u] = true
		width, brackets := 0, source.Brackets{}
		for label := range neighbours(rest) {
			if !source.IsDigits(label) && !source.IsPunctuation(label) { // < and > are operators
				brackets.Check(f, number, label)
			}
			// "root: None" has no neighbour, but "alkali: Na" above "Na:" has one.
			if marked && source.IsNull(label) && !f.HasVertex(label) && l.Find(label) < 0 && !marksWithRows()[label] {
				continue
			}
			if label == "->" || label == "--" {
				return l, f.Errorf(number, "%s stands among the neighbours; write one edge a row", label)
			}
			width++
			if !l.Overfull() {
				l.Join(u, l.Vertex(label, number), number)
			}
		}
		if l.rows == 0 {
			l.Line = number
		} else if width != last {
			l.widths++
		}
		last = width
		l.rows++
		l.widest = max(l.widest, width)
		if marked {
			l.marked++
		}
	}
	l.hasRow = append(l.hasRow, make([]bool, l.N-len(l.hasRow))...)
	return l, nil
}

// findMarksWithRows returns the labels such as NA that start a row, and so are vertices.
func findMarksWithRows(f *source.File) map[string]bool {
	marks := map[string]bool{}
	for _, row := range body(f).Rows() {
		if head, _, _ := cutHead(row); source.IsNull(head) {
			marks[head] = true
		}
	}
	return marks
}

// checkLabels looks for weights among the labels without a row, and notes the first that is no name.
func (l *list) checkLabels(f *source.File) {
	isNoted := false
	for v, label := range l.Labels {
		l.numbered = l.numbered && source.IsDigits(label)
		if l.hasRow[v] || f.HasVertex(label) {
			continue
		}
		isVertexNumber := source.IsDigits(label) && source.IsDigits(l.Labels[0]) // the 3 of "1 2 3", but not of "a b 3"
		isWeight := source.IsNumber(label) && !isVertexNumber                    // or of "1 2 0.5"
		isAttributes := strings.HasPrefix(label, "{")                            // "a b {}"
		l.mixed = l.mixed || isWeight || isAttributes
		if why := source.NotAName(label); why != "" && !isNoted {
			f.NoteOddLabel(int(l.SeenAt[v]), label, why)
			isNoted = true
		}
	}
}

func read(f *source.File, emit source.Emit) error {
	l, err := parse(f)
	if err != nil || l.rows == 0 {
		f.Claim = source.None
		return err
	}
	if l.widest < 2 {
		l.Direction = source.Unstated // "a: b" may as well give a's parent
	}
	l.checkLabels(f)
	err = emit(l.Graph)
	l.isTree = err == nil && f.On == nil || f.On != nil && l.IsTree()
	f.Claim = l.claim(f)
	return err
}
