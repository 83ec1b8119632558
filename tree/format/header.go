package format

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Column names, in lower case and without punctuation, the likeliest first.
var (
	parentNames = []string{"parent", "parentid", "parentnode", "parentname", "parentlabel", "parentvertex", "parenttaxid", "pid"}
	childNames  = []string{"child", "childid", "id", "node", "nodeid", "vertex", "vertexid", "taxid", "name", "label"}
	edgeNames   = [][2]string{{"source", "target"}, {"sourceid", "targetid"}, {"source", "destination"}, {"from", "to"},
		{"fromid", "toid"}, {"fromnodeid", "tonodeid"}, {"fromnode", "tonode"}, {"src", "dst"}, {"src", "dest"}, {"node1", "node2"},
		{"nodea", "nodeb"}, {"vertex1", "vertex2"}, {"id1", "id2"}, {"start", "end"}, {"tail", "head"}}
)

func columnName(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}

// A layout says where the two labels of a row are.
type layout struct {
	columns [2]int
	parents bool     // the columns are node and parent
	line    int      // of the header; 0 if none was recognised
	names   []string // the header's names of the two columns
}

// recognise returns the layout that a row names, if it is a header.
func (s *source) recognise(row []field) (l layout, ok bool) {
	names := make([]string, len(row))
	for i, f := range row {
		names[i] = columnName(f.text)
	}
	find := func(candidates ...string) int {
		for _, name := range candidates {
			if i := slices.Index(names, columnName(name)); i >= 0 {
				return i
			}
		}
		return -1
	}
	if s.Columns != nil {
		l.columns = [2]int{find(s.Columns[0]), find(s.Columns[1])}
		l.parents = slices.Contains(parentNames, columnName(s.Columns[1]))
	} else {
		l.columns, l.parents = [2]int{find(childNames...), find(parentNames...)}, true
		if l.columns[0] < 0 && l.columns[1] >= 0 && len(row) == 2 && !isInteger(row[1-l.columns[1]].text) {
			l.columns[0] = 1 - l.columns[1]
		}
		for _, pair := range edgeNames {
			if min(l.columns[0], l.columns[1]) < 0 {
				l.columns, l.parents = [2]int{find(pair[0]), find(pair[1])}, false
			}
		}
	}
	if min(l.columns[0], l.columns[1]) < 0 || l.columns[0] == l.columns[1] {
		return l, false
	}
	l.names = []string{row[l.columns[0]].text, row[l.columns[1]].text}
	return l, true
}

// findLayout looks for a header among the first rows.
func (s *source) findLayout(delimiter rune) (layout, error) {
	l := layout{columns: [2]int{0, 1}}
	if s.Columns != nil {
		if len(s.Columns) != 2 || s.Columns[0] == s.Columns[1] {
			return l, s.errorf(0, "%s takes two different columns", s.flag("columns"))
		}
		a, _ := strconv.Atoi(s.Columns[0])
		b, _ := strconv.Atoi(s.Columns[1])
		if min(a, b) > 0 {
			l.columns = [2]int{a - 1, b - 1}
			return l, nil
		}
	} else if s.Header == "no" {
		return l, nil
	}
	rows, wide := 0, 0
	err := s.eachRow(delimiter, func(line int, row []field, comment bool) bool {
		if comment {
			return true
		}
		if found, ok := s.recognise(row); ok && (l.line == 0 || wide == 0) {
			l, wide = found, 0
			l.line = line
			// A title of several words can look like a header; a true one follows it.
			return delimiter == blanks && len(row) > 2
		}
		if l.line > 0 || len(row) > 1 && (delimiter != blanks || isInteger(row[0].text)) {
			wide++
		}
		rows++
		return l.line == 0 && wide < 3 && rows < 10
	})
	if err == nil && s.Columns != nil && l.line == 0 {
		err = s.errorf(1, "no header has the columns %s and %s", quote(s.Columns[0]), quote(s.Columns[1]))
	}
	return l, err
}
