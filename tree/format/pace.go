package format

import (
	"math"
	"strings"
	"unicode"

	"github.com/sttcheck/sttcheck/tree"
)

func isPACEComment(line string) bool { return line[0] == 'c' }

// cutNumber reads a number and the blanks after it. Large numbers saturate.
func cutNumber(s string) (x int64, rest string, ok bool) {
	i := 0
	for ; i < len(s) && s[i]-'0' <= 9; i++ {
		x = min(x, math.MaxInt64/10-1)*10 + int64(s[i]-'0')
	}
	if i+1 < len(s) && s[i] == ' ' && s[i+1]-'0' <= 9 {
		return x, s[i+1:], i > 0
	}
	return x, strings.TrimLeftFunc(s[i:], unicode.IsSpace), i > 0
}

func (s *source) readPACE() (graphs []*graph, err error) {
	var g *graph
	var promised int64
	finish := func() error {
		if g != nil && promised != int64(len(g.edges)) {
			return s.errorf(g.line, "the header promises %d edges, but %d follow", promised, len(g.edges))
		}
		return nil
	}
	for number, line := range s.lines() {
		switch {
		case isPACEComment(line):
		case line[0] == 'p':
			if err := finish(); err != nil {
				return nil, err
			}
			fields := strings.Fields(line)
			if len(fields) != 4 || !isDigits(fields[2]) || !isDigits(fields[3]) {
				return nil, s.errorf(number, `want the header "p tdp VERTICES EDGES", not %s`, excerpt(line))
			}
			n, _, _ := cutNumber(fields[2])
			promised, _, _ = cutNumber(fields[3])
			if err := s.checkSize(number, n); err != nil {
				return nil, err
			}
			g = &graph{line: number, first: 1, n: int(n)}
			if room := min(promised, int64(len(s.text)/4)); graphs == nil {
				g.edges, g.lines = make([]tree.Edge, 0, room), make([]int32, 0, room)
			}
			graphs = append(graphs, g)
		case g == nil:
			return nil, s.errorf(number, `no "p tdp VERTICES EDGES" header; if this is an STT, name the tree first`)
		default:
			u, rest, ok1 := cutNumber(line)
			v, rest, ok2 := cutNumber(rest)
			if !ok1 || !ok2 || rest != "" {
				return nil, s.errorf(number, "want an edge as two vertex numbers, not %s", excerpt(line))
			}
			if min(u, v) < 1 || max(u, v) > int64(g.n) {
				return nil, s.errorf(number, "edge %.60s has an end outside the header's vertices 1..%d", strings.Join(strings.Fields(line), "–"), g.n)
			}
			g.join(int32(u-1), int32(v-1), number)
		}
	}
	return graphs, finish()
}

// readPACETree reads a height and then parents. Vertex i is the one with the
// i-th label, so the format serves any tree.
func (s *source) readPACETree() (STT, error) {
	n, last := s.on.Len(), 1
	out := STT{Name: s.file, STT: make(tree.STT, 0, n), Height: -1}
	for number, line := range s.lines() {
		if isPACEComment(line) {
			continue
		}
		x, rest, ok := cutNumber(line)
		switch last = number; {
		case line[0] == 'p':
			return out, s.errorf(number, "this is a PACE graph, but an STT is wanted here")
		case !ok || rest != "":
			return out, s.errorf(number, "want one number, not %s", excerpt(line))
		case out.Height < 0:
			out.Height = int(min(x, math.MaxInt32))
		case len(out.STT) == n:
			return out, s.errorf(number, "a parent for vertex %d, but the tree has %d vertices", n+1, n)
		case x > int64(n):
			return out, s.errorf(number, "parent %d is no vertex of the tree, which has 1..%d", x, n)
		default:
			out.STT = append(out.STT, int32(x-1))
		}
	}
	if len(out.STT) < n {
		return out, s.errorf(last, "vertex %s has no parent: after the height come %d parents for %d vertices",
			excerpt(s.on.Label(len(out.STT))), len(out.STT), n)
	}
	return out, nil
}
