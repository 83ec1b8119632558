package scripts_test

import (
	"github.com/sttcheck/sttcheck/checks"
)

// The slips of a link-cut tree with lazy additions and sums of subtrees.
const (
	right       = "right"
	staleLink   = "a link leaves the sum of what hangs"
	overwrites  = "a lazy addition is overwritten"
	notBySize   = "a lazy addition is not multiplied by the size"
	missesFlip  = "parent does not push a flip"
	noZigZig    = "no zig-zig step"
	noRootSplay = "no splay after root"
	eagerFlip   = "a flip is pushed to every node"
	walksDepth  = "depth walks"
)

type node struct {
	child                               [2]*node
	up, above                           *node // above is the parent in the tree, while there is no evert
	id, size                            int
	flipped                             bool
	value, sum, lazy, hangs, allHanging int64
}

type forest struct {
	nodes  []node
	slip   string
	rooted bool
	work   *int // nodes that were visited
}

func (x *node) side() int {
	for i := 0; i < 2 && x.up != nil; i++ {
		if x.up.child[i] == x {
			return i
		}
	}
	return -1
}

func (x *node) whole() int64 {
	if x == nil {
		return 0
	}
	return x.sum + x.allHanging
}

func (x *node) update() {
	x.size, x.sum, x.allHanging = 1, x.value, x.hangs
	for _, c := range x.child {
		if c != nil {
			x.size, x.sum, x.allHanging = x.size+c.size, x.sum+c.sum, x.allHanging+c.allHanging
		}
	}
}

func (f *forest) flip(x *node) {
	if x == nil {
		return
	}
	*f.work++
	if x.child[0], x.child[1] = x.child[1], x.child[0]; f.slip == eagerFlip {
		f.flip(x.child[0])
		f.flip(x.child[1])
	} else {
		x.flipped = !x.flipped
	}
}

func (f *forest) add(x *node, amount int64) {
	if x == nil || amount == 0 {
		return
	}
	x.value, x.sum, x.lazy = x.value+amount, x.sum+amount*int64(x.size), x.lazy+amount
	switch f.slip {
	case overwrites:
		x.lazy = amount
	case notBySize:
		x.sum -= amount * int64(x.size-1)
	}
}

func (f *forest) push(x *node) {
	*f.work++
	for _, c := range x.child {
		if f.add(c, x.lazy); x.flipped {
			f.flip(c)
		}
	}
	x.flipped, x.lazy = false, 0
}

func (x *node) rotate() {
	p, side := x.up, x.side()
	if i := p.side(); i >= 0 {
		p.up.child[i] = x
	}
	if p.child[side] = x.child[1-side]; p.child[side] != nil {
		p.child[side].up = p
	}
	x.child[1-side], x.up, p.up = p, p.up, x
	p.update()
	x.update()
}

func (f *forest) pushDownTo(x *node) {
	if x.side() >= 0 {
		f.pushDownTo(x.up)
	}
	f.push(x)
}

func (f *forest) splay(x *node) {
	for f.pushDownTo(x); x.side() >= 0; x.rotate() {
		switch {
		case x.up.side() < 0 || f.slip == noZigZig:
		case x.up.side() == x.side():
			x.up.rotate()
		default:
			x.rotate()
		}
	}
}

func (f *forest) access(v int) (x, joint *node) {
	x = &f.nodes[v]
	for at := x; at != nil; joint, at = at, at.up {
		f.splay(at)
		at.hangs += at.child[1].whole() - joint.whole()
		at.child[1] = joint
		at.update()
	}
	f.splay(x)
	return x, joint
}

func (f *forest) at(v int) *node { x, _ := f.access(v); return x }
func (f *forest) evert(v int)    { f.flip(f.at(v)) }

func (f *forest) root(v int) int {
	x := f.at(v)
	for ; x.child[0] != nil; f.push(x) {
		x = x.child[0]
	}
	if f.slip != noRootSplay {
		f.splay(x)
	}
	return x.id
}

func (f *forest) parent(v int) int {
	x := f.at(v).child[0]
	for ; x != nil; x = x.child[1] {
		if f.slip != missesFlip {
			f.push(x)
		}
		if x.child[1] == nil {
			f.splay(x)
			return x.id
		}
	}
	return -1
}

func (f *forest) depth(v int) (depth int) {
	if f.slip != walksDepth {
		return f.at(v).size - 1
	}
	for x := f.nodes[v].above; x != nil; x = x.above {
		depth++
	}
	*f.work += depth
	return depth
}

func (f *forest) link(u, v int) {
	if !f.rooted {
		f.evert(u)
	}
	x, p := f.at(u), f.at(v)
	if x.up, x.above = p, p; f.slip != staleLink {
		p.hangs += x.whole()
	}
	p.update()
}

func (f *forest) cut(u, v int) {
	if !f.rooted {
		f.evert(v)
	}
	x := f.at(u)
	x.child[0].up, x.child[0], x.above = nil, nil, nil
	x.update()
}

func (f *forest) onPath(u, v int, use func(*node)) {
	if f.rooted {
		defer f.evert(f.root(u))
	}
	f.evert(u)
	use(f.at(v))
}

func (f *forest) below(u int) int64 { x := f.at(u); return x.value + x.hangs }

// subject offers all operations on values that its kind of forest has, and counts its work.
func subject(slip string, rooted bool, work *int) checks.LinkCut[*forest] {
	l := checks.LinkCut[*forest]{Name: slip, Rooted: rooted, Link: (*forest).link, Cut: (*forest).cut,
		New: func(n int) *forest {
			f := &forest{make([]node, n), slip, rooted, work}
			for v := range f.nodes {
				f.nodes[v].id, f.nodes[v].size = v, 1
			}
			return f
		},
		Connected: func(f *forest, u, v int) bool { return f.root(u) == f.root(v) },
		Add:       func(f *forest, u int, x int64) { at := f.at(u); at.value += x; at.update() },
		AddPath:   func(f *forest, u, v int, x int64) { f.onPath(u, v, func(top *node) { f.add(top, x) }) },
		Sum: func(f *forest, u, v int) (sum int64) {
			f.onPath(u, v, func(top *node) { sum = top.sum })
			return sum
		},
	}
	if !rooted {
		l.SideSum = func(f *forest, u, v int) int64 { f.evert(v); return f.below(u) }
		return l
	}
	l.Root, l.Evert, l.Depth, l.Parent, l.SubtreeSum = (*forest).root, (*forest).evert, (*forest).depth, (*forest).parent, (*forest).below
	l.LCA = func(f *forest, u, v int) int { f.access(u); _, joint := f.access(v); return joint.id }
	if slip == walksDepth {
		l.Evert = nil
	}
	return l
}

// lean leaves out the operations on values.
func lean(l checks.LinkCut[*forest]) checks.LinkCut[*forest] {
	l.Add, l.AddPath, l.Sum, l.SideSum, l.SubtreeSum, l.Parent, l.LCA = nil, nil, nil, nil, nil, nil, nil
	return l
}
