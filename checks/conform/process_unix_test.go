//go:build unix

package conform

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
)

// A child of the command holds a pipe open, which ends only when the child does.
func TestNoProcessIsLeftBehind(t *testing.T) {
	name := filepath.Join(t.TempDir(), "pipe")
	must(0, syscall.Mkfifo(name, 0o600))
	ended := make(chan []byte)
	go func() { ended <- must(io.ReadAll(must(os.Open(name)))) }()
	results := must(Run(context.Background(), []string{"sh", "-c", `mkdir "$0.once" || exit; exec 3>"$0"; sleep 999 & echo nonsense`, name}, Options{}))
	if !strings.Contains(results[0].Message, "malformed reply") {
		t.Errorf("%+v", results)
	}
	select {
	case <-ended:
	case <-time.After(time.Minute):
		t.Error("the child lives on")
	}
}

// The program has its answer from the start, and prints it on SIGTERM alone. The wait
// is long, so that even a busy machine has set the trap by then.
func TestStopAfter(t *testing.T) {
	t.Parallel()
	edge := corpus.Case{Tree: cases.Path(2), STT: tree.STT{-1, 0}}
	for _, c := range []struct{ trap, want string }{
		{"echo 0 1; exit 15", "pass "},
		{"echo 0 0; exit 0", "fail "},
		{"exit 0", "fail build: no answer at SIGTERM after 1s"},
	} {
		t.Run(c.trap, func(t *testing.T) {
			t.Parallel()
			o := Options{Options: checks.Options{Only: []corpus.Case{edge}, MinVertices: 3}, Timeout: time.Minute}
			command := []string{"sh", "-c", `trap "$0" TERM; sleep 999 & wait`, c.trap}
			r := must(RunBatch(context.Background(), command, Batch{Input: "edges", StopAfter: time.Second}, o))[0]
			if got := fmt.Sprint(r.Status, " ", r.Message); !strings.HasPrefix(got, c.want) {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

// The script ends on SIGTERM at once. Its solver answers later than a stray child is waited for.
func TestStopAfterWaitsForASolverBehindAScript(t *testing.T) {
	t.Parallel()
	o := Options{Options: checks.Options{Only: []corpus.Case{{Tree: cases.Path(2), STT: tree.STT{-1, 0}}}, MinVertices: 3}, Timeout: time.Minute}
	command := []string{"sh", "-c", `sh -c 'trap "sleep 1.5; echo 0 1; exit" TERM; sleep 999 & wait'; :`}
	if r := must(RunBatch(context.Background(), command, Batch{Input: "edges", StopAfter: time.Second}, o))[0]; r.Status != checks.Pass {
		t.Error(r.Message)
	}
}

// It gets its time to exit, and its own status is reported.
func TestAdapterThatClosesItsStandardError(t *testing.T) {
	t.Parallel()
	r := must(Run(context.Background(), []string{"sh", "-c", `exec 2>&- >&-; sleep 0.1; exit 5`}, Options{}))[0]
	if !strings.Contains(r.Message, "exit status 5") {
		t.Error(r.Message)
	}
}

// No flag makes this program pass, though the reader knows some that would read its output.
func TestNoHintThatDoesNotHelp(t *testing.T) {
	t.Parallel()
	o := Options{Options: checks.Options{MinVertices: 4}, Timeout: time.Minute}
	r := must(RunBatch(context.Background(), []string{"sh", "-c", `read n; seq 1 $n | sed 's/.*/1/; 1s/1/3/'; :`}, Batch{Input: "edges", Centroid: true}, o))[0]
	if r.Failure == nil || strings.Contains(r.Failure.Report(), "--") {
		t.Errorf("got %v", r.Failure)
	}
}
