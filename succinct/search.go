package succinct

import "github.com/sttcheck/sttcheck/succinct/internal/searchindex"

// Search walks down from the root. It asks the oracle about each vertex v on the
// way: the answer is v itself to stop, or else the neighbour of v in the
// reference tree that is closer to the target. Search returns the node at which
// it stopped, or 0 if an answer is no neighbour or contradicts an earlier one.
//
// A step from a vertex of degree d makes O(log d) accesses, in O(log² d) time. With
// [SearchIndex] it makes one range-minimum query, in O(log n) time.
func (x *Index) Search(oracle func(v int) int) int {
	s := x.structure
	node := s.At(0)
	for {
		v := s.Vertex(node)
		direction := oracle(v)
		if direction == v {
			return node.Place + 1
		}
		if direction < 0 || direction >= x.n {
			return 0
		}
		child, ok := s.Step(node, direction)
		if !ok {
			return 0
		}
		node = child
	}
}

// Find searches for a vertex, and returns its node. Unless visit is nil, it gets
// each vertex on the way, the target last. Find returns 0 if target is no vertex.
func (x *Index) Find(target int, visit func(v int)) int {
	if target < 0 || target >= x.Len() {
		return 0
	}
	// Through a method of the interface, visit would escape to the heap.
	if s, ok := x.structure.(*searchindex.Index); ok {
		return s.Find(target, visit) + 1
	}
	return x.Search(func(v int) int {
		if visit != nil {
			visit(v)
		}
		return x.tree.Toward(v, target)
	})
}
