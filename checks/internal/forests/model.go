package forests

import (
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/audit"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

// maxNaive is the size up to which each boundary is found anew. Beyond it, naive's
// rules run on the boundaries that audit keeps.
const maxNaive = 16

// A model is what the judges know of a subject's forest.
type model struct {
	edges   graph
	rule    dynamic.Rule
	closed  bool
	isSmall bool // see maxNaive
	// known is nil while the operations leave the subject a choice.
	known naive.Rotatable
	// above has the parents in T, rooted at vertex 0 and changed by the links and cuts. It is nil
	// unless the subject links only roots.
	above tree.STT
}

func newModel(c *judges.Case, o Offer) *model {
	m := &model{edges: newGraph(c.Tree.Tree), rule: o.Rule, closed: o.Closed, isSmall: c.Small() && c.Len() <= maxNaive}
	if rooted := c.RootedAt(0); o.LinksRoots {
		m.above = rooted.STT(rooted.Parent)
	}
	m.adopt(c.STT)
	return m
}

// adopt goes on from a forest that has been judged valid.
func (m *model) adopt(s tree.STT) {
	if m.isSmall {
		m.known = naive.NewForest(m.edges.Edges(), s)
	} else {
		m.known = audit.NewMoving(m.edges.Edges(), s)
	}
}

// apply follows an operation, and reports whether it is allowed. A rotation is not
// while the forest is unknown.
func (m *model) apply(op dynamic.Op) bool {
	if min(op.U, op.V) < 0 || max(op.U, op.V) >= m.edges.Len() {
		return false
	}
	s := naive.Splayer{Rotatable: m.known, Rule: string(m.rule)}
	switch {
	case op.Kind == dynamic.OpRotate:
		if m.known == nil || s.Parent(op.V) < 0 || m.closed && !s.KeepsClosed(op.V) {
			return false
		}
		s.Rotate(op.V)
	case op.Kind.OnEdge() && !m.changeEdge(op):
		return false
	case m.rule == "":
		m.known = nil
	case op.Kind == dynamic.OpAccess:
		s.Access(op.V)
	case op.Kind == dynamic.OpLink:
		s.Link(op.U, op.V)
	case op.Kind == dynamic.OpCut:
		s.Cut(op.U, op.V)
	}
	return true
}

// changeEdge makes a link or a cut, and reports whether it is allowed.
func (m *model) changeEdge(op dynamic.Op) bool {
	if m.above == nil {
		return m.edges.change(op)
	}
	before, after := int32(-1), int32(op.V)
	if op.Kind == dynamic.OpCut {
		before, after = after, before
	}
	if m.above[op.U] != before || !m.edges.change(op) {
		return false
	}
	m.above[op.U] = after
	return true
}

// parents returns the forest, or nil if it is unknown.
func (m *model) parents() tree.STT {
	if m.known == nil {
		return nil
	}
	s := make(tree.STT, m.edges.Len())
	for v := range s {
		s[v] = int32(m.known.Parent(v))
	}
	return s
}

// Omitted names the first operation of a valid case that is not allowed, or returns nil. It leaves
// out a rotation in a forest of the subject's choice, since the case cannot know that forest.
func (o Offer) Omitted(c *judges.Case) error {
	m := newModel(c, o)
	for i, op := range c.Operations() {
		if op.Kind == dynamic.OpRotate && m.known == nil || m.apply(op) {
			continue
		}
		cause := "the subject does not allow it on these edges"
		if op.Kind == dynamic.OpRotate {
			cause = "the vertex is a root, or a closed forest would not stay so"
		}
		return fmt.Errorf("operation %d (%s): %s", i+1, op.Kind, cause)
	}
	return nil
}

// End returns the forest after the operations from a valid case, or nil if they
// determine none. With a rule, the case must be closed. It passes over the
// operations that are not allowed.
func End(c *judges.Case, ops []dynamic.Op, rule dynamic.Rule) tree.STT {
	m := newModel(c, Offer{Rule: rule, Closed: rule != ""})
	for _, op := range ops {
		m.apply(op)
	}
	return m.parents()
}

// EndOf is [End] for any case and rule, on the case's own operations.
func EndOf(c *judges.Case, rule dynamic.Rule) tree.STT {
	isUnknown := rule != "" && !slices.Contains(dynamic.Rules(), rule)
	if isUnknown || check.Admit(c, rule != "") != nil {
		return nil
	}
	return End(c, c.Operations(), rule)
}

// Shortcuts returns cases that start later in the sequence that has failed on c:
// just before its last operation, or after its first.
func Shortcuts(c *judges.Case, f corpus.Motion) (cases []*judges.Case) {
	if len(f.Operations) < 2 {
		return nil
	}
	earlier := f.Operations[:len(f.Operations)-1]
	last := f.Operations[len(earlier)]
	if f.Before != nil && last.Kind != dynamic.OpLink {
		g := newGraph(c.Tree.Tree)
		for _, op := range earlier {
			if op.Kind.OnEdge() {
				g.change(op)
			}
		}
		t, s := g.part(g.component(int32(last.V)), f.Before)
		last.V = g.within(t, last.V)
		if last.Kind == dynamic.OpCut {
			last.U = g.within(t, last.U)
		}
		cases = append(cases, judges.New(t, s).With(judges.Operations{last}))
	}
	if s := End(c, earlier[:1], f.Rule); s != nil && !earlier[0].Kind.OnEdge() {
		cases = append(cases, c.Tree.Case(s).With(judges.Operations(f.Operations).Without(0, 1)))
	}
	return cases
}
