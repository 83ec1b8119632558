package format

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/sttcheck/sttcheck/tree"
)

var quote = tree.Quote

// A graph is what every reader produces, for either a tree or an STT.
type graph struct {
	line     int      // where it starts
	labels   []string // if nil, the vertices are first..first+n-1
	first, n int
	index    map[string]int32
	seenAt   []int32     // the line of each label
	edges    []tree.Edge // from parent to child, if that means anything
	lines    []int32     // of each edge

	undirected bool // the edges say nothing of parents
	guessed    bool // the edges may all run from child to parent
	ordered    bool // labels are in a preorder whose sibling order is meant
	twoWay     bool // an edge may be listed in both directions
	guarded    bool // a label may have an apostrophe that guards it in a spreadsheet
	hint       func(*tree.EdgeError) string
}

// vertex returns the vertex with a label, and adds it if it is new.
func (g *graph) vertex(label string, line int) int32 {
	v, ok := g.index[label]
	if !ok {
		if g.index == nil {
			g.index = map[string]int32{}
		}
		v = g.add(label, line)
		g.index[label] = v
	}
	return v
}

func (g *graph) add(label string, line int) int32 {
	g.labels, g.seenAt = append(g.labels, label), append(g.seenAt, int32(line))
	g.n++
	return int32(g.n - 1)
}

func (g *graph) join(u, v int32, line int) {
	g.edges, g.lines = append(g.edges, tree.Edge{u, v}), append(g.lines, int32(line))
}

// makeUnique gives a missing or repeated name an underscore and the vertex's
// place in the file, from 1, and more underscores while that name is taken.
func (g *graph) makeUnique() {
	uses := make(map[string]uint8)
	for _, label := range g.labels {
		uses[label] = min(uses[label]+1, 2)
	}
	for i, label := range g.labels {
		if label == "" || uses[label] > 1 {
			for label += "_" + strconv.Itoa(i+1); uses[label] > 0; {
				label += "_"
			}
			g.labels[i] = label
		}
	}
}

// dropReverses removes each edge that was listed the other way before.
func (g *graph) dropReverses() (dropped int) {
	unpaired := make(map[tree.Edge]bool)
	edges, lines := g.edges, g.lines
	g.edges, g.lines = edges[:0], lines[:0]
	for i, e := range edges {
		if back := (tree.Edge{e[1], e[0]}); unpaired[back] {
			delete(unpaired, back)
			continue
		}
		unpaired[e] = true
		g.join(e[0], e[1], int(lines[i]))
	}
	return len(edges) - len(g.edges)
}

func (s *source) toTree(g *graph) (t *tree.Tree, err error) {
	if err := s.checkSize(g.line, int64(g.n)); err != nil {
		return nil, err
	}
	if g.twoWay && len(g.edges) >= g.n {
		if dropped := g.dropReverses(); dropped > 0 {
			s.notef(0, "edges listed in both directions count once: %d", dropped)
		}
	}
	switch {
	case g.labels != nil:
		t, err = tree.NewLabelled(g.labels, g.edges)
	case g.n > 2*len(g.edges)+1: // do not allocate for a count that the file does not back
		return nil, s.errorf(g.line, "not a tree: vertex %d has no edge (%d vertices, %d edges)", g.first+g.isolated(), g.n, len(g.edges))
	default:
		t, err = tree.NewFrom(g.first, g.n, g.edges)
	}
	if err == nil {
		return t, nil
	}
	line, hint := g.line, ""
	if e, ok := errors.AsType[*tree.EdgeError](err); ok {
		if e.Edge >= 0 {
			line = int(g.lines[e.Edge])
		} else if g.labels != nil && g.n > 0 {
			line = int(g.seenAt[g.isolated()%g.n])
		}
		if g.hint != nil {
			hint = g.hint(e)
		}
	}
	return nil, s.errorf(line, "%v%s", err, hint)
}

// isolated returns the first vertex without an edge, or n if there is none.
func (g *graph) isolated() int {
	touched := make([]bool, 2*len(g.edges)+1)
	for _, e := range g.edges {
		for _, v := range e {
			if int(v) < len(touched) {
				touched[v] = true
			}
		}
	}
	return slices.Index(touched, false)
}

// resolve finds the graph's vertices in the reference tree.
func (s *source) resolve(g *graph, trim string) ([]int32, error) {
	vertices, seen := make([]int32, g.n), make([]bool, s.on.Len())
	for i, label := range g.labels {
		v, ok := s.on.Lookup(strings.TrimPrefix(label, trim))
		if !ok {
			return nil, s.errorf(int(g.seenAt[i]), "node %s is no vertex of the tree", excerpt(label))
		}
		if seen[v] {
			return nil, s.errorf(int(g.seenAt[i]), "node %s is there twice", excerpt(label))
		}
		vertices[i], seen[v] = int32(v), true
	}
	if v := slices.Index(seen, false); v >= 0 {
		return nil, s.errorf(g.line, "vertex %s of the tree is missing (%d nodes for %d vertices)", excerpt(s.on.Label(v)), g.n, s.on.Len())
	}
	return vertices, nil
}

func (s *source) toSTT(g *graph) (STT, error) {
	if g.labels == nil || g.undirected && len(g.edges) > 0 {
		return STT{}, s.errorf(g.line, "an undirected graph has no root; an STT needs edges from parent to child")
	}
	vertices, err := s.resolve(g, "")
	if err != nil && g.guarded {
		if unguarded, again := s.resolve(g, "'"); again == nil {
			vertices, err = unguarded, nil
		}
	}
	if err != nil {
		return STT{}, err
	}
	out := STT{Height: -1}
	if g.ordered {
		out.Listing = vertices
	}
	if out.STT, err = s.parents(g, vertices, 0); err != nil && g.guessed {
		if reversed, again := s.parents(g, vertices, 1); again == nil {
			s.notef(0, "read each edge as child, then parent; the other way a node has two parents")
			out.STT, err = reversed, nil
		}
	}
	return out, err
}

// parents makes the given end of each edge the parent of the other.
func (s *source) parents(g *graph, vertices []int32, end int) (tree.STT, error) {
	up := slices.Repeat(tree.STT{-1}, g.n)
	name := func(v int32) string { return excerpt(s.on.Label(int(v))) }
	for i, e := range g.edges {
		parent, child := vertices[e[end]], vertices[e[1-end]]
		if up[child] >= 0 {
			return nil, s.errorf(int(g.lines[i]), "node %s has two parents, %s and %s", name(child), name(up[child]), name(parent))
		}
		up[child] = parent
	}
	return up, nil
}
