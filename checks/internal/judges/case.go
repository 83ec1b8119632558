package judges

import (
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/audit"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
)

// A Case is a parent array on a tree. It remembers its answers.
type Case struct {
	*Tree
	STT     tree.STT
	Payload Payload // or nil
	Earlier []*Case // the subject gets these first, and is not judged on them
	IsTimed bool    // the subject's CPU time is wanted

	audited       lazy[*Audited]
	valid, closed lazy[verdict]
	auditOrders   [2]lazy[[2]*audit.Order] // by rooting: T, and the STT
	orders        [2]lazy[*Order]
	searches      lazy[[][]int32]
	linear        [2]lazy[linear]
	linearClosed  lazy[error]
}

type verdict struct {
	holds bool
	judge Judge
}

// Case returns the case of s on t.
func (t *Tree) Case(s tree.STT) *Case { return &Case{Tree: t, STT: s} }

// New returns the case of s on t.
func New(t *tree.Tree, s tree.STT) *Case { return NewTree(t).Case(s) }

// With returns the same parents with this payload, and no earlier cases.
func (c *Case) With(p Payload) *Case { return &Case{Tree: c.Tree, STT: c.STT, Payload: p} }

// FromStored returns a case of a file, or of a generator, without its answers.
func FromStored(stored corpus.Case) *Case {
	c := New(stored.Tree, stored.STT).With(payloadOf(stored))
	for _, earlier := range stored.Earlier {
		c.Earlier = append(c.Earlier, FromStored(earlier))
	}
	return c
}

// Stored is the inverse of [FromStored]. The result holds none of the memory that
// the judges have used.
func (c *Case) Stored() corpus.Case {
	stored := corpus.Case{Tree: c.Tree.Tree, STT: c.STT}
	if c.Payload != nil {
		c.Payload.store(&stored)
	}
	for _, earlier := range c.Earlier {
		stored.Earlier = append(stored.Earlier, earlier.Stored())
	}
	return stored
}

// After returns the same case with these earlier ones.
func (c *Case) After(earlier []*Case) *Case {
	if len(earlier) == 0 && len(c.Earlier) == 0 {
		return c // with the answers that it has
	}
	twin := c.With(c.Payload)
	twin.Earlier = earlier
	return twin
}

// Numbered returns a new case like c, without earlier ones, in which each vertex v has the label first+v.
func (c *Case) Numbered(first int) *Case {
	twin := c.With(c.Payload)
	if !IsNumbered(c.Tree.Tree, first) {
		t, _ := tree.NewFrom(first, c.Len(), c.Edges()) // they are the edges of a tree
		twin.Tree = NewTree(t)
	}
	return twin
}

// Seed returns a number that varies with the tree and the parents. What is random
// in judging a case follows from it, so a saved case is judged the same way again.
func (c *Case) Seed() uint64 {
	seed := uint64(c.Len())
	for v, p := range c.STT {
		seed = (seed+uint64(p))*1_000_003 + uint64(len(c.Neighbors(v)))
	}
	return seed
}

// Audited is what audit finds in one pass over a case.
type Audited struct {
	Forest *audit.Forest // nil if the parents have a cycle, or are out of range
	Valid  bool
	Cut    int

	totalDepth int64 // what naive's time grows with
}

// Audited returns the answers of audit, whatever the size.
func (c *Case) Audited() *Audited {
	return c.audited.get(func() *Audited {
		a := &Audited{Forest: audit.Link(c.STT)}
		if a.Forest == nil {
			return a
		}
		a.Valid, a.Cut = audit.IsSTT(c.Tree.Tree, a.Forest)
		for _, depth := range a.Forest.Depth {
			a.totalDepth += int64(depth)
		}
		return a
	})
}

// Depths returns the depth of each node, from 1, or nil if there is a cycle.
func (c *Case) Depths() []int32 {
	if f := c.Audited().Forest; f != nil {
		return f.Depth
	}
	return nil
}

// Height returns the greatest depth, or 0 if there is a cycle.
func (c *Case) Height() int {
	if f := c.Audited().Forest; f != nil {
		return f.Height
	}
	return 0
}

// affords reports whether naive may take so many steps on the case.
func (c *Case) affords(steps int64) bool { return c.Small() && steps <= c.allowed.steps }

// Valid reports whether the case is an STT.
func (c *Case) Valid() (bool, Judge) {
	v := c.valid.get(func() verdict {
		a := c.Audited()
		steps := a.totalDepth
		if !a.Valid { // the parts need not shrink as the subtrees do
			steps = int64(c.Height()) * int64(c.Len())
		}
		if !c.affords(steps) {
			return verdict{a.Valid, Audit}
		}
		return verdict{naive.IsSTT(c.Pointers(), c.Pointers().Link(c.STT)), Naive}
	})
	return v.holds, v.judge
}

// Decomposition reports whether the case is a treedepth decomposition.
func (c *Case) Decomposition() (bool, Judge) {
	// For each edge, naive builds two root paths from both of its ends.
	if c.affords(4 * int64(c.Height()) * int64(c.Len())) {
		return c.Pointers().IsDecomposition(c.Pointers().Link(c.STT)), Naive
	}
	return audit.IsDecomposition(c.Tree.Tree, c.Audited().Forest), Audit
}

// Closed reports whether a valid case is Steiner-closed.
func (c *Case) Closed() (bool, Judge) {
	v := c.closed.get(func() verdict {
		if c.Small() && c.affords(c.Audited().totalDepth*c.longestPath()+int64(c.Len())*int64(c.Extent().Degree)) {
			return verdict{c.Rooted(0).IsClosed(c.Order(tree.General).Root), Naive}
		}
		return verdict{audit.IsClosed(c.AuditOrder(tree.Steiner)), Audit}
	})
	return v.holds, v.judge
}

// Cut returns the size of the largest boundary in a valid case.
func (c *Case) Cut() (int, Judge) {
	if c.Small() && c.affords(c.Audited().totalDepth+int64(c.Height())*int64(c.Extent().Degree)) {
		return c.Order(tree.General).Root.Cut(), Naive
	}
	return c.Audited().Cut, Audit
}

// Answers returns what a case file states.
func (c *Case) Answers() (a corpus.Answers) {
	if a.Valid, _ = c.Valid(); a.Valid {
		a.Closed, _ = c.Closed()
		a.General, a.Steiner = c.Order(tree.General).Vertex, c.Order(tree.Steiner).Vertex
	}
	return a
}

// RootPath returns the vertices from the root down to v, in a case without cycles.
func (c *Case) RootPath(v int32) []int32 {
	var path []int32
	for ; v >= 0; v = c.STT[v] {
		path = append(path, v)
	}
	slices.Reverse(path)
	return path
}

type linear struct {
	order *tree.Ordered
	err   error
}

// Linear returns what package tree makes of the case. It is no judge: it gives the
// wording of witnesses, and answers that are to be judged.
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
