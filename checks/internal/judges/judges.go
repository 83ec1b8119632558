// Package judges puts questions to the two judges in the terms of package tree.
// Package naive answers where it is quick enough, and package audit elsewhere. No
// answer rests on package tree, which is code under test.
package judges

import (
	"slices"
	"strconv"
	"sync"

	"github.com/sttcheck/sttcheck/checks/internal/audit"
	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
)

// A Judge is the source of an answer.
type Judge string

// The two judges.
const (
	Naive Judge = "oracle"
	Audit Judge = "audit"
)

// An allowance bounds the work of naive on one answer.
type allowance struct {
	vertices int
	steps    int64
}

var (
	quick    = allowance{vertices: 100, steps: 10_000}        // about a millisecond
	thorough = allowance{vertices: 150_000, steps: 4_000_000} // about a second
)

type lazy[T any] struct {
	once  sync.Once
	value T
}

func (l *lazy[T]) get(compute func() T) T {
	l.once.Do(func() { l.value = compute() })
	return l.value
}

// A Tree is a reference tree in the forms that the judges work on. It is safe to
// use from many goroutines, as is a Case.
type Tree struct {
	*tree.Tree
	allowed  allowance
	isFuzzed bool
	pointers lazy[naive.Tree]
	rootings sync.Map           // by root: *lazy[*naive.Rooted]
	general  lazy[*audit.Order] // rooted at vertex 0
	extent   lazy[Extent]
	lowest   lazy[*Case]
	saved    lazy[[]int32] // see Guard
	copied   lazy[*Tree]
}

// NewTree wraps t, for a run that judges many cases. All else is built on first use.
func NewTree(t *tree.Tree) *Tree { return &Tree{Tree: t, allowed: quick} }

// NewThoroughTree is [NewTree] for a few cases, on which naive may take longer.
func NewThoroughTree(t *tree.Tree) *Tree { return &Tree{Tree: t, allowed: thorough} }

// NewFuzzedTree is [NewTree] for a fuzzer, which needs the speed of audit on small cases too.
func NewFuzzedTree(t *tree.Tree) *Tree { return &Tree{Tree: t, isFuzzed: true} }

// IsFuzzed reports whether the tree is one of [NewFuzzedTree]. A check then leaves out the calls
// that look for faults of state, which other cases find.
func (t *Tree) IsFuzzed() bool { return t.isFuzzed }

// Small reports whether naive may turn the tree into pointers.
func (t *Tree) Small() bool { return t.Len() <= t.allowed.vertices }

// Pointers returns the tree as naive builds it from the labels and edges.
func (t *Tree) Pointers() naive.Tree {
	return t.pointers.get(func() naive.Tree {
		labels, edges := make([]string, t.Len()), make([][2]string, t.Len()-1)
		for v := range labels {
			labels[v] = t.Label(v)
		}
		for i, e := range t.Edges() {
			edges[i] = [2]string{labels[e[0]], labels[e[1]]}
		}
		return naive.NewTree(labels, edges)
	})
}

// Rooted returns the pointer tree rooted at a vertex.
func (t *Tree) Rooted(root int) *naive.Rooted {
	entry, ok := t.rootings.Load(root)
	if !ok {
		entry, _ = t.rootings.LoadOrStore(root, new(lazy[*naive.Rooted]))
	}
	return entry.(*lazy[*naive.Rooted]).get(func() *naive.Rooted { return t.Pointers().RootedAt(t.Pointers()[root]) })
}

// Preorder returns the tree as audit roots it at a vertex.
func (t *Tree) Preorder(root int) *audit.Order {
	if root != 0 {
		return audit.Root(t.Tree, int32(root))
	}
	return t.general.get(func() *audit.Order { return audit.Root(t.Tree, 0) })
}

// An Extent measures a tree in its general rooting.
type Extent struct{ Leaves, Depth, Degree int }

// Extent returns the tree's ℓ, its levels and its largest degree.
func (t *Tree) Extent() Extent {
	return t.extent.get(func() (e Extent) {
		rooted := t.Preorder(0)
		depth := make([]int32, t.Len())
		for at, p := range rooted.Parent {
			if p >= 0 {
				depth[at] = depth[p] + 1
			}
			if rooted.Size[at] == 1 {
				e.Leaves++
			}
			e.Degree = max(e.Degree, len(t.Neighbors(at)))
		}
		e.Depth = 1 + int(slices.Max(depth))
		return e
	})
}

// longestPath bounds the vertices of a path in the tree.
func (t *Tree) longestPath() int64 { return int64(min(2*t.Extent().Depth, t.Len())) }

// CanDecompose reports whether naive can cut the tree into paths in good time.
func (t *Tree) CanDecompose() bool {
	n := int64(t.Len())
	return t.Small() && n <= 2000 && n*n*(t.longestPath()+int64(t.Extent().Degree)) <= max(t.allowed.steps, 50_000)
}

// Ranks returns the vertices as package tree numbers them.
func Ranks(vertices []*naive.Vertex) []int32 {
	ranks := make([]int32, len(vertices))
	for i, v := range vertices {
		ranks[i] = int32(v.Rank)
	}
	return ranks
}

// Each visits every STT on the tree, until visit returns false.
func (t *Tree) Each(visit func(*Case) bool) {
	t.Pointers().EachSTT(func(parents []int32) bool { return visit(t.Case(slices.Clone(parents))) })
}

// IsNumbered reports whether each vertex v has the label first+v.
func IsNumbered(t *tree.Tree, first int) bool {
	var digits [20]byte
	for v := range t.Len() {
		if t.Label(v) != string(strconv.AppendInt(digits[:0], int64(first+v), 10)) {
			return false
		}
	}
	return true
}
