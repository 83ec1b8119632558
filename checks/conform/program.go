package conform

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/proc"
)

// A program is the executor of a batch command. It may run several times at once.
type program struct {
	ctx     context.Context
	command []string
	batch   Batch

	unstarted atomic.Pointer[error] // why it could not be started
	remarks   sync.Map              // the ways in which its output differs from what the form's verifier takes
}

// Try implements [call.Executor].
func (p *program) Try(c *judges.Case, limit time.Duration) call.Attempt {
	return p.tryWithCPU(c, noCPULimit, limit)
}

const noCPULimit = 0

func (p *program) tryWithCPU(c *judges.Case, cpu, limit time.Duration) call.Attempt {
	var last execution
	k := p.batch.check(func(c *judges.Case) ([]byte, error) {
		last = p.run(p.batch.input(c), c.Len(), cpu, limit)
		return last.output, last.err
	})
	a := call.Judge(k, k.Prepared(c.After(nil)))
	a.CPU = last.cpu
	if a.Failed() {
		a.Printed = check.Labelled("output", cmp.Or(check.ExcerptOf(last.output), "(none)")) + check.Labelled(stderrLabel, last.stderr)
	} else if remarks := p.batch.form().remarks; a.Verdict == call.Right && remarks != nil {
		for _, remark := range remarks(p.batch, last.output, c.Len()) {
			p.remarks.Store(remark, true)
		}
	}
	return a
}

// An execution is what a program has written. It has no error if the program has ended
// well, or has been told to stop.
type execution struct {
	output []byte
	stderr string
	cpu    time.Duration
	err    error
}

func (p *program) run(input []byte, vertices int, cpu, limit time.Duration) (e execution) {
	if p.ctx.Err() != nil {
		return execution{err: call.ErrNotReached}
	}
	var stderr check.Excerpt
	running, err := start(p.command, &stderr)
	if err != nil {
		p.unstarted.Store(&err)
		return execution{err: err}
	}
	go func() {
		_, _ = running.In.Write(input) // if the command does not read it, its answer tells
		running.In.Close()
	}()
	maxOutput, isEndless, outputEnded := maxReply+32*vertices, false, make(chan struct{})
	go func() {
		defer close(outputEnded)
		if e.output, isEndless = readUpTo(running.Out, maxOutput); isEndless {
			running.Kill()
		}
	}()
	hasExited, wasStopped := p.await(running, outputEnded, cpu, limit)
	if !hasExited {
		e.cpu = running.GroupTime()
	}
	state := running.Stop(0)
	e.cpu = max(e.cpu, state.UserTime()+state.SystemTime())
	<-outputEnded
	e.stderr = stderr.Take()

	switch isSilent := len(bytes.TrimSpace(e.output)) == 0; {
	case isEndless:
		e.err = aborted{fmt.Errorf("endless output: over %d MiB", maxOutput>>20)}
	case p.ctx.Err() != nil && (wasStopped || !state.Success()): // the signal may have reached it too
		e.err = call.ErrNotReached
	case !hasExited && wasStopped:
		e.err = timedOut(limit, "does it end on SIGTERM?")
	case !hasExited && !p.batch.form().takes("require"):
		e.err = timedOut(limit, "does it loop, or wait for more input?")
	case !hasExited:
		e.err = timedOut(limit, "does it end when its input does? If it waits for SIGTERM, say --stop-after.")
	case wasStopped && isSilent: // any exit status will do, since handlers differ in that
		text := fmt.Sprintf("no answer at SIGTERM after %v (%s; --stop-after allows longer)", p.batch.StopAfter, state)
		e.err = check.Slow(text)
		if vertices <= check.MaxQuick {
			e.err = check.Crash(text)
		}
	case !wasStopped && !state.Success():
		e.err = check.Crash(fmt.Sprintf("the command failed (%s)", state))
	}
	return e
}

// readUpTo returns all that r has, or only its start if that is over the limit. It reads in
// parts, since one slice that grows would take several times the limit in memory.
func readUpTo(r io.Reader, limit int) (text []byte, isOver bool) {
	var parts [][]byte
	for size := 0; size <= limit; size += len(parts[len(parts)-1]) {
		part, _ := io.ReadAll(io.LimitReader(r, 1<<20))
		if len(part) == 0 {
			return slices.Concat(parts...), false
		}
		parts = append(parts, part)
	}
	return parts[0], true
}

// await waits for the command to exit, and for its output to end. It reports whether the
// command has exited in time, and whether it got SIGTERM first.
func (p *program) await(running *proc.Process, outputEnded chan struct{}, cpu, limit time.Duration) (hasExited, wasStopped bool) {
	ctx, cancel := context.WithCancel(p.ctx)
	defer cancel()
	if cpu != noCPULimit && p.batch.StopAfter == 0 {
		go func() {
			if running.ReachesCPU(cpu) {
				cancel()
			}
		}()
	}
	within := func(event chan struct{}, limit time.Duration) bool {
		select {
		case <-event:
			return true
		case <-time.After(limit):
		case <-ctx.Done():
		}
		return false
	}
	if within(running.Exited, cmp.Or(p.batch.StopAfter, limit)) {
		within(outputEnded, time.Second) // a child may keep the output open for ever
		return true, false
	}
	if p.batch.StopAfter == 0 {
		return false, false
	}
	// A shell script ends on SIGTERM at once, and the solver behind it answers later.
	running.Terminate()
	end := time.Now().Add(limit)
	hasExited = within(running.Exited, limit)
	within(outputEnded, time.Until(end))
	return hasExited, true
}
