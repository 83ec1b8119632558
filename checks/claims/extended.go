package claims

import (
	"slices"

	"github.com/sttcheck/sttcheck/naive"
)

// A reading settles what the paper leaves open about T^e: where the copy of a
// child goes when its parent is copied too.
type reading int

const (
	stays reading = iota // with the original parent: only children of the STT move
	moves                // to the parent's copy
)

// An extension is the extended search tree T^e, and the sequences kept with it.
type extension struct {
	*instance
	order          []*naive.Node // in preorder
	original, copy map[*naive.Vertex]*naive.Node
	firsts         []*naive.Node // b_i, in preorder
	c1, c2         []bool
	s              []paren // S(T^e), without its zeros
}

func (x *instance) extend(r reading) *extension {
	if x.extended[r] != nil {
		return x.extended[r]
	}
	e := &extension{instance: x, original: map[*naive.Vertex]*naive.Node{}, copy: map[*naive.Vertex]*naive.Node{}}
	x.extended[r] = e
	for _, n := range x.nodes {
		e.original[n.Vertex] = &naive.Node{Vertex: n.Vertex}
		if p := n.Parent; p != nil && p.Children[0] == n && x.pre(n.Vertex) < x.pre(p.Vertex) {
			e.copy[n.Vertex] = &naive.Node{Vertex: n.Vertex}
		}
	}
	hang := func(child, parent *naive.Node) {
		child.Parent, parent.Children = parent, append(parent.Children, child)
	}
	for _, n := range x.nodes {
		original, copied := e.original[n.Vertex], e.copy[n.Vertex]
		for _, c := range n.Children {
			if copied != nil && x.pre(n.Parent.Vertex) < x.pre(c.Vertex) {
				hang(e.original[c.Vertex], copied)
			} else {
				hang(e.original[c.Vertex], original)
			}
		}
		if e.c1 = append(e.c1, copied != nil); copied != nil {
			e.c2 = append(append(e.c2, make([]bool, len(original.Children))...), true)
		}
		if len(n.Children) > 0 && e.copy[n.Children[0].Vertex] != nil {
			if r == moves && copied != nil {
				original = copied
			}
			hang(e.copy[n.Children[0].Vertex], original)
		}
	}
	root, met := e.original[x.root.Vertex], map[int]bool{}
	e.order = root.Preorder()
	for _, n := range e.order {
		if i := x.pathOf[n.Vertex]; !met[i] {
			met[i], e.firsts = true, append(e.firsts, n)
		}
	}
	e.s = slices.DeleteFunc(balancedParens(root), func(p paren) bool { return e.copy[p.node.Vertex] == nil || p.open == e.isCopy(p.node) })
	return e
}

func (e *extension) isCopy(n *naive.Node) bool { return e.copy[n.Vertex] == n }

// number returns a node's preorder number in T^e.
func (e *extension) number(n *naive.Node) int { return slices.Index(e.order, n) + 1 }

// rank returns the number of ones of C1 before a node of the STT.
func (e *extension) rank(n *naive.Node) (ones int) {
	for _, bit := range e.c1[:slices.Index(e.nodes, n)] {
		if bit {
			ones++
		}
	}
	return ones
}

// kept reads from C2 how many children stay with the original of a copied node.
func (e *extension) kept(n *naive.Node) int {
	rest := e.c2
	for range e.rank(n) {
		rest = rest[slices.Index(rest, true)+1:]
	}
	return slices.Index(rest, true)
}

// locate finds a copied node in T^e, by select and findclose on S(T^e).
func (e *extension) locate(n *naive.Node) (original, copied *naive.Node) {
	skip, depth := e.rank(n), 0
	for _, p := range e.s {
		switch {
		case original == nil && p.open:
			if skip--; skip < 0 {
				original = p.node
			}
		case original == nil:
		case p.open:
			depth++
		case depth == 0:
			return original, p.node
		default:
			depth--
		}
	}
	return original, nil
}

// mapped follows the paper's three steps from a node of the STT to its preorder
// number in T^e. It returns 0 if a step cannot be taken.
func (e *extension) mapped(p *naive.Node) int {
	p2 := p
	for p2.Parent != nil && e.copy[p2.Parent.Vertex] == nil {
		p2 = p2.Parent
	}
	p1 := p2.Parent
	if p1 == nil {
		return slices.Index(e.nodes, p) + 1
	}
	parent, copied := e.locate(p1)
	i := slices.Index(p1.Children, p2)
	if kept := e.kept(p1); i >= kept {
		parent, i = copied, i-kept
	}
	if parent == nil || i >= len(parent.Children) {
		return 0
	}
	return e.number(parent.Children[i]) + slices.Index(e.nodes, p) - slices.Index(e.nodes, p2)
}

// first returns the nearest ancestor that is some b_i.
func (e *extension) first(n *naive.Node) *naive.Node {
	for !slices.Contains(e.firsts, n) {
		n = n.Parent
	}
	return n
}

// inPath computes a node's preorder number in its T_i, by the paper's δ. The
// sizes of the trees in F are those in B(P^e), or else those of subtrees of T^e.
func (e *extension) inPath(u *naive.Node, wholeSubtrees bool) int {
	from, to, delta := e.number(e.first(u)), e.number(u), 0
	for _, n := range e.order[from:max(from, to-1)] {
		switch {
		case e.isCopy(n):
			delta++
		case !slices.Contains(e.firsts, n):
		case wholeSubtrees:
			delta += len(n.Preorder())
		default:
			delta += len(e.paths[e.pathOf[n.Vertex]])
		}
	}
	return to - from - delta + 1
}
