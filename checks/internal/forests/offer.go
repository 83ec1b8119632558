// Package forests judges STTs that change. It gives a subject sequences of
// operations, and holds the forests that come of them to the judges.
package forests

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

// An Offer is what a subject can do, and what it promises of its forests.
type Offer struct {
	Operations              []dynamic.Kind
	Closed                  bool         // true if there is a rule
	Rule                    dynamic.Rule // or none
	LinksRoots, Logarithmic bool         // see checks.Dynamic
}

// Calls are how a subject is reached on one case.
type Calls struct {
	Start func() (Forest, error) // returns a new forest of the case
	// Between, if not nil, is called once, after the first operation of the last sequence.
	Between func()
	// Before, if not nil, is told of each operation of a local forest, and of its number since the start.
	Before func(number int, op dynamic.Op)
}

// A Forest has the methods of checks.Forest.
type Forest = interface {
	Apply(dynamic.Op) error
	STT() tree.STT
}

// A Failure is the error of a subject on a sequence, which ends with the
// operation that showed the fault.
type Failure struct {
	corpus.Motion // without its End
	Err           error
}

func (f *Failure) Error() string { return f.Err.Error() }
func (f *Failure) Unwrap() error { return f.Err }

func (o Offer) offers(kind dynamic.Kind) bool { return slices.Contains(o.Operations, kind) }

// Validate refuses an offer that could not be judged in full.
func (o Offer) Validate() error {
	for _, kind := range o.Operations {
		if !slices.Contains(dynamic.Kinds(), kind) {
			return fmt.Errorf("unknown operation %q; choose from %q", kind, dynamic.Kinds())
		}
	}
	switch {
	case len(o.Operations) == 0:
		return fmt.Errorf("no operation is offered; choose from %q", dynamic.Kinds())
	case o.offers(dynamic.OpLink) && !o.offers(dynamic.OpCut):
		return errors.New("link is offered without cut, but every sequence starts from one tree")
	case o.Logarithmic && !o.offers(dynamic.OpAccess):
		return errors.New("logarithmic accesses are promised, but access is not offered")
	case o.Rule == "":
		return nil
	case !o.offers(dynamic.OpAccess) && !o.offers(dynamic.OpCut):
		return errors.New("a rule is named, but no operation that follows one is offered")
	}
	_, err := dynamic.ParseRule(string(o.Rule))
	return err
}

// Run judges a subject on the operations of a case. A case without any gets the
// sequences that suit its size.
func (o Offer) Run(c *judges.Case, calls Calls) error {
	if err := o.admit(c); err != nil {
		return err
	}
	if len(c.Operations()) > 0 {
		for _, op := range c.Operations() {
			if !o.offers(op.Kind) {
				return check.Skip(fmt.Sprintf("%s is not offered", op.Kind))
			}
		}
		r := o.driver(c, calls)
		if err := r.play([]sequence{stored(c)}); err != nil {
			return err
		}
		return o.checkDepths(c, calls, r.given)
	}
	sequences := o.sequences(c)
	r := o.driver(c, calls)
	r.batched = true
	err := r.play(sequences)
	if err == nil {
		return o.checkDepths(c, calls, hardAccesses(c))
	}
	if !check.Failed(err) || !r.inDoubt {
		return err
	}
	// A batch that ends in a crash or a hang does not tell at which step.
	if exact := o.driver(c, calls).play(sequences); check.Failed(exact) {
		return exact
	}
	return err
}

// maxCut keeps the boundaries that the judges store to a linear size.
const maxCut = 64

func (o Offer) admit(c *judges.Case) error {
	if err := o.Validate(); err != nil {
		return err
	}
	if err := check.Admit(c, o.Closed); err != nil {
		return err
	}
	if c.Audited().Cut > maxCut {
		return check.Skip(fmt.Sprintf("a boundary has over %d vertices", maxCut))
	}
	return nil
}

// Judge starts the subject on a case, and returns a function that gives it one
// more operation and judges the result.
func (o Offer) Judge(c *judges.Case, calls Calls) (apply func(dynamic.Op) error, err error) {
	if err := o.admit(c); err != nil {
		return nil, err
	}
	r := o.driver(c, calls)
	r.restart()
	return func(op dynamic.Op) error {
		given, err := r.give(op)
		if err != nil {
			return err
		}
		if !given {
			return check.Skip("the operation is not offered, or not allowed now")
		}
		return r.judgeNow()
	}, nil
}
