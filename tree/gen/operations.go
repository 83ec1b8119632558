package gen

import (
	"slices"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

// Operations returns up to count operations of the given kinds, for a forest that
// starts as t. Their vertices are random, sequential, or skewed to a few. Every
// link and cut is allowed; whether a rotation is depends on the STT at the time.
func Operations(choose Choice, t *tree.Tree, kinds []dynamic.Kind, count int) []dynamic.Op {
	if len(kinds) == 0 {
		return nil
	}
	next := targets(choose, t)
	draw := choose.spread(t.Len())
	var edges *changingEdges
	if slices.Contains(kinds, dynamic.OpCut) {
		edges = newChangingEdges(t)
	}
	var ops []dynamic.Op
	for range count {
		op := dynamic.Op{Kind: oneOf(draw, kinds), V: next()}
		if !op.Kind.OnEdge() || edges != nil && edges.complete(draw, &op) {
			ops = append(ops, op)
		}
	}
	return ops
}

// changingEdges follows the links and cuts.
type changingEdges struct {
	forest *dynamic.Forest
	edges  []tree.Edge
	ends   []int // of the edges that were cut, so at least one vertex of each tree
}

func newChangingEdges(t *tree.Tree) *changingEdges {
	s := must(build.SteinerClosure(t, build.Centroid(t)))
	return &changingEdges{forest: must(dynamic.New(t, s, dynamic.LocalB)), edges: t.Edges()}
}

// complete makes op a link of its vertex, or a cut, unless there is none to make.
func (c *changingEdges) complete(draw Choice, op *dynamic.Op) bool {
	switch {
	case op.Kind == dynamic.OpCut && len(c.edges) > 0:
		i, last := draw(len(c.edges)), len(c.edges)-1
		op.U, op.V = int(c.edges[i][0]), int(c.edges[i][1])
		c.edges[i] = c.edges[last]
		c.edges = c.edges[:last]
		c.ends = append(c.ends, op.U, op.V)
	case op.Kind == dynamic.OpLink && len(c.edges) < c.forest.Len()-1:
		op.U = draw(c.forest.Len())
		for i := len(c.ends) - 1; c.forest.Connected(op.U, op.V); i-- {
			op.U = c.ends[i]
		}
		c.edges = append(c.edges, tree.Edge{int32(op.U), int32(op.V)})
	default:
		return false
	}
	if draw(2) == 1 {
		op.U, op.V = op.V, op.U
	}
	return must(true, c.forest.Apply(*op))
}
