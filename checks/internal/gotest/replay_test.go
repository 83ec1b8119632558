package gotest

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/forests"
	"github.com/sttcheck/sttcheck/checks/internal/run"
	"github.com/sttcheck/sttcheck/checks/internal/subjects"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

// replay has a shell run the replay line of a report, with the binary in place of go test.
func (r trial) replay(fault string) trial {
	r.Helper()
	line := regexp.MustCompile(`replay: (.*)`).FindStringSubmatch(r.out)
	if line == nil {
		r.Fatalf("no replay line is in:\n%s", r.out)
	}
	for _, records := range []string{"processes", "calls", "others"} {
		os.Remove(filepath.Join(r.dir, records))
	}
	command := strings.NewReplacer("go test -run", `"$0" -test.v -test.run`, " -timeout", " -test.timeout").Replace(line[1])
	return runIn(r.T, r.dir, fault, "sh", "-c", command, userBinary())
}

func TestReplayRunsOneCaseOnce(t *testing.T) {
	t.Parallel()
	for _, test := range []string{"TestNested", "TestRapid", "TestElsewhere"} {
		r := runUser(t, "is wrong", "-test.run="+test).want(true, wrongReport)
		r.replay("is wrong").want(true, wrongReport, "!saved as", "!nothing was tested").wantRecords("calls", 1).wantRecords("processes", 1).wantRecords("others", 0)
		r.replay("").want(false, `mine passes \S+n13-`, "!rapid").wantRecords("calls", 1)
		r.replay("exits").want(true, "!sttcheck:").wantRecords("processes", 1)
	}
}

func TestReplayOfNothingFails(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	must(0, os.WriteFile(dir+"/theirs.case", []byte("reason: theirs: wrong\ntree: 0\ngiven: no STT"), 0o666))
	must(0, os.WriteFile(dir+"/cycle.case", []byte("reason: forest: wrong\ntree: 0 1\nstt: 0 1, 1 0\nvalid: false"), 0o666))
	for _, c := range []struct{ file, flag, want string }{
		{"missing.case", "-test.run=TestMine", "missing.case: no such file"},
		{"theirs.case", "-test.run=TestMine", "no subject of this test"},
		{"cycle.case", "-test.run=TestRapid", "forest has not taken the case"},
		{"cycle.case", "-test.short", "needs -run"},
	} {
		runIn(t, dir, "", "env", replayVariable+"="+c.file, userBinary(), c.flag).want(true, c.want)
	}
}

func TestReplayLineEndsAHang(t *testing.T) {
	got := replayLine(&run.Failure{Kind: run.Hang}, "a b.case", "TestX/y", time.Minute)
	if want := `STTCHECK_REPLAY='a b.case' go test -run '^TestX$/^y$' -timeout 2m0s`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

type failures struct {
	*testing.T
	count int
}

func (f *failures) Errorf(string, ...any) { f.count++ }

// Outside a replay, these subjects get a failed case again, for a hint. Each call must be made
// in the goroutine of the test, where no timer runs while a debugger holds it.
func TestReplayRunsNoCaseAgainForAHint(t *testing.T) {
	const edge = "tree: 0 1\ngiven: no STT\n"
	var calls int
	fail := func() {
		if stack := string(debug.Stack()); !strings.Contains(stack, "testing.tRunner") {
			t.Errorf("it is called from:\n%s", stack)
		}
		calls++
		panic("wrong")
	}
	for text, k := range map[string]check.Check{
		edge: subjects.Index{New: func(*tree.Tree, tree.STT) (subjects.Queries, error) {
			return subjects.Queries{Access: func(int) int { fail(); return 0 }}, nil
		}}.Check(),
		edge + "operations: access 0, access 1": subjects.Dynamic{Operations: []dynamic.Kind{dynamic.OpAccess}, New: func(t *tree.Tree, s tree.STT) (forests.Forest, error) {
			f, err := dynamic.New(t, s, dynamic.Greedy)
			return &secondFails{Forest: f, fail: fail}, err
		}}.Check(),
		"forest: 0 to 1\nsteps: connected 0 1 = 0": subjects.LinkCut[int]{
			New: func(int) int { return 0 }, Link: func(_, _, _ int) {}, Connected: func(_, _, _ int) bool { fail(); return true },
		}.Check(),
	} {
		reported := &failures{T: t}
		calls = 0
		if replayOn(reported, k, must(corpus.Parse("", []byte(text)))); calls != 1 || reported.count != 1 {
			t.Errorf("%d calls and %d failures on:\n%s", calls, reported.count, text)
		}
	}
}

// secondFails is a forest that fails in its second operation.
type secondFails struct {
	forests.Forest
	fail    func()
	applied int
}

func (f *secondFails) Apply(op dynamic.Op) error {
	if f.applied++; f.applied == 2 {
		f.fail()
	}
	return f.Forest.Apply(op)
}
