package count

import (
	"iter"
	"math/big"
	"slices"

	"github.com/sttcheck/sttcheck/tree"
)

// closed numbers the Steiner-closed STTs.
//
// Below the root, a hanging subtree picks any vertex as its root and any BST on
// the path from its top to just above that vertex. Whatever hangs off the path
// or the vertex is again a hanging subtree. So an STT is a series of choices,
// each of which replaces one piece by independent smaller ones.
type closed struct {
	tree    *tree.Tree
	base    *tree.Rooted
	catalan table
	arcs    []arc // two for each edge
	total   *big.Int
}

// An arc stands for the subtree that hangs from one end of an edge.
type arc struct {
	all   big.Int // its closed STTs
	below big.Int // those rooted at its top
}

// options yields each vertex that a piece can have as its root, with its number
// of STTs. The number is valid until the next yield.
type options = iter.Seq2[int32, *big.Int]

func newClosed(t *tree.Tree) *closed {
	n, r := t.Len(), t.RootedAt(0)
	c := &closed{tree: t, base: r, catalan: make(table, n), arcs: make([]arc, 2*n), total: new(big.Int)}
	c.catalan[0].SetInt64(1)
	for d := 1; d < n; d++ {
		scale(c.catalan[d].Set(&c.catalan[d-1]), 4*d-2, d+1)
	}
	fill := func(from, top int32) {
		a := c.arc(from, top)
		a.below.Set(c.product(top, from))
		// Group by depth, to multiply by each Catalan number once.
		var byDepth table
		c.eachRoot(from, top, func(_ int32, depth int, rest *big.Int) bool {
			if depth == len(byDepth) {
				byDepth = append(byDepth, big.Int{})
			}
			byDepth[depth].Add(&byDepth[depth], rest)
			return true
		})
		var term big.Int
		for d := range byDepth {
			a.all.Add(&a.all, term.Mul(&byDepth[d], &c.catalan[d]))
		}
	}
	for i := n - 1; i > 0; i-- {
		fill(r.Vertex[r.Parent[i]], r.Vertex[i])
	}
	for i := 1; i < n; i++ {
		fill(r.Vertex[i], r.Vertex[r.Parent[i]])
	}
	for _, weight := range c.roots() {
		c.total.Add(c.total, weight)
	}
	return c
}

func (c *closed) arc(from, top int32) *arc {
	i, j := c.base.Number[from], c.base.Number[top]
	if i < j {
		return &c.arcs[2*j]
	}
	return &c.arcs[2*i+1]
}

// product multiplies the counts of the subtrees that hang from v, except one.
func (c *closed) product(v, except int32) *big.Int {
	p := big.NewInt(1)
	for _, w := range c.tree.Neighbors(int(v)) {
		if all := &c.arc(v, w).all; w != except && all.Cmp(one) != 0 {
			p.Mul(p, all)
		}
	}
	return p
}

// eachRoot visits the vertices of a hanging subtree in preorder, each with its
// depth and the product of the counts of all that hangs off its path.
func (c *closed) eachRoot(from, top int32, visit func(v int32, depth int, rest *big.Int) bool) {
	type entry struct {
		from, v int32
		depth   int
	}
	var quotient, remainder big.Int
	var rest table // by depth, along the current path
	for stack := []entry{{from, top, 0}}; len(stack) > 0; {
		e := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if e.depth == len(rest) {
			rest = append(rest, big.Int{})
		}
		switch a := c.arc(e.from, e.v); {
		case e.depth == 0:
			rest[0].Set(&a.below)
		case a.all.Cmp(one) == 0:
			rest[e.depth].Set(&rest[e.depth-1])
		default:
			quotient.QuoRem(&rest[e.depth-1], &a.all, &remainder)
			rest[e.depth].Mul(&quotient, &a.below)
		}
		if !visit(e.v, e.depth, &rest[e.depth]) {
			return
		}
		for _, w := range slices.Backward(c.tree.Neighbors(int(e.v))) {
			if w != e.from {
				stack = append(stack, entry{e.v, w, e.depth + 1})
			}
		}
	}
}

func (c *closed) roots() options {
	return func(yield func(int32, *big.Int) bool) {
		for v := int32(0); int(v) < c.tree.Len() && yield(v, c.product(v, -1)); v++ {
		}
	}
}

func (c *closed) hangingRoots(from, top int32) options {
	return func(yield func(int32, *big.Int) bool) {
		var weight big.Int
		c.eachRoot(from, top, func(v int32, depth int, rest *big.Int) bool {
			return yield(v, weight.Mul(rest, &c.catalan[depth]))
		})
	}
}

func (c *closed) pathRoots(path []int32) options {
	return func(yield func(int32, *big.Int) bool) {
		var weight big.Int
		for i := 0; i < len(path) && yield(path[i], weight.Mul(&c.catalan[i], &c.catalan[len(path)-1-i])); i++ {
		}
	}
}

// walk has choose pick the root of each piece in turn, given the piece's parent
// in the STT and its number of STTs.
func (c *closed) walk(choose func(parent int32, total *big.Int, o options) int32) {
	type piece struct {
		parent, top int32
		path        []int32 // if not nil, the piece is a BST on this path
	}
	var queue []piece
	hang := func(v int32, except ...int32) {
		for _, w := range c.tree.Neighbors(int(v)) {
			if !slices.Contains(except, w) {
				queue = append(queue, piece{parent: v, top: w})
			}
		}
	}
	search := func(parent int32, path []int32) {
		if len(path) > 0 {
			queue = append(queue, piece{parent: parent, path: path})
		}
	}
	for hang(choose(-1, c.total, c.roots())); len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if p.path != nil {
			v := choose(p.parent, &c.catalan[len(p.path)], c.pathRoots(p.path))
			i := slices.Index(p.path, v)
			search(v, p.path[:i])
			search(v, p.path[i+1:])
			continue
		}
		v := choose(p.parent, &c.arc(p.parent, p.top).all, c.hangingRoots(p.parent, p.top))
		var path []int32
		from := p.parent
		for u := p.top; u != v; {
			next := int32(c.tree.Toward(int(u), int(v)))
			hang(u, from, next)
			path, from, u = append(path, u), u, next
		}
		hang(v, from)
		search(v, path)
	}
}

// unrank keeps x below the product of the counts of the open pieces. A choice
// takes its piece's digit off x, and puts back what it leaves undecided.
func (c *closed) unrank(x *big.Int) tree.STT {
	s, digit := make(tree.STT, c.tree.Len()), new(big.Int)
	c.walk(func(parent int32, total *big.Int, o options) (v int32) {
		x.QuoRem(x, total, digit)
		for root, weight := range o {
			if v = root; digit.Cmp(weight) < 0 {
				x.Mul(x, weight).Add(x, digit)
				break
			}
			digit.Sub(digit, weight)
		}
		s[v] = parent
		return v
	})
	return s
}

// rank records the choices, and then undoes the steps of unrank.
func (c *closed) rank(s tree.STT) *big.Int {
	type choice struct{ total, offset, weight *big.Int }
	var choices []choice
	c.walk(func(parent int32, total *big.Int, o options) (v int32) {
		offset := new(big.Int)
		for root, weight := range o {
			if v = root; s[v] == parent {
				choices = append(choices, choice{total, offset, new(big.Int).Set(weight)})
				break
			}
			offset.Add(offset, weight)
		}
		return v
	})
	x, digit := new(big.Int), new(big.Int)
	for _, ch := range slices.Backward(choices) {
		x.QuoRem(x, ch.weight, digit)
		x.Mul(x, ch.total).Add(x, ch.offset).Add(x, digit)
	}
	return x
}
