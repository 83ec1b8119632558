package scripts

import (
	"errors"
	"fmt"

	"github.com/sttcheck/sttcheck/checks/internal/audit"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/corpus"
)

// A script is played as it is written, or not at all. This file says why not. It names a step by
// its number and its word, which do not depend on how the vertices are labelled.

func stepName(i int, s corpus.Step) string {
	word := s.Op
	if op := s.Operation(); op != nil {
		word = op.Word
	}
	return fmt.Sprintf("step %d (%s)", i+1, word)
}

func atStep(i int, s corpus.Step, cause string) error {
	return fmt.Errorf("%s: %s", stepName(i, s), cause)
}

// ErrWrongAnswer is the error of a step that is allowed, but states a wrong answer.
var ErrWrongAnswer = errors.New("the answer that the case states is wrong")

// Validate returns the first step on n vertices that is not allowed, or has a wrong answer.
func Validate(n int, script *corpus.Script) error {
	judge := audit.NewLinkCut(n, script.Rooted)
	for i, s := range script.Steps {
		if cause := badOperand(n, script.Rooted, s); cause != "" {
			return atStep(i, s, cause)
		}
		switch answer, allowed := judge.Do(s.Op, s.U, s.V, s.X, s.Y); {
		case !allowed:
			return atStep(i, s, unmetNeed(judge, s))
		case answer != s.Answer:
			return fmt.Errorf("%s: %w", stepName(i, s), ErrWrongAnswer)
		}
	}
	return nil
}

func badOperand(n int, rooted bool, s corpus.Step) (cause string) {
	op := s.Operation()
	switch {
	case op == nil:
		return "there is no such operation"
	case rooted && !op.Rooted || !rooted && !op.Unrooted:
		return "this kind of forest has no such operation"
	case min(s.U, s.V) < 0 || max(s.U, s.V) >= n:
		return "there is no such vertex"
	}
	for i, limits := range op.Numbers {
		if x := []int64{s.X, s.Y}[i]; x < limits[0] || x > limits[1] {
			return fmt.Sprintf("%d is not from %d to %d", x, limits[0], limits[1])
		}
	}
	return ""
}

func unmetNeed(judge *audit.LinkCut, s corpus.Step) (cause string) {
	connected, _ := judge.Do("connected", s.U, s.V, 0, 0)
	switch needs := s.Operation().Needs; {
	case needs == corpus.TwoTrees && connected == 1:
		return "the vertices are in one tree already"
	case needs == corpus.TwoTrees:
		return "the first vertex is no root"
	case needs == corpus.AnEdge:
		return "no edge joins the vertices, or in a rooted forest, the first is not the child"
	case needs == corpus.SameTree && connected == 0:
		return "the vertices are in different trees"
	}
	return "a sum might not fit in 63 bits"
}

// refusal returns why the subject cannot be given the script of a case, or nil.
func (o Offer) refusal(c *judges.Case) error {
	script := c.Script()
	switch {
	case len(script.Steps) == 0:
		return errors.New("the script has no step")
	case script.Rooted && !o.Rooted:
		return errors.New("the script is for a rooted forest")
	case !script.Rooted && o.Rooted:
		return errors.New("the script is for an unrooted forest")
	}
	if !script.IsJudged {
		if err := Validate(c.Len(), &script.Script); err != nil {
			return err
		}
	}
	for i, s := range script.Steps {
		if !o.has(s.Op) {
			return atStep(i, s, "the operation is not offered")
		} else if o.repeatsVertex(s) {
			return atStep(i, s, "the two vertices are to be distinct")
		}
	}
	if o.OneTree {
		return notOneTree(c.Len(), script.Steps)
	}
	return nil
}

// notOneTree takes steps that are allowed.
func notOneTree(n int, steps []corpus.Step) error {
	values, links := StartLength(steps)
	start := values + links
	if start == len(steps) {
		return errors.New("this form needs an operation after the values and the links of the tree")
	}
	if links < n-1 {
		return atStep(start, steps[start], "this form begins with at most one value for each vertex, and then all links of a tree")
	}
	for i, s := range steps {
		if s.Op == Cut && (i+1 == len(steps) || steps[i+1].Op != Link) {
			return atStep(i, s, "in this form a link follows each cut at once")
		}
	}
	return nil
}
