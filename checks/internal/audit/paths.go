package audit

import "slices"

// paths is a rooted forest that is cut into paths. Each path is a splay tree, in the order of
// depth, and hangs from the parent of its highest vertex. Vertex v is node v+1; 0 is none.
type paths struct {
	node      []pathNode
	functions []functions // by node; nil until the first is set, since they take most of the time
	route     []int32     // scratch
}

// The sides of a node in its splay tree.
const upper, lower = 0, 1

type pathNode struct {
	child [2]int32
	up    int32 // its parent in the splay tree; for the top of that, what the path hangs from

	value, hanging int64 // its own, and the sum over all subtrees that hang from it

	size            int32 // these three are over its subtree in the splay tree
	sum, allHanging int64

	isReversed bool  // these two are done to the node, but not yet to its children
	toAdd      int64 // to each value
}

const modulus = 998244353

// An affine is the function ax + b.
type affine struct{ a, b int64 }

var identity = affine{1, 0}

func (f affine) at(x int64) int64      { return (f.a*x + f.b) % modulus }
func (f affine) after(g affine) affine { return affine{f.a * g.a % modulus, f.at(g.b)} }

// functions are a node's own, and the composites of its subtree that start from each side.
type functions struct {
	own  affine
	from [2]affine
}

func newPaths(n int) paths {
	p := paths{node: slices.Repeat([]pathNode{{size: 1}}, n+1)}
	p.node[0].size = 0
	return p
}

// setFunction takes the top of a splay tree.
func (p *paths) setFunction(v int32, f affine) {
	if p.functions == nil {
		p.functions = slices.Repeat([]functions{{identity, [2]affine{identity, identity}}}, len(p.node))
	}
	p.functions[v].own = f
	p.update(v)
}

// composite returns the function of a subtree that applies its highest vertex first.
func (p *paths) composite(v int32) affine {
	if p.functions == nil {
		return identity
	}
	return p.functions[v].from[upper]
}

// update computes what a node knows of its subtree.
func (p *paths) update(v int32) {
	x := &p.node[v]
	above, below := &p.node[x.child[upper]], &p.node[x.child[lower]]
	x.size = above.size + 1 + below.size
	x.sum = above.sum + x.value + below.sum
	x.allHanging = above.allHanging + x.hanging + below.allHanging
	if p.functions != nil {
		f, above, below := &p.functions[v], &p.functions[x.child[upper]], &p.functions[x.child[lower]]
		f.from[upper] = below.from[upper].after(f.own.after(above.from[upper]))
		f.from[lower] = above.from[lower].after(f.own.after(below.from[lower]))
	}
}

func (p *paths) reverse(v int32) {
	x := &p.node[v]
	x.child[upper], x.child[lower], x.isReversed = x.child[lower], x.child[upper], !x.isReversed
	if p.functions != nil {
		slices.Reverse(p.functions[v].from[:])
	}
}

func (p *paths) addToAll(v int32, amount int64) {
	x := &p.node[v]
	x.value, x.toAdd, x.sum = x.value+amount, x.toAdd+amount, x.sum+amount*int64(x.size)
}

// push does to the children of a node what is still due.
func (p *paths) push(v int32) {
	x := &p.node[v]
	if !x.isReversed && x.toAdd == 0 {
		return
	}
	for _, c := range x.child {
		if c != 0 && x.isReversed {
			p.reverse(c)
		}
		if c != 0 {
			p.addToAll(c, x.toAdd)
		}
	}
	x.isReversed, x.toAdd = false, 0
}

// side returns which child v is, or -1 for the top of a splay tree.
func (p *paths) side(v int32) int {
	switch children := &p.node[p.node[v].up].child; v {
	case children[upper]:
		return upper
	case children[lower]:
		return lower
	}
	return -1
}

// rotate lifts v over its parent. It leaves the update of v to the caller.
func (p *paths) rotate(v int32) {
	parent, side := p.node[v].up, p.side(v)
	grandparent, moving := p.node[parent].up, p.node[v].child[1-side]
	if parentSide := p.side(parent); parentSide >= 0 {
		p.node[grandparent].child[parentSide] = v
	}
	if moving != 0 {
		p.node[moving].up = parent
	}
	p.node[parent].child[side], p.node[parent].up = moving, v
	p.node[v].child[1-side], p.node[v].up = parent, grandparent
	p.update(parent)
}

// splay makes v the top of its splay tree.
func (p *paths) splay(v int32) {
	p.route = append(p.route[:0], v)
	for at := v; p.side(at) >= 0; at = p.node[at].up {
		p.route = append(p.route, p.node[at].up)
	}
	for _, at := range slices.Backward(p.route) {
		p.push(at)
	}
	for ; p.side(v) >= 0; p.rotate(v) {
		if parent := p.node[v].up; p.side(parent) == p.side(v) {
			p.rotate(parent)
		} else if p.side(parent) >= 0 {
			p.rotate(v)
		}
	}
	p.update(v)
}

// whole returns the sum over a path, given by its top, and all that hangs from it.
func (p *paths) whole(top int32) int64 { return p.node[top].sum + p.node[top].allHanging }

// expose makes the path from the root to v one splay tree, with v at its top. It returns the
// vertex at which that path leaves the root's former path.
func (p *paths) expose(v int32) (joint int32) {
	for at := v; at != 0; joint, at = at, p.node[at].up {
		p.splay(at)
		x := &p.node[at]
		x.hanging += p.whole(x.child[lower]) - p.whole(joint)
		x.child[lower] = joint
		p.update(at)
	}
	p.splay(v)
	return joint
}

// end returns the last vertex on one side of a subtree. It splays that, to pay for the walk.
func (p *paths) end(v int32, side int) int32 {
	for p.push(v); p.node[v].child[side] != 0; p.push(v) {
		v = p.node[v].child[side]
	}
	p.splay(v)
	return v
}

func (p *paths) makeRoot(v int32) {
	p.expose(v)
	p.reverse(v)
}

// hang makes the root u, which is the top of its splay tree, a child of v.
func (p *paths) hang(u, v int32) {
	p.expose(v)
	p.node[u].up = v
	p.node[v].hanging += p.whole(u)
	p.update(v)
}

// detach removes the edge from v to its parent.
func (p *paths) detach(v int32) {
	p.expose(v)
	x := &p.node[v]
	p.node[x.child[upper]].up, x.child[upper] = 0, 0
	p.update(v)
}
