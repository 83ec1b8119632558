// Package call is the one way to reach a subject: an [Executor] gives it a case, and
// returns an [Attempt]. There are four executors. [InProcess] is here, package gotest has
// the child of a test binary, and package conform has adapters and batch programs.
package call

import (
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/forests"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
)

// An Executor reaches one subject.
type Executor interface {
	// Try gives the subject a case, after its earlier ones, and waits so long for each answer.
	Try(c *judges.Case, limit time.Duration) Attempt
}

// A Verdict says how one attempt has ended.
type Verdict int

const (
	NotReached Verdict = iota // no evidence, for the subject or against it
	Right
	Skipped
	GaveUp // the subject has said that the case takes too long
	Wrong
	Crashed
	TimedOut // which is a hang or growth; package run decides
)

// An Attempt is the record of giving a subject one case.
type Attempt struct {
	Case    *judges.Case `json:"-"` // as the subject got it
	Verdict Verdict
	Err     error `json:"-"` // the cause of any verdict but Right
	Took    time.Duration
	CPU     time.Duration // that the subject has used, or 0 if that was not measured

	Step    int           // of a script, from 1, at which it has failed; or 0
	Built   tree.STT      // the answer of a builder
	Motion  corpus.Motion // the operations up to the fault of a forest, and its answers
	Printed string        // what a program wrote, as check.Labelled lays it out
	Stack   string        // the calls of Go code that has panicked or hangs, laid out likewise

	// Final means that the process which made the call cannot make another: the subject
	// has ended it or its goroutine, or has not returned.
	Final bool
}

// Failed reports whether the attempt speaks against the subject.
func (a Attempt) Failed() bool { return a.Verdict >= Wrong }

// Message returns the cause of a failure, and below it what the subject printed.
func (a Attempt) Message() string { return check.Abridge(a.Err.Error() + a.Printed) }

// ErrNotReached is the error of a call that has not got as far as the subject.
var ErrNotReached = check.Skip("the subject was not reached")

// Ended returns the attempt on a case that has ended with this error, or with none.
func Ended(c *judges.Case, err error) Attempt {
	a := Attempt{Case: c, Err: err}
	switch {
	case err == nil:
		a.Verdict = Right
	case errors.Is(err, ErrNotReached):
		a.Verdict = NotReached
	case errors.Is(err, check.ErrSkip):
		a.Verdict = Skipped
	case errors.Is(err, check.ErrSlow):
		a.Verdict = GaveUp
	case errors.As(err, new(check.Timeout)):
		a.Verdict = TimedOut
	case errors.As(err, new(check.Crash)):
		a.Verdict = Crashed
	default:
		a.Verdict = Wrong
	}
	if sequence, ok := errors.AsType[*forests.Failure](err); ok {
		a.Motion = sequence.Motion
	}
	if traced, ok := errors.AsType[check.Traced](err); ok {
		a.Stack = check.Labelled("calls, innermost first", check.ExcerptOf([]byte(strings.Join(traced.Calls, "\n"))))
	}
	if at, ok := errors.AsType[check.AtStep](err); ok {
		a.Step = at.Step
	}
	return a
}

// Judge runs a check on a prepared case, in this goroutine and with a guard on the tree.
func Judge(k check.Check, c *judges.Case) Attempt { return judge(k, c, new(check.Evidence)) }

func judge(k check.Check, c *judges.Case, e *check.Evidence) Attempt {
	start := time.Now()
	a := Ended(c, c.Guard(func() error { return k.Run(c, e) }))
	a.Took, a.CPU = time.Since(start), e.CPU
	if a.Failed() {
		a.Built = slices.Clone(e.Built) // the subject may use its slice again
	}
	return a
}

// InOrder prepares the earlier cases of c and then c, and hands each to try. It returns
// the first attempt that fails, or else the last.
func InOrder(k check.Check, c *judges.Case, try func(prepared *judges.Case) Attempt) Attempt {
	for i, earlier := range c.Earlier {
		if a := try(k.Prepared(earlier)); a.Failed() {
			a.Case = a.Case.After(c.Earlier[:i:i])
			return a
		}
	}
	a := try(k.Prepared(c.After(nil)))
	a.Case = a.Case.After(c.Earlier)
	return a
}
