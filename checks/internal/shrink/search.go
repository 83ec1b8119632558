package shrink

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
)

// This file has what all passes of the shrinker share: which case is kept, and when to give up.

// A shrinker holds the smallest failing case so far.
type shrinker struct {
	ctx     context.Context
	subject Subject
	best    call.Attempt

	work     int // of this pass, since the case last became much smaller
	workFrom int // the weight of the case then
	end      End
}

// An End says why shrinking has ended.
type End int

const (
	Finished End = iota // no pass finds a smaller case
	OutOfWork
	OutOfTime
)

// Work is counted in the vertices and steps of the cases that are tried, so that the result does
// not depend on the machine. A pass gives up after some seconds' worth that bring little.
const (
	maxWork     = 2_000_000
	minTries    = 24 // on a large case
	timeoutWork = maxWork / 16
)

// The overheads of a try: of any, and beyond that, of the ways to reach another process.
const (
	byCall       = 100
	ByRequest    = 500
	ByProgram    = 2000
	ByNewProcess = 10_000 // of a test binary or an adapter
)

func partsOf(c *judges.Case) int {
	if c.Payload == nil {
		return 0
	}
	return c.Payload.Len()
}

// sizeOf orders cases: by their earlier ones, then their vertices, and then their parts.
func sizeOf(c *judges.Case) []int {
	size := []int{len(c.Earlier), c.Len(), partsOf(c)}
	for _, earlier := range c.Earlier {
		size[1], size[2] = size[1]+earlier.Len(), size[2]+partsOf(earlier)
	}
	return size
}

// weightOf is the work of trying a case. To judge a vertex of an STT takes several times as long as
// a step of a script. After many of a forest's operations, all its vertices are judged.
func weightOf(c *judges.Case) int {
	const perVertex, judgedEvery = 4, 32
	size := sizeOf(c)
	if c.Script() != nil {
		return size[1] + size[2]
	}
	return perVertex*size[1] + size[2] + int(min(int64(c.Len())*int64(c.Operations().Len())/judgedEvery, maxWork))
}

func (s *shrinker) weight() int { return weightOf(asSaved(s.best)) }

func (s *shrinker) isMuchSmallerThan(weight int) bool { return 16*s.weight() <= 15*weight }

// stopped reports whether the pass is to end, and records why. No try starts that would end
// after the deadline, to judge by the last.
func (s *shrinker) stopped() bool {
	deadline, hasDeadline := s.ctx.Deadline()
	switch {
	case s.ctx.Err() != nil, hasDeadline && time.Until(deadline) <= s.best.Took:
		s.end = OutOfTime
	case s.work > max(maxWork, minTries*s.weight()), errors.Is(s.best.Err, check.ErrAbort):
		s.end = OutOfWork
	default:
		return false
	}
	return true
}

func (s *shrinker) result() Result { return Result{Attempt: s.best, End: s.end} }

// untilStuck runs the passes in rounds, while the case shrinks. If a pass has given up, only a
// large gain is worth another round.
func (s *shrinker) untilStuck(passes ...func()) {
	for earlierEnd := s.end; ; {
		size, weight := sizeOf(asSaved(s.best)), s.weight()
		s.end = Finished
		for _, pass := range passes {
			s.work, s.workFrom = 0, s.weight()
			pass()
		}
		if slices.Equal(sizeOf(asSaved(s.best)), size) || s.end != Finished && !s.isMuchSmallerThan(weight) {
			s.end = max(s.end, earlierEnd)
			return
		}
	}
}

// try keeps a case if it fails and is smaller, and reports whether it has.
func (s *shrinker) try(c *judges.Case) bool { return s.accept(c, false) }

// trySimpler also keeps one of the same size. It is for passes that end by themselves.
func (s *shrinker) trySimpler(c *judges.Case) bool { return s.accept(c, true) }

func (s *shrinker) accept(c *judges.Case, mayBeEqual bool) bool {
	if s.stopped() {
		return false
	}
	isSmaller := func(c *judges.Case) bool {
		order := slices.Compare(sizeOf(c), sizeOf(asSaved(s.best)))
		return order < 0 || order == 0 && mayBeEqual
	}
	if s.subject.Repair != nil {
		c = s.subject.Repair(c)
	}
	if s.work += weightOf(c); !isSmaller(c) {
		return false
	}
	if s.work += byCall; s.subject.Overhead != nil {
		s.work += s.subject.Overhead()
	}
	a := s.subject.Try(c)
	if errors.As(a.Err, new(check.Timeout)) {
		s.work += timeoutWork
	}
	if !a.Failed() || !isSmaller(asSaved(a)) { // a case without operations or a script has got some
		return false
	}
	if s.best = a; s.isMuchSmallerThan(s.workFrom) {
		s.work, s.workFrom = 0, s.weight()
	}
	return true
}

// dropRuns offers ever shorter runs of a list to drop, which reports whether the run is gone.
// It never offers the whole list.
func (s *shrinker) dropRuns(length func() int, drop func(from, to int) bool) {
	for size := (length() + 1) / 2; size > 0; size = nextSize(size) {
		for from := 0; from < length() && size < length() && !s.stopped(); {
			if !drop(from, min(from+size, length())) {
				from += size
			}
		}
	}
}

// nextSize halves a size, but does not pass over 2: a cut and a link often go only together.
func nextSize(size int) int {
	if size == 3 {
		return 2
	}
	return size / 2
}

// asSaved returns the case of a failure with the operations that have led to it.
func asSaved(a call.Attempt) *judges.Case {
	if a.Motion.Operations != nil {
		return a.Case.With(judges.Operations(a.Motion.Operations)).After(a.Case.Earlier)
	}
	return a.Case
}
