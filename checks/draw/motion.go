package draw

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

// A frame is one forest in the picture of an operation.
type frame struct {
	title   string
	parents tree.STT
	wrong   []int32 // the nodes to blame
	newRow  bool
}

// frames returns the edges and the STTs before the last operation of a case, and
// then those after it.
func frames(c corpus.Case) ([]frame, error) {
	m := c.Motion
	if err := checkMotion(c); err != nil {
		return nil, err
	}
	earlier := m.Operations[:len(m.Operations)-1]
	last := m.Operations[len(earlier)]
	before, right := m.Before, m.End
	if before == nil {
		before = play(c, earlier)
	}
	if before == nil {
		return nil, errors.New(`the operations determine no STT; the case needs a "rule:" or a "before:" line`)
	}
	if right == nil {
		right = play(c, m.Operations)
	}
	list := []frame{
		{title: "The edges", parents: edgesAfter(c.Tree, earlier)},
		{title: "Before " + last.Text(c.Tree), parents: before},
	}
	if last.Kind.OnEdge() {
		list = append(list, frame{title: "The edges after it", parents: edgesAfter(c.Tree, m.Operations)})
	}
	if m.After != nil {
		list = append(list, frame{title: "What came of it", parents: m.After, wrong: differences(m.After, right)})
	}
	if right != nil && !slices.Equal(right, m.After) {
		list = append(list, frame{title: "What must come of it", parents: right})
	}
	if len(list) > 2 {
		list[2].newRow = true
	}
	return list, nil
}

func checkMotion(c corpus.Case) error {
	n, m := c.Tree.Len(), c.Motion
	if len(m.Operations) == 0 {
		return errors.New("the case has no operations")
	}
	for i, op := range m.Operations {
		if min(op.U, op.V) < 0 || max(op.U, op.V) >= n {
			return fmt.Errorf("operation %d: %w", i+1, dynamic.ErrNoVertex)
		}
	}
	for _, s := range []tree.STT{m.Before, m.After, m.End} {
		if s != nil && !fits(s, n) {
			return errParents(n)
		}
	}
	return c.Tree.Validate(c.STT)
}

// play returns the forest after some operations, or nil if they determine none.
// It passes over the rotations that are not allowed.
func play(c corpus.Case, ops []dynamic.Op) tree.STT {
	if f, err := dynamic.New(c.Tree, c.STT, c.Motion.Rule); err == nil {
		for _, op := range ops {
			_ = f.Apply(op)
		}
		return f.STT()
	}
	s := slices.Clone(c.STT)
	for _, op := range ops {
		if op.Kind != dynamic.OpRotate {
			return nil
		}
		_ = dynamic.Rotate(c.Tree, s, op.V)
	}
	return s
}

// edgesAfter returns the trees after some operations, each rooted at its
// smallest label.
func edgesAfter(t *tree.Tree, ops []dynamic.Op) tree.STT {
	near := make([][]int32, t.Len())
	for v := range near {
		near[v] = slices.Clone(t.Neighbors(v))
	}
	for _, op := range ops {
		for _, end := range [][2]int{{op.U, op.V}, {op.V, op.U}} {
			from, to := end[0], int32(end[1])
			switch op.Kind {
			case dynamic.OpLink:
				near[from] = append(near[from], to)
			case dynamic.OpCut:
				near[from] = slices.DeleteFunc(near[from], func(w int32) bool { return w == to })
			}
		}
	}
	const unseen = -2
	parents := slices.Repeat(tree.STT{unseen}, t.Len())
	for root := range parents {
		if parents[root] != unseen {
			continue
		}
		parents[root] = -1
		for queue := []int32{int32(root)}; len(queue) > 0; queue = queue[1:] {
			for _, w := range near[queue[0]] {
				if parents[w] == unseen {
					parents[w] = queue[0]
					queue = append(queue, w)
				}
			}
		}
	}
	return parents
}

// differences returns the nodes with another parent than in want, which may be nil.
func differences(got, want tree.STT) (nodes []int32) {
	for v := range want {
		if got[v] != want[v] {
			nodes = append(nodes, int32(v))
		}
	}
	return nodes
}
