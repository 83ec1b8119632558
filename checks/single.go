package checks

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/sttcheck/sttcheck/checks/internal/builtin"
	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/forests"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/scripts"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format"
)

// This file has the functions that take one case.

// Answer returns the oracle's answers for any parents on t.
func Answer(t *tree.Tree, s tree.STT) corpus.Answers {
	return judges.NewThoroughTree(t).Case(s).Answers()
}

// Check judges a subject on one case. It returns the error as it comes, not
// shrunk, and nil if the subject is right or skips the case.
func Check(t *tree.Tree, s tree.STT, subjects ...Subject) error {
	c := judges.New(t, s)
	for _, subject := range subjects {
		if err := runCheck(subject.check(), c); err != nil {
			return err
		}
	}
	return nil
}

func runCheck(k check.Check, c *judges.Case) error {
	if a := call.Judge(k, k.Prepared(c)); a.Failed() {
		return fmt.Errorf("%s: %w%s", k.Name, a.Err, a.Stack)
	}
	return nil
}

// Replay holds a stored case's answers to the oracle, and runs [Builtin] on it.
// A script with a step that is not allowed is bad input, and gets a [*format.Error].
func Replay(c corpus.Case) error {
	for _, earlier := range c.Earlier {
		if err := Replay(earlier); err != nil {
			return fmt.Errorf("an earlier case: %w", err)
		}
	}
	asked, judged := judges.NewThoroughTree(c.Tree).Case(c.STT).With(judges.Operations(c.Motion.Operations)), c
	judged.Answers = asked.Answers()
	if c.Motion.End != nil {
		judged.Motion.End = forests.EndOf(asked, c.Motion.Rule)
	}
	if c.Script != nil {
		if err := scripts.Validate(c.Tree.Len(), c.Script); errors.Is(err, scripts.ErrWrongAnswer) {
			return err
		} else if err != nil {
			return &format.Error{File: c.Name, Reason: err.Error()}
		}
	}
	if !bytes.Equal(judged.Format(), c.Format()) {
		judged.Reason = ""
		return fmt.Errorf("the oracle answers otherwise:\n%s", check.Abridge(string(bytes.TrimSpace(judged.Format()))))
	}
	for _, row := range builtin.Rows(builtin.InSubjects) {
		if err := runCheck(row.Check, asked); err != nil {
			return err
		}
	}
	return nil
}
