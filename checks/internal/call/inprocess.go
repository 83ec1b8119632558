package call

import (
	"fmt"
	"runtime"
	"strings"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
)

// NoLimit has [InProcess] call the subject in the caller's goroutine, and wait for ever.
const NoLimit = 0

// InProcess is the executor of Go code in this process.
type InProcess struct {
	Check  check.Check
	Before func(c *judges.Case) // if not nil, it is told of each case before the subject is

	// CalledGoexit says that the subject has ended its goroutine, as t.Fatal does. It
	// meant that of its test, which the caller should end once it has reported.
	CalledGoexit bool
	isFinal      bool
}

// Try implements [Executor]. A call that has not returned cannot be stopped. It is left
// running, and no other begins.
func (p *InProcess) Try(c *judges.Case, limit time.Duration) Attempt {
	return InOrder(p.Check, c, func(c *judges.Case) Attempt {
		if p.isFinal {
			return Ended(c, ErrNotReached)
		}
		if p.Before != nil {
			p.Before(c)
		}
		if limit == NoLimit {
			return Judge(p.Check, c)
		}
		return p.within(c, limit)
	})
}

func (p *InProcess) within(c *judges.Case, limit time.Duration) Attempt {
	start := time.Now()
	final := func(err error) Attempt {
		a := Ended(c, err)
		a.Took, a.Final, p.isFinal = time.Since(start), true, true
		return a
	}
	var e check.Evidence
	started, done := make(chan string, 1), make(chan Attempt, 1)
	go func() {
		defer close(done)
		started <- goroutineID()
		done <- judge(p.Check, c, &e)
	}()
	// The wait is counted in parts. If the whole process stands still, as under a
	// debugger or on a laptop that sleeps, that then costs one part and is no hang.
	const parts = 10
	timer := time.NewTimer(limit / parts)
	defer timer.Stop()
	for range parts {
		select {
		case a, hasReturned := <-done:
			if hasReturned {
				return a
			}
			p.CalledGoexit = true
			return final(check.Crash("it ends its goroutine, as t.Fatal does"))
		case <-timer.C:
			timer.Reset(limit / parts)
		}
	}
	timeout := check.Timeout(fmt.Sprintf("no answer within %v; Options.Timeout allows longer", check.Rounded(limit)))
	return final(check.Traced{Err: e.InStep(timeout), Calls: check.SubjectCalls(traceOf(<-started))})
}

// goroutineID returns the number with which the caller's trace begins, as in "goroutine 7 [running]".
func goroutineID() string {
	var start [32]byte
	return strings.Fields(string(start[:runtime.Stack(start[:], false)]))[1]
}

// traceOf returns the trace of another goroutine, or "". Go gives it only among all others.
func traceOf(id string) string {
	all := make([]byte, 16<<20)
	_, trace, _ := strings.Cut(string(all[:runtime.Stack(all, true)]), "\n\ngoroutine "+id+" ")
	trace, _, _ = strings.Cut(trace, "\n\n")
	return trace
}
