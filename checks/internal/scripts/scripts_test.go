package scripts_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/scripts"
	"github.com/sttcheck/sttcheck/checks/internal/subjects"
	"github.com/sttcheck/sttcheck/corpus"
)

func run(o checks.Options, s checks.Subject) checks.Result {
	return checks.Run(context.Background(), o, s)[0]
}

func parse(t *testing.T, text string) corpus.Case {
	c, err := corpus.Parse("saved", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestRightForestsPassAllOperations(t *testing.T) {
	for rooted, want := range map[bool]string{
		true:  "[link cut connected root lca evert depth parent add add-path sum subtree-sum]",
		false: "[link cut connected add add-path sum subtree-sum]",
	} {
		r := run(checks.Options{Exhaustive: 2, Cases: 20, MaxVertices: 100}, subject(right, rooted, new(int)))
		if r.Failure != nil || !r.Coverage.Complete || fmt.Sprint(r.Coverage.Promises) != want || r.Coverage.Speed != "not judged; Options.NearLinear does that" {
			t.Errorf("%v; %v", r.Failure, r.Coverage)
		}
	}
}

func TestSlipsOfSumsAreCaughtAndShrunk(t *testing.T) {
	for _, c := range []struct {
		slip   string
		rooted bool
		want   string
	}{
		{staleLink, true, "add 1 1, link 1 0, subtree-sum 0 = 1"},
		{staleLink, false, "add 0 1, link 0 1, subtree-sum 1 0 = 0"},
		{overwrites, false, "link 0 3, link 0 2, link 1 3, add-path 1 2 1, add-path 2 1 1, sum 2 3 = 6"},
		{notBySize, false, "link 1 2, link 0 2, add-path 0 1 1, sum 1 1 = 1, subtree-sum 1 2 = 1"},
		{missesFlip, true, "link 1 0, link 3 5, link 4 5, evert 4, link 2 4, link 0 3, cut 2 4, evert 1, parent 4 = 5"},
	} {
		f := run(checks.Options{}, subject(c.slip, c.rooted, new(int))).Failure
		if f == nil {
			t.Fatalf("%s: not caught", c.slip)
		}
		saved := parse(t, string(f.Case.Format()))
		if _, steps, _ := strings.Cut(string(saved.Format()), "steps: "); steps != c.want+"\n" || len(f.Notes) > 0 {
			t.Errorf("%s: got %s%q", c.slip, steps, f.Notes)
		}
		only := checks.Options{Only: []corpus.Case{saved}}
		if again, fixed := run(only, subject(c.slip, c.rooted, new(int))), run(only, subject(right, c.rooted, new(int))); again.Failure == nil || fixed.Failure != nil || fixed.Cases != 1 {
			t.Errorf("%s: the saved case gives %v, and for right code %+v", c.slip, again.Failure, fixed)
		}
	}
}

func TestDistinctKeepsTheVerticesApart(t *testing.T) {
	l := subject(right, false, new(int))
	sum := l.Sum
	l.Sum = func(f *forest, u, v int) int64 {
		if u == v {
			panic("one vertex")
		}
		return sum(f, u, v)
	}
	o := checks.Options{Exhaustive: 2, Cases: 5, MaxVertices: 40}
	if run(o, l).Failure == nil {
		t.Error("no path of one vertex was asked for")
	}
	if l.Distinct = true; run(o, l).Failure != nil {
		t.Error("with Distinct, one was")
	}
}

func TestASavedScriptIsPlayedAsWrittenOrRefused(t *testing.T) {
	words := scripts.Offer{Operations: []string{"link", "cut", "connected", "add", "sum", "set", "composite"}}
	oneTree, distinct := words, words
	oneTree.OneTree, distinct.Distinct = true, true
	for _, c := range []struct {
		offer       scripts.Offer
		steps, want string
	}{
		{words, "add 0 1, add 0 2, link 0 1, sum 0 1 = 3", "<nil>"},
		{words, "link 0 1, link 1 0", "step 2 (link): the vertices are in one tree already"},
		{words, "cut 0 1", "step 1 (cut): no edge joins"},
		{words, "sum 0 1 = 0", "step 1 (sum): the vertices are in different trees"},
		{words, "connected 0 1 = 1", "step 1 (connected): the answer that the case states is wrong"},
		{words, "set 0 0 5", "step 1 (set): 0 is not from 1 to 998244352"},
		{words, "root 0 = 0", "step 1 (root): this kind of forest has no such operation"},
		{words, "add-path 0 0 1", "step 1 (add-path): the operation is not offered"},
		{distinct, "sum 0 0 = 0", "step 1 (sum): the two vertices are to be distinct"},
		{oneTree, "add 0 1, link 0 1, add 0 2, sum 0 1 = 3", "<nil>"},
		{oneTree, "add 0 1, add 0 2, link 0 1, sum 0 1 = 3", "step 2 (add): this form begins with at most one value"},
		{oneTree, "link 0 1", "this form needs an operation after"},
		{oneTree, "link 0 1, cut 0 1, sum 0 0 = 0", "step 2 (cut): in this form a link follows each cut"},
		{scripts.Offer{Operations: words.Operations, Rooted: true}, "link 0 1", "the script is for an unrooted forest"},
	} {
		saved, played := parse(t, "forest: 0 to 1\nsteps: "+c.steps), []corpus.Step(nil)
		k := c.offer.Check("", func(c *judges.Case, _ *check.Evidence) error { played = c.Script().Steps; return nil })
		a := call.Judge(k, k.Prepared(judges.FromStored(saved)))
		if !strings.HasPrefix(fmt.Sprint(a.Err), c.want) || a.Failed() || a.Err == nil && !slices.Equal(played, saved.Script.Steps) {
			t.Errorf("%s: got %v, want %s", c.steps, a.Err, c.want)
		}
	}
}

// A recursion over a splay tree goes deepest in one of the two orders, and only while nothing else has touched the path.
func TestDeepTreesAreLinkedBothWaysAndAskedAtOnce(t *testing.T) {
	const n = 1800
	seen := map[string]bool{}
	type log struct{ links, first int }
	run(checks.Options{Exhaustive: 1, Cases: 1, MinVertices: n, MaxVertices: n, PathsOnly: true}, checks.LinkCut[*log]{
		Rooted: true, OneAtATime: true, New: func(int) *log { return new(log) },
		Link: func(l *log, u, _ int) {
			if l.links++; l.links == 1 {
				l.first = u
			}
		},
		Depth: func(l *log, u int) int {
			seen[fmt.Sprint("from ", l.first, " after ", l.links, " links: ", u)] = true
			return u
		},
	})
	if !seen["from 1 after 1799 links: 1799"] || !seen["from 1799 after 1799 links: 1799"] {
		t.Error("a way is missing")
	}
}

// The work is counted here and not timed, so this tells of the probes alone.
func TestProbesAreHardForSlipsOnly(t *testing.T) {
	for _, c := range []struct {
		slip   string
		rooted bool
	}{
		{right, true}, {right, false}, {noZigZig, true}, {noZigZig, false}, {noRootSplay, true}, {noRootSplay, false},
		{eagerFlip, true}, {eagerFlip, false}, {walksDepth, true},
	} {
		work, worst := 0, 0.0
		l := subject(c.slip, c.rooted, &work)
		if c.slip != right {
			l = lean(l)
		}
		k := subjects.LinkCut[*forest](l).Check()
		workOn := func(c *judges.Case) float64 {
			work = 0
			if a := call.Judge(k, k.Prepared(c)); a.Verdict != call.Right {
				t.Fatal(a.Err)
			}
			return float64(work)
		}
		for _, probe := range k.Speed.Probes(2048, false) {
			hard := probe.Make()
			baseline := probe.Baseline(hard)
			if worst = max(worst, workOn(hard)/workOn(baseline.Make())/baseline.Scale); worst > 6 {
				break
			}
		}
		if c.slip == right && worst > 3 || c.slip != right && worst < 6 {
			t.Errorf("%s, rooted %t: %.1f times the baseline", c.slip, c.rooted, worst)
		}
	}
}

func TestSlowNearLinearByCPUTime(t *testing.T) {
	needsSlow(t)
	t.Parallel()
	o := checks.Options{NearLinear: true, Exhaustive: 1, Cases: 1, MinVertices: 60, MaxVertices: 10_000, PathsOnly: true}
	if r := run(o, lean(subject(right, false, new(int)))); r.Failure != nil || !strings.HasPrefix(r.Coverage.Speed, "near-linear") || r.Coverage.DeepestOperations < 9990 {
		t.Errorf("%v; %v", r.Failure, r.Coverage)
	}
	o.MaxVertices = 0
	f := run(o, lean(subject(noZigZig, false, new(int)))).Failure
	if f == nil || f.Kind != checks.TooSlow || !strings.Contains(f.Message, "on a path linked from") || !strings.Contains(f.Notes[1], "s of CPU time, against") {
		t.Fatalf("got %v", f)
	}
}

func TestALateFailureOfALongScriptShrinks(t *testing.T) {
	const n, rare = 20_000, 15_003
	l := lean(subject(right, false, new(int)))
	l.OneAtATime = true
	connected := l.Connected
	l.Connected = func(f *forest, u, v int) bool { return connected(f, u, v) && !(u == rare && v == rare+2) }
	var steps []corpus.Step
	for v := 1; v < n; v++ {
		steps = append(steps, corpus.Step{Op: "link", U: v, V: v - 1})
	}
	for v := range n - 2 {
		steps = append(steps, corpus.Step{Op: "connected", U: v, V: v + 2, Answer: 1})
	}
	path := cases.Path(n)
	f := run(checks.Options{Only: []corpus.Case{{Tree: path, STT: path.RootedAt(0).Parent, Script: &corpus.Script{Steps: steps}}}}, l).Failure
	if f == nil || len(f.Case.Script.Steps) > 3 || !strings.HasPrefix(f.Notes[0], "Shrinking stopped at its bound on work") {
		t.Fatalf("got %.500v", f)
	}
}

// BenchmarkDeepScript judges 200,000 queries between random vertices of a path of as many.
func BenchmarkDeepScript(b *testing.B) {
	const n = 200_000
	for _, op := range []string{"lca", "sum", "composite"} {
		script, rng := new(corpus.Script), rand.New(rand.NewPCG(1, 1))
		script.Rooted = true
		for v := 1; v < n; v++ {
			script.Steps = append(script.Steps, corpus.Step{Op: "link", U: v, V: v - 1})
		}
		if op == "composite" { // the judge spares the functions until one is set
			script.Steps = append(script.Steps, corpus.Step{Op: "set", X: 1})
		}
		for range n {
			s := corpus.Step{Op: op, U: rng.IntN(n), V: rng.IntN(n)}
			if op == "lca" {
				s.Answer = int64(min(s.U, s.V))
			}
			script.Steps = append(script.Steps, s)
		}
		b.Run(op, func(b *testing.B) {
			for b.Loop() {
				if err := scripts.Validate(n, script); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
