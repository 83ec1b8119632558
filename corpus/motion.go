package corpus

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

// A Motion is a sequence of operations that starts from the STT of a case. All
// its other fields are optional.
type Motion struct {
	Operations []dynamic.Op
	Rule       dynamic.Rule // of the accesses, links and cuts
	End        tree.STT     // the right forest after all operations, if they determine one

	// Before and After are what a faulty implementation had around the last
	// operation. They are kept to be drawn, and need not be valid.
	Before, After tree.STT
}

// motionKeys are the lines of a motion, in their order.
var motionKeys = []string{"operations", "rule", "end", "before", "after"}

func (m *Motion) forest(key string) *tree.STT {
	return map[string]*tree.STT{"end": &m.End, "before": &m.Before, "after": &m.After}[key]
}

func (c Case) formatMotion(w io.Writer) {
	m := c.Motion
	if len(m.Operations) == 0 {
		return
	}
	texts := make([]string, len(m.Operations))
	for i, op := range m.Operations {
		texts[i] = op.Text(c.Tree)
	}
	fmt.Fprintf(w, "operations: %s\n", strings.Join(texts, ", "))
	if m.Rule != "" {
		fmt.Fprintf(w, "rule: %s\n", m.Rule)
	}
	for _, key := range motionKeys {
		if s := m.forest(key); s != nil && *s != nil {
			fmt.Fprintf(w, "%s: %s\n", key, c.links(*s))
		}
	}
}

func (c *Case) setMotion(key, value string) error {
	groups, err := split(value)
	switch {
	case err != nil:
	case key == "operations":
		c.Motion.Operations, err = c.parseOperations(groups)
	case c.Motion.Operations == nil:
		err = errors.New(`want a line that starts with "operations:"`)
	case key == "rule" && !c.Closed:
		err = errors.New("a rule needs a closed STT")
	case key == "rule":
		c.Motion.Rule, err = dynamic.ParseRule(value)
	default:
		*c.Motion.forest(key), err = c.parseSTT(groups)
	}
	return err
}

// parseOperations refuses a link within one tree, and a cut of no edge. Whether a
// rotation is allowed depends on who has made the accesses before it.
func (c *Case) parseOperations(groups [][]string) ([]dynamic.Op, error) {
	closed, err := build.SteinerClosure(c.Tree, build.Centroid(c.Tree))
	if err != nil {
		return nil, err
	}
	edges, err := dynamic.New(c.Tree, closed, dynamic.LocalB)
	if err != nil {
		return nil, err
	}
	ops := make([]dynamic.Op, len(groups))
	for i, group := range groups {
		ops[i], err = c.parseOperation(group)
		if err == nil && ops[i].Kind.OnEdge() {
			err = edges.Apply(ops[i])
		}
		if err != nil {
			return nil, fmt.Errorf("operation %d: %w", i+1, err)
		}
	}
	return ops, nil
}

var errOperation = errors.New(`want "rotate V", "access V", "link U V" or "cut U V"`)

func (c *Case) parseOperation(words []string) (dynamic.Op, error) {
	if len(words) == 0 || !slices.Contains(dynamic.Kinds(), dynamic.Kind(words[0])) {
		return dynamic.Op{}, errOperation
	}
	kind := dynamic.Kind(words[0])
	ends, err := c.vertices(words[1:])
	switch {
	case err != nil:
		return dynamic.Op{}, err
	case kind.OnEdge() && len(ends) == 2:
		return dynamic.Op{Kind: kind, U: int(ends[0]), V: int(ends[1])}, nil
	case !kind.OnEdge() && len(ends) == 1:
		return dynamic.Op{Kind: kind, V: int(ends[0])}, nil
	}
	return dynamic.Op{}, errOperation
}
