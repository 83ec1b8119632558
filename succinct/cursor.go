package succinct

import "github.com/sttcheck/sttcheck/succinct/internal/index"

// A Cursor is a node of an [Index], from which to move down. It is a value: a move
// returns a new cursor, and the old one stays where it is, so keep it to go back up.
// Its methods do not allocate. The zero Cursor is at no node, and must not be used.
type Cursor struct {
	index *Index
	node  index.Node
}

// Root returns a cursor at node 1.
func (x *Index) Root() Cursor { return Cursor{x, x.node(1)} }

// K returns the node's preorder number.
func (c Cursor) K() int { return c.node.Place + 1 }

// Vertex returns the node's vertex, in constant time.
func (c Cursor) Vertex() int { return c.index.structure.Vertex(c.node) }

// Degree returns the number of the node's children, in constant time.
func (c Cursor) Degree() int { return c.index.structure.Degree(c.node) }

// SubtreeSize returns the number of nodes in the node's subtree, in constant time.
func (c Cursor) SubtreeSize() int { return c.index.structure.SubtreeSize(c.node) }

// Child moves to child i, counting from 0. If there is none, it returns c and false.
// It takes constant time, or with [SearchIndex] one range-minimum query.
func (c Cursor) Child(i int) (Cursor, bool) {
	return c.moved(c.index.structure.Child(c.node, i))
}

// Toward moves to the child on the side of the node's vertex where target lies in the
// reference tree. If there is none, or target is that vertex or no vertex, it returns
// c and false. It costs a step of [Index.Search] and a call of [tree.Tree.Toward].
func (c Cursor) Toward(target int) (Cursor, bool) {
	t := c.index.tree
	if target < 0 || target >= t.Len() {
		return c, false
	}
	return c.moved(c.index.structure.Step(c.node, t.Toward(c.Vertex(), target)))
}

func (c Cursor) moved(node index.Node, ok bool) (Cursor, bool) {
	if ok {
		c.node = node
	}
	return c, ok
}
