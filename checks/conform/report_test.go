package conform

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree/shape"
)

func TestUnknownKeys(t *testing.T) {
	got := unknownKeys([]byte(`{"protocol": 1, "builder": [], "Checks": ["valid"], "builders": [{"name": "a"}, {"minHeight": true, "fast": 1}]}`))
	want := []string{
		`hello: the unknown key "builder" is ignored; did you mean "builders"?`,
		`hello: builders[1]: the unknown key "fast" is ignored; the keys are name, closed, min_height, centroid, max_stretch, max_cut`,
		`hello: builders[1]: the unknown key "minHeight" is ignored; did you mean "min_height"?`,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestFailureIsInTheNumbersThatWereSent(t *testing.T) {
	r := runAdapter("minds labels", time.Minute)[0]
	if r.Numbered == nil || r.Failure.Case.Tree.Label(0) == "0" || !judges.IsNumbered(r.Numbered.Case.Tree, 0) || !strings.HasPrefix(r.Numbered.Case.Reason, "index general-index: access(1) is 7 (no vertex), want 0") {
		t.Errorf("%v is shown as %v", r.Failure, r.Numbered)
	}
}

// The protocol's own code must carry a large case both ways.
func TestSlowServeOnLargeTrees(t *testing.T) {
	needsSlow(t)
	t.Parallel()
	broom := must(shape.New("broom", 140_000, shape.Options{}))
	r := broom.RootedAt(0)
	o := Options{Options: checks.Options{Only: []corpus.Case{{Tree: broom, STT: r.STT(r.Parent)}}}, Timeout: time.Minute}
	for _, result := range must(Run(context.Background(), []string{must(os.Executable()), "adapter", "large"}, o))[:2] {
		if result.Status != checks.Pass {
			t.Errorf("%s: %s", result.Name, result.Message)
		} else if got := fmt.Sprint(result.Coverage.Promises); got != "[round trip size bound]" && got != "[access degree parent children size search general rooting]" {
			t.Errorf("%s was held to %s", result.Name, got)
		}
	}
	edges := shuffledEdges(broom)
	if last := edges[len(edges)-3]; !slices.Contains(last, 139_997) || slices.Contains(edges[len(edges)-4], 139_996) {
		t.Errorf("the edges end in %v", edges[len(edges)-4:])
	}
}

func TestServePlaysOnALargeTree(t *testing.T) {
	const n = 70_000
	var edges, parents strings.Builder
	for v := 1; v < n; v++ {
		fmt.Fprintf(&edges, ",[%d,%d]", v-1, v)
		fmt.Fprintf(&parents, ",%d", v-1)
	}
	const start, rotate = `{"op": "start"}`, `, {"op": "rotate", "v": 1, "show": true}`
	for _, c := range []struct{ name, root, steps, want string }{
		{"greedy", "-1", start + rotate, `{"forests":[[1,-1,1,2,`},
		{"rotations", "-1", start + rotate, `{"forests":[[1,-1,1,2,`},
		{"greedy", "-1", rotate[1:], `step 1: no \"start\"`},
		{"greedy", "-1", start + `, {"op": "rotate"}`, `step 2: it has no \"v\"`},
		{"best", "-1", start, "unknown rule"},
		{"rotations", "1", start, "has a cycle"},
	} {
		request := fmt.Sprintf(`{"op": "play", "name": %q, "tree": {"n": %d, "edges": [%s]}, "stt": [%s%s], "steps": [%s]}`,
			c.name, n, edges.String()[1:], c.root, &parents, c.steps)
		var out strings.Builder
		if err := Serve(strings.NewReader(request), &out); err != nil || !strings.Contains(out.String(), c.want) {
			t.Errorf("%s, %s: got %.100s and %v, want %s", c.name, c.steps, &out, err, c.want)
		}
	}
}

func TestFaultThatNeedsAnEarlierRequestIsReplayed(t *testing.T) {
	t.Parallel()
	saved := must(corpus.Parse("", runAdapter("keeps state", time.Minute)[0].Failure.Case.Format()))
	replay := func(c corpus.Case) checks.Status {
		o := Options{Options: checks.Options{Only: []corpus.Case{c}}, Timeout: time.Minute}
		return must(Run(context.Background(), []string{must(os.Executable()), "adapter", "keeps state"}, o))[0].Status
	}
	alone := saved
	alone.Earlier = nil
	if len(saved.Earlier) == 0 || replay(saved) != checks.Fail || replay(alone) != checks.Pass {
		t.Errorf("the saved case is:\n%s", saved.Format())
	}
}
