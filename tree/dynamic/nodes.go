package dynamic

// An id is a vertex plus one.
type id uint32

// none stands for a missing parent or child. It has a node, so that a write to a
// missing neighbour needs no test. That node never has children, and its parent
// means nothing.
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

// separates returns a mask: all ones if the child x is a separator, and otherwise
// zero. Masks combine without the branches that && and || compile to.
func (n *node) separates(x id) id { return spread(equalBit(n.direct, x) | equalBit(n.indirect, x)) }

// equalBit has its top bit set if a is b. Ids are below 2^31.
func equalBit(a, b id) id { return (a ^ b) - 1 }

// spread turns the top bit into a mask.
func spread(bit id) id { return id(int32(bit) >> 31) }

func (ns nodes) separator(x id) bool { return ns[ns[x].parent].separates(x) != 0 }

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
