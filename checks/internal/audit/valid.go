package audit

import "slices"

// IsSTT reports whether f is a search tree on t. If so, it also returns the cut:
// the most vertices that lie outside one subtree and next to it.
//
// This is Liu's construction of an elimination tree. Going up f, each finished
// subtree is a set led by its root. The sets next to a new node must be exactly
// the subtrees of its children.
func IsSTT(t Tree, f *Forest) (valid bool, cut int) {
	if !f.Spans(t) {
		return false, 0
	}
	const unseen = -1
	subtrees := slices.Repeat(sets{unseen}, t.Len())
	outside := make([]int32, t.Len()) // by leader: the vertices next to its set
	for _, v := range f.rising {
		subtrees[v] = v
		joined, boundary := int32(0), int32(0)
		for _, w := range t.Neighbors(int(v)) {
			if subtrees[w] == unseen {
				boundary++
				continue
			}
			child := subtrees.leader(w)
			if f.Parent[child] != v {
				return false, 0
			}
			subtrees[child] = v
			joined++
			boundary += outside[child] - 1 // v itself is inside now
		}
		if joined != f.children[v] {
			return false, 0
		}
		outside[v] = boundary
		cut = max(cut, int(boundary))
	}
	return true, cut
}

// IsDecomposition reports whether f is a rooted tree in which each edge of t joins
// an ancestor and a descendant.
func IsDecomposition(t Tree, f *Forest) bool {
	if !f.Spans(t) {
		return false
	}
	o := f.sorted(make([]int32, t.Len())) // any sibling order will do
	place := o.Places()
	for at, v := range o.Vertex {
		for _, w := range t.Neighbors(int(v)) {
			if int(place[w]) >= at+int(o.Size[at]) {
				return false
			}
		}
	}
	return true
}

// Sides tells for each vertex through which neighbour of v it is reached from v.
// The entry of v is v.
func Sides(t Tree, v int32) []int32 {
	side := slices.Repeat([]int32{-1}, t.Len())
	side[v] = v
	queue := slices.Clone(t.Neighbors(int(v)))
	for _, w := range queue {
		side[w] = w
	}
	for i := 0; i < len(queue); i++ {
		for _, w := range t.Neighbors(int(queue[i])) {
			if side[w] < 0 {
				side[w] = side[queue[i]]
				queue = append(queue, w)
			}
		}
	}
	return side
}
