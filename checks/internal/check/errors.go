package check

import (
	"errors"
	"fmt"
	"time"
)

// Package checks documents these errors.
var (
	ErrSkip  = errors.New("skipped")
	ErrAbort = errors.New("aborted")
	ErrSlow  = errors.New("too slow")
)

// Skip is an ErrSkip whose text is the reason alone.
type Skip string

func (s Skip) Error() string        { return string(s) }
func (s Skip) Is(target error) bool { return target == ErrSkip }

// The reasons for which [Admit] skips.
const (
	SkipInvalid   = Skip("the STT is not valid")
	SkipNotClosed = Skip("the STT is not Steiner-closed")
)

// A Crash is a panic, or the end of a process that has given no answer.
type Crash string

func (c Crash) Error() string { return string(c) }

// A Timeout means that no answer came in time. The driver decides whether that is
// a hang, or the growth of a right subject's time.
type Timeout string

func (t Timeout) Error() string { return string(t) }

// Slow is an ErrSlow whose text is the reason alone.
type Slow string

func (s Slow) Error() string        { return string(s) }
func (s Slow) Is(target error) bool { return target == ErrSlow }

// Rounded keeps the first two digits of a size or a time. The rest would be noise in a
// message, and would give a saved case a new name in each run.
func Rounded[T int | time.Duration](x T) T {
	unit := T(1)
	for x/unit >= 100 {
		unit *= 10
	}
	return x / unit * unit
}

// Failed reports whether the error of a check is a failure.
func Failed(err error) bool {
	return err != nil && !errors.Is(err, ErrSkip) && !errors.Is(err, ErrSlow)
}

// During says in which step a failure came.
func During(step string, err error) error {
	if !Failed(err) {
		return err
	}
	return fmt.Errorf("%s: %w", step, err)
}
