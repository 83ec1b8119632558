package checks

import (
	"github.com/sttcheck/sttcheck/checks/internal/gotest"
	"github.com/sttcheck/sttcheck/checks/internal/run"
)

// TB is the part of [testing.TB] that [Test] needs.
type TB interface {
	Helper()
	Name() string
	Errorf(format string, args ...any)
}

// Test is [Run] with the default options, as a test. Each failure is shrunk, saved
// in testdata/sttcheck, and reported with the command that replays it. The cases in
// that directory always run first, so commit them as regression tests. The
// [Coverage] of a pass is logged, so go test -v shows it.
//
// That command names the case in the environment variable STTCHECK_REPLAY. The subject then
// gets that case alone, once, in the goroutine of the test and with no time limit.
//
// To see that a failure comes again without the calls before it, and to shrink a hang,
// Test starts the test binary anew. That runs TestMain and the test function up to this
// call, and none of their clean-up, so the code before the call should be safe to repeat.
// If a subject ends the process, by a stack overflow or os.Exit, a watching process saves
// and prints the case. [Options.NoProcesses] turns both off.
//
// Under go test -short the list is shortened, unless [Options.Complete] is set.
func Test(t TB, subjects ...Subject) {
	t.Helper()
	TestWith(t, Options{}, subjects...)
}

// TestWith is [Test] with options. With Options.Only, a subject may skip all cases.
func TestWith(t TB, o Options, subjects ...Subject) {
	t.Helper()
	gotest.Test(t, run.Options(o), checksOf(subjects))
}

// A Tester is [Test] for cases that come a few at a time, as from a fuzzer or a
// property. It remembers the calls between its runs, since a fault may need them.
// Each method reports to a t that is the tester's test or one of its subtests.
type Tester struct{ tester *gotest.Tester }

// NewTester returns a tester of the subjects, for the test t. Close it at the end.
func NewTester(t TB, subjects ...Subject) *Tester {
	t.Helper()
	return &Tester{gotest.New(t, checksOf(subjects))}
}

// Run is [Run], but also saves and reports each failure.
func (x *Tester) Run(t TB, o Options) []Result {
	t.Helper()
	return resultsOf(x.tester.Run(t, run.Options(o)))
}

// Begin sets the options of Input and Random, runs the saved cases and the corpus, and reports
// whether to go on. A subject fails if it skips the corpus, and a short run too. Of the options,
// those that bound or guard a single case are taken, and those that make a list fail the test.
func (x *Tester) Begin(t TB, o Options) (goesOn bool) {
	t.Helper()
	return x.tester.Begin(t, run.Options(o))
}

// Input judges the subjects on the small case that a fuzzer's bytes stand for. The script
// has the operations of a forest; if it is nil, data serves as both. What the bytes mean may
// change between releases. A few inputs also seed a case of up to 5,000 vertices, which is judged
// when t is cleaned up. Once an input has failed, no subject is called again.
func (x *Tester) Input(t TB, data, script []byte) (passed bool) {
	return x.tester.Input(t, data, script)
}

// Random is Input for a case that a seed draws from the generators of the list.
func (x *Tester) Random(t TB, seed uint64, maxVertices int) (passed bool) {
	t.Helper()
	return x.tester.Random(t, seed, maxVertices)
}

// Close ends the process that watches the subjects. Under go test -fuzz, it also reports
// what the fuzzer's workers have found.
func (x *Tester) Close() { x.tester.Close() }
