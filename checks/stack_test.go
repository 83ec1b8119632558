package checks_test

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

func highestNeighbor(t *tree.Tree) int32 { return slices.Max(t.Neighbors(0)) }

func descend(levels int) int {
	if levels == 0 {
		panic("the bottom")
	}
	return descend(levels-1) + 1
}

func waitFor(release chan struct{}) { <-release }

// failureOn returns the failure of a subject on one case.
func failureOn(t *testing.T, text string, limit time.Duration, subject checks.Subject) *checks.Failure {
	t.Helper()
	o := checks.Options{Only: []corpus.Case{must(corpus.Parse("", []byte(text)))}, Timeout: limit}
	f := checks.Run(context.Background(), o, subject)[0].Failure
	if f == nil {
		t.Fatalf("%s passes", subject)
	}
	return f
}

const oneVertex = "tree: 0\ngiven: no STT"

// wantCalls wants a text to end in the calls of exactly these functions.
func wantCalls(t *testing.T, text string, functions ...string) {
	t.Helper()
	pattern := "calls, innermost first:"
	for _, function := range functions {
		pattern += `\n    \S*` + function + `\S*, .*\.go:\d+`
	}
	if !regexp.MustCompile(pattern + `\n?$`).MatchString(text) {
		t.Errorf("want the calls %v in:\n%s", functions, text)
	}
}

func TestPanicShowsTheSubjectsCalls(t *testing.T) {
	subject := checks.Property{Name: "mine", Holds: func(t *tree.Tree, _ tree.STT) error { highestNeighbor(t); return nil }}
	f := failureOn(t, oneVertex, time.Hour, subject)
	wantCalls(t, f.Report(), "slices.Max", "highestNeighbor", t.Name())
	wantCalls(t, fmt.Sprint(checks.Check(f.Case.Tree, f.Case.STT, subject)), "slices.Max", "highestNeighbor", t.Name())
	if strings.Contains(f.Case.Reason, "/") {
		t.Errorf("the saved case has a path of this machine: %s", f.Case.Reason)
	}
}

func TestDeepPanicShowsBothEnds(t *testing.T) {
	subject := checks.Property{Name: "mine", Holds: func(*tree.Tree, tree.STT) error { descend(5000); return nil }}
	report := failureOn(t, oneVertex, time.Hour, subject).Report()
	if !strings.Contains(report, "descend") || !strings.Contains(report, t.Name()) || strings.Count(report, "\n") > 30 {
		t.Error(report)
	}
}

// hangOf returns the failure of a subject that calls hang at some point. On a busy machine
// the time may end before that, and it then gets more.
func hangOf(t *testing.T, text string, subject func(hang func()) checks.Subject) *checks.Failure {
	t.Helper()
	release := make(chan struct{})
	t.Cleanup(func() { close(release) })
	for limit := 20 * time.Millisecond; ; limit *= 4 {
		f := failureOn(t, text, limit, subject(func() { waitFor(release) }))
		if strings.Contains(f.Report(), "waitFor") || limit > 10*time.Second {
			return f
		}
	}
}

func TestHangShowsWhereItsGoroutineIs(t *testing.T) {
	f := hangOf(t, oneVertex, func(hang func()) checks.Subject {
		return checks.Property{Name: "mine", Holds: func(*tree.Tree, tree.STT) error { hang(); return nil }}
	})
	wantCalls(t, f.Report(), "waitFor", "hangOf", t.Name())
	if strings.Contains(f.Case.Reason, ".go:") {
		t.Errorf("each run may save the case under a new name: %s", f.Case.Reason)
	}
}

func TestLinkCutNamesTheStepOfAPanicAndOfAHang(t *testing.T) {
	const script = "forest: 0 to 1\nsteps: link 0 1, connected 0 1 = 1, cut 0 1, connected 0 1 = 0"
	onCut := func(fault func()) checks.Subject {
		subject := unrooted("")
		subject.Cut = func(*textbook, int, int) { fault() }
		return subject
	}
	if f := hangOf(t, script, onCut); !strings.HasPrefix(f.Message, "step 3: no answer") {
		t.Error(f.Report())
	}
	if f := failureOn(t, script, time.Hour, onCut(func() { descend(0) })); !strings.HasPrefix(f.Message, "step 2: panic") || len(f.Notes) == 0 {
		t.Error(f.Report()) // it has been shrunk to a link and a cut
	}
}

// faultyAccess is a forest that calls fault in each access of vertex 1.
type faultyAccess struct {
	checks.Forest
	fault func()
}

func (f faultyAccess) Apply(op dynamic.Op) error {
	if op.V == 1 {
		f.fault()
	}
	return f.Forest.Apply(op)
}

func TestDynamicNamesTheOperationOfAPanicAndOfAHang(t *testing.T) {
	const sequence = "tree: 0 1\ngiven: no STT\noperations: access 0, access 1, access 0"
	onAccess := func(fault func()) checks.Subject {
		return checks.Dynamic{Name: "mine", Operations: []dynamic.Kind{dynamic.OpAccess}, New: func(t *tree.Tree, s tree.STT) (checks.Forest, error) {
			f, err := dynamic.New(t, s, dynamic.Greedy)
			return faultyAccess{f, fault}, err
		}, OneAtATime: true}
	}
	if f := hangOf(t, sequence, onAccess); !strings.HasPrefix(f.Message, "operation 2 (access 1): no answer") {
		t.Error(f.Report())
	}
	if f := failureOn(t, sequence, time.Hour, onAccess(func() { descend(0) })); !strings.HasPrefix(f.Message, "access 1: panic") || !strings.Contains(f.Report(), "faultyAccess.Apply") {
		t.Error(f.Report())
	}
}
