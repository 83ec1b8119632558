// Package checks judges implementations of STTs, and STTs themselves, against the
// oracle in package naive.
//
// Describe your code as a [Codec], [Index], [Checker] or [Builder], and pass it to
// [Test]. Package fuzz takes the same values. Vertices are numbered as in package
// tree: 0..n-1, in the order of their labels.
package checks

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/checks/internal/oracle"
	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
)

// A Subject is code to be judged. A panic in it is a failure, and so is any
// error but [ErrSkip].
type Subject interface {
	// String returns the subject's name.
	String() string
	check(c *oracle.Case, e *evidence) error
}

var (
	// ErrSkip, wrapped or not, says that a subject does not take this input. A
	// subject that skips every input fails.
	ErrSkip = errors.New("skipped")
	// ErrAbort marks a failure that is too costly to repeat, so is not shrunk.
	ErrAbort = errors.New("aborted")
)

// skip is an ErrSkip whose text is the reason alone.
type skip string

func (s skip) Error() string        { return string(s) }
func (s skip) Is(target error) bool { return target == ErrSkip }

const (
	skipInvalid   = skip("the STT is not valid")
	skipNotClosed = skip("the STT is not Steiner-closed")
	skipTooSlow   = skip("the oracle would take too long on this tree")
)

// evidence is what a check tells beyond its verdict.
type evidence struct {
	judge       oracle.Judge
	detail      string
	bits, bound int
	parts       []succinct.Part
	sized       bool
}

// judge runs one check, and turns a panic into an error.
func judge(s Subject, c *oracle.Case, e *evidence) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("panic: %v%s", r, panicSite())
		}
	}()
	return s.check(c, e)
}

// panicSite names the innermost caller outside the runtime.
func panicSite() string {
	callers := make([]uintptr, 32)
	for frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers)]); ; {
		frame, more := frames.Next()
		if !strings.HasPrefix(frame.Function, "runtime.") || !more {
			return fmt.Sprintf(" (in %s, %s:%d)", frame.Function, frame.File[strings.LastIndexByte(frame.File, '/')+1:], frame.Line)
		}
	}
}

func failed(err error) bool { return err != nil && !errors.Is(err, ErrSkip) }

// admit skips what is no STT, or no closed one if that is asked.
func admit(c *oracle.Case, closedOnly bool) error {
	if valid, _ := c.Valid(); !valid {
		return skipInvalid
	}
	if closedOnly {
		if closed, _ := c.Closed(); !closed {
			return skipNotClosed
		}
	}
	return nil
}

// during says in which step an error came.
func during(step string, err error) error {
	if !failed(err) {
		return err
	}
	return fmt.Errorf("%s: %w", step, err)
}

// label names a vertex that a subject returned, which may be none.
func label(t *oracle.Case, v int) string {
	if v < 0 || v >= t.Len() {
		return fmt.Sprintf("%d (no vertex)", v)
	}
	return tree.Quote(t.Label(v))
}

func labels(c *oracle.Case, vertices []int32) string {
	var names []string
	for _, v := range vertices[:min(len(vertices), 20)] {
		names = append(names, label(c, int(v)))
	}
	if len(names) < len(vertices) {
		names = append(names, "…")
	}
	return "[" + strings.Join(names, " ") + "]"
}

// A Property is any statement about a tree and a valid STT on it.
type Property struct {
	Name  string
	Holds func(t *tree.Tree, s tree.STT) error
}

func (p Property) String() string { return p.Name }

func (p Property) check(c *oracle.Case, _ *evidence) error {
	if err := admit(c, false); err != nil {
		return err
	}
	return p.Holds(c.Tree.Tree, slices.Clone(c.STT))
}

// A rule is a built-in check that needs more of the oracle than a Property gets.
type rule struct {
	name string
	run  func(c *oracle.Case, e *evidence) error
}

func (r rule) String() string                          { return r.name }
func (r rule) check(c *oracle.Case, e *evidence) error { return r.run(c, e) }
