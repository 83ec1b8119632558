package gotest

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/run"
	"github.com/sttcheck/sttcheck/checks/internal/scripts"
	"github.com/sttcheck/sttcheck/checks/internal/shrink"
)

// A watcher is a process of the test binary that reads a tester's journal from a pipe. If
// the pipe ends during a call, the test has died, and the watcher saves the case.
type watcher struct {
	Test     test
	Subjects []watched
	SaveDir  string
	Parent   int           // of the test binary, which is usually go test
	Timeout  time.Duration // that of go test, or 0
	Start    time.Time
}

type watched struct {
	Name            string
	TreeOnly, NoSTT bool
}

// watcherVariable has, in a watcher, the watcher itself as JSON.
const watcherVariable = "STTCHECK_WATCHER"

// A watcher takes over before TestMain can set anything up.
func init() {
	if text := takeVariable(watcherVariable); text != "" {
		var w watcher
		if json.Unmarshal([]byte(text), &w) == nil {
			w.watch()
			syscall.Exit(0)
		}
	}
}

// startWatcher returns the journal that it reads, and a function that ends it.
func startWatcher(t test, subjects []*run.Subject) (j *journal, stop func()) {
	w := watcher{Test: t, SaveDir: saveDir(), Parent: os.Getppid(), Start: startTime}
	if testFlag("fuzz") == "" {
		w.Timeout, _ = time.ParseDuration(testFlag("timeout"))
	}
	for _, s := range subjects {
		w.Subjects = append(w.Subjects, watched{s.Check.Name, s.Check.TreeOnly, s.Check.NoSTT})
	}
	text, _ := json.Marshal(w) // plain data
	cmd := exec.Command(t.Binary, "-test.run=^$")
	cmd.Dir, cmd.Stderr, cmd.Env = startDir, os.Stderr, append(os.Environ(), watcherVariable+"="+string(text))
	pipe, err := cmd.StdinPipe()
	if err != nil || cmd.Start() != nil {
		return nil, func() {}
	}
	return &journal{w: pipe}, func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	}
}

// watch saves the case at once. It shrinks it only for as long as go test waits, so that
// nothing changes after that has returned.
func (w watcher) watch() {
	last, ok := readJournal(os.Stdin, journalBytes, check.Crash(endsProcess+", unless something else did"))
	if !ok || w.Timeout > 0 && time.Since(w.Start) >= w.Timeout {
		return // no subject has ended the test
	}
	say := func(format string, args ...any) { fmt.Fprintf(os.Stderr, "sttcheck: "+format+"\n", args...) }
	who := w.Subjects[last.subject]
	s := &run.Subject{Check: check.Check{Name: who.Name, TreeOnly: who.TreeOnly, NoSTT: who.NoSTT, Repair: scripts.Offer{}.Repair}}
	first := run.NewFailure(s.Check, last.attempt).Case
	firstName, err := first.Save(w.SaveDir)
	if err != nil {
		say("the process has ended while %s had a case, which is %s", who.Name, notSaved(first, err))
	} else {
		say("the process has ended while %s had the case %s", who.Name, firstName)
	}
	if !w.isAwaited() {
		say("run the test again with that file, to confirm and shrink it")
		return
	}

	// For its output to end, go test waits a tenth of its timeout, and at least 5 s.
	patience := max(5*time.Second, cmp.Or(w.Timeout, 10*time.Minute)/10) - time.Second
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	go func() {
		for w.isAwaited() {
			time.Sleep(5 * time.Millisecond)
		}
		syscall.Exit(0)
	}()
	useChildren(ctx, s, w.Test, last.subject)
	f, repeat := reduce(ctx, s, last.options, last.afterEarlier(), min(patience/3, last.options.ShrinkLimit()))
	if repeat == shrink.Untried {
		say("no new process has confirmed that, so the cause may lie elsewhere")
		fmt.Fprint(os.Stderr, whyUnconfirmed(s))
		return
	}
	if err == nil {
		_ = os.Remove(firstName) // if it stays, it is one more case that runs first
	}
	if repeat == shrink.Repeated {
		fmt.Fprintln(os.Stderr, saveAndReport(s, f, last.options, w.SaveDir, w.Test.Name))
	} else if name, err := first.Save(os.TempDir()); err == nil {
		say("it did not repeat in a new process, so the cause may lie elsewhere; the case is moved to %s", name)
	}
}

// isAwaited reports whether the parent of the test is still there, and reads its output.
// Without a list of packages, go test hands on its own output instead, and returns at once.
func (w watcher) isAwaited() bool {
	output, err := os.Stderr.Stat()
	if err != nil || output.Mode()&fs.ModeNamedPipe == 0 {
		return false
	}
	if theirs, err := os.Stat(fmt.Sprintf("/proc/%d/fd/1", w.Parent)); err == nil {
		return !os.SameFile(output, theirs)
	} else if runtime.GOOS == "linux" {
		return false
	}
	parent, err := os.FindProcess(w.Parent)
	return err == nil && parent.Signal(syscall.Signal(0)) == nil
}
