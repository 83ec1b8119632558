// Package audit is the second judge: it answers the questions of package naive in
// near-linear time, for inputs on which naive is too slow.
//
// It imports nothing of this module, and reasons otherwise than package tree, so
// that the two do not share a bug. The sweep and the fuzzers hold it to naive.
package audit

// A Tree is a reference tree on the vertices 0..Len()-1.
type Tree interface {
	Len() int
	Neighbors(v int) []int32 // in any order
	Label(v int) string
}

// A Forest is a parent array without cycles.
type Forest struct {
	Parent []int32 // -1 for a root
	Depth  []int32 // 1 for a root
	Height int
	Roots  int

	children []int32 // how many each node has
	rising   []int32 // the nodes, each after its children
}

// Link returns the forest with these parents, or nil if one is out of range or
// they have a cycle.
func Link(parents []int32) *Forest {
	n := len(parents)
	f := &Forest{Parent: parents, children: make([]int32, n), rising: make([]int32, 0, n)}
	for _, p := range parents {
		switch {
		case p < -1 || int(p) >= n:
			return nil
		case p == -1:
			f.Roots++
		default:
			f.children[p]++
		}
	}
	for v, count := range f.children {
		if count == 0 {
			f.rising = append(f.rising, int32(v))
		}
	}
	listed := make([]int32, n) // of each node's children
	for i := 0; i < len(f.rising); i++ {
		if p := parents[f.rising[i]]; p >= 0 {
			listed[p]++
			if listed[p] == f.children[p] {
				f.rising = append(f.rising, p)
			}
		}
	}
	if len(f.rising) < n {
		return nil // the nodes of a cycle wait for each other
	}
	f.Depth = listed // each entry is overwritten before it is read
	for i := n - 1; i >= 0; i-- {
		v, depth := f.rising[i], int32(1)
		if p := parents[v]; p >= 0 {
			depth += f.Depth[p]
		}
		f.Depth[v] = depth
		f.Height = max(f.Height, int(depth))
	}
	return f
}

// Spans reports whether f, which may be nil, is one rooted tree on t's vertices.
func (f *Forest) Spans(t Tree) bool { return f != nil && f.Roots == 1 && len(f.Parent) == t.Len() }

// sets is a union-find. An entry is the next vertex toward the leader of its set.
type sets []int32

func (s sets) leader(v int32) int32 {
	for s[v] != v {
		s[v] = s[s[v]]
		v = s[v]
	}
	return v
}
