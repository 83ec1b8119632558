package builtin

import (
	"math/rand/v2"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/forests"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/subjects"
	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

// checkSplay judges package dynamic.
func checkSplay(c *judges.Case, e *check.Evidence) error {
	return judgeRules(c, e, dynamic.Kinds(), func(t *tree.Tree, s tree.STT, rule dynamic.Rule) (forests.Forest, error) {
		return dynamic.New(t, s, rule)
	})
}

// checkCompactSplay judges succinct.SplayTree: its cursor, and then its rotations and accesses.
func checkCompactSplay(c *judges.Case, e *check.Evidence) error {
	if err := check.Admit(c, true); err != nil {
		return err
	}
	compact, err := succinct.NewSplayTree(c.Tree.Tree, c.STT, dynamic.LocalB)
	if err != nil {
		return err
	}
	if err := checkSplayCursor(compact, c); err != nil {
		return err
	}
	return judgeRules(c, e, []dynamic.Kind{dynamic.OpRotate, dynamic.OpAccess}, func(t *tree.Tree, s tree.STT, rule dynamic.Rule) (forests.Forest, error) {
		compact, err := succinct.NewSplayTree(t, s, rule)
		return compactForest{compact}, err
	})
}

// judgeRules judges a forest under every rule on the operations of a case, and under
// one of them on a case without any.
func judgeRules(c *judges.Case, e *check.Evidence, kinds []dynamic.Kind, start func(*tree.Tree, tree.STT, dynamic.Rule) (forests.Forest, error)) error {
	rules := dynamic.Rules()
	if len(c.Operations()) == 0 {
		i := rand.New(rand.NewPCG(c.Seed(), 1)).IntN(len(rules))
		rules = rules[i : i+1]
	}
	for _, rule := range rules {
		subject := subjects.Dynamic{Operations: kinds, Rule: rule, Logarithmic: rule != dynamic.MoveToRoot, New: func(t *tree.Tree, s tree.STT) (forests.Forest, error) { return start(t, s, rule) }}
		if err := subject.Check().Code(c, e); err != nil {
			return check.During(string(rule), err)
		}
	}
	return nil
}

type compactForest struct{ *succinct.SplayTree }

func (f compactForest) Apply(op dynamic.Op) error {
	if op.Kind == dynamic.OpAccess {
		f.Access(op.V)
		return nil
	}
	if f.Vertex() != op.V { // else it rotates where the last operation left the cursor
		f.Find(op.V)
	}
	return f.Rotate()
}
