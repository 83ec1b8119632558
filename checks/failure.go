package checks

import (
	"context"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/run"
	"github.com/sttcheck/sttcheck/checks/internal/shrink"
	"github.com/sttcheck/sttcheck/corpus"
)

// A Failure is a case on which a subject is wrong, made as small as could be.
type Failure struct {
	Subject string
	Message string
	Case    corpus.Case // with the oracle's answers

	// Kind is one of the constants below.
	Kind string
	// Notes help to find the cause, in a sentence or two each: what a large case looks
	// like, what had passed, and which limit a crash has probably met.
	Notes []string
}

// The kinds of failure.
const (
	WrongAnswer = run.WrongAnswer
	Crash       = run.Crash
	Hang        = run.Hang
	TooSlow     = run.TooSlow // for [Options.NearLinear]; the case is not shrunk
	// Incomplete means that the run could not show what [Options.Complete] or NearLinear asks for.
	// No case is to blame: the failure has the first that was left out.
	Incomplete = run.Incomplete
)

// Error returns the failure in the text form of its case. Long lines are cut
// short; Case.Format gives them whole.
func (f *Failure) Error() string { return check.Abridge(string(f.Case.Format())) }

// Report returns the failure for a person to read: its case, and its notes. The
// failure of a dynamic forest has a table of parents in place of the case's answers.
func (f *Failure) Report() string { return (*run.Failure)(f).Report() }

// shrunkFailure returns the failure of one of our own checks.
func shrunkFailure(ctx context.Context, k check.Check, c *judges.Case, err error) *Failure {
	subject := shrink.Subject{TreeOnly: k.TreeOnly, Try: func(c *judges.Case) call.Attempt { return call.Judge(k, c) }}
	ctx, cancel := context.WithTimeout(ctx, run.Options{}.ShrinkLimit())
	defer cancel()
	return (*Failure)((&run.Subject{Check: k}).Failure(shrink.Smallest(ctx, subject, call.Ended(c, err))))
}
