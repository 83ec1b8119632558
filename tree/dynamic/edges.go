package dynamic

import "github.com/sttcheck/sttcheck/tree"

// Edges returns the edges of the forest in O(n) time: for each vertex with a
// parent, in order, the edge that joins its subtree to that parent.
func (f *Forest) Edges() []tree.Edge {
	edges := make([]tree.Edge, 0, f.Len())
	for v := range f.Len() {
		x := f.nodes[idOf(v)]
		if x.parent == none {
			continue
		}
		// Go down toward the parent. No node is passed for two different v.
		end := idOf(v)
		for next := x.direct; next != none; next = f.nodes[next].indirect {
			end = next
		}
		edges = append(edges, tree.Edge{int32(end.vertex()), int32(x.parent.vertex())})
	}
	return edges
}
