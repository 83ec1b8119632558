// Package gotest runs subjects in a Go test, and saves and reports their failures.
//
// For what a subject's own process cannot do, it starts the test binary again. A child
// judges one case, in a process that has seen no other and that can be killed. A watcher
// reads the journal of the test's calls, and outlives a subject that ends the process.
package gotest

import (
	"cmp"
	"context"
	"os"
	"runtime"
	"slices"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/run"
	"github.com/sttcheck/sttcheck/checks/internal/shrink"
)

// TB has the methods of checks.TB.
type TB interface {
	Helper()
	Name() string
	Errorf(format string, args ...any)
}

// A Tester is the state of checks.Tester.
type Tester struct {
	subjects []*run.Subject    // nil after a replay, and in a child that was started for another tester
	here     []*call.InProcess // their usual executors
	name     string            // of the test
	test     *test             // nil if no process can be started

	inputOptions run.Options // those of Begin
	journal      *journal
	closers      []func()

	isWorker, isCoordinator, isWatched bool
	failed                             *run.Subject // on an input
}

func newTester(checks []check.Check) *Tester {
	x := new(Tester)
	for i, k := range checks {
		here := &call.InProcess{Check: k, Before: func(c *judges.Case) { x.journal.call(i, c) }}
		x.here = append(x.here, here)
		x.subjects = append(x.subjects, &run.Subject{Check: k, Usual: here})
	}
	return x
}

// Run is checks.Run.
func Run(ctx context.Context, o run.Options, checks []check.Check) []run.Result {
	x := newTester(checks)
	defer x.followGoexit()
	return run.Run(ctx, o, x.subjects...)
}

// New is checks.NewTester.
func New(t TB, checks []check.Check) *Tester {
	t.Helper()
	if len(checks) == 0 {
		t.Errorf("no subject was given, so nothing was tested")
	}
	test := running(t)
	if childDir != "" {
		answer(test, checks)
		return new(Tester)
	}
	if file := os.Getenv(replayVariable); file != "" { // read here, so that go test does not cache the result
		replay(t, file, checks)
		return new(Tester)
	}
	x := newTester(checks)
	x.name, x.test, x.isWorker, x.isCoordinator = t.Name(), test, isWorker(), isCoordinator(t)
	if x.isWorker {
		x.journal = test.workerJournal()
	} else if x.isCoordinator {
		x.coordinate(t)
	}
	return x
}

// begin sets up the processes that the options allow. A worker of the fuzzer has no watcher:
// that would inherit its pipes, and so hide its death from the fuzzer.
func (x *Tester) begin(o run.Options) {
	for i, s := range x.subjects {
		s.Fresh, s.Quick = nil, nil
		if x.test != nil && !o.NoProcesses {
			useChildren(context.Background(), s, *x.test, i)
		}
	}
	if x.test != nil && !o.NoProcesses && !x.isWorker && !x.isWatched {
		var stop func()
		x.journal, stop = startWatcher(*x.test, x.subjects)
		x.closers, x.isWatched = append(x.closers, stop), true
	}
	x.journal.setOptions(o)
}

func useChildren(ctx context.Context, s *run.Subject, t test, subject int) {
	s.Fresh, s.Quick = &child{ctx: ctx, Test: t, Subject: subject}, &child{ctx: ctx, Test: t, Subject: subject, Stack: smallStack}
	s.Usual = cmp.Or(s.Usual, s.Quick)
}

// Run is that of checks.Tester.
func (x *Tester) Run(t TB, o run.Options) []run.Result {
	t.Helper()
	x.begin(o)
	if len(o.Only) > 0 && (x.isCoordinator || slices.ContainsFunc(o.Only, x.hasEndedProcess)) {
		return x.end(t, o, x.subjects, x.runInChildFirst(o))
	}
	return x.end(t, o, x.subjects, run.Run(context.Background(), o, x.subjects...))
}

// reduce shrinks and confirms a failure that another process has met. The earlier cases of
// the attempt are all that came before it there.
func reduce(ctx context.Context, s *run.Subject, o run.Options, found call.Attempt, budget time.Duration) (*run.Failure, shrink.Repeat) {
	s.History = shrink.History{}
	for _, c := range found.Case.Earlier {
		s.History.Add(c.Stored())
	}
	found.Case = found.Case.After(nil)
	final := s.Reduce(ctx, o, found, o.Limit(), budget)
	return s.Failure(final), final.Repeat
}

// end saves and reports the failures of a run, which has a result for each of the subjects.
func (x *Tester) end(t TB, o run.Options, subjects []*run.Subject, results []run.Result) []run.Result {
	t.Helper()
	x.journal.idle()
	defer x.followGoexit()
	if full, ok := t.(interface{ Skipped() bool }); ok && full.Skipped() {
		return results // a subject has called t.Skip
	}
	for i, r := range results {
		if r.Failure != nil {
			t.Errorf("%s", saveAndReport(subjects[i], r.Failure, o, saveDir(), x.name))
		}
	}
	return results
}

// followGoexit ends the goroutine of the test if a subject has meant to, as by t.Fatal.
func (x *Tester) followGoexit() {
	for _, here := range x.here {
		if here.CalledGoexit {
			here.CalledGoexit = false
			runtime.Goexit()
		}
	}
}

// Close is that of checks.Tester.
func (x *Tester) Close() {
	for len(x.closers) > 0 { // the coordinator's report may start the watcher
		next := x.closers[0]
		x.closers = x.closers[1:]
		next()
	}
	if x.isWorker && x.journal != nil {
		if x.failed == nil {
			x.journal.idle()
		}
		x.journal.w.Close()
	}
}
