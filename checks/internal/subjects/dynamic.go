package subjects

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/forests"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/dynamic"
	"github.com/sttcheck/sttcheck/tree/gen"
)

// Dynamic has the fields of checks.Dynamic.
type Dynamic struct {
	Name                    string
	Operations              []dynamic.Kind
	Closed                  bool
	Rule                    dynamic.Rule
	New                     func(t *tree.Tree, s tree.STT) (forests.Forest, error)
	OneAtATime              bool
	LinksRoots, Logarithmic bool
}

func (d Dynamic) offer() forests.Offer {
	return forests.Offer{Operations: d.Operations, Closed: d.Closed || d.Rule != "", Rule: d.Rule, LinksRoots: d.LinksRoots, Logarithmic: d.Logarithmic}
}

// Check returns the check of the subject.
func (d Dynamic) Check() check.Check {
	var promises []string
	for _, kind := range d.Operations {
		promises = append(promises, string(kind))
	}
	promises = append(promises, promised(promise{d.offer().Closed, "closed"}, promise{d.Rule != "", string(d.Rule)},
		promise{d.LinksRoots, "links of roots"}, promise{d.Logarithmic, "logarithmic"})...)
	return check.Check{
		Name: d.Name, Promises: promises, Code: d.run, Omitted: d.offer().Omitted,
		IsForest: true, Takes: check.STTs(d.offer().Closed), FromBytes: d.fromBytes,
	}
}

// Three bytes of a fuzzer's script are an operation, up to maxScript of them.
const (
	scriptStep = 3
	maxScript  = 48
)

func (d Dynamic) fromBytes(data, script []byte) *judges.Case {
	if script == nil {
		script = data
	}
	t, s := cases.Sketch(data).Case(check.STTs(d.offer().Closed))
	ops := gen.NewSequence(gen.Bytes(script), t, d.LinksRoots).Take(d.Operations, min(len(script)/scriptStep, maxScript))
	if ops == nil { // a case without any would get the many sequences of the list
		ops = []dynamic.Op{{Kind: dynamic.OpAccess}}
	}
	return judges.NewFuzzedTree(t).Case(s).With(judges.Operations(ops))
}

func (d Dynamic) run(c *judges.Case, e *check.Evidence) error {
	err := d.play(c, e)
	failure, ok := errors.AsType[*forests.Failure](err)
	if !ok || e.IsReplay || d.LinksRoots || errors.Is(err, check.ErrAbort) || errors.As(err, new(check.Timeout)) {
		return err
	}
	// A textbook link-cut tree fails at once, on a link or a cut that it was never meant for.
	const fewVertices, fewOperations = 6, 3
	if c.Len() > fewVertices || len(failure.Operations) > fewOperations {
		return err
	}
	d.LinksRoots = true
	isRefused := d.offer().Omitted(c.With(judges.Operations(failure.Operations))) != nil
	if isRefused && d.play(c.With(nil), e) == nil {
		return fmt.Errorf("%w; it passes this tree if only roots are linked, and children cut from their parents: "+
			"if it is meant for no more, set Dynamic.LinksRoots, or links_roots in hello", err)
	}
	return err
}

func (d Dynamic) play(c *judges.Case, e *check.Evidence) error {
	alone := d.calls(c)
	alone.Before = func(number int, op dynamic.Op) {
		e.Doing(func() string { return fmt.Sprintf("operation %d (%s)", number, op.Text(c.Tree.Tree)) })
	}
	if d.OneAtATime || c.IsFuzzed() {
		return d.offer().Run(c, alone)
	}
	withOther, usedOther := alone, false
	withOther.Between = func() {
		usedOther = true
		check.WithOther(c, d.use)
	}
	err := d.offer().Run(c, withOther)
	if usedOther && !e.IsReplay && check.Failed(err) && !errors.Is(err, check.ErrAbort) && d.offer().Run(c, alone) == nil {
		return check.NeedsOther(err, "forest", "Dynamic.OneAtATime")
	}
	return err
}

func (d Dynamic) calls(c *judges.Case) forests.Calls {
	return forests.Calls{Start: func() (f forests.Forest, err error) {
		if d.New == nil {
			return nil, errors.New("the subject has no function New")
		}
		err = c.Guard(func() (err error) {
			f, err = d.New(c.Tree.Tree, slices.Clone(c.STT))
			return err
		})
		return f, err
	}}
}

// use builds a forest from an STT that is T itself, and changes it.
func (d Dynamic) use(t *tree.Tree, s tree.STT) {
	root := s.Root()
	f, err := d.New(t, s)
	if err != nil || t.Len() == 1 {
		return
	}
	op := dynamic.Op{Kind: d.Operations[0], V: int(t.Neighbors(root)[0])}
	if op.Kind.OnEdge() {
		// A cut is offered wherever a link is, and every subject takes that of a child.
		op = dynamic.Op{Kind: dynamic.OpCut, U: int(t.RootedAt(0).Vertex[1]), V: 0}
	}
	if f.Apply(op) == nil {
		f.STT()
	}
}

// Judge is that of checks.Dynamic.
func (d Dynamic) Judge(c *judges.Case) (apply func(dynamic.Op) error, err error) {
	return d.offer().Judge(c, d.calls(c))
}
