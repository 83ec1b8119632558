package checks

import (
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/subjects"
)

// A LinkCut is a dynamic forest of type F, such as a link-cut tree, that is judged by its
// answers alone. It starts as n isolated vertices, 0 to n-1, and gets only operations that are
// allowed. It needs New, Link and a query; the functions that are nil are not called. Method
// expressions, such as (*Forest).Link, fit the fields.
//
// Part of the way through, another forest is built and used.
type LinkCut[F any] struct {
	Name string
	// Rooted is for a forest of rooted trees. Link then gets a root u, which becomes a child
	// of v, and Cut a child u with its parent v. Root, LCA, Evert, Depth, Parent and SubtreeSum need it.
	Rooted bool
	// OneAtATime is for code that keeps its forest in global variables: a forest is
	// then never used once the next has been built.
	OneAtATime bool
	// Distinct is for code that does not take a path from a vertex to itself: u and v then always differ.
	Distinct bool

	New       func(n int) F
	Link      func(f F, u, v int) // u and v are in different trees
	Cut       func(f F, u, v int) // an edge joins them
	Connected func(f F, u, v int) bool

	Root  func(f F, u int) int
	LCA   func(f F, u, v int) int // u and v are in one tree, here and in the queries on paths
	Evert func(f F, u int)        // makes u the root of its tree
	// Depth is the number of edges up to the root. Parent is -1 for a root.
	Depth, Parent func(f F, u int) int

	// Each vertex has a value, at first 0. Add adds x to it, from 0 to 10^9, and AddPath adds x
	// to each on the path, with both ends. All sums fit in 63 bits.
	Add        func(f F, u int, x int64)
	AddPath    func(f F, u, v int, x int64)
	Sum        func(f F, u, v int) int64 // over the path
	SubtreeSum func(f F, u int) int64    // over u and all below it
	SideSum    func(f F, u, v int) int64 // over u's side of the edge between them; not with Rooted

	// Each vertex has a function ax + b modulo 998244353, at first x. Set replaces it, with
	// a ≥ 1. Composite applies those of the path to x, first u's and last v's.
	Set       func(f F, u int, a, b int64)
	Composite func(f F, u, v int, x int64) int64
}

func (l LinkCut[F]) String() string { return l.Name }

func (l LinkCut[F]) check() check.Check { return subjects.LinkCut[F](l).Check() }
