package naive

import "slices"

// A Forest is a graph without cycles, with an STT on each of its trees. Its
// vertices are 0..n-1. It remembers nothing but the edges and the STTs.
type Forest struct {
	neighbors, children [][]int
	parent              []int
}

// NewForest returns the forest with these edges, in which vertex v has the
// parent parents[v], or none for -1.
func NewForest[Edge ~[2]int32](edges []Edge, parents []int32) *Forest {
	n := len(parents)
	f := &Forest{neighbors: make([][]int, n), children: make([][]int, n), parent: slices.Repeat([]int{-1}, n)}
	for _, e := range edges {
		f.join(int(e[0]), int(e[1]))
	}
	for v, p := range parents {
		f.setParent(v, int(p))
	}
	return f
}

func (f *Forest) join(u, v int) {
	f.neighbors[u] = append(f.neighbors[u], v)
	f.neighbors[v] = append(f.neighbors[v], u)
}

func without(vertices []int, v int) []int {
	return slices.DeleteFunc(vertices, func(w int) bool { return w == v })
}

func (f *Forest) setParent(v, p int) {
	if old := f.parent[v]; old >= 0 {
		f.children[old] = without(f.children[old], v)
	}
	f.parent[v] = p
	if p >= 0 {
		f.children[p] = append(f.children[p], v)
	}
}

// Parent returns the parent of v, or -1 for a root.
func (f *Forest) Parent(v int) int { return f.parent[v] }

// Boundary returns the vertices outside the subtree of v that have a neighbour
// in it.
func (f *Forest) Boundary(v int) []int {
	subtree := []int{v}
	inside := make([]bool, len(f.parent))
	for i := 0; i < len(subtree); i++ {
		inside[subtree[i]] = true
		subtree = append(subtree, f.children[subtree[i]]...)
	}
	var boundary []int
	for _, u := range subtree {
		for _, w := range f.neighbors[u] {
			if !inside[w] {
				boundary = append(boundary, w)
			}
		}
	}
	return boundary
}

// Rotate lets v take the place of its parent p, which becomes its child. The
// child of v whose boundary holds p, if there is one, moves to p.
func (f *Forest) Rotate(v int) {
	p := f.parent[v]
	for _, c := range f.children[v] {
		if slices.Contains(f.Boundary(c), p) {
			f.setParent(c, p)
			break
		}
	}
	f.setParent(v, f.parent[p])
	f.setParent(p, v)
}

// Attach adds the edge between two roots, and makes u a child of v.
func (f *Forest) Attach(u, v int) {
	f.join(u, v)
	f.setParent(u, v)
}

// Detach removes the edge between a root v and its child u, and makes u a root.
func (f *Forest) Detach(u, v int) {
	f.neighbors[u] = without(f.neighbors[u], v)
	f.neighbors[v] = without(f.neighbors[v], u)
	f.setParent(u, -1)
}
