// Package check defines a check as one value that a driver only runs. It also has
// what the checks share: their errors, and the wording of their witnesses.
package check

import (
	"sync/atomic"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format"
)

// A Check holds some code to the judges, or says something of a user's STT, or both.
type Check struct {
	Name     string
	Promises []string // what a pass of Code vouches for

	// Code returns an error if the code under test is wrong on the case, or skips it.
	Code func(c *judges.Case, e *Evidence) error
	// Prepare, if not nil, turns any case into the one that Code is to get.
	Prepare func(c *judges.Case) *judges.Case
	// Repair, if not nil, makes a case that the shrinker has changed one that Code takes.
	Repair func(c *judges.Case) *judges.Case
	// Omitted, if not nil, names a step of a case that Code has passed over, or returns nil.
	Omitted func(c *judges.Case) error
	// Speed is nil if the time of the code cannot be judged.
	Speed *Speed
	// TreeOnly means that Code looks at the tree alone, so needs each only once.
	TreeOnly bool
	// NoSTT means that the code under test gets no STT, which a report then leaves out.
	NoSTT bool
	// IsForest means that a case is a long sequence of operations.
	IsForest bool
	// HasKeys means that Prepare gives a case keys.
	HasKeys bool
	// Solver means that right code may take exponential time.
	Solver bool
	// Variant, if not nil, makes a second case of each in the list.
	Variant func(c *judges.Case) *judges.Case
	// Takes spares a fuzzer the cases that Code would skip.
	Takes Input
	// FromBytes, if not nil, turns a fuzzer's input into a case. Otherwise it is a sketch.
	FromBytes func(data, script []byte) *judges.Case

	// Verdict returns the fault of a user's STT, or skips it. It may rely on what
	// Code has just held to the judges.
	Verdict  func(c *judges.Case, file format.STT, e *Evidence) error
	Always   bool // it runs even if it is not selected
	Optional bool // a fault is reported, but is no failure
}

// An Input is a kind of case.
type Input int

const (
	AnyParents Input = iota
	ValidSTTs
	ClosedSTTs
	Trees   // the STT does not matter
	Scripts // those of package scripts, which Prepare makes of trees
)

// STTs returns the input of a check that takes valid STTs, or only closed ones.
func STTs(closedOnly bool) Input {
	if closedOnly {
		return ClosedSTTs
	}
	return ValidSTTs
}

// MaxQuick is the size up to which even an exponential solver must answer in time.
const MaxQuick = 12

// Evidence is what a check tells beyond its verdict.
type Evidence struct {
	Judge  judges.Judge
	Detail string        // what a pass covers
	Built  tree.STT      // the answer of a builder
	CPU    time.Duration // see Timed

	Sized       bool
	Bits, Bound int
	Parts       []succinct.Part

	// IsReplay tells the check not to run a failed case again, as it would to give a hint.
	IsReplay bool

	step atomic.Value // a func() string
}

// Doing names the step that the check begins, for the case that it never ends. It is cheap
// enough for each operation of a forest. Another goroutine may call name, at any later time.
func (e *Evidence) Doing(name func() string) { e.step.Store(name) }

// InStep adds to an error the latest step of [Evidence.Doing], if there is one.
func (e *Evidence) InStep(err error) error {
	if name, ok := e.step.Load().(func() string); ok {
		return During(name(), err)
	}
	return err
}

// Plays reports whether Code has a use for a payload.
func (k Check) Plays(p judges.Payload) bool {
	switch p.(type) {
	case *judges.Script:
		return k.Takes == Scripts
	case judges.Operations:
		return k.IsForest && k.Takes != Scripts
	case judges.Keys:
		return k.HasKeys
	}
	return true
}

// Prepared returns the case as Code is to get it.
func (k Check) Prepared(c *judges.Case) *judges.Case {
	if !k.Plays(c.Payload) { // it was saved for another subject
		c = c.With(nil)
	}
	if k.Prepare == nil {
		return c
	}
	prepared := k.Prepare(c)
	if c.IsTimed {
		prepared.IsTimed = true
	}
	return prepared
}

// Repaired is for a case that the shrinker has changed.
func (k Check) Repaired(c *judges.Case) *judges.Case {
	if k.Repair == nil {
		return c
	}
	return k.Repair(c).After(c.Earlier)
}

// Run calls Code, if there is any, on a prepared case.
func (k Check) Run(c *judges.Case, e *Evidence) error {
	if k.Code == nil {
		return nil
	}
	return Recover(func() error { return k.Code(c, e) })
}

// Admit skips what is no STT, or no closed one if that is asked.
func Admit(c *judges.Case, closedOnly bool) error {
	if valid, _ := c.Valid(); !valid {
		return SkipInvalid
	}
	if closedOnly {
		if closed, _ := c.Closed(); !closed {
			return SkipNotClosed
		}
	}
	return nil
}
