// Package shrink makes a failing case as small as it can.
package shrink

import (
	"context"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree"
)

// A Subject is the code that fails, as far as shrinking needs it.
type Subject struct {
	Try      func(*judges.Case) call.Attempt
	Repair   func(*judges.Case) *judges.Case // if not nil, it gets each case before Try
	TreeOnly bool                            // it looks at the tree alone
	// Overhead, if not nil, is the work of the next try beyond its case; see maxWork.
	Overhead func() int
}

// A Result is the smallest failure that was found.
type Result struct {
	call.Attempt
	Repeat Repeat
	End    End
}

// Smallest tries all tiny cases, and otherwise contracts ever smaller sets of vertices, until the
// subject fails on no contraction of a single one. It shortens operations and scripts likewise.
// Only the end of ctx makes the result depend on the clock.
func Smallest(ctx context.Context, subject Subject, found call.Attempt) Result {
	s := &shrinker{ctx: ctx, subject: subject, best: found}
	s.shrink()
	return s.result()
}

func (s *shrinker) shrink() {
	s.tryTiny()
	if s.best.Case.Script() != nil {
		s.untilStuck(s.cutAfterFault, s.keepRelated, s.dropParts, s.mergeVertices, s.dropEdges)
		s.untilStuck(s.lowerNumbers, s.dropParts)
		return
	}
	s.untilStuck(s.dropParts, s.startLater, s.bisect, s.contractAll)
	s.untilStuck(s.tryOtherStarts)
	s.work = 0
	s.relabel()
	s.rankKeys()
}

// tryTiny gets a part of the work. It is only a short cut, so to give it up loses nothing.
func (s *shrinker) tryTiny() {
	var last *judges.Tree
	for tiny := range judges.Small(min(s.best.Case.Len()-1, 5)) {
		if s.subject.TreeOnly && tiny.Tree == last {
			continue
		}
		last = tiny.Tree
		if s.work > maxWork/4 || s.stopped() || s.try(tiny) {
			return
		}
	}
}

// dropParts shortens the operations or the script.
func (s *shrinker) dropParts() {
	s.dropRuns(func() int { return partsOf(asSaved(s.best)) }, func(from, to int) bool {
		return s.try(s.best.Case.With(asSaved(s.best).Payload.Without(from, to)))
	})
}

// bisect finds in few tries the size that a fault needs, since a large case leaves
// work for few. It cuts only at the two ends of T's preorder.
func (s *shrinker) bisect() {
	for size := s.best.Case.Len() / 2; size > 0 && s.best.Case.Len() > 64; size /= 2 {
		for n := s.best.Case.Len(); size < n && (s.contract(1, 1+size) || s.contract(n-size, n)); {
			n = s.best.Case.Len()
		}
	}
}

func (s *shrinker) contractAll() { s.dropRuns(s.vertices, s.contract) }

func (s *shrinker) vertices() int { return s.best.Case.Len() }

// contract tries the case without the vertices from..to-1 of T's preorder.
func (s *shrinker) contract(from, to int) bool {
	if s.stopped() {
		return false
	}
	c := asSaved(s.best)
	candidates := contracted(c, func(number int) bool { return number < from || number >= to })
	if s.subject.TreeOnly || c.Keys() != nil { // the subject gets no STT
		candidates = candidates[:1]
	}
	return slices.ContainsFunc(candidates, func(c *judges.Case) bool {
		// If its own operations no longer show the fault, those of a new case may.
		return s.try(c) || c.Operations() != nil && s.try(c.With(nil))
	})
}

// rankKeys tries the keys 1, 2, ... in the order of the old ones.
func (s *shrinker) rankKeys() {
	keys := s.best.Case.Keys()
	if keys == nil {
		return
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(keys)))
	var ranks judges.Keys
	for _, key := range keys {
		rank, _ := slices.BinarySearch(distinct, key)
		ranks = append(ranks, 1+rank)
	}
	s.trySimpler(s.best.Case.With(ranks))
}

// relabel tries the labels 0..n-1: in T's preorder, or else in the old order.
func (s *shrinker) relabel() {
	c := asSaved(s.best)
	same := make([]int32, c.Len())
	for v := range same {
		same[v] = int32(v)
	}
	for _, r := range []judges.Renaming{{To: c.RootedAt(0).Number, From: c.RootedAt(0).Vertex}, {To: same, From: same}} {
		edges, stt := c.Edges(), slices.Repeat(tree.STT{-1}, c.Len())
		for i, e := range edges {
			edges[i] = tree.Edge{r.To[e[0]], r.To[e[1]]}
		}
		for v, p := range c.STT {
			if p >= 0 {
				stt[r.To[v]] = r.To[p]
			}
		}
		t, _ := tree.New(c.Len(), edges) // the renaming is a permutation
		if s.trySimpler(judges.New(t, stt).With(renamed(c, r))) {
			return
		}
	}
}
