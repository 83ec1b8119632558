package scripts

import (
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/audit"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/corpus"
)

// A writer keeps the steps that are allowed, with their answers.
type writer struct {
	Offer
	n     int
	judge *audit.LinkCut
	steps []corpus.Step
}

func (o Offer) writer(n int) *writer {
	return &writer{Offer: o, n: n, judge: audit.NewLinkCut(n, o.Rooted)}
}

// write appends a step with its answer, if it is allowed, and reports whether it is.
func (w *writer) write(s corpus.Step) (allowed bool) {
	if w.repeatsVertex(s) {
		return false
	}
	if s.Answer, allowed = w.judge.Do(s.Op, s.U, s.V, s.X, s.Y); allowed {
		w.steps = append(w.steps, s)
	}
	return allowed
}

func (o Offer) repeatsVertex(s corpus.Step) bool {
	return o.Distinct && s.U == s.V && s.Operation().Vertices == 2
}

// find returns the root or the parent of u. The judge has those in an unrooted forest too.
func (w *writer) find(relative string, u int) int {
	v, _ := w.judge.Do(relative, u, 0, 0, 0)
	return int(v)
}

func (w *writer) script() *judges.Script {
	return &judges.Script{Script: corpus.Script{Rooted: w.Rooted, Steps: w.steps}, IsJudged: true}
}

// Repair keeps the steps that the subject may be given. It is for the shrinker alone, which
// drops steps and merges vertices without regard to that.
func (o Offer) Repair(c *judges.Case) *judges.Case {
	if c.Script() == nil {
		return c
	}
	o.Rooted = c.Script().Rooted
	w, steps := o.writer(c.Len()), c.Script().Steps
	if o.OneTree {
		steps = w.writeStart(steps)
	}
	for i, s := range steps {
		switch {
		case !o.OneTree || s.Op != Cut && s.Op != Link:
			w.write(s)
		case s.Op == Cut && i+1 < len(steps) && steps[i+1].Op == Link && w.write(s) && !w.write(steps[i+1]):
			w.write(corpus.Step{Op: Link, U: s.U, V: s.V})
		}
	}
	return c.With(w.script())
}

// writeStart writes the values and the links that a script for one tree begins with, and any
// further links that the tree needs. It returns the rest.
func (w *writer) writeStart(steps []corpus.Step) (rest []corpus.Step) {
	firstLink := slices.IndexFunc(steps, func(s corpus.Step) bool { return !isValue(s.Operation()) })
	if firstLink < 0 || w.n == 1 {
		firstLink, _ = StartLength(steps)
	}
	hasValue := make([]bool, w.n)
	for _, s := range steps[:firstLink] {
		hasValue[s.U] = hasValue[s.U] || w.write(s) // two vertices may have been merged
	}
	whole := len(w.steps) + w.n - 1
	for rest = steps[firstLink:]; len(rest) > 0 && rest[0].Op == Link; rest = rest[1:] {
		w.write(rest[0])
	}
	for v := 1; len(w.steps) < whole; v++ {
		w.write(corpus.Step{Op: Link, U: v, V: 0})
	}
	return rest
}

// StartLength returns how many steps of a script for one tree give its values, and how many then its edges.
func StartLength(steps []corpus.Step) (values, links int) {
	hasValue := map[int]bool{}
	for ; values < len(steps) && isValue(steps[values].Operation()) && !hasValue[steps[values].U]; values++ {
		hasValue[steps[values].U] = true
	}
	for values+links < len(steps) && steps[values+links].Op == Link {
		links++
	}
	return values, links
}

// AfterLinks counts the steps of a case that follow its first n-1 links.
func AfterLinks(c *judges.Case) int {
	rest := c.Script().Steps
	for links := c.Len() - 1; links > 0 && len(rest) > 0; rest = rest[1:] {
		if rest[0].Op == Link {
			links--
		}
	}
	return len(rest)
}
