package audit

import "math"

// A LinkCut answers as naive.LinkCut does, in O(log n) amortized time for an operation. It is the
// link-cut tree of Sleator and Tarjan, "Self-adjusting binary search trees"; see [paths].
type LinkCut struct {
	// Walked is about how many edges a plain array of parents would have walked so far.
	Walked int64

	paths
	rooted bool
	total  int64 // of all values
}

// NewLinkCut returns n isolated vertices, each with the value 0 and the function x.
func NewLinkCut(n int, rooted bool) *LinkCut {
	return &LinkCut{paths: newPaths(n), rooted: rooted}
}

// Do has the operations of naive.LinkCut. It also refuses an addition after which a sum
// might not fit in 63 bits.
func (f *LinkCut) Do(op string, u, v int, x, y int64) (answer int64, allowed bool) {
	a, b := int32(u+1), int32(v+1)
	switch op {
	case "link":
		return 0, f.link(a, b)
	case "cut":
		return 0, f.cut(a, b)
	case "connected":
		if f.lca(a, b) != 0 {
			answer = 1
		}
		return answer, true
	case "root":
		return int64(f.root(a) - 1), f.rooted
	case "lca":
		top := f.lca(a, b)
		return int64(top - 1), f.rooted && top != 0
	case "evert":
		if f.rooted {
			f.Walked += f.depth(a)
			f.makeRoot(a)
		}
		return 0, f.rooted
	case "depth":
		answer = f.depth(a)
		f.Walked += answer
		return answer, f.rooted
	case "parent":
		return int64(f.parent(a) - 1), f.rooted
	case "add":
		return 0, f.add(a, x)
	case "add-path":
		isPath := f.onPath(a, b, func(top int32) {
			if allowed = f.raiseTotal(x * int64(f.node[top].size)); allowed {
				f.addToAll(top, x)
			}
		})
		return 0, isPath && allowed
	case "sum":
		allowed = f.onPath(a, b, func(top int32) { answer = f.node[top].sum })
	case "subtree-sum":
		answer, allowed = f.sumBelow(a), f.rooted
		f.Walked += f.depth(a)
	case "side-sum":
		return f.sideSum(a, b)
	case "set":
		f.expose(a)
		f.setFunction(a, affine{x, y})
		return 0, true
	case "composite":
		allowed = f.onPath(a, b, func(top int32) { answer = f.composite(top).at(x) })
	}
	return answer, allowed
}

func (f *LinkCut) depth(v int32) int64 {
	f.expose(v)
	return int64(f.node[v].size - 1)
}

func (f *LinkCut) root(v int32) int32 {
	f.Walked += f.depth(v)
	return f.end(v, upper)
}

// parent returns 0 for a root.
func (f *LinkCut) parent(v int32) int32 {
	f.expose(v)
	if above := f.node[v].child[upper]; above != 0 {
		return f.end(above, lower)
	}
	return 0
}

func (f *LinkCut) link(u, v int32) bool {
	if f.lca(u, v) != 0 || f.rooted && f.depth(u) > 0 {
		return false
	}
	f.makeRoot(u)
	f.hang(u, v)
	return true
}

func (f *LinkCut) cut(u, v int32) bool {
	if !f.rooted && f.parent(v) == u {
		u, v = v, u
	}
	if f.parent(u) != v {
		return false
	}
	f.detach(u)
	return true
}

// lca returns 0 for two trees. It leaves v exposed.
func (f *LinkCut) lca(u, v int32) int32 {
	f.Walked += f.depth(u)
	joint := f.expose(v)
	f.Walked += int64(f.node[v].size - 1)
	if u != v && f.node[u].up == 0 { // u is still the top of its tree
		return 0
	}
	return joint
}

func (f *LinkCut) raiseTotal(x int64) (fits bool) {
	if fits = x <= math.MaxInt64-f.total; fits {
		f.total += x
	}
	return fits
}

func (f *LinkCut) add(v int32, x int64) bool {
	if !f.raiseTotal(x) {
		return false
	}
	f.expose(v)
	f.node[v].value += x
	f.update(v)
	return true
}

// onPath calls use with the top of a splay tree that is the path from u down to v, if there is
// such a path. The root stays what it was.
func (f *LinkCut) onPath(u, v int32, use func(top int32)) bool {
	if f.lca(u, v) == 0 {
		return false
	}
	root := f.end(v, upper)
	f.makeRoot(u)
	f.expose(v)
	use(v)
	f.makeRoot(root)
	return true
}

func (f *LinkCut) sumBelow(v int32) int64 {
	f.expose(v)
	return f.node[v].value + f.node[v].hanging
}

func (f *LinkCut) sideSum(u, v int32) (int64, bool) {
	switch root := f.root(u); {
	case f.parent(u) == v:
		return f.sumBelow(u), !f.rooted
	case f.parent(v) == u:
		return f.sumBelow(root) - f.sumBelow(v), !f.rooted
	}
	return 0, false
}
