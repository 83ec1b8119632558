package forests

import (
	"errors"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

// Start is the kind of step that goes back to the tree and the STT of the case.
const Start dynamic.Kind = "start"

// A Step is an operation, or a [Start].
type Step struct {
	dynamic.Op
	Show bool // the forest after it is wanted
}

// A Remote is what New returns for a subject in another process. It takes many
// steps at once, since a round trip costs more than an operation.
type Remote struct {
	Forest // nil: only Play is called
	Play   func(steps []Step) (shown []tree.STT, err error)
}

// A player hands steps to a subject.
type player struct {
	calls     Calls
	forest    Forest
	applied   int  // operations, since the last start
	interrupt bool // calls.Between is due after the next operation
}

func (p *player) isRemote() bool {
	_, ok := p.forest.(Remote)
	return ok
}

// play turns a panic into an error, so that the driver can add the sequence.
func (p *player) play(steps []Step) (shown []tree.STT, err error) {
	err = check.Recover(func() error {
		shown, err = p.take(steps)
		return err
	})
	return shown, err
}

func (p *player) take(steps []Step) (shown []tree.STT, err error) {
	for i, step := range steps {
		if step.Kind == Start && !p.isRemote() {
			p.applied = 0
			p.forest, err = p.calls.Start()
			if err == nil && p.forest == nil {
				err = errors.New("the forest is nil")
			}
			if err != nil {
				return nil, check.During("at the start", err)
			}
		}
		if remote, ok := p.forest.(Remote); ok {
			return remote.Play(steps[i:])
		}
		if step.Kind != Start {
			if p.applied++; p.calls.Before != nil {
				p.calls.Before(p.applied, step.Op)
			}
			if err := p.forest.Apply(step.Op); err != nil {
				return nil, err
			}
			if p.interrupt {
				p.interrupt = false
				p.calls.Between()
			}
		}
		if step.Show {
			shown = append(shown, slices.Clone(p.forest.STT()))
		}
	}
	return shown, nil
}
