package dot

import (
	"errors"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// maxNesting bounds the parser's recursion.
const maxNesting = 1000

// errOverfull ends a graph that is sure to have a cycle.
var errOverfull = errors.New("too many edges")

// A parser reads one graph, by the grammar in "The DOT Language".
type parser struct {
	*lexer
	g        *source.Graph
	strict   map[tree.Edge]bool // the edges so far, in a strict graph
	plain    []bool             // whether each vertex was ever named outside angle brackets
	values   map[int32]string   // of the attribute that the options name, by vertex
	depth    int
	lastNode int // the line of the node last named

	named     []int32           // the vertices as they are named; a statement or a subgraph is a span of it
	subgraphs map[string][]span // those with names, which may be opened again
	budget    int               // of vertices to take from subgraphs, lest a short file take long
}

type span struct{ from, to int }

// header reads up to the opening brace.
func (l *lexer) header() (strict, directed, ok bool) {
	strict = l.accept("strict")
	directed = l.accept("digraph")
	if !directed && !l.accept("graph") {
		return false, false, false
	}
	if l.atName() {
		l.next()
	}
	return strict, directed, l.kind == "{"
}

func readGraph(l *lexer, emit source.Emit) error {
	strict, directed, ok := l.header()
	if !l.require(ok, "graph { or digraph {") {
		return l.err
	}
	p := parser{lexer: l, subgraphs: map[string][]span{}, values: map[int32]string{}, budget: 10*len(l.Text) + 10_000}
	p.g = &source.Graph{Line: l.Line, TwoWay: true, Direction: source.Undirected}
	if directed {
		p.g.Direction = source.Arrows
	}
	if strict {
		p.strict = map[tree.Edge]bool{}
	}
	if p.block(); p.err != nil && p.err != errOverfull {
		return p.err
	}
	// <a> is the vertex a, but one that is only ever written so keeps its brackets.
	for v, isPlain := range p.plain {
		if !isPlain {
			p.g.Labels[v] = "<" + p.g.Labels[v] + ">"
		}
	}
	if len(l.Columns) == 1 {
		p.g.Rename(l.Columns[0], p.values)
	}
	return emit(p.g)
}

// block reads statements in braces.
func (p *parser) block() {
	if p.depth >= maxNesting {
		p.fail(p.Errorf(p.Line, "DOT may nest %d braces", maxNesting))
	}
	p.require(p.accept("{"), "{")
	p.depth++
	for p.err == nil && !p.accept("}") {
		p.statement()
		p.accept(";")
	}
	p.depth--
}

func (p *parser) statement() {
	switch {
	case p.accept("graph") || p.accept("node") || p.accept("edge"):
		p.require(p.kind == "[", "[")
		p.attributes(nil)
	case p.atName() && strings.HasPrefix(p.skip(), "="):
		p.attribute(nil)
	default:
		p.attributes(p.nodesOrEdges())
	}
}

// nodesOrEdges reads operands and the edges between them. It returns the nodes of a lone operand.
func (p *parser) nodesOrEdges() (nodes []span) {
	nodes = p.operand()
	for from := nodes; p.kind == "--" || p.kind == "->"; {
		if !p.require(p.kind == "--" || p.g.Direction != source.Undirected, "-- in an undirected graph") {
			break
		}
		p.next()
		to := p.operand()
		if p.err == nil {
			p.fail(p.joinAll(from, to))
		}
		from, nodes = to, nil
	}
	return nodes
}

func (p *parser) attributes(nodes []span) {
	for p.accept("[") {
		for p.err == nil && !p.accept("]") {
			p.attribute(nodes)
			_ = p.accept(",") || p.accept(";")
		}
	}
}

func (p *parser) attribute(nodes []span) {
	holdsLabel := len(p.Columns) == 1 && p.text == p.Columns[0]
	p.passName()
	if p.require(p.accept("="), "=") && holdsLabel {
		for _, v := range p.vertices(nodes) {
			p.values[v] = p.text
		}
	}
	p.passName()
}

func (p *parser) passName() {
	if p.require(p.atName(), name) {
		p.next()
	}
}

// operand reads a subgraph or a list of nodes, and returns its vertices.
func (p *parser) operand() []span {
	from := len(p.named)
	if p.kind != "{" && p.kind != "subgraph" {
		p.node()
		for p.accept(",") {
			p.node()
		}
		return []span{{from, len(p.named)}}
	}
	title := ""
	if p.accept("subgraph") && p.atName() {
		title = p.text
		p.next()
	}
	p.block()
	spans := append(p.subgraphs[title], span{from, len(p.named)})
	if title != "" {
		p.subgraphs[title] = spans
	}
	return spans
}

// node reads a name and its port.
func (p *parser) node() {
	if !p.require(p.atName(), "a node") {
		return
	}
	v := p.g.Vertex(p.text, p.Line)
	if int(v) == len(p.plain) {
		p.plain = append(p.plain, false)
	}
	p.plain[v] = p.plain[v] || p.kind == name
	p.named = append(p.named, v)
	p.lastNode = p.Line
	p.next()
	for p.accept(":") {
		p.passName()
	}
	p.fail(p.CheckSize(p.Line, int64(p.g.N)))
}

// vertices returns those in the spans, each once.
func (p *parser) vertices(spans []span) (all []int32) {
	for _, s := range spans {
		all = append(all, p.named[s.from:s.to]...)
	}
	p.budget -= len(spans) + len(all)
	slices.Sort(all)
	return slices.Compact(all)
}

func (p *parser) joinAll(from, to []span) error {
	tails, heads := p.vertices(from), p.vertices(to)
	for _, u := range tails {
		for _, v := range heads {
			p.join(u, v)
			if p.g.Overfull() {
				return errOverfull
			}
		}
	}
	if p.budget < 0 {
		return p.Errorf(p.Line, "the same subgraphs are joined too often")
	}
	return nil
}

func (p *parser) join(u, v int32) {
	if p.strict != nil {
		if p.strict[tree.Edge{u, v}] {
			return
		}
		p.strict[tree.Edge{u, v}] = true
	}
	p.g.Join(u, v, p.lastNode)
}
