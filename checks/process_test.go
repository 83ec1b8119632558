package checks_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
)

// faultVariable is set when the test binary runs itself, to watch a test fail.
const faultVariable = "STTCHECK_FAULT"

var (
	buffer     tree.STT
	largeCalls int
)

// processFaults are those that only a new process can shrink, or confirm. The tests of package
// gotest have more.
var processFaults = map[string]struct {
	before  func(t *tree.Tree) // it comes before a right answer
	want    string
	earlier int // cases in the saved file
}{
	"hangs": {func(t *tree.Tree) {
		if t.Len() >= 9 {
			time.Sleep(time.Hour)
		}
	}, "fails (hang)", 0},
	"keeps a buffer": {func(t *tree.Tree) {
		if t.Len() >= 9 {
			buffer = make(tree.STT, t.Len())
		} else if len(buffer) > t.Len() {
			panic("stale")
		}
	}, "It fails only after earlier cases (1)", 1},
	"exits at the third": {func(t *tree.Tree) {
		if t.Len() >= 9 {
			largeCalls++
		}
		if largeCalls == 3 {
			os.Exit(3)
		}
	}, "It fails only after earlier cases (2)", 2},
}

func TestFaultInAProcess(t *testing.T) {
	fault, ok := processFaults[os.Getenv(faultVariable)]
	if !ok {
		t.Skip("run by TestSavedCasesFailInANewProcess")
	}
	// A test may have several calls, and subjects; a new process must find the right one.
	checks.TestWith(t, checks.Options{Exhaustive: 1, Cases: 1, MaxVertices: 2}, forgiving("first"))
	faulty := builder(checks.Builder{TreeOnly: true}, "faulty", func(t *tree.Tree, _ tree.STT) tree.STT {
		fault.before(t)
		return build.Centroid(t)
	})
	o := checks.Options{Exhaustive: 1, Cases: 20, MaxVertices: 20, Timeout: 2 * time.Second}
	if os.Getenv(faultVariable+"_REPLAY") != "" {
		o.Only = []corpus.Case{} // nothing but the saved cases
	}
	checks.TestWith(t, o, forgiving("second"), faulty)
}

func TestSavedCasesFailInANewProcess(t *testing.T) {
	t.Parallel()
	for name, fault := range processFaults {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			run := func(variables ...string) (string, error) {
				test := exec.Command(must(os.Executable()), "-test.run=^TestFaultInAProcess$")
				test.Dir, test.Env = dir, append(append(os.Environ(), faultVariable+"="+name), variables...)
				out, err := test.CombinedOutput() // which waits for the monitor too
				return string(out), err
			}
			out, err := run()
			saved, _ := corpus.Load(filepath.Join(dir, "testdata", "sttcheck"))
			if err == nil || !strings.Contains(out, fault.want) || !strings.Contains(out, "replay: STTCHECK_REPLAY=") || len(saved) != 1 || len(saved[0].Earlier) < fault.earlier {
				t.Fatalf("error %v, %d cases saved, want %q:\n%s", err, len(saved), fault.want, out)
			}
			if name == "hangs" {
				return // it has been confirmed, and would take as long again
			}
			if out, err := run(faultVariable + "_REPLAY=1"); err == nil || !strings.Contains(out, "faulty fails") {
				t.Errorf("the saved case gives %v:\n%s\n%s", err, out, saved[0].Format())
			}
		})
	}
}
