package run

import (
	"fmt"
	"strings"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/forests"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/corpus"
)

// Failure has the fields of checks.Failure.
type Failure struct {
	Subject string
	Message string
	Case    corpus.Case
	Kind    string
	Notes   []string
}

// The kinds of failure, as reports name them.
const (
	WrongAnswer = "wrong answer"
	Crash       = "crash"
	Hang        = "hang"
	TooSlow     = "too slow"
	Incomplete  = "incomplete"
)

// NewFailure returns the failure of an attempt, with its case as it is saved.
func NewFailure(k check.Check, a call.Attempt) *Failure {
	f := &Failure{Subject: k.Name, Message: a.Message(), Case: withAnswers(k, a.Case), Kind: WrongAnswer}
	f.Case.Name, f.Case.Reason = k.Name, k.Name+": "+f.Message
	switch a.Verdict {
	case call.TimedOut:
		f.Kind = Hang
	case call.Crashed:
		f.Kind = Crash
	}
	if a.Motion.Operations != nil {
		f.Case.Motion = a.Motion
		f.Case.Motion.End = forests.EndOf(a.Case.With(judges.Operations(a.Motion.Operations)), a.Motion.Rule)
	}
	if a.Stack != "" {
		f.Notes = append(f.Notes, strings.TrimSpace(a.Stack))
	}
	if n := a.Case.Len(); forests.AreParents(a.Built, n) {
		f.Case.Built = a.Built
	} else if a.Built != nil {
		f.Notes = append(f.Notes, check.Abridge(fmt.Sprintf("Its answer is %v.", a.Built)))
	}
	if count := len(a.Case.Earlier); count > 0 {
		f.Notes = append(f.Notes, fmt.Sprintf(
			"It fails only after earlier cases (%d), which are saved with this one: look for state that outlives a call.", count))
	}
	return f
}

// withAnswers returns a case with the judges' answers.
func withAnswers(k check.Check, c *judges.Case) corpus.Case {
	stored := c.Stored()
	stored.Answers, stored.NoSTT = c.Answers(), k.NoSTT
	for i, earlier := range c.Earlier {
		stored.Earlier[i] = withAnswers(k, earlier)
	}
	return stored
}
