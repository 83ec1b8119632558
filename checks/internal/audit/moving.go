package audit

import "slices"

// A Moving is a forest of STTs that change. Where package naive finds a boundary by
// a search of the subtree, it keeps each one as a list, so a rotation takes
// O(1) time in a closed STT. It has no rules of its own: it is the ground on which
// naive's can run at any size. It trusts its input.
type Moving struct {
	parent   []int
	boundary [][]int
	inner    [][]int // the children whose boundary holds more than their parent
}

// NewMoving returns the forest with these edges, on which the parents must be
// valid. It takes time in proportion to the sizes of all boundaries.
func NewMoving[Edge ~[2]int32](edges []Edge, parents []int32) *Moving {
	n := len(parents)
	f := &Moving{parent: make([]int, n), boundary: make([][]int, n), inner: make([][]int, n)}
	// An edge leaves the subtrees from its lower end up to below its upper end.
	// Climbing from both ends in turn tells which is which.
	for _, e := range edges {
		a, b := e[0], e[1]
		for a != e[1] && b != e[0] {
			a, b = above(parents, a), above(parents, b)
		}
		lower, upper := e[0], e[1]
		if b == e[0] {
			lower, upper = upper, lower
		}
		for v := lower; v != upper; v = parents[v] {
			f.boundary[v] = append(f.boundary[v], int(upper))
		}
	}
	for v, p := range parents {
		f.hang(v, int(p))
	}
	return f
}

// above returns the parent of v, or v if it is a root.
func above(parents []int32, v int32) int32 {
	if parents[v] < 0 {
		return v
	}
	return parents[v]
}

// hang makes v, whose boundary is up to date, a child of p.
func (f *Moving) hang(v, p int) {
	f.parent[v] = p
	if len(f.boundary[v]) > 1 {
		f.inner[p] = append(f.inner[p], v)
	}
}

// unhang takes v from its parent's list.
func (f *Moving) unhang(v int) {
	if p := f.parent[v]; p >= 0 {
		f.inner[p] = slices.DeleteFunc(f.inner[p], func(c int) bool { return c == v })
	}
}

// Parent returns the parent of v, or -1 for a root.
func (f *Moving) Parent(v int) int { return f.parent[v] }

// Boundary returns the vertices outside the subtree of v that have a neighbour in
// it. Do not modify them.
func (f *Moving) Boundary(v int) []int { return f.boundary[v] }

// Rotate lifts v over its parent p. The subtree of v is then what that of p was.
// The subtree of p keeps the edges that did not leave from that of v, and gains
// one to v, and those of the child that moves.
func (f *Moving) Rotate(v int) {
	p := f.parent[v]
	f.unhang(v)
	f.unhang(p)
	rest := []int{v}
	for _, w := range f.boundary[p] {
		if !slices.Contains(f.boundary[v], w) {
			rest = append(rest, w)
		}
	}
	for _, c := range f.inner[v] {
		if slices.Contains(f.boundary[c], p) {
			f.unhang(c)
			f.hang(c, p)
			rest = append(rest, slices.DeleteFunc(slices.Clone(f.boundary[c]), func(w int) bool { return w == v || w == p })...)
			break
		}
	}
	f.boundary[v] = f.boundary[p]
	f.boundary[p] = rest
	f.hang(v, f.parent[p])
	f.hang(p, v)
}

// Attach adds the edge between two roots, and makes u a child of v.
func (f *Moving) Attach(u, v int) {
	f.boundary[u] = []int{v}
	f.hang(u, v)
}

// Detach removes the edge between a root v and its child u, and makes u a root.
func (f *Moving) Detach(u, _ int) {
	f.boundary[u] = nil
	f.hang(u, -1)
}
