package checks_test

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/internal/textbook"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/dynamic"
	"github.com/sttcheck/sttcheck/tree/shape"
)

type linkCut = checks.LinkCut[*textbook.Forest]

func unrooted(fault string) linkCut {
	type f = textbook.Forest
	return linkCut{Name: fault, New: func(n int) *f { return textbook.New(n, false, fault) },
		Link: (*f).Link, Cut: (*f).Cut, Connected: (*f).Connected, Add: (*f).Add, Sum: (*f).Sum, Set: (*f).Set, Composite: (*f).Composite}
}

func rooted(fault string, everts bool) linkCut {
	type f = textbook.Forest
	l := linkCut{Name: fault, Rooted: true, New: func(n int) *f { return textbook.New(n, true, fault) },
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
	var last *textbook.Forest
	global, linksRoots := unrooted(""), rooted("", false)
	global.New = func(n int) *textbook.Forest {
		if last == nil {
			last = new(textbook.Forest)
		}
		*last = *textbook.New(n, false, "")
		return last
	}
	linksRoots.Rooted, linksRoots.Root, linksRoots.LCA = false, nil, nil
	cannotCut := unrooted("") // its script ends in a cut, and not in a query
	cannotCut.Cut = func(*textbook.Forest, int, int) { panic("no cuts yet") }
	for _, c := range []struct {
		subject         linkCut
		want            string
		vertices, steps int // at most
	}{
		{unrooted(textbook.SetsFlip), "step", 7, 14},
		{rooted(textbook.MissesPush, true), "step", 7, 14},
		{unrooted(textbook.StaleSum), "want", 2, 4},
		{unrooted(textbook.NotReversed), "composite", 4, 8},
		{unrooted(textbook.NarrowSum), "sum 0 0 is -", 1, 8},
		{rooted(textbook.NoSelfLCA, false), "step 1: lca 0 0 is -1, want 0", 1, 1},
		{global, "set LinkCut.OneAtATime", 3, 3},
		{linksRoots, "set LinkCut.Rooted", 3, 4},
		{cannotCut, "no cuts yet", 2, 2},
	} {
		results, _ := timed(t, checks.Options{}, c.subject)
		f := results[0].Failure
		if f == nil {
			t.Errorf("%s is not caught", c.subject)
			continue
		}
		saved := must(corpus.Parse("", f.Case.Format()))
		again, _ := timed(t, checks.Options{Only: []corpus.Case{saved}}, c.subject, unrooted(""), forgiving("another kind"))
		if !strings.Contains(f.Message, c.want) || saved.Tree.Len() > c.vertices || len(saved.Script.Steps) > c.steps || checks.Replay(saved) != nil {
			t.Errorf("%s: want %s in\n%s", c.subject, c.want, f.Report())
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
		"need a rooted forest": func(l *linkCut) { l.LCA = (*textbook.Forest).LCA },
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
type pointers struct{ *textbook.Forest }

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
			f, r := textbook.New(t.Len(), true, fault), t.RootedAt(0)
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
	slow := textbookDynamic(textbook.NoZigZig)
	o := checks.Options{Exhaustive: 1, Cases: 1, MinVertices: 511, MaxVertices: 513, ShrinkTime: time.Second}
	slow.New = func(t *tree.Tree, s tree.STT) (checks.Forest, error) {
		time.Sleep(100 * time.Millisecond) // so the shrinking runs out of time, on the test's clock
		return textbookDynamic(textbook.NoZigZig).New(t, s)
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
