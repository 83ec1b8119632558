package checks

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/oracle"
	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
)

// An Index must answer each query as the oracle does.
type Index struct {
	Name       string
	ClosedOnly bool         // give it only Steiner-closed STTs
	Rooting    tree.Rooting // the sibling order that its numbers k follow
	New        func(t *tree.Tree, s tree.STT) (Queries, error)
}

// Queries are the methods of an index, with the meanings that [succinct.Index]
// gives them. Those left nil are not checked.
type Queries struct {
	Access      func(k int) int
	Degree      func(k int) int
	Child       func(k, i int) int // asked only for children that exist
	Parent      func(k int) int
	SubtreeSize func(k int) int
	// Search returns the vertices that a search for the target visits.
	Search func(target int) []int32

	parts []succinct.Part
}

func (x Index) String() string { return x.Name }

func (x Index) check(c *oracle.Case, e *evidence) error {
	if err := admit(c, x.ClosedOnly); err != nil {
		return err
	}
	q, err := x.New(c.Tree.Tree, slices.Clone(c.STT))
	if err != nil {
		return during("building the index", err)
	}
	if q.Access == nil && q.Degree == nil && q.Child == nil && q.Parent == nil && q.SubtreeSize == nil && q.Search == nil {
		return errors.New("the index offers no query")
	}
	e.sized, e.parts = q.parts != nil, q.parts
	for _, p := range q.parts {
		e.bits += 8 * p.Bytes
	}
	o := c.Order(x.Rooting)
	e.judge = o.Judge
	if err := q.checkNodes(c, o); err != nil {
		return fmt.Errorf("%w (%s rooting)", err, x.Rooting)
	}
	if q.Search == nil {
		return nil
	}
	targets := c.Targets()
	if len(targets) < c.Len() {
		e.detail = fmt.Sprintf("every node; searches for %d of %d vertices", len(targets), c.Len())
	}
	for _, v := range targets {
		if got, want := q.Search(v), c.Search(v); !slices.Equal(got, want) {
			return fmt.Errorf("the search for %s visits %s, want %s", label(c, v), labels(c, got), labels(c, want))
		}
	}
	return nil
}

func (q Queries) checkNodes(c *oracle.Case, o *oracle.Order) error {
	var children []int
	for k := 1; k <= c.Len(); k++ {
		if q.Access != nil {
			if got, want := q.Access(k), int(o.Vertex[k-1]); got != want {
				return fmt.Errorf("access(%d) is %s, want %s", k, label(c, got), label(c, want))
			}
		}
		children = o.Children(k, children[:0])
		for _, query := range [...]struct {
			name string
			ask  func(int) int
			want int
		}{{"degree", q.Degree, len(children)}, {"parent", q.Parent, int(o.Parent[k-1]) + 1}, {"subtree size", q.SubtreeSize, int(o.Size[k-1])}} {
			if query.ask != nil {
				if got := query.ask(k); got != query.want {
					return fmt.Errorf("the %s of node k = %d is %d, want %d", query.name, k, got, query.want)
				}
			}
		}
		for i := 0; i < len(children) && q.Child != nil; i++ {
			if got := q.Child(k, i); got != children[i] {
				return fmt.Errorf("child %d of node k = %d is %d, want %d", i, k, got, children[i])
			}
		}
	}
	return nil
}
