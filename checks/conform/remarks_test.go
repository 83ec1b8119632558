package conform

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/run"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

func TestWhatPACEWouldRefuse(t *testing.T) {
	for output, want := range map[string]string{
		"2\n2\n0\n2\n":         "[]",
		"2\r\n2\r\n0\r\n2":     "[]",
		"2\n0\n2\n":            "[it has no line with the depth]",
		"2\n2\n-1\n2\n":        "[it has -1 for the root, and not 0]",
		"2 2 0 2\n":            "[it has several numbers on one line]",
		"2 1\n2 3\n":           "[it is a list of edges]",
		"c best\n2\n2\n0\n2\n": "[it has comments]",
		"2\n2\n0\n2\n\n":       "[it has a blank line]",
		"(1,3)2;\n":            "[it is no list of numbers]",
	} {
		if got := fmt.Sprint(notPACE(Batch{}, []byte(output), 3)); got != want {
			t.Errorf("%q: got %s, want %s", output, got, want)
		}
	}
}

func TestStatedHeightMustBeTheTrueOne(t *testing.T) {
	path := must(shape.New("path", 3, shape.Options{}))
	for height, want := range map[int]string{2: "states height 2, but the height is 3", 3: "<nil>", 4: "states height 4, but the height is 3"} {
		k := Batch{Input: "pace", Decomposition: true}.check(func(*judges.Case) ([]byte, error) { return fmt.Appendf(nil, "%d\n0\n1\n2\n", height), nil })
		if got := fmt.Sprint(call.Judge(k, k.Prepared(judges.New(path, build.Centroid(path)))).Err); !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestSolverThatSpendsItsTimeOnTinyCases(t *testing.T) {
	const s = time.Second
	whole, cutShort := &run.Coverage{Vertices: 5000}, &run.Coverage{Vertices: 7, Unfinished: []string{"small"}}
	for _, c := range []struct {
		r    run.Result
		want bool
	}{
		{run.Result{Coverage: whole, Took: 300 * s, TookOnTiny: 130 * s}, true},
		{run.Result{Coverage: cutShort, Took: 10 * s, TookOnTiny: 10 * s}, true},
		{run.Result{Coverage: whole, Took: 300 * s, TookOnTiny: 30 * s}, false},
		{run.Result{Coverage: whole, Took: 4 * s, TookOnTiny: 2 * s}, false},
	} {
		if got := tinyWarning(c.r); strings.Contains(got, "--min-n 13") != c.want {
			t.Errorf("%+v: got %q", c.r, got)
		}
	}
}

func TestRemarksOfLibraryChecker(t *testing.T) {
	for output, want := range map[string]string{
		"1 1 1\n":     "[]",
		"1\n1\n1":     "[]",
		"1 -1 1\n":    "[the parent of the root is not the root itself]",
		"1 01 1\n":    "[it is not n plain numbers]",
		"[1, 1, 1]\n": "[it is not n plain numbers]",
	} {
		if got := fmt.Sprint(notLibraryChecker(Batch{FromZero: true}, []byte(output), 3)); got != want || notLibraryChecker(Batch{}, []byte(output), 3) != nil {
			t.Errorf("%q: got %s, want %s", output, got, want)
		}
	}
}
