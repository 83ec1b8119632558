package shrink

import (
	"context"
	"slices"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/corpus"
)

// Code with global state may fail only after other calls. Once that state is spoilt
// it may fail on everything, so the case shrinks to one vertex, on which a new
// process passes. This file makes sure that a saved case fails by itself.

// A History has the latest cases that a subject has been given.
type History struct {
	cases    []corpus.Case
	vertices int
}

// maxHistory bounds the vertices of a history, and so its memory, to some tens of MB.
const maxHistory = 400_000

// Add appends a case, and drops the oldest ones if there are too many.
func (h *History) Add(c corpus.Case) {
	for h.vertices > maxHistory {
		h.vertices -= weight(h.cases[0])
		h.cases[0], h.cases = corpus.Case{}, h.cases[1:]
	}
	for _, earlier := range c.Earlier {
		h.Add(earlier)
	}
	c.Earlier = nil
	h.cases = append(h.cases, c)
	h.vertices += weight(c)
}

// weight counts each step of a script as a vertex.
func weight(c corpus.Case) int {
	if c.Script == nil {
		return c.Tree.Len()
	}
	return c.Tree.Len() + len(c.Script.Steps)
}

// last returns so many of the latest cases.
func (h *History) last(count int) (cases []*judges.Case) {
	for _, c := range h.cases[len(h.cases)-count:] {
		cases = append(cases, judges.FromStored(c))
	}
	return cases
}

// A Repeat says whether a failure has come again in a new process.
type Repeat int

const (
	Untried Repeat = iota // no new process has reached the subject
	Repeated
	NotRepeated
)

// Confirmed returns a failure that has come in a new process, which fresh starts for
// each try. That is the shrunk one if possible. Otherwise it is the one that was found,
// with the earlier cases that it needs, shrunk again within the limit. If nothing fails
// again, as with random code, the result is the shrunk one.
func Confirmed(ctx context.Context, fresh Subject, shrunk Result, found call.Attempt, h *History, limit time.Duration) Result {
	again := fresh.Try(asSaved(shrunk.Attempt))
	if again.Failed() {
		return Result{Attempt: again, Repeat: Repeated, End: shrunk.End}
	}
	if again.Verdict == call.NotReached {
		return shrunk
	}
	// The fault may also lie in the calls that the shrinker has left out of the case.
	again, ok := failsAfter(fresh, found.Case, found.Case.Earlier)
	for count := 1; !ok && count < 4*len(h.cases); count *= 4 {
		again, ok = failsAfter(fresh, found.Case, h.last(min(count, len(h.cases))))
	}
	if ok {
		limited, cancel := context.WithTimeout(ctx, limit)
		defer cancel()
		s := &shrinker{ctx: limited, subject: fresh, best: again}
		s.untilStuck(s.dropEarlier)
		s.shrinkEach()
		// One failure among so many tries may be chance, so it has to come once more.
		if again, ok = failsAfter(fresh, asSaved(s.best), s.best.Case.Earlier); ok {
			return Result{Attempt: again, Repeat: Repeated, End: s.end}
		}
		// It may need all the sequences of the case, which a case without operations gets.
		if again, ok = failsAfter(fresh, s.best.Case, s.best.Case.Earlier); ok {
			again.Motion = corpus.Motion{}
			return Result{Attempt: again, Repeat: Repeated, End: s.end}
		}
	}
	if ctx.Err() == nil {
		shrunk.Repeat = NotRepeated
	}
	return shrunk
}

// failsAfter reports whether the subject passes the earlier cases, and then fails on c.
func failsAfter(fresh Subject, c *judges.Case, earlier []*judges.Case) (call.Attempt, bool) {
	attempt := fresh.Try(c.After(earlier))
	return attempt, attempt.Failed() && len(attempt.Case.Earlier) == len(earlier)
}

// dropEarlier drops ever shorter runs of the earlier cases.
func (s *shrinker) dropEarlier() {
	if !s.try(s.best.Case.After(nil)) {
		s.dropRuns(func() int { return len(s.best.Case.Earlier) }, func(from, to int) bool {
			earlier := s.best.Case.Earlier
			return s.try(s.best.Case.After(slices.Concat(earlier[:from], earlier[to:])))
		})
	}
}

// maxShrunkEarlier is how many earlier cases are worth shrinking one by one.
const maxShrunkEarlier = 3

// shrinkEach shrinks the last case, and then each earlier one, while the others stay.
func (s *shrinker) shrinkEach() {
	all := append(slices.Clone(s.best.Case.Earlier), s.best.Case.After(nil))
	first := len(all) - 1
	if first <= maxShrunkEarlier {
		first = 0
	}
	for i := len(all) - 1; i >= first; i-- {
		inPlace := s.subject
		inPlace.Try = func(c *judges.Case) call.Attempt {
			tried := slices.Clone(all)
			tried[i] = c
			last := len(tried) - 1
			a := s.subject.Try(tried[last].After(tried[:last]))
			if !a.Failed() {
				return call.Attempt{Case: c, Verdict: call.Right, Err: a.Err}
			}
			all, s.best = tried, a
			return call.Attempt{Case: c, Verdict: call.Wrong, Err: a.Err}
		}
		s.end = max(s.end, Smallest(s.ctx, inPlace, call.Attempt{Case: all[i], Verdict: call.Wrong}).End)
	}
}
