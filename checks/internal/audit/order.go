package audit

import "slices"

// An Order is a rooted tree in preorder. Its slices go by place, which is k-1.
type Order struct {
	Vertex []int32
	Parent []int32 // the parent's place, -1 for the root
	Size   []int32
}

// Root returns t rooted at a vertex, with children in label order.
func Root(t Tree, root int32) *Order {
	parents := make([]int32, t.Len())
	parents[root] = -1
	queue := append(make([]int32, 0, t.Len()), root)
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		for _, w := range t.Neighbors(int(v)) {
			if w != parents[v] {
				parents[w] = v
				queue = append(queue, w)
			}
		}
	}
	slices.Reverse(queue)
	labelOrder := make([]int32, t.Len())
	for v := range labelOrder {
		labelOrder[v] = int32(v)
	}
	return (&Forest{Parent: parents, rising: queue}).sorted(labelOrder)
}

// Places returns the place of each vertex.
func (o *Order) Places() []int32 {
	place := make([]int32, len(o.Vertex))
	for at, v := range o.Vertex {
		place[v] = int32(at)
	}
	return place
}

// SortSiblings returns the STT f with the children of each node ordered by the
// smallest preorder number of the rooted T in their subtrees.
func SortSiblings(rooted *Order, f *Forest) *Order {
	least := rooted.Places()
	for _, v := range f.rising {
		if p := f.Parent[v]; p >= 0 {
			least[p] = min(least[p], least[v])
		}
	}
	return f.sorted(least)
}

// sorted lists a forest of one tree in preorder, with siblings in the order of key.
func (f *Forest) sorted(key []int32) *Order {
	n := len(f.Parent)
	size := make([]int32, n)
	for _, v := range f.rising {
		size[v]++
		if p := f.Parent[v]; p >= 0 {
			size[p] += size[v]
		}
	}
	// A node comes after its parent, and after the subtrees of its elder siblings.
	place, taken := make([]int32, n), make([]int32, n)
	for _, v := range byKey(key) {
		if p := f.Parent[v]; p >= 0 {
			place[v] = 1 + taken[p]
			taken[p] += size[v]
		}
	}
	o := &Order{Vertex: make([]int32, n), Parent: taken, Size: make([]int32, n)}
	for _, v := range slices.Backward(f.rising) {
		above := int32(-1)
		if p := f.Parent[v]; p >= 0 {
			above = place[p]
			place[v] += above
		}
		at := place[v]
		o.Vertex[at], o.Parent[at], o.Size[at] = v, above, size[v]
	}
	return o
}

// byKey sorts the nodes by their keys, which are in 0..n-1, by counting.
func byKey(key []int32) []int32 {
	next := make([]int32, len(key)+1)
	for _, k := range key {
		next[k+1]++
	}
	for k := range key {
		next[k+1] += next[k]
	}
	nodes := make([]int32, len(key))
	for v, k := range key {
		nodes[next[k]] = int32(v)
		next[k]++
	}
	return nodes
}
