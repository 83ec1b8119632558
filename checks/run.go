package checks

import (
	"cmp"
	"context"
	"iter"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/oracle"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/gen"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// Options choose the cases of a run. A zero field means its default.
type Options struct {
	Seed        uint64
	Exhaustive  int           // every STT up to so many vertices; default 6
	Cases       int           // random cases; default 1000, or no limit with Time
	Time        time.Duration // start no random case after this long
	MaxVertices int           // of any case; default 5000
	Only        []corpus.Case // if not nil, run these and no others
}

// A Result tells how a subject did.
type Result struct {
	Subject string
	Cases   int      // that it was judged on; with none, it has not passed
	Failure *Failure // the first, shrunk
}

// Run judges each subject on the corpus, then on all small cases, then on random
// larger ones, until it fails. If ctx ends, the results cover what was done.
// Subjects are called from one goroutine.
func Run(ctx context.Context, o Options, subjects ...Subject) []Result {
	results := make([]Result, len(subjects))
	for i, s := range subjects {
		results[i].Subject = s.String()
	}
	for c := range o.cases() {
		for i, s := range subjects {
			r := &results[i]
			if r.Failure != nil {
				continue
			}
			err := judge(s, c, new(evidence))
			if ctx.Err() != nil {
				return results
			}
			if failed(err) {
				r.Failure = shrink(ctx, s, c, err)
			}
			if err == nil || r.Failure != nil {
				r.Cases++
			}
		}
		if !slices.ContainsFunc(results, func(r Result) bool { return r.Failure == nil }) {
			break
		}
	}
	return results
}

// Check judges a subject on one case. It returns the error as it comes, not
// shrunk, and nil if the subject is right or skips the case.
func Check(t *tree.Tree, s tree.STT, subjects ...Subject) error {
	c := oracle.New(t, s)
	for _, subject := range subjects {
		if err := judge(subject, c, new(evidence)); failed(err) {
			return during(subject.String(), err)
		}
	}
	return nil
}

func (o Options) cases() iter.Seq[*oracle.Case] {
	return func(yield func(*oracle.Case) bool) {
		start, limit := time.Now(), cmp.Or(o.MaxVertices, 5000)
		stored := o.Only
		if stored == nil {
			stored = slices.DeleteFunc(corpus.Cases(), func(c corpus.Case) bool { return c.Tree.Len() > limit })
		}
		for _, c := range stored {
			if !yield(oracle.New(c.Tree, c.STT)) {
				return
			}
		}
		if o.Only != nil {
			return
		}
		for c := range smallCases(min(cmp.Or(o.Exhaustive, 6), limit)) {
			if !yield(c) {
				return
			}
		}
		rng := rand.New(rand.NewPCG(o.Seed, 6))
		for i := 0; i < cmp.Or(o.Cases, 1000) || o.Cases == 0 && o.Time > 0; i++ {
			if o.Time > 0 && time.Since(start) > o.Time || !yield(oracle.New(gen.Case(rng.IntN, limit))) {
				return
			}
		}
	}
}

// smallCases yields, smallest first, every STT on every ordered tree. Up to four
// vertices it takes every labelled tree, and also the rooted trees that are no STT.
func smallCases(maxVertices int) iter.Seq[*oracle.Case] {
	return func(yield func(*oracle.Case) bool) {
		for n, more := 1, true; n <= maxVertices; n++ {
			trees := shape.Ordered(n)
			if n <= 4 {
				trees = shape.Labelled(n)
			}
			for t := range trees {
				o := oracle.NewTree(t)
				o.Each(func(c *oracle.Case) bool { more = yield(c); return more })
				if !more || n <= 4 && !eachInvalid(o, yield) {
					return
				}
			}
		}
	}
}

func eachInvalid(t *oracle.Tree, yield func(*oracle.Case) bool) bool {
	for other := range shape.Labelled(t.Len()) {
		for root := range t.Len() {
			r := other.RootedAt(root)
			c := t.Case(r.STT(r.Parent))
			if valid, _ := c.Valid(); !valid && !yield(c) {
				return false
			}
		}
	}
	return true
}
