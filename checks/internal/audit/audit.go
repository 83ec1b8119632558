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

	rising []int32 // the nodes, each after its children
}

// Link returns the forest with these parents, or nil if one is out of range or
// they have a cycle.
func Link(parents []int32) *Forest {
	n := len(parents)
	f := &Forest{Parent: parents}
	waiting := make([]int32, n) // of each node's children, those not listed yet
	for _, p := range parents {
		switch {
		case p < -1 || int(p) >= n:
			return nil
		case p == -1:
			f.Roots++
		default:
			waiting[p]++
		}
	}
	// Each node is written at the end of the list, and kept only if it is ready.
	// That needs no branch, so the waits for memory overlap; see BenchmarkVerify in
	// package checks.
	list, listed := make([]int32, n), 0
	for v, count := range waiting {
		list[listed] = int32(v)
		listed += oneIfZero(count)
	}
	for i := 0; i < listed; i++ {
		if p := parents[list[i]]; p >= 0 {
			waiting[p]--
			list[listed] = p
			listed += oneIfZero(waiting[p])
		}
	}
	if listed < n {
		return nil // the nodes of a cycle wait for each other
	}
	f.rising, f.Depth = list, waiting // each entry is overwritten before it is read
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

func oneIfZero(count int32) int {
	if count == 0 {
		return 1
	}
	return 0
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
