package naive

// Hull returns the convex hull CH(s): the vertices on the paths between
// vertices of s. In a tree, the paths from one of them cover all the others.
func (t *Rooted) Hull(s []*Vertex) Set {
	hull := Set{}
	for _, v := range s {
		for _, w := range t.Path(s[0], v) {
			hull[w] = true
		}
	}
	return hull
}

// Degree returns the degree of v in the subgraph that s induces.
func (s Set) Degree(v *Vertex) int {
	degree := 0
	for _, w := range v.Neighbors {
		if s[w] {
			degree++
		}
	}
	return degree
}

// IsPath reports whether s induces a path in T.
func (s Set) IsPath() bool {
	ends := 0
	for v := range s {
		if s.Degree(v) > 2 {
			return false
		}
		ends += 2 - s.Degree(v)
	}
	return ends == 2
}

// IsClosedSet reports whether s is Steiner-closed: every vertex of CH(s) \ s
// has degree exactly two in CH(s).
func (t *Rooted) IsClosedSet(s []*Vertex) bool {
	hull, in := t.Hull(s), SetOf(s)
	for v := range hull {
		if !in[v] && hull.Degree(v) != 2 {
			return false
		}
	}
	return true
}

// IsClosed reports whether every root path of an STT is Steiner-closed.
func (t *Rooted) IsClosed(root *Node) bool {
	for _, n := range root.Preorder() {
		if !t.IsClosedSet(n.RootPath()) {
			return false
		}
	}
	return true
}

// EachClosedSTT is [Tree.EachSTT] for the Steiner-closed STTs with this root.
func (t Tree) EachClosedSTT(root *Vertex, visit func(parents []int32) bool) {
	rooted := t.RootedAt(root)
	t.eachSTT(func(path []*Vertex) bool { return path[0] == root && rooted.IsClosedSet(path) }, visit)
}
