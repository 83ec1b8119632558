package checks

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/oracle"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/gen"
)

// Options choose the cases of a run. A zero field means its default.
type Options struct {
	Seed        uint64
	Exhaustive  int           // every STT up to so many vertices; default 6
	Cases       int           // random cases; default 1000, or no limit with Time
	Time        time.Duration // start no case after this long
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
	start := time.Now()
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
		if o.Time > 0 && time.Since(start) > o.Time || !slices.ContainsFunc(results, func(r Result) bool { return r.Failure == nil }) {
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

// Replay holds a stored case's answers to the oracle, and runs [Builtin] on it.
func Replay(c corpus.Case) error {
	judged := c
	if judged.Answers = Answer(c.Tree, c.STT); !bytes.Equal(judged.Format(), c.Format()) {
		judged.Reason = ""
		return fmt.Errorf("the oracle answers otherwise:\n%s", bytes.TrimSpace(judged.Format()))
	}
	return Check(c.Tree, c.STT, Builtin()...)
}

func (o Options) cases() iter.Seq[*oracle.Case] {
	return func(yield func(*oracle.Case) bool) {
		limit := cmp.Or(o.MaxVertices, 5000)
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
		for c := range oracle.Small(min(cmp.Or(o.Exhaustive, 6), limit)) {
			if !yield(c) {
				return
			}
		}
		rng := rand.New(rand.NewPCG(o.Seed, 6))
		for i := 0; i < cmp.Or(o.Cases, 1000) || o.Cases == 0 && o.Time > 0; i++ {
			if !yield(oracle.New(gen.Case(rng.IntN, limit))) {
				return
			}
		}
	}
}
