// Package user is what a user of sttcheck might write. The tests of package gotest copy it
// into a module of its own, and run go test on it. FAULT names the fault of its builder.
package user

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime/debug"
	"syscall"
	"testing"
	"time"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/fuzz"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

func init() {
	flag.Func("size", "a flag that cannot print its value", func(text string) error {
		_, err := fmt.Sscan(text, new(int))
		return err
	})
}

var startDir, _ = os.Getwd()

// record adds a line to a file, which so counts the events of all processes.
func record(file string) {
	if log, err := os.OpenFile(startDir+"/"+file, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o666); err == nil {
		fmt.Fprintln(log, os.Getpid())
		log.Close()
	}
}

// TestMain notes each process that reaches it, and keeps a fixture for the tests.
func TestMain(m *testing.M) {
	_, err := os.Stat("fixture")
	if err == nil && os.Getenv("ONLY_ONCE") != "" {
		os.Exit(1) // as if a port were taken
	}
	record("processes")
	os.WriteFile("fixture", nil, 0o666)
	m.Run()
	os.Remove("fixture")
}

func TestFixture(t *testing.T) {
	t.Parallel() // so it runs after the others
	if _, err := os.Stat("fixture"); err != nil {
		t.Error("the fixture is gone")
	}
}

func recurse(levels int) int { return recurse(levels+1) + 1 }

var largeCalls int

// builder is right below 13 vertices.
func builder(t testing.TB) checks.Subject {
	return checks.Builder{Name: "mine", TreeOnly: true, Centroid: true, Build: func(on *tree.Tree, _ tree.STT) (tree.STT, error) {
		if on.Len() < 13 && os.Getenv("FAULT") != "exits at once" {
			return build.Centroid(on), nil
		}
		record("calls")
		switch largeCalls++; os.Getenv("FAULT") {
		case "is wrong":
			return build.Zigzag(on), nil
		case "exits", "exits at once":
			os.Exit(3)
		case "exits at the third":
			if largeCalls == 3 {
				os.Exit(3)
			}
		case "exits with 0":
			syscall.Exit(0)
		case "aborts":
			return nil, checks.ErrAbort
		case "overflows":
			if limit := debug.SetMaxStack(4 << 20); limit < 4<<20 { // Go's own limit would take seconds
				debug.SetMaxStack(limit)
			}
			recurse(0)
		case "hangs":
			time.Sleep(time.Hour)
		case "hangs in a worker":
			if isWorker() {
				time.Sleep(time.Hour)
			}
		case "is slow":
			time.Sleep(100 * time.Millisecond)
		case "calls Fatal":
			t.Fatal("too large for me")
		case "calls Skip":
			t.Skip("too large for me")
		}
		return build.Centroid(on), nil
	}}
}

// Each try at shrinking may take a process, so the sizes are near that of the faults. And no
// load on the machine makes a call a hang.
var options = checks.Options{Exhaustive: 1, Cases: 20, MinVertices: 12, MaxVertices: 16, Timeout: time.Hour}

func TestMine(t *testing.T) {
	t.Cleanup(func() { os.Remove("cleaned") })
	os.WriteFile("cleaned", nil, 0o666)
	checks.TestWith(t, options, builder(t))
	if _, err := os.Stat("cleaned"); err != nil {
		t.Error("the clean-up has run early")
	}
}

// The first call has another subject, and the name needs quotes in a shell and in a pattern.
func TestNested(t *testing.T) {
	t.Run("other", func(t *testing.T) { record("others") })
	t.Run("it's (n+1)", func(t *testing.T) {
		t.TempDir()
		checks.TestWith(t, options, checks.Property{Name: "other", Holds: func(*tree.Tree, tree.STT) error { return nil }})
		checks.TestWith(t, options, builder(t))
	})
}

func TestDefault(t *testing.T) { checks.Test(t, builder(t)) }

func TestComplete(t *testing.T) {
	checks.TestWith(t, checks.Options{Exhaustive: 1, Cases: 1, MaxVertices: 700, Complete: true}, builder(t))
}

func TestAlone(t *testing.T) {
	alone := options
	alone.NoProcesses = true
	checks.TestWith(t, alone, builder(t))
}

// A new process cannot find a subtest whose name is random.
func TestRandomName(t *testing.T) {
	t.Run(fmt.Sprint(rand.Uint64()), func(t *testing.T) { checks.TestWith(t, options, builder(t)) })
}

func TestElsewhere(t *testing.T) {
	os.Mkdir("elsewhere", 0o777)
	t.Chdir("elsewhere")
	checks.TestWith(t, options, builder(t))
}

// The process ends once, for a reason that a new one does not have.
func TestInnocent(t *testing.T) {
	_, err := os.Stat("struck")
	os.WriteFile("struck", nil, 0o666)
	checks.Test(t, checks.Property{Name: "mine", Holds: func(on *tree.Tree, _ tree.STT) error {
		if err != nil && on.Len() == 4 {
			os.Exit(4)
		}
		return nil
	}})
}

var forest = checks.Dynamic{Name: "forest", Operations: dynamic.Kinds(), Closed: true, New: func(t *tree.Tree, s tree.STT) (checks.Forest, error) {
	return dynamic.New(t, s, dynamic.Greedy)
}}

func TestRapid(t *testing.T) { fuzz.Check(t, builder(t), forest) }

func FuzzMine(f *testing.F) { fuzz.Target(f, builder(f)) }

func FuzzNear(f *testing.F) {
	fuzz.TargetWith(f, checks.Options{MinVertices: options.MinVertices, MaxVertices: options.MaxVertices, Timeout: options.Timeout}, builder(f))
}

// A fuzz target of the user's own may call checks.TestWith for each input.
func FuzzOwn(f *testing.F) {
	f.Fuzz(func(t *testing.T, n uint8) {
		checks.TestWith(t, checks.Options{Exhaustive: 1, Cases: 1, MaxVertices: 1 + int(n%20)}, builder(t))
	})
}

func TestRapidAlone(t *testing.T) { fuzz.CheckWith(t, checks.Options{NoProcesses: true}, builder(t)) }

func isWorker() bool { return flag.Lookup("test.fuzzworker").Value.String() == "true" }

// Right code never gets the short timeout, which it might miss on a busy machine.
func FuzzImpatient(f *testing.F) {
	o := checks.Options{MinVertices: 13, NoProcesses: true}
	if isWorker() {
		o.Timeout = 50 * time.Millisecond
	}
	fuzz.TargetWith(f, o, builder(f))
}

func FuzzLarge(f *testing.F) { fuzz.TargetWith(f, checks.Options{MinVertices: 15}, builder(f)) }

func FuzzRefused(f *testing.F) { fuzz.TargetWith(f, checks.Options{Cases: 5}, builder(f)) }
