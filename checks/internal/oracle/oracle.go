// Package oracle puts questions to package naive in the terms of package tree.
// Where naive would be too slow, the linear-time test answers, and says so.
package oracle

import (
	"slices"
	"sync"

	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
)

// A Judge is the source of an answer.
type Judge string

// The two judges.
const (
	Naive  Judge = "oracle"
	Linear Judge = "linear"
)

const (
	// MaxVertices is the largest tree that is turned into pointers.
	MaxVertices = 150_000
	// budget bounds the steps that one answer of naive may take.
	budget = 4_000_000
)

type lazy[T any] struct {
	once  sync.Once
	value T
}

func (l *lazy[T]) get(compute func() T) T {
	l.once.Do(func() { l.value = compute() })
	return l.value
}

// A Tree is a reference tree with its pointer form. It is safe to use from many
// goroutines, as is a Case.
type Tree struct {
	*tree.Tree
	pointers lazy[naive.Tree]
	rootings sync.Map // by root: *lazy[*naive.Rooted]
	extent   lazy[extent]
}

// extent bounds the length of a path and the degree of a vertex.
type extent struct{ path, degree int64 }

// NewTree wraps t. The pointers are built on first use.
func NewTree(t *tree.Tree) *Tree { return &Tree{Tree: t} }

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

func (t *Tree) measure() extent {
	return t.extent.get(func() (e extent) {
		e.path = int64(min(2*tree.STT(t.RootedAt(0).Parent).Height(), t.Len()))
		for v := range t.Len() {
			e.degree = max(e.degree, int64(len(t.Neighbors(v))))
		}
		return e
	})
}

// A Case is a parent array on a tree. It remembers its answers.
type Case struct {
	*Tree
	STT tree.STT

	linear        [2]lazy[linear]
	linearClosed  lazy[error]
	depths        lazy[depths]
	valid, closed lazy[verdict]
	orders        [2]lazy[*Order]
	searches      lazy[[][]int32]
}

type linear struct {
	order *tree.Ordered
	err   error
}

type depths struct {
	each        []int32
	sum, height int64
}

type verdict struct {
	holds bool
	judge Judge
}

// Case returns the case of s on t.
func (t *Tree) Case(s tree.STT) *Case { return &Case{Tree: t, STT: s} }

// New returns the case of s on t.
func New(t *tree.Tree, s tree.STT) *Case { return NewTree(t).Case(s) }

// Linear returns what package tree makes of the case.
func (c *Case) Linear(rooting tree.Rooting) (*tree.Ordered, error) {
	l := c.linear[rooting].get(func() linear {
		o, err := c.Tree.Order(c.STT, rooting)
		return linear{o, err}
	})
	return l.order, l.err
}

// LinearClosed is the verdict of package tree on closedness, with its witness.
func (c *Case) LinearClosed() error {
	return c.linearClosed.get(func() error {
		o, err := c.Linear(tree.General)
		if err != nil {
			return err
		}
		return o.CheckClosed()
	})
}

func (c *Case) depth() depths {
	return c.depths.get(func() depths {
		d := depths{each: c.STT.Depths()}
		for _, x := range d.each {
			d.sum, d.height = d.sum+int64(x), max(d.height, int64(x))
		}
		return d
	})
}

// Depths returns [tree.STT.Depths].
func (c *Case) Depths() []int32 { return c.depth().each }

// Height returns [tree.STT.Height].
func (c *Case) Height() int { return int(c.depth().height) }

// Valid reports whether the case is an STT.
func (c *Case) Valid() (bool, Judge) {
	v := c.valid.get(func() verdict {
		_, err := c.Linear(tree.General)
		if c.Len() > MaxVertices || c.depth().sum > budget || err != nil && c.depth().height*int64(c.Len()) > budget {
			return verdict{err == nil, Linear}
		}
		return verdict{naive.IsSTT(c.Pointers(), c.Pointers().Link(c.STT)), Naive}
	})
	return v.holds, v.judge
}

// Closed reports whether a valid case is Steiner-closed.
func (c *Case) Closed() (bool, Judge) {
	v := c.closed.get(func() verdict {
		if c.Len() <= MaxVertices {
			if e := c.measure(); c.depth().sum*e.path+int64(c.Len())*e.degree <= budget {
				return verdict{c.Rooted(0).IsClosed(c.Order(tree.General).Root), Naive}
			}
		}
		return verdict{c.LinearClosed() == nil, Linear}
	})
	return v.holds, v.judge
}

// CanDecompose reports whether naive can cut the tree into paths in good time.
func (c *Case) CanDecompose() bool {
	n := int64(c.Len())
	return n <= 2000 && n*n*(c.measure().path+c.measure().degree) <= budget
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
