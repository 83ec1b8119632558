package source

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/sttcheck/sttcheck/tree"
)

// A Direction is what the order of an edge's ends says of parents.
type Direction int

const (
	Downward   Direction = iota // the parent comes first
	Arrows                      // all edges point away from the root, or else all towards it
	Unstated                    // like Arrows, but the file does not say that the order matters
	Undirected                  // nothing
)

// A Graph is what every reader yields, for either a tree or an STT.
type Graph struct {
	Line     int      // where it starts
	Labels   []string // if nil, the vertices are First..First+N-1
	First, N int
	SeenAt   []int32 // the line of each label
	Edges    []tree.Edge
	Lines    []int32 // of each edge

	Direction Direction
	Ordered   bool // the labels are in a preorder whose sibling order is meant
	TwoWay    bool // an edge may be listed in both directions
	Tabular   bool // --no-parent applies, and an apostrophe may guard a label in a spreadsheet

	// STT takes the place of all the above in a format that has no labels.
	STT *STT

	Reading Reading // the reader fills in what only it knows

	words Words
}

// A Reading says how a file was understood. Package format exports its twin.
type Reading struct {
	Format    string
	Delimiter string
	Columns   []int
	Names     []string
	Base      string
	Edges     [][2]string
	Values    [][2]string
	Root      string
}

// shownEdges is how many edges a Reading has.
const shownEdges = 3

// Vertex returns the vertex with a label, and adds it if it is new. A graph is
// built with either Vertex or Add.
func (g *Graph) Vertex(label string, line int) int32 {
	v := g.words.Number(label)
	if int(v) == g.N {
		g.Labels = g.words.List
		g.SeenAt = append(g.SeenAt, int32(line))
		g.N++
	}
	return v
}

// Find returns the vertex that Vertex gave a label, or -1.
func (g *Graph) Find(label string) int32 { return g.words.Find(label) }

// Add adds a vertex, whose label need not be new.
func (g *Graph) Add(label string, line int) int32 {
	g.Labels = append(g.Labels, label)
	g.SeenAt = append(g.SeenAt, int32(line))
	g.N++
	return int32(g.N - 1)
}

// Join adds an edge.
func (g *Graph) Join(u, v int32, line int) {
	g.Edges = append(g.Edges, tree.Edge{u, v})
	g.Lines = append(g.Lines, int32(line))
}

// Reserve makes room for Add and Join, so that growing leaves no garbage.
func (g *Graph) Reserve(vertices, edges int) {
	g.Labels = slices.Grow(g.Labels, vertices)
	g.SeenAt = slices.Grow(g.SeenAt, vertices)
	g.Edges = slices.Grow(g.Edges, edges)
	g.Lines = slices.Grow(g.Lines, edges)
}

// Overfull tells whether the edges so far are too many for a tree, even if each
// is listed both ways. A reader may stop there: more would only take memory.
func (g *Graph) Overfull() bool { return len(g.Edges) > 2*g.N }

// SuggestLabels serves a format whose nodes have attributes beside their ids.
func SuggestLabels(f *File) {
	for _, attribute := range []string{"label", "name"} {
		if f.On != nil && f.Columns == nil && strings.Contains(f.Text, attribute) {
			f.Suggest("the vertices are in "+attribute+" attributes", "columns", attribute)
		}
	}
}

// SuggestOrders serves a file that could list each vertex once. Any such list gives
// a valid STT from either end, so one is never named without the other.
func SuggestOrders(f *File) {
	f.Suggest("it lists the vertices with the root first", "format", "order")
	f.Suggest("it lists them with the root last", "format", "elimination")
}

// Rename gives the vertices that have an attribute its values as their labels.
func (g *Graph) Rename(attribute string, values map[int32]string) {
	for v, value := range values {
		g.Labels[v] = value
		g.Reading.Names = []string{attribute}
	}
	g.MakeUnique()
}

// MakeUnique gives a missing or repeated name an underscore and the vertex's
// place in the file, from 1, and more underscores while that name is taken.
func (g *Graph) MakeUnique() {
	var names Words
	var isRepeated []bool // by name
	for _, label := range g.Labels {
		if name := names.Number(label); int(name) < len(isRepeated) {
			isRepeated[name] = true
		} else {
			isRepeated = append(isRepeated, label == "")
		}
	}
	if !slices.Contains(isRepeated, true) {
		return
	}
	for i, label := range g.Labels {
		if isRepeated[names.Find(label)] {
			label += "_" + strconv.Itoa(i+1)
			for names.Find(label) >= 0 {
				label += "_"
			}
			g.Labels[i] = label
		}
	}
}

// oneWay returns the graph without each edge that was listed the other way before.
func (g *Graph) oneWay() *Graph {
	if !g.TwoWay || len(g.Edges) < g.N {
		return g
	}
	single := *g
	single.Edges, single.Lines = nil, nil
	unpaired := make(map[tree.Edge]bool)
	for i, e := range g.Edges {
		back := tree.Edge{e[1], e[0]}
		if unpaired[back] {
			delete(unpaired, back)
		} else if len(single.Edges) < g.N { // one too many is enough to show a cycle
			unpaired[e] = true
			single.Join(e[0], e[1], int(g.Lines[i]))
		}
	}
	return &single
}

// IsTree tells whether the edges form a tree.
func (g *Graph) IsTree() bool {
	edges := g.oneWay().Edges
	if len(edges) != g.N-1 {
		return false
	}
	_, err := tree.New(g.N, edges)
	return err == nil
}

// Tree returns the graph as a reference tree.
func (f *File) Tree(listed *Graph) (t *tree.Tree, err error) {
	if err := f.CheckSize(listed.Line, int64(listed.N)); err != nil {
		return nil, err
	}
	g := listed.oneWay()
	switch {
	case g.Labels != nil:
		t, err = tree.NewLabelled(g.Labels, g.Edges)
	case g.N > 2*len(g.Edges)+1: // do not allocate for a count that the file does not back
		return nil, f.Errorf(g.Line, "not a tree: vertex %d has no edge (%d vertices, %d edges)", g.First+g.isolated(), g.N, len(g.Edges))
	default:
		t, err = tree.NewFrom(g.First, g.N, g.Edges)
	}
	if err != nil {
		return nil, f.Errorf(g.blame(err), "%v", err)
	}
	f.Vertices += int64(g.N + treeOverhead)
	if g.Labels == nil {
		listed.Reading.Base = strconv.Itoa(g.First)
	}
	listed.Reading.Edges = [][2]string{}
	for _, e := range g.Edges[:min(len(g.Edges), shownEdges)] {
		listed.Reading.Edges = append(listed.Reading.Edges, [2]string{g.label(e[0]), g.label(e[1])})
	}
	if g != listed {
		f.Notef(0, "edges listed in both directions count once: %d", len(listed.Edges)-len(g.Edges))
	}
	return t, nil
}

func (g *Graph) label(v int32) string {
	if g.Labels == nil {
		return strconv.Itoa(g.First + int(v))
	}
	return g.Labels[v]
}

// blame returns the line that keeps the graph from being a tree.
func (g *Graph) blame(err error) int {
	e, ok := errors.AsType[*tree.EdgeError](err)
	switch {
	case ok && e.Edge >= 0:
		return int(g.Lines[e.Edge])
	case ok && len(g.Labels) > 0:
		return int(g.SeenAt[g.isolated()%g.N])
	}
	return g.Line
}

// isolated returns the first vertex without an edge, or N if there is none.
func (g *Graph) isolated() int {
	touched := make([]bool, 2*len(g.Edges)+1)
	for _, e := range g.Edges {
		for _, v := range e {
			if int(v) < len(touched) {
				touched[v] = true
			}
		}
	}
	return slices.Index(touched, false)
}

// Advise returns a reader's error with a remedy after it, if there is one.
func Advise(err error, remedy string) error {
	e, ok := errors.AsType[*Error](err)
	if !ok || remedy == "" {
		return err
	}
	return &Error{e.File, e.Line, e.Reason + "; " + remedy}
}
