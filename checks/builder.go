package checks

import (
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/oracle"
	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
)

// A Builder must return a valid STT that keeps the promises it makes.
type Builder struct {
	Name string
	// Build gets a valid STT too, which it may transform or ignore.
	Build func(t *tree.Tree, from tree.STT) (tree.STT, error)

	Closed     bool // the result is Steiner-closed
	MinHeight  bool // no STT on the tree is lower
	Centroid   bool // each subtree has at most half the nodes of its parent's
	MaxStretch int  // if not 0: no node gets more than so many times as deep
}

func (b Builder) String() string { return b.Name }

func (b Builder) check(from *oracle.Case, e *evidence) error {
	if err := admit(from, false); err != nil {
		return err
	}
	s, err := b.Build(from.Tree.Tree, slices.Clone(from.STT))
	if err != nil {
		return during("build", err)
	}
	c := from
	if !slices.Equal(s, from.STT) {
		c = from.Case(s)
	}
	var holds bool
	if holds, e.judge = c.Valid(); !holds {
		return fmt.Errorf("the result is no STT: %v", c.Validate(s))
	}
	if b.Closed {
		if holds, e.judge = c.Closed(); !holds {
			return fmt.Errorf("the result is not Steiner-closed: %v", c.LinearClosed())
		}
	}
	if b.MinHeight && hasLower(c) {
		return fmt.Errorf("the result has height %d, but a lower STT exists", c.Height())
	}
	if b.Centroid {
		o := c.Order(tree.General)
		for i := 1; i < c.Len(); i++ {
			if size, above := o.Size[i], o.Size[o.Parent[i]]; 2*size > above {
				return fmt.Errorf("the subtree of %s has %d of the %d nodes of its parent's", label(c, int(o.Vertex[i])), size, above)
			}
		}
	}
	for v := 0; v < c.Len() && b.MaxStretch > 0; v++ {
		if now, before := int(c.Depths()[v]), int(from.Depths()[v]); (now-1)/b.MaxStretch >= before {
			return fmt.Errorf("node %s goes from depth %d to %d, over %d times as deep", label(c, v), before, now, b.MaxStretch)
		}
	}
	return nil
}

// hasLower searches all STTs of a small tree; on others it tries our lowest.
func hasLower(c *oracle.Case) bool {
	if c.Len() <= 16 {
		return naive.HasHeight(c.Pointers(), min(c.Height()-1, 5)) // a centroid tree has at most 5 levels
	}
	return build.MinHeight(c.Tree.Tree).Height() < c.Height()
}
