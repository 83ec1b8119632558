package checks

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/oracle"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
)

// A Failure is a case on which a subject is wrong, made as small as could be.
type Failure struct {
	Subject string
	Message string
	Case    corpus.Case // with the oracle's answers
}

// Error returns the failure in the text form of its case.
func (f *Failure) Error() string { return string(f.Case.Format()) }

// shrinkTime bounds the search for a smaller case. Go's fuzzer allows an input 10 s.
const shrinkTime = 5 * time.Second

// Answer returns the oracle's answers for any parents on t.
func Answer(t *tree.Tree, s tree.STT) corpus.Answers { return answers(oracle.New(t, s)) }

func answers(c *oracle.Case) (a corpus.Answers) {
	if a.Valid, _ = c.Valid(); a.Valid {
		a.Closed, _ = c.Closed()
		a.General, a.Steiner = c.Order(tree.General).Vertex, c.Order(tree.Steiner).Vertex
	}
	return a
}

// A shrinker holds the smallest failing case so far.
type shrinker struct {
	ctx     context.Context
	subject Subject
	best    *oracle.Case
	err     error
}

// shrink tries all tiny cases, and otherwise contracts ever smaller sets of
// vertices, until the subject fails on no contraction of a single one.
func shrink(ctx context.Context, subject Subject, c *oracle.Case, err error) *Failure {
	ctx, cancel := context.WithTimeout(ctx, shrinkTime)
	defer cancel()
	s := &shrinker{ctx, subject, c, err}
	for tiny := range oracle.Small(min(c.Len()-1, 5)) {
		if s.stopped() || s.try(tiny) {
			break
		}
	}
	for s.contractAll() {
	}
	s.relabel()
	message := s.err.Error()
	return &Failure{subject.String(), message, corpus.Case{
		Name: subject.String(), Reason: fmt.Sprintf("%s: %s", subject, message),
		Tree: s.best.Tree.Tree, STT: s.best.STT, Answers: answers(s.best),
	}}
}

func (s *shrinker) stopped() bool { return s.ctx.Err() != nil || errors.Is(s.err, ErrAbort) }

func (s *shrinker) try(c *oracle.Case) bool {
	if s.stopped() {
		return false
	}
	err := judge(s.subject, c, new(evidence))
	if !failed(err) || s.ctx.Err() != nil {
		return false
	}
	s.best, s.err = c, err
	return true
}

func (s *shrinker) contractAll() (shrunk bool) {
	for size := s.best.Len() / 2; size > 0; size /= 2 {
		for from := 0; from < s.best.Len() && size < s.best.Len() && !s.stopped(); {
			if s.contract(from, min(from+size, s.best.Len())) {
				shrunk = true
			} else {
				from += size
			}
		}
	}
	return shrunk
}

// contract tries the case without the vertices from..to-1 of T's preorder. Each
// merges into its parent in T.
func (s *shrinker) contract(from, to int) bool {
	c, r := s.best, s.best.RootedAt(0)
	var names []string
	var edges []tree.Edge
	merged := make([]int32, c.Len()) // by number: the index in names, or -1 above all
	for i, v := range r.Vertex {
		if merged[i] = -1; i > 0 {
			merged[i] = merged[r.Parent[i]]
		}
		if i < from || i >= to {
			if len(names) > 0 {
				edges = append(edges, tree.Edge{max(merged[i], 0), int32(len(names))})
			}
			merged[i], names = int32(len(names)), append(names, c.Label(int(v)))
		}
	}
	t, err := tree.NewLabelled(names, edges)
	if err != nil {
		return false
	}
	renamed := slices.Repeat([]int32{-1}, c.Len())
	for v := range renamed {
		if kept, ok := t.Lookup(c.Label(v)); ok {
			renamed[v] = int32(kept)
		}
	}
	smaller := oracle.NewTree(t)
	return slices.ContainsFunc(restrict(c, t, renamed), func(stt tree.STT) bool { return s.try(smaller.Case(stt)) })
}

// restrict returns parents on t that resemble those of c. If c is an STT, so are
// they, and one is closed.
func restrict(c *oracle.Case, t *tree.Tree, renamed []int32) []tree.STT {
	if o, err := c.Linear(tree.General); err == nil {
		var order []int32
		for place := range c.Len() {
			if v := renamed[o.Vertex(place)]; v >= 0 {
				order = append(order, v)
			}
		}
		s, _ := build.FromOrder(t, order) // a permutation
		closed, _ := build.SteinerClosure(t, s)
		return slices.CompactFunc([]tree.STT{s, closed}, slices.Equal)
	}
	s := make(tree.STT, t.Len())
	for v, p := range c.STT {
		if renamed[v] < 0 {
			continue
		}
		for steps := 0; p >= 0 && renamed[p] < 0 && steps < c.Len(); steps++ {
			p = c.STT[p]
		}
		if s[renamed[v]] = -1; p >= 0 {
			s[renamed[v]] = renamed[p]
		}
	}
	return []tree.STT{s}
}

// relabel tries the labels 0..n-1: in T's preorder, or else in the old order.
func (s *shrinker) relabel() {
	c := s.best
	same := make([]int32, c.Len())
	for v := range same {
		same[v] = int32(v)
	}
	for _, renamed := range [][]int32{c.RootedAt(0).Number, same} {
		edges, stt := c.Edges(), slices.Repeat(tree.STT{-1}, c.Len())
		for i, e := range edges {
			edges[i] = tree.Edge{renamed[e[0]], renamed[e[1]]}
		}
		for v, p := range c.STT {
			if p >= 0 {
				stt[renamed[v]] = renamed[p]
			}
		}
		if t, err := tree.New(c.Len(), edges); err == nil && s.try(oracle.New(t, stt)) {
			return
		}
	}
}
