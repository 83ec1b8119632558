package format

import (
	"fmt"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"
)

// The parser recurses over nested braces and over the edges of one statement.
const (
	maxDOTNesting = 1000
	maxDOTChain   = 100_000
)

var (
	dotPosition = regexp.MustCompile(`(?s)^(\d+):(\d+): error: (?:expected .*?; got: )?(.*)`)
	dotEntity   = regexp.MustCompile(`&(#\d{1,7}|amp|lt|gt|quot);`)
)

// A dotWalker collects a graph. The syntax tree has no positions, so it follows
// the identifiers through the text to tell lines.
type dotWalker struct {
	*source
	*graph
	at, atLine int
}

func (s *source) readDOT() (graphs []*graph, err error) {
	if err := s.checkDOTDepth(); err != nil {
		return nil, err
	}
	file, err := dot.ParseString(s.text + "\n")
	if err != nil {
		if m := dotPosition.FindStringSubmatch(err.Error()); m != nil {
			line, _ := strconv.Atoi(m[1])
			return nil, s.errorf(line, "column %s: bad DOT at %.200s", m[2], strings.ReplaceAll(m[3], "\n", " "))
		}
		return nil, s.errorf(1, "%.200q", err)
	}
	w := dotWalker{source: s, atLine: 1}
	for _, g := range file.Graphs {
		w.pass("{")
		w.graph = &graph{line: w.atLine, undirected: !g.Directed, twoWay: true, guessed: true}
		w.statements(g.Stmts)
		if g.Strict {
			w.dropRepeats()
		}
		graphs = append(graphs, w.graph)
	}
	return graphs, nil
}

func (s *source) checkDOTDepth() error {
	depth, chain, open := 0, 0, false // open: the last line ended in an edge operator
	for number, line := range s.lines() {
		if !open && line[0] != '-' {
			chain = 0
		}
		for i, quoted := 0, false; i < len(line); i++ {
			switch c := line[i]; {
			case c == '\\':
				i++
			case c == '"':
				quoted = !quoted
			case quoted:
			case c == '{':
				depth++
			case c == '}':
				depth = max(depth-1, 0)
			case c == ';':
				chain = 0
			case c == '-' && i+1 < len(line) && (line[i+1] == '-' || line[i+1] == '>'):
				chain++
			}
			if depth > maxDOTNesting || chain > maxDOTChain {
				return s.errorf(number, "DOT may nest %d braces, and chain %d edges in one statement", maxDOTNesting, maxDOTChain)
			}
		}
		open = strings.HasSuffix(line, "--") || strings.HasSuffix(line, "->")
	}
	return nil
}

func (w *dotWalker) pass(token string) {
	rest := w.text[w.at:]
	if i := strings.Index(rest[:min(len(rest), len(token)+1<<16)], token); i >= 0 {
		w.atLine += strings.Count(rest[:i+len(token)], "\n")
		w.at += i + len(token)
	}
}

func (w *dotWalker) passAttributes(list []*ast.Attr) {
	for _, a := range list {
		w.pass(a.Key)
		w.pass(a.Val)
	}
}

// statements returns the vertices that the statements name.
func (w *dotWalker) statements(list []ast.Stmt) (named []int32) {
	for _, statement := range list {
		switch st := statement.(type) {
		case *ast.NodeStmt:
			named = append(named, w.ends(st.Node)...)
			w.passAttributes(st.Attrs)
		case *ast.Subgraph:
			named = append(named, w.statements(st.Stmts)...)
		case *ast.AttrStmt:
			w.passAttributes(st.Attrs)
		case *ast.Attr:
			w.passAttributes([]*ast.Attr{st})
		case *ast.EdgeStmt:
			from := w.ends(st.From)
			named = append(named, from...)
			for e := st.To; e != nil; e = e.To {
				to := w.ends(e.Vertex)
				for i, u := range from {
					if i > 1 && len(to) > 1 {
						break // there is a cycle already
					}
					for _, v := range to {
						w.join(u, v, w.atLine)
					}
				}
				named, from = append(named, to...), to
			}
			w.passAttributes(st.Attrs)
		}
	}
	return named
}

func (w *dotWalker) ends(v ast.Vertex) []int32 {
	if node, ok := v.(*ast.Node); ok {
		w.pass(node.ID)
		return []int32{w.vertex(unquoteDOT(node.ID), w.atLine)}
	}
	named := w.statements(v.(*ast.Subgraph).Stmts)
	slices.Sort(named)
	return slices.Compact(named)
}

// dropRepeats merges equal edges, as a strict graph asks.
func (g *graph) dropRepeats() {
	seen := map[[2]int32]bool{}
	edges, lines := g.edges, g.lines
	g.edges, g.lines = nil, nil
	for i, e := range edges {
		if !seen[e] {
			seen[e] = true
			g.join(e[0], e[1], int(lines[i]))
		}
	}
}

var dotEscapes = strings.NewReplacer(`\"`, `"`, `\\`, `\`)

func unquoteDOT(id string) string {
	if len(id) < 2 || id[0] != '"' {
		return id
	}
	return dotEntity.ReplaceAllStringFunc(dotEscapes.Replace(id[1:len(id)-1]), func(entity string) string {
		if code, err := strconv.Atoi(entity[2 : len(entity)-1]); err == nil {
			return string(rune(code))
		}
		return html.UnescapeString(entity)
	})
}

// QuoteDOT returns a DOT string that Graphviz shows as exactly this text.
func QuoteDOT(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case r == '&' || r == utf8.RuneError || !strconv.IsPrint(r):
			fmt.Fprintf(&b, "&#%d;", r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}
