package gotest

import (
	"fmt"
	"path/filepath"
	"strings"
	"sync/atomic"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/run"
	"github.com/sttcheck/sttcheck/corpus"
)

// replayVariable names a saved case, which a test then runs in place of all others.
const replayVariable = "STTCHECK_REPLAY"

// replayLine returns the command that replays a failure. A replay has no time limit, so
// for a hang the line has go test end it, which then prints all goroutines.
func replayLine(f *run.Failure, file, test string, limit time.Duration) string {
	command := "go test -run " + quoted(pattern(test))
	line := fmt.Sprintf("%s=%s %s", replayVariable, quoted(file), command)
	if f.Kind == run.TooSlow { // one call cannot judge speed, but the test times its saved cases first
		return fmt.Sprintf("%s\nprofile: %s -cpuprofile cpu.out", command, line)
	}
	if f.Kind == run.Hang {
		line += fmt.Sprint(" -timeout ", 2*limit)
	}
	return line
}

// quoted returns a word for a POSIX shell.
func quoted(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }

// hasReplayed is shared by the testers of a test, since only one need have the subject.
var hasReplayed atomic.Bool

// replay gives a case, once, to the subject for which it was saved. It does so in this
// goroutine and with no time limit, so that a debugger may stop there.
func replay(t TB, file string, checks []check.Check) {
	t.Helper()
	if testFlag("run") == "" || testFlag("fuzz") != "" { // or a forgotten variable would pass all tests
		t.Errorf("%s is set, which needs -run to name its test, and no -fuzz", replayVariable)
		return
	}
	if !filepath.IsAbs(file) {
		file = filepath.Join(startDir, file)
	}
	saved, err := corpus.Load(file)
	if err != nil {
		t.Errorf("%s: %v", replayVariable, err)
		return
	}
	for _, k := range checks {
		for _, c := range saved {
			if _, isOwn := messageOf(c, k); isOwn {
				hasReplayed.Store(true)
				replayOn(t, k, c)
			}
		}
	}
	wantReplay := func() {
		if !hasReplayed.Load() {
			t.Errorf("the reason of %s begins with the name of no subject of this test, so nothing was tested", file)
		}
	}
	if !atEnd(t, wantReplay) {
		wantReplay()
	}
}

func replayOn(t TB, k check.Check, c corpus.Case) {
	t.Helper()
	code := k.Code
	k.Code = func(c *judges.Case, e *check.Evidence) error {
		e.IsReplay = true
		return code(c, e)
	}
	switch a := (&call.InProcess{Check: k}).Try(judges.FromStored(c), call.NoLimit); {
	case a.Failed():
		t.Errorf("%s", report(run.NewFailure(k, a)))
	case a.Verdict != call.Right:
		t.Errorf("%s has not taken the case, so nothing was tested: %v", k.Name, a.Err)
	case strings.Contains(c.Reason, run.NotNearLinear):
		logf(t, "%s answers %s rightly in %.2g s; a replay does not judge speed", k.Name, c.Name, a.Took.Seconds())
	default:
		logf(t, "%s passes %s; no other case ran", k.Name, c.Name)
	}
}
