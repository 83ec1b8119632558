package source

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sttcheck/sttcheck/tree"
)

// A finder returns the vertex of the reference tree that a label stands for.
type finder func(label string) (v int, ok bool)

// match finds the graph's vertices in the reference tree.
func (f *File) match(g *Graph) ([]int32, error) {
	vertices, err := f.matchBy(g, f.Lookup)
	if err == nil {
		if f.isPlace(g.Labels[0]) {
			g.Reading.Base = f.Base
		}
		return vertices, nil
	}
	if vertices, err := f.matchBy(g, f.On.Lookup); err == nil {
		f.Notef(0, "the nodes do not count from %s, but have the tree's labels, so %s is not used", f.Base, f.Flag("base"))
		return vertices, nil
	}
	unguarded := func(label string) (int, bool) { return f.On.Lookup(strings.TrimPrefix(label, "'")) }
	if vertices, err := f.matchBy(g, unguarded); err == nil && g.Tabular {
		return vertices, nil
	}
	if vertices, err := f.matchBy(g, f.byKey(PlainNumber)); err == nil {
		f.Notef(0, "matched the nodes with the tree's vertices as numbers, not as text")
		return vertices, nil
	}
	return nil, Advise(err, f.whyUnmatched(g))
}

func (f *File) matchBy(g *Graph, find finder) ([]int32, error) {
	vertices := make([]int32, len(g.Labels))
	seen := make([]bool, f.On.Len())
	for i, label := range g.Labels {
		v, ok := find(label)
		if !ok {
			return nil, f.Errorf(int(g.SeenAt[i]), "node %s is no vertex of the tree", Excerpt(label))
		}
		if seen[v] {
			return nil, f.Errorf(int(g.SeenAt[i]), "node %s is there twice", Excerpt(label))
		}
		vertices[i] = int32(v)
		seen[v] = true
	}
	if v := slices.Index(seen, false); v >= 0 {
		return nil, f.Errorf(g.Line, "vertex %s of the tree is missing (%d nodes for %d vertices)", Excerpt(f.On.Label(v)), g.N, f.On.Len())
	}
	return vertices, nil
}

// byKey finds the vertex whose label has the same key. The empty key matches none.
func (f *File) byKey(key func(label string) string) finder {
	vertices := make(map[string]int)
	for v := range f.On.Len() {
		vertices[key(f.On.Label(v))] = v
	}
	delete(vertices, "")
	return func(label string) (int, bool) {
		v, ok := vertices[key(label)]
		return v, ok
	}
}

// PlainNumber writes an integer such as 7.0 or 07 as 7, and any other label as "".
func PlainNumber(label string) string {
	if x, ok := Whole(label); ok {
		return strconv.FormatInt(x, 10)
	}
	return ""
}

// whyUnmatched explains labels that differ from the tree's, if the cause can be seen.
func (f *File) whyUnmatched(g *Graph) string {
	strangers := slices.DeleteFunc(slices.Clone(g.Labels), f.HasVertex)
	if len(strangers) == 1 && g.N == f.On.Len()+1 && g.Tabular {
		f.Suggest("it is the mark of the root", "no-parent", Excerpt(strangers[0]))
	}
	if _, first := f.Numbering(); first >= 0 && f.Base == "" {
		f.Suggest(fmt.Sprintf("the STT counts from %d, and the tree from %d", 1-first, first), "base", strconv.Itoa(1-first))
	}
	matches := func(find finder) bool {
		_, err := f.matchBy(g, find)
		return err == nil
	}
	spaced := func(label string) string { return strings.ReplaceAll(label, "_", " ") }
	switch {
	case slices.ContainsFunc(g.Labels, f.isPlace):
		return fmt.Sprintf("the nodes are taken to number the tree's %d vertices from %s", f.On.Len(), f.Base)
	case matches(f.byKey(spaced)):
		return "one file has underscores where the other has spaces; write the labels alike, in Newick within quotes"
	case matches(f.byKey(strings.ToLower)):
		return "the labels differ in upper and lower case"
	}
	return ""
}

// Lookup returns the vertex of the reference tree that a label stands for. With the
// Base option, a number stands for the vertex at that place in the [File.Numbering].
func (f *File) Lookup(label string) (v int, ok bool) {
	if !f.isPlace(label) {
		return f.On.Lookup(label)
	}
	place, _ := Whole(label)
	if f.Base == "1" {
		place--
	}
	vertices, _ := f.Numbering()
	if place < 0 || place >= int64(len(vertices)) {
		return 0, false
	}
	return int(vertices[place]), true
}

func (f *File) isPlace(label string) bool { return f.Base != "" && PlainNumber(label) != "" }

// HasVertex tells whether there is a reference tree, and a label stands for one of its vertices.
func (f *File) HasVertex(label string) bool {
	if f.On == nil {
		return false
	}
	_, known := f.Lookup(label)
	return known
}

// Numbering returns the vertices of the reference tree in the order in which a
// program that read it would number them: by value if the labels are integers in
// any spelling, after any common prefix as in v1, v2; otherwise by label. If the
// labels are the integers from 0 or from 1, first says which, and otherwise is -1.
func (f *File) Numbering() (vertices []int32, first int) { return f.numbering() }

func numbering(t *tree.Tree) (vertices []int32, first int) {
	n := t.Len()
	vertices = make([]int32, n)
	for v := range vertices {
		vertices[v] = int32(v)
	}
	prefix := ""
	if _, ok := Whole(t.Label(0)); !ok {
		prefix = strings.TrimRight(t.Label(0), "0123456789")
	}
	values := make([]int64, n)
	for v := range values {
		number, hasPrefix := strings.CutPrefix(t.Label(v), prefix)
		value, ok := Whole(number)
		if !hasPrefix || !ok {
			return vertices, -1
		}
		values[v] = value
	}
	slices.SortStableFunc(vertices, func(u, v int32) int { return cmp.Compare(values[u], values[v]) })
	least, most := values[vertices[0]], values[vertices[n-1]]
	if prefix != "" || least != 0 && least != 1 || most-least != int64(n-1) {
		return vertices, -1
	}
	return vertices, int(least)
}
