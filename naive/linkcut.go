package naive

import "slices"

// A LinkCut is a forest whose edges change, and that answers queries about its paths: what a
// link-cut tree is used for. It is only the parent of each vertex.
type LinkCut struct {
	Parent []int // -1 for a root
	Steps  int64 // the edges that it has walked, so that a caller can stop in time

	rooted bool
	value  []int64
	affine [][2]int64 // a and b of the function ax + b
}

// modulus is that of the functions.
const modulus = 998244353

// NewLinkCut returns n isolated vertices, each with the value 0 and the function x. If the
// forest is rooted, links and cuts must respect the roots. Otherwise those mean nothing.
func NewLinkCut(n int, rooted bool) *LinkCut {
	return &LinkCut{Parent: slices.Repeat([]int{-1}, n), rooted: rooted, value: make([]int64, n), affine: slices.Repeat([][2]int64{{1, 0}}, n)}
}

// Do carries out an operation, if that is allowed, and returns the answer to a query.
//
//	link u v         joins two trees; if rooted, u is a root, and becomes a child of v
//	cut u v          removes an edge; if rooted, u is a child of v
//	connected u v    is 1 if they are in one tree, and else 0
//	root u           is the root of u's tree, if rooted
//	lca u v          is their lowest common ancestor, if rooted
//	evert u          makes u the root of its tree, if rooted
//	depth u          is the number of edges up to the root, if rooted
//	parent u         is u's parent, or -1 for a root, if rooted
//	add u x          adds x to the value of u
//	add-path u v x   adds x to each value on the path, with both ends
//	sum u v          is the sum of the values on the path, with both ends
//	subtree-sum u    is the sum over u and all below it, if rooted
//	side-sum u v     is the sum on u's side of the edge between them, if not rooted
//	set u x y        gives u the function z → xz + y, modulo 998244353
//	composite u v x  applies the functions of the path to x, first u's and last v's
func (f *LinkCut) Do(op string, u, v int, x, y int64) (answer int64, allowed bool) {
	switch op {
	case "link":
		if allowed = f.root(u) != f.root(v) && (!f.rooted || f.Parent[u] < 0); allowed {
			f.evert(u)
			f.Parent[u] = v
		}
		return 0, allowed
	case "cut":
		if !f.rooted && f.Parent[v] == u {
			u, v = v, u
		}
		if allowed = f.Parent[u] == v; allowed {
			f.Parent[u] = -1
		}
		return 0, allowed
	case "connected":
		if f.root(u) == f.root(v) {
			return 1, true
		}
		return 0, true
	case "root":
		return int64(f.root(u)), f.rooted
	case "evert":
		if f.rooted {
			f.evert(u)
		}
		return 0, f.rooted
	case "depth":
		return int64(len(f.ancestors(u)) - 1), f.rooted
	case "parent":
		return int64(f.Parent[u]), f.rooted
	case "subtree-sum":
		return f.sumBelow(u), f.rooted
	case "side-sum":
		if f.Parent[v] == u {
			return f.sumBelow(f.root(u)) - f.sumBelow(v), !f.rooted
		}
		return f.sumBelow(u), !f.rooted && f.Parent[u] == v
	case "add":
		f.value[u] += x
		return 0, true
	case "set":
		f.affine[u] = [2]int64{x, y}
		return 0, true
	}

	path, top := f.path(u, v)
	switch {
	case path == nil:
		return 0, false
	case op == "lca":
		return int64(top), f.rooted
	case op == "add-path":
		for _, w := range path {
			f.value[w] += x
		}
		return 0, true
	case op == "sum":
		for _, w := range path {
			answer += f.value[w]
		}
		return answer, true
	}
	for _, w := range path {
		x = (f.affine[w][0]*x + f.affine[w][1]) % modulus
	}
	return x, op == "composite"
}

func (f *LinkCut) root(v int) int {
	for ; f.Parent[v] >= 0; f.Steps++ {
		v = f.Parent[v]
	}
	return v
}

// ancestors returns v, its parent, and so on up to its root.
func (f *LinkCut) ancestors(v int) (path []int) {
	for ; v >= 0; v = f.Parent[v] {
		path = append(path, v)
	}
	f.Steps += int64(len(path))
	return path
}

// sumBelow adds up the values of u, of its children, and so on.
func (f *LinkCut) sumBelow(u int) (sum int64) {
	children := make([][]int, len(f.Parent))
	for v, p := range f.Parent {
		if p >= 0 {
			children[p] = append(children[p], v)
		}
	}
	f.Steps += int64(len(f.Parent))
	for below := []int{u}; len(below) > 0; below = append(below[1:], children[below[0]]...) {
		sum += f.value[below[0]]
	}
	return sum
}

func (f *LinkCut) evert(v int) {
	below := -1
	for _, w := range f.ancestors(v) {
		f.Parent[w], below = below, w
	}
}

// path returns the vertices from u to v, and the highest of them; or nil if there is no path.
func (f *LinkCut) path(u, v int) (path []int, top int) {
	up, down := f.ancestors(u), f.ancestors(v)
	top = -1
	for len(up) > 0 && len(down) > 0 && up[len(up)-1] == down[len(down)-1] {
		top, up, down = up[len(up)-1], up[:len(up)-1], down[:len(down)-1]
	}
	if top < 0 {
		return nil, top
	}
	slices.Reverse(down)
	return append(append(up, top), down...), top
}
