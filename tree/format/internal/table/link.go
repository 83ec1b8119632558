package table

import (
	"slices"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// A pair is the two labels of a row. The second may be empty.
type pair struct {
	labels [2]word
	line   int32
}

// A linker turns pairs into a graph.
type linker struct {
	*grid
	pairs    []pair
	g        *source.Graph
	vertexOf []int32 // each word's vertex, from 1
}

// graph reads the table in a layout.
func (t *grid) graph(l layout) (*source.Graph, error) {
	pairs := make([]pair, 0, t.rows()-l.from)
	for row := l.from; row < t.rows(); row++ {
		labels := [2]word{t.word(row, l.columns[0]), t.word(row, l.columns[1])}
		if t.delimiter == "<-" {
			slices.Reverse(labels[:])
		}
		pairs = append(pairs, pair{labels, t.lines[row]})
	}
	if respelled := t.respell(pairs); respelled != nil {
		g, err := t.link(l, respelled)
		if err == nil && (t.On != nil || g.IsTree()) {
			t.Notef(0, "read numbers such as 7.0 as 7")
			return g, nil
		}
	}
	return t.link(l, pairs)
}

func (t *grid) link(l layout, pairs []pair) (*source.Graph, error) {
	k := linker{t, pairs, &source.Graph{Line: t.line(l.from), Guarded: true, Tabular: true}, make([]int32, len(t.words.List))}
	if l.kind == eitherRows {
		l.kind = k.findKind()
	}
	for _, p := range pairs {
		if p.labels[0] == 0 {
			return nil, t.Errorf(int(p.line), "column %d has no label; %s picks the columns", l.columns[0]+1, t.Flag("columns"))
		}
	}
	k.g.Reserve(min(len(pairs)+1, len(t.words.List)), 0)
	if l.kind == parentRows {
		return k.g, k.linkParents(l)
	}
	k.g.TwoWay = true
	switch {
	case t.Columns != nil && t.Direction == "":
		k.g.Direction = source.Downward
	case l.named, isArrow(t.delimiter) && t.delimiter != " - " && t.delimiter != "--":
		k.g.Direction = source.Arrows
	default:
		k.g.Direction = source.Unstated
	}
	k.linkEdges()
	return k.g, nil
}

func (k *linker) label(w word) string { return k.words.List[w] }

func (k *linker) vertex(w word, line int32) int32 {
	if k.vertexOf[w] == 0 {
		k.vertexOf[w] = k.g.Add(k.label(w), int(line)) + 1
	}
	return k.vertexOf[w] - 1
}

func (k *linker) linkEdges() {
	for _, p := range k.pairs {
		u := k.vertex(p.labels[0], p.line)
		if p.labels[1] != 0 && len(k.g.Edges) <= 2*len(k.vertexOf) { // more are sure to be no tree
			k.g.Join(u, k.vertex(p.labels[1], p.line), int(p.line))
		}
	}
}

func (k *linker) linkParents(l layout) error {
	for i, p := range k.pairs {
		if v := k.vertex(p.labels[0], p.line); int(v) != i {
			return k.Errorf(int(p.line), "node %s already has a row, on line %d", source.Excerpt(k.label(p.labels[0])), k.g.SeenAt[v])
		}
	}
	root := -1
	for i, p := range k.pairs {
		isRoot, err := k.marksRoot(l, i)
		switch {
		case err != nil:
			return err
		case !isRoot:
			k.g.Join(k.vertex(p.labels[1], p.line), int32(i), int(p.line))
		case root >= 0 && k.On == nil:
			return k.twoRoots(l, root, i)
		default:
			root = i
		}
	}
	return nil
}

func (k *linker) twoRoots(l layout, first, second int) error {
	p := k.pairs[second]
	err := k.Errorf(int(p.line), "not a tree: it has two roots, %s and %s", source.Excerpt(k.g.Labels[first]), source.Excerpt(k.g.Labels[second]))
	if mark := p.labels[1]; mark != 0 && mark != p.labels[0] && !l.named && k.delimiter != "" {
		return source.Advise(err, "if "+k.label(mark)+" is a vertex, say "+k.Flag("format")+" edges")
	}
	return err
}

// Pairs collects nodes with their parents, or edges, from a format that is no
// table, so that the same rules for roots and numbers hold in it.
type Pairs struct {
	t *grid
	l layout
}

// NewPairs starts a list of pairs that have no names.
func NewPairs(f *source.File) *Pairs { return &Pairs{newGrid(f), layout{}} }

// NewEdges starts a list of edges.
func NewEdges(f *source.File) *Pairs { return &Pairs{newGrid(f), layout{kind: edgeRows}} }

// NewParents starts a list of nodes, each with its parent.
func NewParents(f *source.File) *Pairs {
	return &Pairs{newGrid(f), layout{kind: parentRows, named: true}}
}

// NewRecords starts a list of records with the given keys, and returns the two
// keys to take from each. The list is nil if they name no edge or parent.
func NewRecords(f *source.File, keys []string) (p *Pairs, first, second string) {
	l, ok := byNames(keys, plainNames)
	if !ok {
		l, ok = byNames(keys, rareNames)
	}
	if !ok {
		return nil, "", ""
	}
	return &Pairs{newGrid(f), l}, keys[l.columns[0]], keys[l.columns[1]]
}

// Add adds a pair.
func (p *Pairs) Add(line int, first, second string) {
	p.t.add(line, field{text: first}, field{text: second})
}

// Graph returns the graph of the pairs, of which there must be some.
func (p *Pairs) Graph() (*source.Graph, error) {
	p.l.columns = [2]int{0, 1}
	return p.t.graph(p.t.choose([]layout{p.l}, eitherRows))
}
