package subjects

import (
	"errors"
	"fmt"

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
	New                func(n int) F
	Link, Cut          func(f F, u, v int)
	Connected          func(f F, u, v int) bool
	Root               func(f F, u int) int
	LCA                func(f F, u, v int) int
	Evert              func(f F, u int)
	Add                func(f F, u int, x int64)
	Sum                func(f F, u, v int) int64
	Set                func(f F, u int, a, b int64)
	Composite          func(f F, u, v int, x int64) int64
}

func (l LinkCut[F]) offer() scripts.Offer {
	return scripts.Offer{Rooted: l.Rooted, Operations: promised(
		promise{l.Link != nil, scripts.Link}, promise{l.Cut != nil, scripts.Cut}, promise{l.Connected != nil, scripts.Connected},
		promise{l.Root != nil, scripts.Root}, promise{l.LCA != nil, scripts.LCA}, promise{l.Evert != nil, scripts.Evert},
		promise{l.Add != nil, scripts.Add}, promise{l.Sum != nil, scripts.Sum},
		promise{l.Set != nil, scripts.Set}, promise{l.Composite != nil, scripts.Composite},
	)}
}

// Check returns the check of the subject.
func (l LinkCut[F]) Check() check.Check { return l.offer().Check(l.Name, l.run) }

// run adds to a failure the option with which the subject passes, if there is one.
func (l LinkCut[F]) run(c *judges.Case, e *check.Evidence) error {
	if l.New == nil {
		return errors.New("the subject has no function New")
	}
	err := l.play(c, e)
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
	if !l.Rooted && len(c.Script.Steps) <= fewSteps {
		path := cases.Path(probed)
		if rooted.play(rooted.offer().Prepare(judges.New(path, build.Centroid(path))), e) == nil {
			return fmt.Errorf("%w; it passes a script in which only roots are linked: if it is meant for no more, set LinkCut.Rooted", err)
		}
	}
	return err
}

// play stops at the first wrong answer, since a broken forest may loop for ever.
func (l LinkCut[F]) play(c *judges.Case, e *check.Evidence) error {
	steps, at := c.Script.Steps, 0
	err := check.Recover(func() error {
		f := l.New(c.Len())
		for at = range steps {
			step := at + 1
			e.Doing(func() string { return fmt.Sprint("step ", step) })
			if at == len(steps)/2 && !l.OneAtATime && !c.IsFuzzed() {
				_ = check.Recover(func() error { l.Link(l.New(2), 1, 0); return nil }) // the point is what it leaves behind
			}
			if got := l.do(f, steps[at]); got != steps[at].Answer {
				return scripts.WrongAnswer(c, at, got)
			}
		}
		return nil
	})
	if err == nil {
		return nil
	}
	return fmt.Errorf("step %d: %w", at+1, err)
}

func (l LinkCut[F]) do(f F, s corpus.Step) (answer int64) {
	switch s.Op {
	case scripts.Link:
		l.Link(f, s.U, s.V)
	case scripts.Cut:
		l.Cut(f, s.U, s.V)
	case scripts.Evert:
		l.Evert(f, s.U)
	case scripts.Add:
		l.Add(f, s.U, s.X)
	case scripts.Set:
		l.Set(f, s.U, s.X, s.Y)
	case scripts.Root:
		return int64(l.Root(f, s.U))
	case scripts.LCA:
		return int64(l.LCA(f, s.U, s.V))
	case scripts.Sum:
		return l.Sum(f, s.U, s.V)
	case scripts.Composite:
		return l.Composite(f, s.U, s.V, s.X)
	case scripts.Connected:
		if l.Connected(f, s.U, s.V) {
			return 1
		}
	}
	return 0
}
