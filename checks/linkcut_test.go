package checks_test

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/dynamic"
	"github.com/sttcheck/sttcheck/tree/shape"
)

type linkCut = checks.LinkCut[*textbook]

func unrooted(fault string) linkCut {
	type f = textbook
	return linkCut{Name: fault, New: func(n int) *f { return newTextbook(n, false, fault) },
		Link: (*f).Link, Cut: (*f).Cut, Connected: (*f).Connected, Add: (*f).Add, Sum: (*f).Sum, Set: (*f).Set, Composite: (*f).Composite}
}

func rooted(fault string, everts bool) linkCut {
	type f = textbook
	l := linkCut{Name: fault, Rooted: true, New: func(n int) *f { return newTextbook(n, true, fault) },
		Link: (*f).Link, Cut: (*f).Cut, Connected: (*f).Connected, Root: (*f).Root, LCA: (*f).LCA}
	if everts {
		l.Evert = (*f).Evert
	}
	return l
}

func TestRightLinkCutsPass(t *testing.T) {
	t.Parallel()
	onlyLinks := unrooted("")
	onlyLinks.Cut = nil
	subjects := []checks.Subject{unrooted(""), rooted("", false), rooted("", true), onlyLinks}
	for _, r := range checks.Run(context.Background(), checks.Options{Exhaustive: 2, Cases: 30, MaxVertices: 130}, subjects...) {
		if r.Failure != nil || !r.Coverage.Complete || r.Coverage.Operations < 2000 {
			t.Errorf("%v; %v", r.Failure, r.Coverage)
		}
	}
	tester, rng := checks.NewTester(t, subjects...), rand.NewChaCha8([32]byte{})
	defer tester.Close()
	for size := range 50 {
		data := make([]byte, 4*size)
		rng.Read(data)
		tester.Input(t, data, nil)
		tester.Random(t, uint64(size), 30)
	}
}

func TestFaultyLinkCutsAreCaughtAndShrunk(t *testing.T) {
	t.Parallel()
	var last *textbook
	global, linksRoots := unrooted(""), rooted("", false)
	global.New = func(n int) *textbook {
		if last == nil {
			last = new(textbook)
		}
		*last = *newTextbook(n, false, "")
		return last
	}
	linksRoots.Rooted, linksRoots.Root, linksRoots.LCA = false, nil, nil
	cannotCut := unrooted("") // its script ends in a cut, and not in a query
	cannotCut.Cut = func(*textbook, int, int) { panic("no cuts yet") }
	for _, c := range []struct {
		subject     linkCut
		want, steps string // a part of the message, and the whole shrunk script
	}{
		{unrooted(setsFlip), "step 9: sum 4 3 is 1, want 0", "link 0 1, link 2 1, add 0 1, link 0 3, link 3 5, composite 2 5 0 = 0, link 5 4, connected 2 2 = 1, sum 4 3 = 0"},
		{rooted(missesPush, true), "step 4: lca 0 1 is 0, want 1", "link 2 1, link 1 0, evert 2, lca 0 1 = 1"},
		{unrooted(staleSum), "step 4: sum 0 0 is 1, want 0", "add 1 1, link 1 0, set 1 1 0, sum 0 0 = 0"},
		{unrooted(notReversed), "composite 2 1 0 is 1, want 2", "set 3 1 1, link 1 0, set 0 2 0, link 0 3, link 2 3, composite 1 0 0 = 0, composite 2 1 0 = 2"},
		{unrooted(narrowSum), "sum 0 0 is -", "add 0 500000000, add 0 500000000, add 0 363358854, add 0 500000000, add 0 314787265, sum 0 0 = 2178146119"},
		{rooted(noSelfLCA, false), "step 1: lca 0 0 is -1, want 0", "lca 0 0 = 0"},
		{global, "set LinkCut.OneAtATime", "set 0 1 1, composite 0 0 0 = 1"},
		{linksRoots, "connected 1 0 is true, want false; it passes a script in which only roots are linked: if it is meant for no more, set LinkCut.Rooted", "link 0 1, cut 1 0, connected 1 0 = 0"},
		{cannotCut, "no cuts yet", "link 1 0, cut 1 0"},
	} {
		results, _ := timed(t, checks.Options{}, c.subject)
		f := results[0].Failure
		if f == nil {
			t.Errorf("%s is not caught", c.subject)
			continue
		}
		saved := must(corpus.Parse("", f.Case.Format()))
		again, _ := timed(t, checks.Options{Only: []corpus.Case{saved}}, c.subject, unrooted(""), forgiving("another kind"))
		if !strings.Contains(f.Message, c.want) || !strings.HasSuffix(string(saved.Format()), "steps: "+c.steps+"\n") || checks.Replay(saved) != nil {
			t.Errorf("%s: want %s and %s in\n%s", c.subject, c.want, c.steps, f.Report())
		}
		if again[0].Failure == nil || again[1].Failure != nil || again[2].Failure != nil {
			t.Errorf("%s: the saved case gives %+v", c.subject, again)
		}
	}
}

func TestLinkCutsThatCannotBeJudged(t *testing.T) {
	for want, spoil := range map[string]func(*linkCut){
		"no function New":      func(l *linkCut) { l.New = nil },
		"link is not offered":  func(l *linkCut) { l.Link = nil },
		"no query is offered":  func(l *linkCut) { l.Connected, l.Sum, l.Composite = nil, nil, nil },
		"need a rooted forest": func(l *linkCut) { l.LCA = (*textbook).LCA },
		"sum goes with add":    func(l *linkCut) { l.Add = nil },
	} {
		subject := unrooted("")
		spoil(&subject)
		if f := checks.Run(context.Background(), few, subject)[0].Failure; f == nil || !strings.Contains(f.Message, want) {
			t.Errorf("got %v, want %s", f, want)
		}
	}
}

func TestReplayHoldsAScriptToTheOracle(t *testing.T) {
	for steps, isRight := range map[string]bool{"link 1 0, root 1 = 0": true, "link 1 0, root 1 = 1": false, "link 1 0, link 0 1": false} {
		if err := checks.Replay(must(corpus.Parse("", []byte("forest: 0 to 1, rooted\nsteps: "+steps)))); (err == nil) != isRight {
			t.Errorf("%s: got %v", steps, err)
		}
	}
}

// pointers shows the pointers of a link-cut tree that links only roots.
type pointers struct{ *textbook }

func (p pointers) STT() tree.STT { return p.Parents() }

func (p pointers) Apply(op dynamic.Op) error {
	switch op.Kind {
	case dynamic.OpLink:
		p.Link(op.U, op.V)
	case dynamic.OpCut:
		p.Cut(op.U, op.V)
	default:
		p.Access(op.V)
	}
	return nil
}

func textbookDynamic(fault string) checks.Dynamic {
	return checks.Dynamic{Name: fault, Operations: []dynamic.Kind{dynamic.OpAccess, dynamic.OpLink, dynamic.OpCut}, LinksRoots: true, Logarithmic: true,
		New: func(t *tree.Tree, _ tree.STT) (checks.Forest, error) {
			f, r := newTextbook(t.Len(), true, fault), t.RootedAt(0)
			for i := t.Len() - 1; i > 0; i-- {
				f.Link(int(r.Vertex[i]), int(r.Vertex[r.Parent[i]]))
			}
			return pointers{f}, nil
		}}
}

func TestDynamicThatLinksOnlyRoots(t *testing.T) {
	t.Parallel()
	right, unsaid := textbookDynamic(""), textbookDynamic("")
	unsaid.LinksRoots = false
	results := checks.Run(context.Background(), few, right, unsaid)
	if f := results[1].Failure; results[0].Failure != nil || f == nil || !strings.Contains(f.Message, "set Dynamic.LinksRoots") {
		t.Errorf("with the field: %v; without: %v", results[0].Failure, f)
	}
}

func TestLogarithmicAccesses(t *testing.T) {
	t.Parallel()
	path := must(shape.New("path", 512, shape.Options{}))
	chain := path.RootedAt(0).Parent
	for _, rule := range dynamic.Rules() {
		err := checks.Check(path, chain, checks.Dynamic{Operations: []dynamic.Kind{dynamic.OpAccess}, Rule: rule, Logarithmic: true,
			New: func(t *tree.Tree, s tree.STT) (checks.Forest, error) { return dynamic.New(t, s, rule) }})
		if (err != nil) != (rule == dynamic.MoveToRoot) {
			t.Errorf("%s: %v", rule, err)
		}
	}
	if err := checks.Check(path, chain, append(checks.Builtin(), textbookDynamic(""))...); err != nil {
		t.Error(err)
	}
	slow := textbookDynamic(noZigZig)
	o := checks.Options{Exhaustive: 1, Cases: 1, MinVertices: 511, MaxVertices: 513, ShrinkTime: time.Second}
	slow.New = func(t *tree.Tree, s tree.STT) (checks.Forest, error) {
		time.Sleep(100 * time.Millisecond) // so the shrinking runs out of time, on the test's clock
		return textbookDynamic(noZigZig).New(t, s)
	}
	results, _ := timed(t, o, slow)
	f := results[0].Failure
	if f == nil || !strings.Contains(f.Message, "accesses are not logarithmic") || !strings.Contains(f.Notes[0], "ran out of time, so a smaller case may fail too; Options.ShrinkTime") {
		t.Fatalf("got %v", f)
	}
	if again, _ := timed(t, checks.Options{Only: []corpus.Case{must(corpus.Parse("", f.Case.Format()))}, MinVertices: 600}, slow); again[0].Failure == nil {
		t.Error("the saved case passes")
	}
}
