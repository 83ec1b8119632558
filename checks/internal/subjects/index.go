package subjects

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree"
)

// Index has the fields of checks.Index.
type Index struct {
	Name       string
	ClosedOnly bool
	Rooting    tree.Rooting
	New        func(t *tree.Tree, s tree.STT) (Queries, error)
	OneAtATime bool
}

// Queries has the fields of checks.Queries.
type Queries struct {
	Access      func(k int) int
	Degree      func(k int) int
	Child       func(k, i int) int
	Parent      func(k int) int
	SubtreeSize func(k int) int
	Search      func(target int) []int32
}

// Check returns the check of the subject.
func (x Index) Check() check.Check {
	return check.Check{Name: x.Name, Takes: check.STTs(x.ClosedOnly), Promises: []string{x.Rooting.String() + " rooting"}, Code: func(c *judges.Case, e *check.Evidence) error {
		return x.Run(c, e, Traits{})
	}}
}

// Traits are what is known of one of our own indexes.
type Traits struct {
	// CostsDepth means that a query by k costs a step for each ancestor. Only a sample of the
	// nodes of a large case is then asked about.
	CostsDepth bool
	// IsConcurrent lets the one search for a very deep node run beside the other queries.
	IsConcurrent bool
}

// Run judges the index on a case.
func (x Index) Run(c *judges.Case, e *check.Evidence, traits Traits) error {
	if err := check.Admit(c, x.ClosedOnly); err != nil {
		return err
	}
	list := newQueryList(c, x.Rooting, traits)
	e.Judge = list.order.Judge
	q, err := x.build(c)
	if err != nil {
		return err
	}
	if q.Search != nil && len(list.targets) < c.Len() {
		e.Detail = fmt.Sprintf("every node; searches for %d of %d vertices", len(list.targets), c.Len())
	}
	err = check.Recover(func() error { return list.askShuffled(q, func() { x.useOther(c) }) })
	if !check.Failed(err) || e.IsReplay || errors.Is(err, check.ErrAbort) {
		return err
	}

	// The failure is easier to mend if it says which pattern of calls it needs.
	anew := func(ask func(Queries) error) error {
		q, err := x.build(c)
		if err != nil {
			return err
		}
		return check.Recover(func() error { return ask(q) })
	}
	switch {
	case !x.OneAtATime && anew(func(q Queries) error { return list.askShuffled(q, func() {}) }) == nil:
		return check.NeedsOther(err, "index", "Index.OneAtATime")
	case anew(list.askInOrder) == nil:
		return fmt.Errorf("%w, but only after other queries; it is right if each comes once, in order", err)
	}
	return err
}

func (x Index) build(c *judges.Case) (q Queries, err error) {
	err = c.Guard(func() (err error) {
		q, err = x.New(c.Tree.Tree, slices.Clone(c.STT))
		return check.During("building the index", err)
	})
	if err == nil && len(q.offered()) == 0 {
		err = errors.New("the index offers no query")
	}
	return q, err
}

// useOther builds another index, and asks it each kind of query about its root.
func (x Index) useOther(c *judges.Case) {
	if x.OneAtATime || c.IsFuzzed() {
		return
	}
	check.WithOther(c, func(t *tree.Tree, s tree.STT) {
		root := s.Root()
		q, err := x.New(t, s)
		if err != nil {
			return
		}
		for _, ask := range []func(int) int{q.Access, q.Degree, q.Parent, q.SubtreeSize} {
			if ask != nil {
				ask(1)
			}
		}
		if q.Child != nil && t.Len() > 1 {
			q.Child(1, 0)
		}
		if q.Search != nil {
			q.Search(root)
		}
	})
}
