package run

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/shrink"
)

// While a failure is shrunk, a try gets this share of its limit, or so many times what the first
// took. Faulty code often hangs on some smaller case, which would take long. The
// result is confirmed with the whole limit.
const shrinkShare = 20

// Reduce shrinks a failure within a budget of time, and confirms it in a new process if
// there is one. The limit is that of one try.
func (s *Subject) Reduce(ctx context.Context, o Options, found call.Attempt, limit, budget time.Duration) shrink.Result {
	if found.Final && s.Fresh == nil || errors.Is(found.Err, check.ErrAbort) {
		return shrink.Result{Attempt: found}
	}
	isHang, allowed := found.Verdict == call.TimedOut, o.List(s.IsThin)
	shrinking, cancel := context.WithTimeout(ctx, budget)
	defer cancel()
	if s.Fresh == nil { // so a call that is cut short would end the shrinking
		return shrink.Smallest(shrinking, s.forShrinking(allowed, isHang, func(c *judges.Case) call.Attempt { return s.Usual.Try(c, limit) }), found)
	}

	start, short := found, min(limit, max(limit/shrinkShare, shrinkShare*(found.Took-s.startup)))
	if isHang {
		short = limit / shrinkShare
		start.Took = s.startup + short
	} else if found.Final {
		start.Took = 0 // the tries have a small stack, so they will not take as long
	}
	// A limit on CPU time keeps the result from depending on the load, but stops no subject that waits.
	byClock := short
	if isWaiting := isHang && found.CPU < short; s.ByCPU != nil && !isWaiting {
		byClock = limit
	}
	isUsable := !found.Final
	subject := s.forShrinking(allowed, isHang, func(c *judges.Case) call.Attempt {
		if !isUsable {
			return cmp.Or(s.Quick, s.Fresh).Try(c, s.startup+short)
		}
		a := s.tryWithCPU(c, s.startup+short, s.startup+byClock)
		isUsable = !a.Final
		return a
	})
	subject.Overhead = func() int { return s.overhead(!isUsable) }
	shrunk := shrink.Smallest(shrinking, subject, start)

	if !allowed.Allows(found.Case.Tree.Tree) { // a stored case is judged whatever the options say
		allowed = Options{}.List(s.IsThin)
	}
	fresh := s.forShrinking(allowed, isHang, func(c *judges.Case) call.Attempt { return s.Fresh.Try(c, s.startup+limit) })
	fresh.Overhead = func() int { return s.overhead(true) }
	final := shrink.Confirmed(ctx, fresh, shrunk, found, &s.History, budget)
	if isHang && final.Repeat != shrink.Repeated {
		final.Attempt = found // the smaller case has only missed a shorter limit
	}
	return final
}

// forShrinking skips the cases that are not allowed. And only a hang may shrink to a timeout,
// which else could be growth.
func (s *Subject) forShrinking(allowed cases.Options, isHang bool, try func(*judges.Case) call.Attempt) shrink.Subject {
	return shrink.Subject{TreeOnly: s.Check.TreeOnly, Repair: s.Check.Repaired, Try: func(c *judges.Case) call.Attempt {
		if !allowed.Allows(c.Tree.Tree) {
			return call.Ended(c, check.ErrSkip)
		}
		a := try(c)
		if a.Verdict == call.TimedOut && !isHang {
			a.Verdict = call.Skipped
		}
		return a
	}}
}

// overhead is the work that it takes to reach the subject.
func (s *Subject) overhead(inNewProcess bool) int {
	switch {
	case s.IsBatch:
		return shrink.ByProgram
	case inNewProcess:
		return shrink.ByNewProcess
	case s.CanStop:
		return shrink.ByRequest
	}
	return 0
}

// Failure returns what is reported of a reduced attempt.
func (s *Subject) Failure(final shrink.Result) *Failure {
	f := NewFailure(s.Check, final.Attempt)
	if final.Repeat == shrink.NotRepeated {
		f.Notes = append(f.Notes, "It did not repeat: a new process has passed this case, also after the same earlier ones. "+
			"Does the code depend on chance, the clock, or another subject?")
	}
	switch final.End {
	case shrink.OutOfTime:
		f.Notes = append(f.Notes, "Shrinking ran out of time, so a smaller case may fail too; "+s.option("shrink-time", "ShrinkTime")+" allows longer.")
	case shrink.OutOfWork:
		f.Notes = append(f.Notes, "Shrinking stopped at its bound on work, so a smaller case may fail too.")
	}
	return f
}
