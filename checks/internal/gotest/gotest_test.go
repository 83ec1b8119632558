package gotest

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/sttcheck/sttcheck/corpus"
)

// These tests run go test for real, on the module of testdata/user.

var slow = flag.Bool("slow", false, "also wait for a hang under the fuzzer, and run the tests that build a binary of their own")

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

var scratch string

func TestMain(m *testing.M) {
	must(0, flag.Set("test.parallel", "4")) // they mostly wait
	scratch = must(os.MkdirTemp("", "sttcheck"))
	defer os.RemoveAll(scratch)
	m.Run()
}

// newModule returns the directory of a module that depends on this checkout.
func newModule(dir string) string {
	root := must(filepath.Abs("../../.."))
	must(0, os.CopyFS(dir, os.DirFS("testdata/user")))
	const module = "github.com/sttcheck/sttcheck"
	goMod := strings.Replace(string(must(os.ReadFile(root+"/go.mod"))), module, "user", 1)
	goMod += fmt.Sprintf("require %s v0.0.0\nreplace %[1]s => %q\n", module, root)
	must(0, os.WriteFile(dir+"/go.mod", []byte(goMod), 0o666))
	must(0, os.WriteFile(dir+"/go.sum", must(os.ReadFile(root+"/go.sum")), 0o666))
	return dir
}

// userBinary is built once, since linking takes longer than most of the tests. Only the
// user's package is instrumented, as in the line of docs/testing.md.
var userBinary = sync.OnceValue(func() string {
	binary := filepath.Join(scratch, "user.test")
	build := exec.Command("go", "test", "-c", "-vet=off", "-gcflags=-d=libfuzzer", "-o", binary)
	build.Dir = newModule(filepath.Join(scratch, "user"))
	if out, err := build.CombinedOutput(); err != nil {
		panic(string(out))
	}
	return binary
})

func skipUnlessSlow(t *testing.T, why string) {
	if t.Helper(); !*slow {
		t.Skip(why + "; say -slow")
	}
}

// A trial is one command, and what it has left behind.
type trial struct {
	*testing.T
	dir, out string
	failed   bool
}

func runIn(t *testing.T, dir, fault string, command ...string) trial {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "FAULT="+fault, "TMPDIR="+t.TempDir())
	out, err := cmd.CombinedOutput()
	return trial{t, dir, string(out), err != nil}
}

// runUser sets a long timeout, of which a watcher takes its share.
func runUser(t *testing.T, fault string, args ...string) trial {
	return runIn(t, t.TempDir(), fault, append([]string{userBinary(), "-test.timeout=1h"}, args...)...)
}

// want takes regular expressions that the output must match, or with a leading ! must not.
func (r trial) want(failed bool, patterns ...string) trial {
	r.Helper()
	if r.failed != failed {
		r.Errorf("it fails: %t\n%s", r.failed, r.out)
	}
	for _, pattern := range patterns {
		text, isNegated := strings.CutPrefix(pattern, "!")
		if regexp.MustCompile(text).MatchString(r.out) == isNegated {
			r.Errorf("want %s in:\n%s", pattern, r.out)
		}
	}
	return r
}

// wantSaved takes the sizes of the saved cases. Each name that is printed as saved must open.
func (r trial) wantSaved(sizes ...int) trial {
	r.Helper()
	var got []int
	saved, _ := corpus.Load(filepath.Join(r.dir, "testdata", "sttcheck"))
	for _, c := range saved {
		got = append(got, c.Tree.Len())
	}
	if !slices.Equal(got, sizes) {
		r.Errorf("the saved cases have %v vertices, want %v:\n%s", got, sizes, r.out)
	}
	for _, match := range regexp.MustCompile(`saved as (\S+)`).FindAllStringSubmatch(r.out, -1) {
		name := match[1]
		if !filepath.IsAbs(name) {
			name = filepath.Join(r.dir, name)
		}
		if _, err := corpus.Load(name); err != nil {
			r.Error(err)
		}
	}
	return r
}

// wantRecords takes the number of lines that the user's function record has put in a file.
func (r trial) wantRecords(file string, want int) trial {
	r.Helper()
	if got := r.records(file); got != want {
		r.Errorf("%d %s, want %d:\n%s", got, file, want, r.out)
	}
	return r
}

func (r trial) records(file string) int {
	text, _ := os.ReadFile(filepath.Join(r.dir, file))
	return bytes.Count(text, []byte("\n"))
}

const (
	wrongReport = `(?s)mine fails \(wrong answer\):\s+reason: mine: \d+ is no centroid[^\n]+\s+tree: [^\n]+\s+given: no STT\s+answer: `
	unconfirmed = `could not confirm this: .* \(exit status \d\)\..* set Options.NoProcesses`
	exitReport  = `(?s)mine fails \(crash\):\s+reason: mine: it ends the process \(exit status 3\).*saved as \S+n13-`
	stackReport = `(?s)mine fails \(crash\):\s+reason: [^\n]+stack overflow.*saved as \S+n13-`
)

func TestFuzzerReportsEveryKindOfFailure(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		fault, target, want string
		size                int
	}{
		{"is wrong", "FuzzMine", wrongReport, 13},
		{"exits", "FuzzNear", exitReport, 13},
		{"overflows", "FuzzNear", stackReport, 13},
		{"exits at once", "FuzzMine", `mine fails \(crash\)`, 1},
		{"exits at the third", "FuzzNear", `It fails only after earlier cases \(2\)`, 13},
		{"hangs", "FuzzMine", `mine fails \(hang\):(?s:.*)time.Sleep`, 13},
	} {
		t.Run(c.fault, func(t *testing.T) {
			t.Parallel()
			args := []string{"-test.parallel=2"}
			if c.fault == "exits at the third" {
				skipUnlessSlow(t, "it starts hundreds of processes")
			}
			if c.fault == "hangs" {
				skipUnlessSlow(t, "it waits for 20 s")
				args = append(args, "-test.fuzztime=5s") // the time ends first, so the fuzzer itself sees nothing
			}
			r := fuzzUser(t, c.fault, c.target, args...)
			r.want(true, c.want, `replay: .* go test -run '\^`+c.target+`\$'`, `!(?s)fails \(.*fails \(`, "!minimizing").wantSaved(c.size)
			if c.fault != "hangs" {
				r.replay("").want(false, "mine passes")
				runIn(t, r.dir, "", userBinary(), "-test.run="+c.target, "-test.v").want(false, "1 of 1 saved cases ran on mine")
				// This comes last, since it shrinks the case again, and may save one that is smaller still.
				runIn(t, r.dir, c.fault, userBinary(), "-test.run="+c.target).want(true, "mine fails")
			}
		})
	}
}

// fuzzUser runs until an input fails, by default with one worker.
func fuzzUser(t *testing.T, fault, target string, args ...string) trial {
	return runUser(t, fault, append([]string{"-test.run=^$", "-test.fuzz=^" + target + "$", "-test.fuzztime=100000x", "-test.parallel=1", "-test.fuzzcachedir=" + t.TempDir()}, args...)...)
}

func TestFuzzerDoesNotRepeatACostlyFault(t *testing.T) {
	t.Parallel()
	fuzzUser(t, "aborts", "FuzzMine").want(true, "reason: mine: build: aborted", "saved as").wantRecords("calls", 1)
}

func TestNoWatcherHidesTheDeathOfAWorker(t *testing.T) {
	t.Parallel()
	fuzzUser(t, "exits", "FuzzOwn").want(true, "terminated unexpectedly: exit status 3")
}

// The fuzzer counts the branches of all that is linked, at each input.
func TestUserLinksNoReaderAndNoCodec(t *testing.T) {
	t.Parallel()
	binary := must(os.ReadFile(userBinary()))
	for name, isNeeded := range map[string]bool{
		"checks/internal/audit.IsSearchForest": true, "succinct/internal/general.Encode": false, "succinct/internal/searchindex.New": false,
		"tree/format.choose": false, "checks/internal/builtin.table": false,
	} {
		if bytes.Contains(binary, []byte("sttcheck/"+name+"\x00")) != isNeeded {
			t.Errorf("%s is linked: %t", name, !isNeeded)
		}
	}
}

func TestPlainFuzzing(t *testing.T) {
	t.Parallel()
	skipUnlessSlow(t, "it instruments the standard library")
	dir := newModule(t.TempDir())
	runIn(t, dir, "", "go", "test", "-run=^$", "-fuzz=FuzzMine", "-fuzztime=3000x").want(false, "execs: 3000").wantSaved()
	runIn(t, dir, "overflows", "go", "test", "-run=^$", "-fuzz=FuzzMine", "-fuzztime=100000x").want(true, stackReport).wantSaved(13)
}

func TestTheLineThatInstrumentsOnePackage(t *testing.T) {
	t.Parallel()
	skipUnlessSlow(t, "it links a binary")
	line := regexp.MustCompile(`(?m)^go test -gcflags.*$`).Find(must(os.ReadFile("../../../docs/testing.md")))
	runIn(t, newModule(t.TempDir()), "", "sh", "-c", string(line)+" -test.fuzztime=3000x").
		want(false, `execs: 3000 .*new interesting: \d `, "!without coverage")
}

// Without a list of packages, go test does not wait for the watcher.
func TestNothingChangesAfterGoTest(t *testing.T) {
	t.Parallel()
	skipUnlessSlow(t, "it links a binary")
	r := runIn(t, newModule(t.TempDir()), "exits", "go", "test", "-vet=off", "-run=TestMine")
	r.want(true, `the process has ended while mine had the case testdata`, "run the test again", "!fails \\(")
	r.wantRecords("processes", 1)
	runIn(t, r.dir, "exits", userBinary(), "-test.run=TestMine").want(true, exitReport, "--- FAIL: TestMine")
}

func TestGoTestWaitsForTheWatcher(t *testing.T) {
	t.Parallel()
	skipUnlessSlow(t, "it links a binary")
	runIn(t, newModule(t.TempDir()), "overflows", "go", "test", "-vet=off", "-run=TestMine", "-timeout=1h", ".", "-size", "7").want(true, stackReport).wantSaved(13)
}

// As go test may, this test reads the output from a pipe, to its end.
func TestWatcherShrinksWhileItIsAwaited(t *testing.T) {
	t.Parallel()
	runUser(t, "overflows", "-test.run=TestMine", "-size", "7").want(true, stackReport).wantSaved(13)
}

func TestChildrenHarmNobody(t *testing.T) {
	t.Parallel()
	for _, test := range []string{"TestMine", "TestRandomName"} {
		r := runUser(t, "is wrong", "-test.run="+test+"|TestFixture", "-test.v")
		r.want(true, wrongReport, "--- PASS: TestFixture", "!clean-up has run", "!did not repeat").wantSaved(13)
		if r.records("processes") < 2 {
			t.Errorf("%s has started no child", test)
		}
	}
	runUser(t, "is wrong", "-test.run=TestAlone").want(true, wrongReport).wantRecords("processes", 1)
	runUser(t, "exits", "-test.run=TestAlone").want(true, "!sttcheck:")
}

func TestRightCodeIsNotBlamed(t *testing.T) {
	t.Parallel()
	runUser(t, "is slow", "-test.run=TestDefault", "-test.timeout=1s", "-size=7").want(true, "test timed out", "!sttcheck:").wantSaved()
	runUser(t, "", "-test.run=TestInnocent").want(true, "it did not repeat in a new process", "!fails \\(").wantSaved()
	runIn(t, t.TempDir(), "", "env", "ONLY_ONCE=1", userBinary(), "-test.run=TestInnocent").want(true, "no new process has confirmed that", unconfirmed, "!fails \\(")
	runUser(t, "", "-sttcheck.monitor").want(true, "flag provided but not defined")
}

func TestReportsOfATest(t *testing.T) {
	t.Parallel()
	runUser(t, "calls Fatal", "-test.run=TestMine").want(true, "too large for me", `mine fails \(crash\)`, "as t.Fatal does").wantSaved(13)
	runUser(t, "calls Skip", "-test.run=TestMine", "-test.v").want(false, "--- SKIP").wantSaved()
	runUser(t, "is wrong", "-test.run=TestElsewhere").want(true, `saved as \S+elsewhere`).wantSaved()

	r := runUser(t, "is wrong", "-test.run=TestRapid|TestFixture", "-test.v", "-rapid.checks=2000000000").want(true, wrongReport, "!panic", "--- PASS: TestFixture").wantSaved(13)
	runIn(t, r.dir, "is wrong", userBinary(), "-test.run=TestRapid|TestFixture", "-test.v").want(true, wrongReport, "!panic", "--- PASS: TestFixture")
	runIn(t, r.dir, "", userBinary(), "-test.run=TestMine", "-test.v").want(false, "1 of 1 saved cases ran on mine")
}

func TestShort(t *testing.T) {
	t.Parallel()
	runUser(t, "", "-test.run=TestDefault", "-test.short", "-test.v").want(false, "shortened for -short", "n ≤ 600,", "!whole list")
	runUser(t, "", "-test.run=TestComplete", "-test.short", "-test.v").want(false, "!shortened", "n ≤ 700,", "whole list")
	runUser(t, "", "-test.run=TestRapid", "-test.short", "-test.v").want(false, "shortened for -short", "passed 20 tests")
}

func TestChildThatEndsInSetUp(t *testing.T) {
	t.Parallel()
	runIn(t, t.TempDir(), "is wrong", "env", "ONLY_ONCE=1", userBinary(), "-test.run=TestMine").want(true, wrongReport, unconfirmed).wantSaved(13)
	runUser(t, "is wrong", "-test.run=TestMine").want(true, wrongReport, "!confirm")
}

func TestChildLeavesNoDirectory(t *testing.T) {
	t.Parallel()
	temporary := t.TempDir()
	r := runIn(t, t.TempDir(), "is wrong", "env", "GOTMPDIR="+temporary, userBinary(), "-test.run=TestNested").want(true, wrongReport)
	if left := must(os.ReadDir(temporary)); len(left) > 0 || r.records("processes") < 2 {
		t.Errorf("%d processes have left %v", r.records("processes"), left)
	}
}

func TestCaseThatCannotBeSavedIsPrinted(t *testing.T) {
	t.Parallel()
	for fault, want := range map[string]string{"is wrong": wrongReport, "overflows": "while mine had a case"} {
		dir := t.TempDir()
		must(0, os.Symlink("nowhere/at/all", dir+"/testdata")) // which even root cannot write to
		// Its output goes to a file, so the watcher does not stay to shrink. The pipe waits for its end.
		r := runIn(t, dir, fault, "sh", "-c", `{ "$0" -test.run=TestMine 3>&1 >log 2>&1; } | cat; cat log; false`, userBinary()).want(true, want, "not saved: ")
		_, text, _ := strings.Cut(r.out, "its file would be:")
		text, _, _ = strings.Cut(text, "given: no STT")
		if c, err := corpus.Parse(fault, []byte(text+"given: no STT")); err != nil || c.Tree.Len() < 13 {
			t.Errorf("%v:\n%s", err, r.out)
		}
	}
}

// The manual warns of this. No process can change the exit status of another.
func TestStatusZeroEscapes(t *testing.T) {
	t.Parallel()
	runUser(t, "exits with 0", "-test.run=TestMine", "-test.paniconexit0").want(false, "the process has ended while mine had the case")
}
