package checks

import (
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/subjects"
	"github.com/sttcheck/sttcheck/tree"
)

// An Index must answer each query as the judges do. The queries come in shuffled
// order, more than once, and in scans, and any kind may be the first. Part of the way through,
// another index is built and asked.
//
// A query names a node by k, its number in the preorder of the STT, from 1. That depends on
// the order of siblings. Root T at vertex 0 for [tree.General], or at the root of the STT for
// [tree.Steiner], and number T in preorder, with the children of each vertex in rising order.
// Siblings in the STT then go by the least of those numbers in their subtrees. With [tree.General]
// on the path 0, 1, ..., n-1, that is the preorder of a binary search tree, left child first.
type Index struct {
	Name       string
	ClosedOnly bool         // give it only Steiner-closed STTs
	Rooting    tree.Rooting // the sibling order that its numbers k follow
	New        func(t *tree.Tree, s tree.STT) (Queries, error)

	// OneAtATime is for code that keeps its index in global variables: an index is
	// then never asked once the next has been built.
	OneAtATime bool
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
}

func (x Index) String() string { return x.Name }

func (x Index) check() check.Check {
	return subjects.Index{Name: x.Name, ClosedOnly: x.ClosedOnly, Rooting: x.Rooting, OneAtATime: x.OneAtATime,
		New: func(t *tree.Tree, s tree.STT) (subjects.Queries, error) {
			q, err := x.New(t, s)
			return subjects.Queries(q), err
		}}.Check()
}
