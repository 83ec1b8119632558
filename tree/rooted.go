package tree

// A Rooting says where the reference tree is rooted. That fixes the sibling
// order of an STT, and so its preorder.
type Rooting int

const (
	General Rooting = iota // at the smallest label
	Steiner                // at the root of the STT
)

// String returns "general" or "steiner".
func (r Rooting) String() string {
	if r == Steiner {
		return "steiner"
	}
	return "general"
}

// A Rooted is a reference tree with a root, and children in label order. It
// names vertices by preorder number, from 0. Do not modify it.
type Rooted struct {
	Vertex []int32 // the vertex with each number
	Number []int32 // the number of each vertex
	Parent []int32 // by number: the parent's number, -1 for the root
	Size   []int32 // by number: the size of the subtree
	Leaves int     // ℓ, the number of childless vertices
}

// Contains reports whether number j is in the subtree of number i.
func (r *Rooted) Contains(i, j int32) bool { return uint32(j-i) < uint32(r.Size[i]) }

func newRooted(n int) *Rooted {
	all := make([]int32, 4*n)
	return &Rooted{Vertex: all[:n:n], Number: all[n : 2*n : 2*n], Parent: all[2*n : 3*n : 3*n], Size: all[3*n:]}
}

// number roots a tree at vertex 0, given the other vertices, children first.
func number(parent, bottomUp []int32) *Rooted {
	n := len(parent)
	r := newRooted(n)
	below := make([]int32, n)
	for _, v := range bottomUp {
		below[parent[v]] += below[v] + 1
	}
	taken := r.Size          // free until the last loop
	for v := 1; v < n; v++ { // first relative to the parent
		r.Number[v] = taken[parent[v]] + 1
		taken[parent[v]] += below[v] + 1
	}
	r.Parent[0], r.Size[0] = -1, int32(n)
	for j := len(bottomUp) - 1; j >= 0; j-- {
		v := bottomUp[j]
		p := r.Number[parent[v]]
		i := p + r.Number[v]
		r.Number[v], r.Vertex[i], r.Parent[i], r.Size[i] = i, v, p, below[v]+1
	}
	r.countLeaves()
	return r
}

func (r *Rooted) countLeaves() {
	for _, size := range r.Size {
		if size == 1 {
			r.Leaves++
		}
	}
}

// RootedAt roots the tree at a vertex. The result for vertex 0 is shared and
// costs nothing; any other takes O(n) time and 16 bytes a vertex.
func (t *Tree) RootedAt(root int) *Rooted {
	old, n := t.base, int32(t.Len())
	if root == 0 {
		return old
	}
	// Only the path from the new root to the old one turns round. The subtrees
	// that hang from it are copied whole.
	r := newRooted(int(n))
	at, parent, from := int32(0), int32(-1), int32(-1) // from is the old number of parent
	for v := old.Number[root]; v >= 0; from, v = v, old.Parent[v] {
		r.Vertex[at], r.Parent[at], r.Size[at] = old.Vertex[v], parent, n
		if from >= 0 {
			r.Size[at] -= old.Size[from]
		}
		parent = at
		next := at + 1
		above := old.Parent[v] // a child now, among the others by label
		for c := v + 1; ; c += old.Size[c] {
			done := !old.Contains(v, c)
			if above >= 0 && (done || old.Vertex[above] < old.Vertex[c]) {
				at, above = next, -1
				next += n - old.Size[v]
			}
			if done {
				break
			}
			if c == from {
				continue
			}
			for j := range old.Size[c] {
				r.Vertex[next+j], r.Size[next+j], r.Parent[next+j] = old.Vertex[c+j], old.Size[c+j], old.Parent[c+j]-c+next
			}
			r.Parent[next] = parent
			next += old.Size[c]
		}
	}
	for i, v := range r.Vertex {
		r.Number[v] = int32(i)
	}
	r.countLeaves()
	return r
}

// STT renames a parent array from preorder numbers to vertices.
func (r *Rooted) STT(parent []int32) STT {
	s := make(STT, len(parent))
	for i, p := range parent {
		if p >= 0 {
			p = r.Vertex[p]
		}
		s[r.Vertex[i]] = p
	}
	return s
}
