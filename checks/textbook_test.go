package checks_test

import "slices"

// This file has the link-cut tree of Sleator and Tarjan as people write it, with the faults that they often make.

// The faults.
const (
	setsFlip    = "a flip is set and not toggled"
	missesPush  = "a push is missing"
	staleSum    = "a cut leaves the aggregate"
	notReversed = "the aggregate is not reversed"
	narrowSum   = "a sum has 32 bits"
	noSelfLCA   = "lca(v, v) is -1"
	noZigZig    = "the zig-zig step is missing"
)

const modulus = 998244353

// An affine is the function ax + b.
type affine struct{ a, b int64 }

var identity = affine{1, 0}

func (f affine) then(g affine) affine { return affine{g.a * f.a % modulus, (g.a*f.b + g.b) % modulus} }

// A splayNode is vertex v at index v+1. Index 0 stands for no node.
type splayNode struct {
	child             [2]int
	parent            int // in its splay tree, or for the root of that, of its path
	isFlipped         bool
	value, sum        int64
	own, down, upward affine
}

// A textbook is a link-cut tree.
type textbook struct {
	nodes  []splayNode
	fault  string
	rooted bool // a link does not evert, and a cut takes a child
	steps  int  // of the present access
}

// newTextbook returns n isolated vertices.
func newTextbook(n int, rooted bool, fault string) *textbook {
	return &textbook{slices.Repeat([]splayNode{{own: identity, down: identity, upward: identity}}, n+1), fault, rooted, 0}
}

func (f *textbook) isTop(x int) bool {
	p := f.nodes[x].parent
	return p == 0 || !slices.Contains(f.nodes[p].child[:], x)
}

func (f *textbook) side(x int) int { return slices.Index(f.nodes[f.nodes[x].parent].child[:], x) }

func (f *textbook) update(x int) {
	n := &f.nodes[x]
	left, right := f.nodes[n.child[0]], f.nodes[n.child[1]]
	n.sum = left.sum + n.value + right.sum
	if f.fault == narrowSum {
		n.sum = int64(int32(n.sum))
	}
	n.down, n.upward = left.down.then(n.own).then(right.down), right.upward.then(n.own).then(left.upward)
}

func (f *textbook) flip(x int) {
	if x == 0 {
		return
	}
	n := &f.nodes[x]
	n.child[0], n.child[1], n.isFlipped = n.child[1], n.child[0], !n.isFlipped || f.fault == setsFlip
	if f.fault != notReversed {
		n.down, n.upward = n.upward, n.down
	}
}

func (f *textbook) push(x int) {
	if f.steps++; f.steps > 20*len(f.nodes) {
		panic("it loops") // so that no test waits for a broken forest
	}
	if n := &f.nodes[x]; n.isFlipped {
		f.flip(n.child[0])
		f.flip(n.child[1])
		n.isFlipped = false
	}
}

func (f *textbook) rotate(x int) {
	p, side := f.nodes[x].parent, f.side(x)
	g, moving := f.nodes[p].parent, f.nodes[x].child[1-side]
	if !f.isTop(p) {
		f.nodes[g].child[f.side(p)] = x
	}
	f.nodes[p].child[side] = moving
	if moving != 0 {
		f.nodes[moving].parent = p
	}
	f.nodes[x].child[1-side], f.nodes[x].parent, f.nodes[p].parent = p, g, x
	f.update(p)
	f.update(x)
}

func (f *textbook) splay(x int) {
	for f.push(x); !f.isTop(x); f.rotate(x) {
		p := f.nodes[x].parent
		if !f.isTop(p) && f.fault != missesPush {
			f.push(f.nodes[p].parent)
		}
		f.push(p)
		f.push(x)
		switch {
		case f.isTop(p) || f.fault == noZigZig:
		case f.side(p) == f.side(x):
			f.rotate(p)
		default:
			f.rotate(x)
		}
	}
}

// Access makes the path from the root to v preferred, and returns the vertex at which it joined
// the one before.
func (f *textbook) Access(v int) (joined int) {
	below := 0
	f.steps = 0
	for x := v + 1; x != 0; below, x = x, f.nodes[x].parent {
		f.splay(x)
		f.nodes[x].child[1] = below
		if below != 0 || f.fault != staleSum {
			f.update(x)
		}
	}
	f.splay(v + 1)
	return below - 1
}

// Evert makes v the root.
func (f *textbook) Evert(v int) {
	f.Access(v)
	f.flip(v + 1)
}

// Root returns that of v.
func (f *textbook) Root(v int) int {
	f.Access(v)
	x := v + 1
	for ; f.nodes[x].child[0] != 0; x = f.nodes[x].child[0] {
		f.push(x)
	}
	f.splay(x)
	return x - 1
}

// Connected reports whether u and v have one root.
func (f *textbook) Connected(u, v int) bool { return f.Root(u) == f.Root(v) }

// LCA takes two vertices of one tree.
func (f *textbook) LCA(u, v int) int {
	if u == v && f.fault == noSelfLCA {
		return -1
	}
	f.Access(u)
	return f.Access(v)
}

// Link makes u a child of v.
func (f *textbook) Link(u, v int) {
	if f.Access(u); !f.rooted {
		f.flip(u + 1)
	}
	f.nodes[u+1].parent = v + 1
}

// Cut removes the edge between u and v.
func (f *textbook) Cut(u, v int) {
	if !f.rooted {
		f.Evert(v)
	}
	f.Access(u)
	n := &f.nodes[u+1]
	f.nodes[n.child[0]].parent, n.child[0] = 0, 0
	if f.fault != staleSum {
		f.update(u + 1)
	}
}

// Add changes the value of v.
func (f *textbook) Add(v int, x int64) {
	f.Access(v)
	f.nodes[v+1].value += x
	f.update(v + 1)
}

// Set replaces the function of v.
func (f *textbook) Set(v int, a, b int64) {
	f.Access(v)
	f.nodes[v+1].own = affine{a, b}
	f.update(v + 1)
}

func (f *textbook) path(u, v int) splayNode {
	f.Evert(u)
	f.Access(v)
	return f.nodes[v+1]
}

// Sum everts u.
func (f *textbook) Sum(u, v int) int64 { return f.path(u, v).sum }

// Composite everts u.
func (f *textbook) Composite(u, v int, x int64) int64 { return affine{0, x}.then(f.path(u, v).down).b }

// Parents returns the pointers of all nodes, which are an STT on each tree.
func (f *textbook) Parents() []int32 {
	parents := make([]int32, len(f.nodes)-1)
	for v := range parents {
		parents[v] = int32(f.nodes[v+1].parent - 1)
	}
	return parents
}
