package succinct

import "github.com/sttcheck/sttcheck/tree"

// Search walks down from the root. It asks the oracle about each vertex v on the
// way: the answer is v itself to stop, or else the neighbour of v in the
// reference tree that is closer to the target. Search returns the node at which
// it stopped, or 0 if an answer is no neighbour or contradicts an earlier one.
//
// A step from a vertex of degree d makes O(log d) accesses, in O(log² d) time.
func (x *Index) Search(oracle func(v int) int) int {
	v, root := x.Access(1), 0
	if x.Rooting() == tree.Steiner {
		root = v
	}
	for k := 1; ; {
		direction := oracle(v)
		if direction == v {
			return k
		}
		if direction < 0 || direction >= x.Len() {
			return 0
		}
		if k, v = x.step(k, v, direction, x.tree.Toward(v, root)); k == 0 {
			return 0
		}
	}
}

// step finds the child of node k, at vertex v, that lies in a direction. The
// children are sorted by direction: up, toward T's root, and then by label.
func (x *Index) step(k, v, direction, up int) (child, vertex int) {
	for lo, hi := 0, x.shape.Degree(k-1); lo < hi; {
		i := (lo + hi - 1) / 2
		if direction == up {
			i = 0
		}
		child = x.shape.Child(k-1, i) + 1
		vertex = x.Access(child)
		switch side := x.tree.Toward(v, vertex); {
		case side == direction:
			return child, vertex
		case direction != up && (side == up || side < direction):
			lo = i + 1
		default:
			hi = i
		}
	}
	return 0, 0
}

// Find searches for a vertex, and returns its node. Unless visit is nil, it gets
// each vertex on the way, the target last. Find returns 0 if target is no vertex.
func (x *Index) Find(target int, visit func(v int)) int {
	if target < 0 || target >= x.Len() {
		return 0
	}
	return x.Search(func(v int) int {
		if visit != nil {
			visit(v)
		}
		return x.tree.Toward(v, target)
	})
}
