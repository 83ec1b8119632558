package dynamic

// Which case of a rotation applies is a coin toss, and a mispredicted branch costs
// more than computing every case. So this file selects values, and never jumps.
// In BenchmarkAccess that halves the time on paths, and saves over a quarter elsewhere.

// pick compiles to a conditional move.
func pick(first bool, a, b id) id {
	if first {
		return a
	}
	return b
}

// replace puts x in the place of the child old. It returns whether that is the
// place of a separator, as a mask.
func (n *node) replace(old, x id) id {
	separator := pick(n.direct == old, ^none, none)
	n.direct = pick(n.direct == old, x, n.direct)
	separator = pick(n.indirect == old, ^none, separator)
	n.indirect = pick(n.indirect == old, x, n.indirect)
	return separator
}

// moveTo hangs a separator from the other vertex of its boundary, so that its own
// separator children change roles.
func (n *node) moveTo(parent id) {
	n.parent = parent
	n.direct, n.indirect = n.indirect, n.direct
}

// rotate lifts x over its parent p. The STT must stay closed.
func (ns nodes) rotate(x id) {
	p := ns[x].parent
	oldX, oldP := ns[x], ns[p]
	top := oldP.parent
	pIfSeparator := p & ns[top].replace(p, x)
	pUnlessRoot := pick(top != none, p, none)
	ns[oldX.direct].moveTo(p)

	// A direct child leaves p on the far side of itself. Any other child leaves p
	// between itself and top.
	direct := oldP.direct == x
	ns[x] = node{top, pick(direct, oldX.indirect, pUnlessRoot), pick(direct, pIfSeparator, oldX.indirect)}
	ns[p] = node{x, oldX.direct, pick(direct, oldP.indirect, oldP.direct)}
}

// step lifts x over its parent p and its grandparent g, whose parent is top. It
// must be safe. It is two rotations multiplied out: of x twice if x is the direct
// child of p (a zig-zag), and otherwise of p and then x (a zig-zig).
func (ns nodes) step(x, p, g, top id) {
	xNode, pNode, gNode := &ns[x], &ns[p], &ns[g]
	oldX, oldP, oldG := *xNode, *pNode, *gNode
	gSeparates := ns[top].replace(g, x)
	gUnlessRoot := pick(top != none, g, none)
	zigZag := oldP.direct == x
	pDirect := oldG.direct == p

	// The compiler would branch rather than pick an index, so a mask selects.
	toG := oldP.direct ^ (oldP.direct^oldX.indirect)&spread(equalBit(oldP.direct, x))
	ns[toG].moveTo(g)
	ns[oldX.direct].moveTo(p)
	*gNode = node{pick(zigZag, x, p), toG, pick(pDirect, oldG.indirect, oldG.direct)}

	// After a zig-zag, p and g are children of x.
	zagDirect := pick(pDirect, p, gUnlessRoot)
	zagIndirect := pick(pDirect, g&gSeparates, pick(oldG.indirect == p, p, none))

	// In a zig-zig, the first rotation may make x the direct child of p.
	xDirect := (oldG.direct^p)|(oldP.indirect^x) == 0
	zigDirect := pick(xDirect, oldX.indirect, pick(top != none, p, none))
	zigIndirect := pick(xDirect, p&gSeparates, oldX.indirect)
	zigBelowP := pick(xDirect, g&gSeparates, pick(pDirect, oldP.indirect, gUnlessRoot))

	*xNode = node{top, pick(zigZag, zagDirect, zigDirect), pick(zigZag, zagIndirect, zigIndirect)}
	*pNode = node{x, oldX.direct, pick(zigZag, oldP.indirect, zigBelowP)}
}
