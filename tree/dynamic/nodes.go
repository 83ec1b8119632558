package dynamic

// An id is a vertex plus one.
type id uint32

// none stands for a missing parent or child.
const none id = 0

func idOf(v int) id { return id(v + 1) }

func (x id) vertex() int { return int(x) - 1 }

// A node knows its parent and its separator children, of which a closed STT has
// at most two. The boundary of each is the node and one vertex of the node's own.
type node struct {
	parent   id
	direct   id // the child that lies between the node and its parent
	indirect id // the child between the node and the other vertex of its boundary
}

// nodes is indexed by id.
type nodes []node

func (ns nodes) separator(x id) bool {
	p := &ns[ns[x].parent]
	return p.direct == x || p.indirect == x
}

func (ns nodes) root(x id) id {
	for ns[x].parent != none {
		x = ns[x].parent
	}
	return x
}

// markSeparators records an edge of the tree. Its upper end is in the boundary of
// each node on the way up from its lower end. Boundaries have at most two
// vertices, so all edges together take O(n) time.
func (ns nodes) markSeparators(upper, lower id) {
	for x := lower; ns[x].parent != upper; x = ns[x].parent {
		p := &ns[ns[x].parent]
		if p.parent == upper {
			p.direct = x
		} else {
			p.indirect = x
		}
	}
}

// edgeUp reports whether x has an edge to its ancestor a: a is in the boundary of
// x, and no child of x lies between the two.
func (ns nodes) edgeUp(x, a id) bool {
	if ns[x].parent == a {
		return ns[x].direct == none
	}
	if ns[x].indirect != none {
		return false
	}
	// An indirect child shares the far vertex of its boundary with its parent.
	for ns[ns[x].parent].indirect == x {
		x = ns[x].parent
	}
	p := &ns[ns[x].parent]
	return p.direct == x && p.parent == a
}

func (ns nodes) rotate(x id) {
	xn := &ns[x]
	p := xn.parent
	pn := &ns[p]
	g, c := pn.parent, xn.direct
	if c != none {
		cn := &ns[c]
		*cn = node{p, cn.indirect, cn.direct}
	}
	sep := false
	gn := &ns[g]
	if gn.direct == p {
		gn.direct = x
		sep = true
	} else if gn.indirect == p {
		gn.indirect = x
		sep = true
	}
	switch {
	case g == none:
		xn.direct = none
	case pn.direct == x:
		xn.direct = xn.indirect
		xn.indirect = none
		if sep {
			xn.indirect = p
		}
	default:
		xn.direct = p
		pn.indirect = pn.direct
	}
	pn.direct = c
	xn.parent = g
	pn.parent = x
}

func (ns nodes) step(x id) int {
	p := ns[x].parent
	if ns[p].parent == none {
		ns.rotate(x)
		return 1
	}
	if ns[p].direct == x {
		ns.rotate(x)
	} else {
		ns.rotate(p)
	}
	ns.rotate(x)
	return 2
}
