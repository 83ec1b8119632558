package tree

import (
	"fmt"
	"slices"
	"strings"
)

// NotKCut: a valid STT with a subtree whose boundary has more than k vertices.
// The root of that subtree, then its boundary in label order.
const NotKCut Fault = "not-k-cut"

// shownBoundary is how many vertices of a boundary a message names.
const shownBoundary = 8

// Cut returns the least k for which the STT is k-cut, in O(n) time. That is the
// size of the largest boundary of a subtree: the vertices of T outside it and
// next to it. It is 0 for one vertex, 1 if the STT is T with a root, and at most
// 2 exactly if the STT is Steiner-closed. It does not depend on the rooting.
func (o *Ordered) Cut() int { return int(slices.Max(o.boundarySizes())) }

// CheckCut returns nil if the STT is k-cut, and otherwise a [*Violation] about
// the first subtree in preorder whose boundary has more than k vertices. No STT
// is k-cut for a negative k. It takes O(n) time.
func (o *Ordered) CheckCut(k int) error {
	at := slices.IndexFunc(o.boundarySizes(), func(size int32) bool { return int(size) > k })
	if at < 0 {
		return nil
	}
	root, boundary := o.vertex(int32(at)), o.boundary(int32(at))
	message := fmt.Sprintf("the subtree of %s has the boundary {%s}, of size %d, so the STT is not %d-cut",
		o.tree.labels.quoted(int(root)), o.tree.listBriefly(boundary), len(boundary), k)
	return &Violation{NotKCut, append([]int32{root}, boundary...), message}
}

// boundarySizes returns, by place, how many edges of T leave each subtree. The
// subtree is connected and T has no cycle, so no two reach the same vertex. An
// edge leaves the subtrees from its lower end up to just below its upper end.
func (o *Ordered) boundarySizes() []int32 {
	leaving := make([]int32, len(o.Place))
	for i := 1; i < len(leaving); i++ {
		upper, lower := o.edge(i)
		leaving[lower]++
		leaving[upper]--
	}
	for at := len(leaving) - 1; at > 0; at-- {
		leaving[o.Parent[at]] += leaving[at]
	}
	return leaving
}

// outerEnds returns the numbers in T of the outer ends of the edges that leave the subtree at a place.
func (o *Ordered) outerEnds(at int32) (ends []int32) {
	for i := 1; i < len(o.Place); i++ {
		if upper, lower := o.edge(i); upper < at && o.contains(at, lower) {
			ends = append(ends, o.Number[upper])
		}
	}
	return ends
}

// boundary returns the boundary of the subtree at a place, in label order.
func (o *Ordered) boundary(at int32) []int32 {
	onBoundary := make([]bool, len(o.Place))
	for _, end := range o.outerEnds(at) {
		onBoundary[o.T.Vertex[end]] = true
	}
	var boundary []int32
	for v, on := range onBoundary {
		if on {
			boundary = append(boundary, int32(v))
		}
	}
	return boundary
}

// listBriefly names the first few of the vertices.
func (t *Tree) listBriefly(vertices []int32) string {
	var names []string
	for _, v := range vertices[:min(len(vertices), shownBoundary)] {
		names = append(names, t.labels.quoted(int(v)))
	}
	if len(vertices) > shownBoundary {
		names = append(names, "…")
	}
	return strings.Join(names, ", ")
}
