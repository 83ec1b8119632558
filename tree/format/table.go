package format

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree"
)

// A pair is the two labels of a row; the second may be empty.
type pair struct {
	labels [2]string
	line   int32
	width  int32 // fields in the row
	weight bool  // the next field is a number
}

// readTable reads an edge list or a parent table; format "table" means either.
func (s *source) readTable(format string) (*graph, error) {
	delimiter, err := s.delimiter()
	if err != nil {
		return nil, err
	}
	l, err := s.findLayout(delimiter)
	if err != nil {
		return nil, err
	}
	pairs, comments, err := s.readPairs(delimiter, l)
	if err != nil {
		return nil, err
	}
	if l.line == 0 {
		pairs = s.dropHeading(pairs)
	}
	if len(pairs) == 0 {
		return nil, s.errorf(max(l.line, 1), "the table has no rows of data")
	}
	s.dropFractions(pairs)
	g := &graph{line: int(pairs[0].line), guarded: true}
	if format == "parents" || format == "table" && (l.parents || s.NoParent != "" || l.line == 0 && s.hasRootRow(pairs)) {
		err = s.linkParents(g, pairs)
	} else {
		s.linkEdges(g, pairs, l)
	}
	for _, c := range comments {
		if _, known := g.index[c.labels[1]]; known && err == nil {
			err = s.errorf(int(c.line), "is this a comment, or an edge from %s? Say %s yes or no", excerpt(c.labels[0]), s.flag("comments"))
		}
	}
	return g, err
}

// readPairs returns the rows below the header, and the comments that could be rows.
func (s *source) readPairs(delimiter rune, l layout) (pairs, comments []pair, err error) {
	ignored := 0
	scanErr := s.eachRow(delimiter, func(line int, row []field, comment bool) bool {
		p, used := pair{line: int32(line), width: int32(len(row))}, 0
		for i, column := range l.columns {
			if column >= len(row) {
				continue
			}
			f := row[column]
			p.labels[i] = f.text
			used++
			if !comment && line > l.line && !f.quoted && s.Header == "" && s.Columns == nil && slices.Contains(l.names, f.text) {
				err = s.errorf(line, "%s is a vertex here, so is line %d a header? Say %s yes or no", quote(f.text), l.line, s.flag("header"))
			}
		}
		switch {
		case comment:
			if len(p.labels[0]) > 1 && s.Comments == "" {
				comments = append(comments, p)
			}
		case line < l.line:
			s.notef(line, "skipped a row above the header")
		case line == l.line:
		case p.labels[0] == "" && (l.line > 0 || len(pairs) > 0):
			err = s.errorf(line, "column %d has no label; %s picks the columns", l.columns[0]+1, s.flag("columns"))
		default:
			if len(row) > used && ignored == 0 {
				ignored = line
			}
			p.weight = len(row) > 2 && strings.Trim(row[2].text, "0123456789.,eE+-") == ""
			if pairs = append(pairs, p); len(pairs)/2 > s.MaxVertices {
				err = s.checkSize(line, int64(len(pairs)/2))
			}
		}
		return err == nil
	})
	if ignored > 0 {
		s.notef(ignored, "only columns %d and %d are used", l.columns[0]+1, l.columns[1]+1)
	}
	return pairs, comments, cmp.Or(err, scanErr)
}

// dropHeading removes up to three first rows that are plainly no data: their
// labels never come again, and they differ in kind from the rows below.
func (s *source) dropHeading(pairs []pair) []pair {
	if s.Header == "no" || len(pairs) == 0 {
		return pairs
	}
	if s.Header == "yes" {
		for len(pairs) > 1 && pairs[0].width == 1 {
			s.notef(int(pairs[0].line), "skipped a row above the header")
			pairs = pairs[1:]
		}
		return pairs[1:]
	}
	numeric := func(p pair) bool {
		return isInteger(p.labels[0]) && (p.labels[1] == "" || isInteger(trimFraction(p.labels[1])))
	}
	for count := min(3, len(pairs)-1); count > 0; count-- {
		body := pairs[count:]
		allNumeric := !slices.ContainsFunc(body, func(p pair) bool { return !numeric(p) })
		allWeighted := !slices.ContainsFunc(body, func(p pair) bool { return !p.weight })
		isData := func(head pair) bool {
			if s.on != nil {
				if _, known := s.on.Lookup(head.labels[0]); known {
					return true
				}
			}
			word := !isInteger(head.labels[0])
			// A title such as "Run 2 of 3" can hold a label by chance.
			prose := allNumeric && word && head.width > 2 && (head.width != body[0].width || head.weight != body[0].weight)
			if !prose && slices.ContainsFunc(body, func(p pair) bool { return sharesLabel(head, p) }) {
				return true
			}
			return !(word && (allNumeric || head.width == 1 && body[len(body)-1].width > 1) ||
				allWeighted && head.width > 2 && !head.weight || head.labels == [2]string{"u", "v"})
		}
		if !slices.ContainsFunc(pairs[:count], isData) {
			for _, head := range pairs[:count] {
				s.notef(int(head.line), "skipped a title or header; %s no keeps it", s.flag("header"))
			}
			return body
		}
	}
	return pairs
}

func sharesLabel(a, b pair) bool {
	return slices.ContainsFunc(a.labels[:], func(label string) bool { return label != "" && slices.Contains(b.labels[:], label) })
}

func trimFraction(label string) string { return strings.TrimSuffix(label, ".0") }

// dropFractions undoes what pandas does to a column of integers with a gap.
func (s *source) dropFractions(pairs []pair) {
	found := false
	for _, p := range pairs {
		whole, fraction := strings.CutSuffix(p.labels[1], ".0")
		if !isInteger(p.labels[0]) || !(fraction && isInteger(whole)) && !isNull(whole) {
			return
		}
		if s.on != nil {
			if _, known := s.on.Lookup(p.labels[1]); known {
				return
			}
		}
		found = found || fraction
	}
	if found {
		s.notef(0, "read numbers such as 7.0 as 7")
		for i := range pairs {
			pairs[i].labels[1] = trimFraction(pairs[i].labels[1])
		}
	}
}

func isNull(label string) bool {
	return len(label) <= 4 && slices.Contains([]string{"", "-1", "-", "na", "n/a", "#n/a", "nan", "null", "none", "nil", `\n`}, strings.ToLower(label))
}

func (s *source) linkEdges(g *graph, pairs []pair, l layout) {
	g.twoWay, g.guessed = true, s.Columns == nil
	for _, p := range pairs {
		line := int(p.line)
		if u := g.vertex(p.labels[0], line); p.labels[1] != "" {
			g.join(u, g.vertex(p.labels[1], line), line)
		}
	}
	g.hint = func(e *tree.EdgeError) string {
		switch {
		case e.Edge >= 0 && g.edges[e.Edge][0] == g.edges[e.Edge][1]:
			return "; if the file is a parent table, say " + s.flag("format") + " parents"
		case len(g.edges) == 0 && (l.line > 0 || pairs[0].width > 1):
			return "; no row has a second label, and " + s.flag("columns") + " picks the columns"
		case len(g.edges) == 0:
			return "; " + s.flag("format") + " names the format, and " + s.flag("delimiter") + " the delimiter"
		case l.line == 0 && len(g.edges) < g.n-1 && !isInteger(pairs[0].labels[0]):
			return "; if the first row is a header, say " + s.flag("header") + " yes"
		case pairs[0].width > 2:
			return "; " + s.flag("columns") + " picks the columns"
		}
		return ""
	}
}

// hasRootRow tells whether a table without a header is a parent table: it gives
// each node one row, and one of them has no parent.
func (s *source) hasRootRow(pairs []pair) bool {
	rootRow := func(p pair) bool {
		if s.on == nil {
			return p.labels[1] == "" || p.labels[1] == "-1"
		}
		_, known := s.on.Lookup(p.labels[1])
		return p.labels[0] == p.labels[1] || !known && (isNull(p.labels[1]) || p.labels[1] == "0")
	}
	i := slices.IndexFunc(pairs, rootRow)
	if i < 0 || s.on != nil {
		return i >= 0
	}
	nodes := make(map[string]bool, len(pairs))
	for _, p := range pairs {
		nodes[p.labels[0]] = true
	}
	if len(nodes) < len(pairs) || nodes["-1"] || slices.ContainsFunc(pairs[i+1:], rootRow) {
		return false
	}
	if pairs[i].labels[1] != "" {
		s.notef(int(pairs[i].line), "read -1 as no parent; %s edges makes it a vertex", s.flag("format"))
	}
	return true
}

func (s *source) linkParents(g *graph, pairs []pair) error {
	for i, p := range pairs {
		if v := g.vertex(p.labels[0], int(p.line)); int(v) != i {
			return s.errorf(int(p.line), "node %s already has a row, on line %d", excerpt(p.labels[0]), g.seenAt[v])
		}
	}
	for i, p := range pairs {
		parent := p.labels[1]
		_, known := g.index[parent]
		if s.on != nil && !known {
			_, known = s.on.Lookup(parent)
		}
		if parent == p.labels[0] || parent == s.NoParent || !known && (isNull(parent) || parent == "0" && s.on != nil) {
			continue
		}
		if !known && parent == "0" && !slices.ContainsFunc(pairs[i+1:], func(q pair) bool { return q.labels[1] == "0" }) {
			return s.errorf(int(p.line), "is parent 0 a vertex, or the mark of the root? Say %s edges, or %s 0", s.flag("format"), s.flag("no-parent"))
		}
		g.join(g.vertex(parent, int(p.line)), int32(i), int(p.line))
	}
	return nil
}
