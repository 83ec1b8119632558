// Package scripts judges a dynamic forest by its answers alone. It makes scripts of links,
// cuts and queries from the trees of the list, and naive.LinkCut has the right answers.
package scripts

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/corpus"
)

// The operations; see naive.LinkCut.
const (
	Link      = "link"
	Cut       = "cut"
	Connected = "connected"
	Root      = "root"
	LCA       = "lca"
	Evert     = "evert"
	Add       = "add"
	Sum       = "sum"
	Set       = "set"
	Composite = "composite"
)

// IsQuery reports whether an operation has an answer.
func IsQuery(op string) bool {
	return op == Connected || op == Sum || op == Composite || AnswersVertex(op)
}

// AnswersVertex reports whether that answer is a vertex.
func AnswersVertex(op string) bool { return op == Root || op == LCA }

// TakesTwo reports whether an operation has a second vertex.
func TakesTwo(op string) bool { return op != Root && op != Evert && op != Add && op != Set }

// An Offer is what a subject can do.
type Offer struct {
	Operations []string
	Rooted     bool
	// OneTree is for Library Checker's problems. A script then has at most one value for each
	// vertex, and then the links of a tree. After that, a link follows each cut at once.
	OneTree bool
}

func (o Offer) has(op string) bool { return slices.Contains(o.Operations, op) }

// Validate refuses an offer of which a pass would say nothing.
func (o Offer) Validate() error {
	switch {
	case !o.has(Link):
		return errors.New("link is not offered, but the forest starts without edges")
	case !slices.ContainsFunc(o.Operations, IsQuery):
		return errors.New("no query is offered, so there is no answer to judge")
	case !o.Rooted && (o.has(Root) || o.has(LCA) || o.has(Evert)):
		return errors.New("root, lca and evert need a rooted forest")
	case o.has(Add) != o.has(Sum) || o.has(Set) != o.has(Composite):
		return errors.New("add goes with sum, and set with composite")
	}
	return nil
}

// Check returns the check of a subject. The function play gives it the script of a case.
func (o Offer) Check(name string, play func(*judges.Case, *check.Evidence) error) check.Check {
	return check.Check{Name: name, Promises: o.Operations, IsForest: true, TreeOnly: true, NoSTT: true, Takes: check.Scripts, Prepare: o.Prepare, FromBytes: o.fromBytes,
		Code: func(c *judges.Case, e *check.Evidence) error {
			if err := o.Validate(); err != nil {
				return err
			}
			if len(c.Script.Steps) == 0 {
				return check.Skip("the script is not one for this subject")
			}
			return play(c, e)
		}}
}

// Prepare gives a case a script, unless it has one. Of that, it keeps the steps that are allowed,
// with their right answers. The vertices are labelled from 0.
func (o Offer) Prepare(c *judges.Case) *judges.Case {
	script := &corpus.Script{Rooted: o.Rooted}
	switch {
	case o.Validate() != nil:
	case c.Script == nil:
		rng := rand.New(rand.NewPCG(c.Seed(), 18))
		script.Steps = o.generate(rng.IntN, rng.IntN, c.Tree.Tree, length(c.Len(), rng))
	case c.IsFuzzed(): // fromBytes has just made it
		script = c.Script
	case c.Script.Rooted == o.Rooted:
		script.Steps = o.allowed(c.Len(), c.Script.Steps)
	}
	prepared := c.Numbered(0)
	prepared.Script = script
	return prepared
}

// WrongAnswer words the fault of a subject that has answered step i with got.
func WrongAnswer(c *judges.Case, i int, got int64) error {
	question, want, _ := strings.Cut(c.Script.Steps[i].Text(c.Tree.Tree), " = ")
	return fmt.Errorf("%s is %d, want %s", question, got, want)
}

// Answered returns a script with the oracle's answers, and without the steps that are not allowed.
func Answered(n int, s *corpus.Script) *corpus.Script {
	w := newWriter(Offer{Rooted: s.Rooted}, n)
	for _, step := range s.Steps {
		w.write(step)
	}
	return &corpus.Script{Rooted: s.Rooted, Steps: w.steps}
}
