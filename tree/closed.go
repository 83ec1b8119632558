package tree

import (
	"fmt"
	"slices"
	"strings"
)

// CheckClosed returns nil if the STT is Steiner-closed, and otherwise a
// [*Violation]. It takes O(n) time, because an STT is Steiner-closed exactly
// when at most two edges of T leave each subtree.
func (o *Ordered) CheckClosed() error {
	first := slices.IndexFunc(o.boundarySizes(), func(size int32) bool { return size > 2 })
	if first < 0 {
		return nil
	}
	return o.notClosed(int32(first))
}

// notClosed explains a subtree that three edges leave. Their outer ends are on
// the root path above it, and the paths between them meet inside it.
func (o *Ordered) notClosed(at int32) error {
	ends := o.outerEnds(at)
	lca := func(a, b int32) int32 {
		for !o.T.Contains(a, b) {
			a = o.T.Parent[a]
		}
		return a
	}
	branch := o.T.Vertex[max(lca(ends[0], ends[1]), lca(ends[0], ends[2]), lca(ends[1], ends[2]))]
	var path []int32
	for p := o.Parent[at]; p >= 0; p = o.Parent[p] {
		path = append(path, o.vertex(p))
	}
	slices.Reverse(path)
	name := func(v int32) string { return o.tree.labels.quoted(int(v)) }
	var shown []string
	for i, v := range path {
		if i < 6 || i >= len(path)-6 {
			shown = append(shown, name(v))
		} else if i == 6 {
			shown = append(shown, "…")
		}
	}
	return &Violation{NotClosed, append([]int32{branch}, path...), fmt.Sprintf(
		"the root path %s omits %s, where the tree paths between %s, %s and %s branch", strings.Join(shown, "→"),
		name(branch), name(o.T.Vertex[ends[0]]), name(o.T.Vertex[ends[1]]), name(o.T.Vertex[ends[2]]))}
}
