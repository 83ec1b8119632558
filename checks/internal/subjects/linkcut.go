package subjects

import (
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/scripts"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree/build"
)

// LinkCut has the fields of checks.LinkCut.
type LinkCut[F any] struct {
	Name               string
	Rooted, OneAtATime bool
	Distinct           bool
	New                func(n int) F
	Link, Cut          func(f F, u, v int)
	Connected          func(f F, u, v int) bool
	Root               func(f F, u int) int
	LCA                func(f F, u, v int) int
	Evert              func(f F, u int)
	Depth, Parent      func(f F, u int) int
	Add                func(f F, u int, x int64)
	AddPath            func(f F, u, v int, x int64)
	Sum                func(f F, u, v int) int64
	SubtreeSum         func(f F, u int) int64
	SideSum            func(f F, u, v int) int64
	Set                func(f F, u int, a, b int64)
	Composite          func(f F, u, v int, x int64) int64
}

// A function calls the subject for one operation, if it has that.
type function[F any] struct {
	op        string
	isOffered bool
	call      func(f F, s corpus.Step) (answer int64)
}

func (l LinkCut[F]) functions() []function[F] {
	type step = corpus.Step
	asNumber := map[bool]int64{true: 1}
	return slices.DeleteFunc([]function[F]{
		{"link", l.Link != nil, func(f F, s step) int64 { l.Link(f, s.U, s.V); return 0 }},
		{"cut", l.Cut != nil, func(f F, s step) int64 { l.Cut(f, s.U, s.V); return 0 }},
		{"connected", l.Connected != nil, func(f F, s step) int64 { return asNumber[l.Connected(f, s.U, s.V)] }},
		{"root", l.Root != nil, func(f F, s step) int64 { return int64(l.Root(f, s.U)) }},
		{"lca", l.LCA != nil, func(f F, s step) int64 { return int64(l.LCA(f, s.U, s.V)) }},
		{"evert", l.Evert != nil, func(f F, s step) int64 { l.Evert(f, s.U); return 0 }},
		{"depth", l.Depth != nil, func(f F, s step) int64 { return int64(l.Depth(f, s.U)) }},
		{"parent", l.Parent != nil, func(f F, s step) int64 { return int64(l.Parent(f, s.U)) }},
		{"add", l.Add != nil, func(f F, s step) int64 { l.Add(f, s.U, s.X); return 0 }},
		{"add-path", l.AddPath != nil, func(f F, s step) int64 { l.AddPath(f, s.U, s.V, s.X); return 0 }},
		{"sum", l.Sum != nil, func(f F, s step) int64 { return l.Sum(f, s.U, s.V) }},
		{"subtree-sum", l.SubtreeSum != nil, func(f F, s step) int64 { return l.SubtreeSum(f, s.U) }},
		{"side-sum", l.SideSum != nil, func(f F, s step) int64 { return l.SideSum(f, s.U, s.V) }},
		{"set", l.Set != nil, func(f F, s step) int64 { l.Set(f, s.U, s.X, s.Y); return 0 }},
		{"composite", l.Composite != nil, func(f F, s step) int64 { return l.Composite(f, s.U, s.V, s.X) }},
	}, func(f function[F]) bool { return !f.isOffered })
}

func (l LinkCut[F]) offer() scripts.Offer {
	o := scripts.Offer{Rooted: l.Rooted, Distinct: l.Distinct}
	for _, f := range l.functions() {
		o.Operations = append(o.Operations, f.op)
	}
	return o
}

// Check returns the check of the subject.
func (l LinkCut[F]) Check() check.Check { return l.offer().Check(l.Name, l.run) }

// run adds to a failure the option with which the subject passes, if there is one.
func (l LinkCut[F]) run(c *judges.Case, e *check.Evidence) error {
	if l.New == nil {
		return errors.New("the subject has no function New")
	}
	var err error
	e.Timed(c, func() { err = l.play(c, e) })
	if !check.Failed(err) || e.IsReplay {
		return err
	}
	alone, rooted := l, l
	alone.OneAtATime, rooted.Rooted = true, true
	if !l.OneAtATime && alone.play(c, e) == nil {
		return check.NeedsOther(err, "forest", "LinkCut.OneAtATime")
	}
	// A forest that links only roots fails within a few steps.
	const fewSteps, probed = 4, 12
	if !l.Rooted && len(c.Script().Steps) <= fewSteps && rooted.offer().Validate() == nil {
		path := cases.Path(probed)
		if rooted.play(rooted.offer().Prepare(judges.New(path, build.Centroid(path))), e) == nil {
			return fmt.Errorf("%w; it passes a script in which only roots are linked: if it is meant for no more, set LinkCut.Rooted", err)
		}
	}
	return err
}

// play stops at the first wrong answer, since a broken forest may loop for ever.
func (l LinkCut[F]) play(c *judges.Case, e *check.Evidence) error {
	steps, at := c.Script().Steps, 0
	calls := map[string]func(F, corpus.Step) int64{}
	for _, f := range l.functions() {
		calls[f.op] = f.call
	}
	err := check.Recover(func() error {
		f := l.New(c.Len())
		var shown atomic.Int64 // to the goroutine that reports a hang
		e.Doing(func() string { return fmt.Sprint("step ", shown.Load()) })
		for at = range steps {
			shown.Store(int64(at + 1))
			if at == len(steps)/2 && !l.OneAtATime && !c.IsFuzzed() {
				_ = check.Recover(func() error { l.Link(l.New(2), 1, 0); return nil }) // the point is what it leaves behind
			}
			switch s, got := steps[at], calls[steps[at].Op](f, steps[at]); {
			case got == s.Answer:
			case s.Operation().Answer == corpus.ATruth:
				return scripts.WrongAnswer(c, at, fmt.Sprint(got == 1))
			default:
				return scripts.WrongAnswer(c, at, fmt.Sprint(got))
			}
		}
		return nil
	})
	if err == nil {
		return nil
	}
	return check.AtStep{Step: at + 1, Err: fmt.Errorf("step %d: %w", at+1, err)}
}
