package gotest

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/proc"
	"github.com/sttcheck/sttcheck/checks/internal/run"
)

// childVariable names, in a child, the directory of its request and of its journal.
const (
	childVariable = "STTCHECK_CHILD"
	requestFile   = "request"
	journalFile   = "journal"
)

var childDir = takeVariable(childVariable)

const (
	// setUpTime is what a child gets, beyond the limits of its cases, to reach the subject.
	setUpTime = time.Minute
	// smallStack overflows in a twentieth of the time that Go's own limit takes.
	smallStack = 48 << 20
)

// A child is the executor that starts the test binary for each case. That runs the same
// test function, and answers when it gets to the same tester.
type child struct {
	ctx     context.Context
	Test    test
	Subject int
	Stack   int // in bytes, or 0

	missed string // why the last process has not reached the subject, or ""
}

type request struct {
	child
	Cases [][]byte // the earlier ones first
	Limit time.Duration
}

// Try implements [call.Executor].
func (x *child) Try(c *judges.Case, limit time.Duration) call.Attempt {
	q := request{child: *x, Limit: limit}
	for _, one := range append(slices.Clone(c.Earlier), c) {
		q.Cases = append(q.Cases, appendCase(nil, one))
	}
	start := time.Now()
	written, howItEnded := q.run()
	last, ok := readJournal(bytes.NewReader(written), math.MaxInt, check.Crash(endsProcess+howItEnded))
	if x.missed = ""; !ok && x.ctx.Err() == nil {
		x.missed = "a new process of the test has not reached the subject" + howItEnded
	}
	if !ok || !last.hasReturned && howItEnded == "" {
		return call.Ended(c, call.ErrNotReached)
	}
	last.attempt.Took = time.Since(start)
	return last.afterEarlier()
}

// whyUnconfirmed returns a line for a report, if the set-up of the test keeps children from the subject.
func whyUnconfirmed(s *run.Subject) string {
	if x, ok := s.Fresh.(*child); ok && x.missed != "" {
		return "sttcheck could not confirm this: " + x.missed + ". If the test's set-up cannot be repeated, set Options.NoProcesses.\n"
	}
	return ""
}

// run returns the child's journal, and how it ended, unless this process ended it.
func (q request) run() (journal []byte, howItEnded string) {
	dir, err := os.MkdirTemp("", "sttcheck")
	if err != nil {
		return nil, ""
	}
	defer os.RemoveAll(dir)
	text, _ := json.Marshal(q) // plain data
	if os.WriteFile(filepath.Join(dir, requestFile), text, 0o600) != nil {
		return nil, ""
	}
	// A child that misses the tester must not return to TestMain either, whose tear-down may
	// delete what this process still needs. Package testing exits if it cannot write a profile.
	unwritable := "-test.memprofile=" + filepath.Join(dir, requestFile, "none")
	cmd := exec.Command(q.Test.Binary, append([]string{unwritable}, q.Test.Args...)...)
	// A child does not clean up, so its temporary files go where this process removes them.
	cmd.Dir, cmd.Env = startDir, append(os.Environ(), childVariable+"="+dir, "TMPDIR="+dir, "GOTMPDIR="+dir, "TMP="+dir)
	var stderr check.Excerpt
	p, err := proc.Start(cmd, &stderr)
	if err != nil {
		return nil, ""
	}
	p.In.Close()
	go io.Copy(io.Discard, p.Out)
	select {
	case <-p.Exited:
		howItEnded = fmt.Sprintf(" (%s)%s", p.Stop(0), fatalError(stderr.Take()))
	case <-q.ctx.Done():
		p.Stop(0)
	case <-time.After(setUpTime + time.Duration(len(q.Cases))*q.Limit):
		p.Stop(0)
	}
	journal, _ = os.ReadFile(filepath.Join(dir, journalFile))
	return journal, howItEnded
}

// fatalError returns the line in which Go's runtime says why it has given up, if any.
// The rest of a trace has addresses, which would give each saved case a new name.
func fatalError(stderr string) string {
	for line := range strings.Lines(stderr) {
		if strings.HasPrefix(line, "fatal error: ") || strings.HasPrefix(line, "panic: ") {
			return ": " + strings.TrimSpace(line)
		}
	}
	return ""
}

// answer does a child's work and ends the process, if this is the tester that is asked.
// No clean-up of the test runs, since that may delete what the parent still needs.
func answer(t *test, checks []check.Check) {
	var q request
	text, _ := os.ReadFile(filepath.Join(childDir, requestFile))
	if json.Unmarshal(text, &q) != nil || t == nil || q.Test.Name != t.Name || q.Test.Call != t.Call || q.Subject >= len(checks) {
		return
	}
	if q.Stack > 0 {
		debug.SetMaxStack(q.Stack)
	}
	var cases []*judges.Case
	for _, data := range q.Cases {
		cases = append(cases, new(wire(data)).judgesCase())
	}
	if file, err := os.Create(filepath.Join(childDir, journalFile)); err == nil {
		j, last := &journal{w: file}, len(cases)-1
		here := call.InProcess{Check: checks[q.Subject], Before: func(c *judges.Case) { j.call(q.Subject, c) }}
		j.attempt(here.Try(cases[last].After(cases[:last]), q.Limit))
	}
	syscall.Exit(0) // os.Exit would wait a second under the race detector
}
