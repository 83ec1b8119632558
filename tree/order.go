package tree

import "fmt"

// An Ordered is a valid STT with its siblings in order: by the smallest
// preorder number of T in their subtrees. It names nodes by their place in the
// STT's preorder, which is k-1. Do not modify it.
type Ordered struct {
	T      *Rooted // the reference tree in the chosen rooting
	Number []int32 // by place: the node's number in T
	Place  []int32 // by number in T: the node's place
	Parent []int32 // by place: the parent's place, -1 for the root
	Size   []int32 // by place: the size of the subtree

	tree *Tree
}

// Vertex returns the vertex at a place; Vertex(k-1) is the paper's access(k).
func (o *Ordered) Vertex(place int) int { return int(o.vertex(int32(place))) }

func (o *Ordered) vertex(place int32) int32 { return o.T.Vertex[o.Number[place]] }

func (o *Ordered) contains(a, b int32) bool { return uint32(b-a) < uint32(o.Size[a]) }

// Order validates s and puts its siblings in order, in O(n) time. The error
// is a [*Violation].
func (t *Tree) Order(s STT, rooting Rooting) (*Ordered, error) {
	root, err := t.soleRoot(s)
	if err != nil {
		return nil, err
	}
	if rooting == General {
		root = 0
	}
	o := &Ordered{T: t.RootedAt(int(root)), tree: t}
	scratch, err := o.arrange(s)
	if err != nil {
		return nil, err
	}
	if err := o.validate(scratch); err != nil {
		return nil, err
	}
	return o, nil
}

// arrange fills in o for any rooted tree s, and returns n words to reuse.
func (o *Ordered) arrange(s STT) (scratch []int32, err error) {
	n := len(s)
	up := make([]int32, n)
	for i, v := range o.T.Vertex {
		up[i] = s[v]
	}
	for i, p := range up {
		if p >= 0 {
			up[i] = o.T.Number[p]
		}
	}
	list, seen, cycle := topDown(up)
	if cycle >= 0 {
		return nil, o.tree.violation(NotRooted, "the STT has a cycle: %s is its own ancestor", o.T.Vertex[cycle])
	}
	index := seen // from here on, name nodes by their index in the list
	for j, v := range list {
		index[v] = int32(j)
	}
	parent, size := make([]int32, n), up
	for j := 1; j < n; j++ {
		parent[j] = index[up[list[j]]]
	}
	clear(size)
	for j := n - 1; j > 0; j-- {
		size[j]++
		size[parent[j]] += size[j]
	}
	o.Number, o.Parent, o.Size = make([]int32, n), make([]int32, n), make([]int32, n)
	o.Number[0], o.Parent[0], o.Size[0] = list[0], -1, int32(n)
	place, taken := list, size // each entry is read before it is overwritten
	place[0], taken[0] = 0, 0
	for j := 1; j < n; j++ {
		p := parent[j]
		at := place[p] + taken[p] + 1
		o.Number[at], o.Parent[at], o.Size[at] = list[j], place[p], size[j]
		taken[p] += size[j]
		place[j], taken[j] = at, 0
	}
	o.Place = index
	for at, v := range o.Number {
		o.Place[v] = int32(at)
	}
	return parent, nil
}

// edge returns the places of vertex number i and its T-parent, the earlier first.
func (o *Ordered) edge(i int) (upper, lower int32) {
	a, b := o.Place[i], o.Place[o.T.Parent[i]]
	return min(a, b), max(a, b)
}

// validate uses that s is an STT exactly when each edge of T joins an ancestor
// and a descendant, and each subtree of m nodes holds m-1 edges.
func (o *Ordered) validate(inside []int32) error {
	clear(inside)
	for i := 1; i < len(inside); i++ {
		upper, lower := o.edge(i)
		if !o.contains(upper, lower) {
			a, b := o.vertex(upper), o.vertex(lower)
			return o.tree.violation(CrossEdge, "edge %s–%s of the tree joins no ancestor and descendant in the STT", min(a, b), max(a, b))
		}
		inside[upper]++
	}
	for at := int32(len(inside) - 1); at > 0; at-- {
		if inside[at] != o.Size[at]-1 {
			return o.disconnected(at)
		}
		inside[o.Parent[at]] += inside[at]
	}
	return nil
}

// disconnected explains why the subtree at a place, whose own subtrees are all
// connected, is not.
func (o *Ordered) disconnected(at int32) error {
	t, top := o.tree, o.vertex(at)
	placeOf := func(v int) int32 { return o.Place[o.T.Number[v]] }
	for c := at + 1; ; c += o.Size[c] {
		v := int(o.vertex(c))
		for o.contains(c, placeOf(v)) {
			v = t.Toward(v, int(top))
		}
		if v != int(top) {
			return t.violation(Disconnected, "the subtree of %[1]s is disconnected: the tree path from %[1]s to its child %[2]s "+
				"passes through %[3]s, which is outside it; this is a treedepth decomposition but no STT", top, o.vertex(c), int32(v))
		}
	}
}

// CheckSiblings returns nil if listing, a permutation of the vertices, names
// the children of every node in their sibling order. Otherwise it returns a
// [*Violation]. It takes O(n) time.
func (o *Ordered) CheckSiblings(listing []int32) error {
	n := len(o.Place)
	if len(listing) != n {
		return &Violation{NotRooted, nil, fmt.Sprintf("the listing has %d of %d vertices", len(listing), n)}
	}
	last, seen := make([]int32, n), make([]bool, n)
	for _, v := range listing {
		if v < 0 || int(v) >= n || seen[v] {
			return &Violation{NotRooted, nil, "the listing is no permutation of the vertices"}
		}
		seen[v] = true
		at := o.Place[o.T.Number[v]]
		if at == 0 {
			continue
		}
		p := o.Parent[at]
		if last[p] > at {
			w := o.tree.violation(Misordered, "siblings %[1]s and %[2]s are out of order: with the tree rooted at %[3]s, "+
				"the subtree of %[2]s holds the earlier vertex in preorder", o.vertex(last[p]), v, o.T.Vertex[0])
			w.Vertices = w.Vertices[:2]
			return w
		}
		last[p] = at
	}
	return nil
}
