package naive

import "slices"

// Boundary returns the boundary of the subtree of n, in label order: the
// vertices of T that are outside the subtree and next to a vertex of it.
func (n *Node) Boundary() []*Vertex {
	inside := Set{}
	for _, node := range n.Preorder() {
		inside[node.Vertex] = true
	}
	var boundary []*Vertex
	for v := range inside {
		for _, w := range v.Neighbors {
			if !inside[w] {
				boundary = append(boundary, w)
			}
		}
	}
	slices.SortFunc(boundary, func(a, b *Vertex) int { return a.Rank - b.Rank })
	return slices.Compact(boundary)
}

// Cut returns the least k for which the STT with root n is k-cut: the size of
// the largest boundary of a subtree. It is 0 for one vertex.
func (n *Node) Cut() int {
	k := 0
	for _, node := range n.Preorder() {
		k = max(k, len(node.Boundary()))
	}
	return k
}
