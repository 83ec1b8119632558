// Package scripts judges a dynamic forest by its answers alone. It makes scripts of links,
// cuts and queries from the trees of the list, and audit.LinkCut has the right answers.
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
	"github.com/sttcheck/sttcheck/naive"
)

// These operations shape a forest or tell its shape, so scripts are made of them by name. Of all
// others, only the row in package corpus counts.
const (
	Link   = "link"
	Cut    = "cut"
	evert  = "evert"
	root   = "root"
	parent = "parent"
)

// An Offer is what a subject can do.
type Offer struct {
	Operations []string // by name
	Rooted     bool
	// OneTree is for Library Checker's problems. A script then has at most one value for each
	// vertex, and then the links of a tree. After that, a link follows each cut at once.
	OneTree  bool
	Base     int  // the number of the first vertex
	Distinct bool // no step has the same vertex twice
}

func (o Offer) has(op string) bool { return slices.Contains(o.Operations, op) }

// rows returns those of the offer's operations that are wanted.
func (o Offer) rows(isWanted func(*corpus.Operation) bool) (rows []*corpus.Operation) {
	for _, name := range o.Operations {
		if op := (corpus.Step{Op: name}).Operation(); isWanted(op) {
			rows = append(rows, op)
		}
	}
	return rows
}

func anyRow(*corpus.Operation) bool     { return true }
func isQuery(op *corpus.Operation) bool { return op.Answer != corpus.NoAnswer }

// isValue reports whether an operation can give a vertex its first value or function.
func isValue(op *corpus.Operation) bool { return op.Data != "" && op.Vertices == 1 && !isQuery(op) }

// Validate refuses an offer of which a pass would say nothing.
func (o Offer) Validate() error {
	switch {
	case !o.has(Link):
		return errors.New("link is not offered, but the forest starts without edges")
	case o.rows(isQuery) == nil:
		return errors.New("no query is offered, so there is no answer to judge")
	}
	for _, op := range o.rows(anyRow) {
		isCounterpart := func(other *corpus.Operation) bool { return other.Data == op.Data && isQuery(other) != isQuery(op) }
		switch {
		case o.Rooted && !op.Rooted:
			return fmt.Errorf("%s of an edge needs an unrooted forest", op.Word)
		case !o.Rooted && !op.Unrooted:
			return fmt.Errorf("operations such as %s need a rooted forest", op.Word)
		case op.Data != "" && o.rows(isCounterpart) == nil:
			var words []string
			for _, other := range corpus.Operations(o.Rooted) {
				if isCounterpart(&other) {
					words = append(words, other.Word)
				}
			}
			return fmt.Errorf("%s goes with %s", op.Word, strings.Join(words, " or "))
		}
	}
	return nil
}

// Check returns the check of a subject. The function play gives it the script of a case.
func (o Offer) Check(name string, play func(*judges.Case, *check.Evidence) error) check.Check {
	k := check.Check{Name: name, IsForest: true, TreeOnly: true, NoSTT: true, Takes: check.Scripts,
		Prepare: o.Prepare, Repair: o.Repair, FromBytes: o.fromBytes}
	for _, op := range o.rows(anyRow) {
		k.Promises = append(k.Promises, op.Word)
	}
	invalid := o.Validate()
	if invalid == nil {
		k.Speed = &check.Speed{Probes: o.probes, ProbesOf: o.probesOf}
	}
	k.Code = func(c *judges.Case, e *check.Evidence) error {
		if invalid != nil {
			return invalid
		}
		if err := o.refusal(c); err != nil {
			return check.Skip(err.Error())
		}
		return play(c, e)
	}
	return k
}

// Prepare gives a case a script, unless it has one. The vertices are labelled from Base.
func (o Offer) Prepare(c *judges.Case) *judges.Case {
	if c.Script() == nil && o.Validate() == nil {
		rng := rand.New(rand.NewPCG(c.Seed(), 18))
		c = c.With(o.generate(rng.IntN, rng.IntN, c, length(c.Len(), rng)))
	}
	return c.Numbered(o.Base)
}

// WrongAnswer words the fault of a subject that has answered step i with got.
func WrongAnswer(c *judges.Case, i int, got string) error {
	step := c.Script().Steps[i]
	question, want, _ := strings.Cut(step.Text(c.Tree.Tree), " = ")
	if plain, ok := byDefinition(c, i); ok && plain != step.Answer {
		return fmt.Errorf("a bug in sttcheck: its two judges disagree on %s", question)
	}
	if got == "true" || got == "false" {
		want = fmt.Sprint(step.Answer == 1)
	}
	return check.AtStep{Step: i + 1, Err: fmt.Errorf("%s is %s, want %s", question, got, want)}
}

// byDefinition returns the oracle's answer to step i, if it can afford the changes before that.
func byDefinition(c *judges.Case, i int) (answer int64, ok bool) {
	const affordable = 5_000_000
	oracle := naive.NewLinkCut(c.Len(), c.Script().Rooted)
	for j, s := range c.Script().Steps[:i+1] {
		if oracle.Steps > affordable {
			return 0, false
		}
		if j == i || !isQuery(s.Operation()) {
			answer, _ = oracle.Do(s.Op, s.U, s.V, s.X, s.Y)
		}
	}
	return answer, true
}
