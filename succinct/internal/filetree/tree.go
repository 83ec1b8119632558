// Package filetree is a reference tree as a file holds it: 2.5 bits a vertex for its
// shape, and what its labels need. It answers in place. On forged data a query
// soon gives a wrong answer or panics, and package succinct recovers.
package filetree

import (
	"errors"
	"sort"

	"github.com/sttcheck/sttcheck/succinct/internal/archive"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/succinct/internal/parens"
	"github.com/sttcheck/sttcheck/tree"
)

// A Tree is an [index.Reference] with labels.
type Tree struct {
	n, leaves int
	shape     parens.Tree
	order     permutation // from numbers to vertices
	labels    labels
}

// New converts t, in time linear in its size.
func New(t *tree.Tree) *Tree {
	r := t.RootedAt(0)
	return &Tree{t.Len(), r.Leaves, parens.NewTree(r.Parent), newPermutation(r.Vertex), newLabels(t)}
}

// Blank returns a tree of n vertices to load.
func Blank(n int) *Tree { return &Tree{n: n} }

// Store saves or loads the tree. After each part it calls done with the part's name.
func (t *Tree) Store(a *archive.Archive, done func(part string)) {
	a.Count(&t.leaves)
	a.Count(&t.order.width)
	a.Word((*uint64)(&t.labels.kind))
	a.Word(&t.labels.first)
	done("header")
	t.shape.Store(a)
	done("tree")
	if t.shape.Bits().Len != 2*t.n || t.leaves < 1 || t.leaves > t.n || t.order.width > bitio.Width(t.n) {
		panic(damage.Errorf("the tree does not fit the header"))
	}
	t.order.store(a)
	done("label order")
	t.labels.store(a)
	done("labels")
}

func (t *Tree) Len() int                { return t.n }
func (t *Tree) Leaves() int             { return t.leaves }
func (t *Tree) Vertex(number int) int   { return t.order.at(number) }
func (t *Tree) Number(vertex int) int   { return t.order.inverse(vertex) }
func (t *Tree) Parent(number int) int   { return t.shape.Parent(number) }
func (t *Tree) Degree(number int) int   { return t.shape.Degree(number) }
func (t *Tree) Child(number, i int) int { return t.shape.Child(number, i) }

func (t *Tree) Size(number int) int {
	size := t.shape.SubtreeSize(number)
	if size < 1 || size > t.n-number {
		panic(damage.Errorf("a subtree of the tree has %d vertices", size))
	}
	return size
}

func (t *Tree) ChildAbove(number, descendant int) int {
	i := sort.Search(t.Degree(number)-1, func(i int) bool { return t.Child(number, i+1) > descendant })
	return t.Child(number, i)
}

func (t *Tree) Toward(vertex, target int) int {
	if vertex == target {
		return vertex
	}
	from, to := t.Number(vertex), t.Number(target)
	if to < from || to >= from+t.Size(from) {
		return t.Vertex(t.Parent(from))
	}
	return t.Vertex(t.ChildAbove(from, to))
}

// Label is [tree.Tree.Label].
func (t *Tree) Label(vertex int) string { return t.labels.at(vertex) }

// Lookup is [tree.Tree.Lookup].
func (t *Tree) Lookup(label string) (vertex int, ok bool) {
	numeric := t.labels.kind != text
	return sort.Find(t.n, func(v int) int { return tree.CompareLabels(label, t.Label(v), numeric) })
}

// Decode returns the tree in memory. It reads no samples.
func (t *Tree) Decode() (*tree.Tree, error) {
	parent := t.shape.Parents()
	if len(parent) != t.n {
		return nil, errors.New("the parentheses are no tree's")
	}
	edges := make([]tree.Edge, t.n-1)
	for i := range edges {
		edges[i] = tree.Edge{int32(t.Vertex(int(parent[i+1]))), int32(t.Vertex(i + 1))}
	}
	if first := int64(t.labels.first); t.labels.kind == consecutive && -tree.MaxVertices <= first && first <= tree.MaxVertices {
		return tree.NewFrom(int(first), t.n, edges) // which needs no strings
	}
	return tree.NewLabelled(t.labels.all(t.n), edges)
}
