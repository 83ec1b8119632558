package searchindex

import "github.com/sttcheck/sttcheck/succinct/internal/damage"

// enter finds the root of a subtree that has fewer than limit nodes.
func (x *Index) enter(v node, limit int) node {
	nodes := size(&v)
	if nodes < 1 || nodes >= limit {
		// Only a forged file can do this. Its reader recovers, and so every walk ends.
		panic(damage.Errorf("the subtrees of the index do not shrink"))
	}
	if v.Number = x.memo.root(v.Place, nodes); v.Number < 0 {
		among := candidates(&v, &x.choices)
		first := x.places.Mark(among.Start)
		v.Number = x.places.Least(first, x.places.Advance(first, among.End-1)).Index
	}
	return v
}

func (x *Index) root() node {
	n := x.tree.Len()
	return x.enter(whole(0, span{End: n}), n+1)
}

func (x *Index) up(v *node) node {
	return x.enter(above(v, spanOf(x.tree, v.Number)), size(v))
}

// down returns the child of v that holds top, a child of its vertex.
func (x *Index) down(v *node, top int) node {
	return x.enter(under(v, spanOf(x.tree, v.Number), spanOf(x.tree, top)), size(v))
}

// descend walks from the root to a place. It also returns the parent's place.
func (x *Index) descend(place int) (v node, parent int) {
	v, parent = x.root(), -1
	for v.Place != place {
		parent = v.Place
		// The subtree's last places go to the vertices below v, child by child. So count
		// back from the end of both, over the holes, to a vertex under the right child.
		below := spanOf(x.tree, v.Number)
		number := below.End - (v.Place + size(&v) - place)
		for _, hole := range []span{v.Holes[1], v.Holes[0]} {
			if below.Has(hole.Start) && number < hole.End {
				number -= hole.Len()
			}
		}
		if number > v.Number {
			v = x.down(&v, x.tree.ChildAbove(v.Number, number))
		} else {
			v = x.up(&v)
		}
	}
	return v, parent
}

func (x *Index) At(place int) node {
	v, _ := x.descend(place)
	return v
}

func (x *Index) Parent(place int) int {
	_, parent := x.descend(place)
	return parent
}

func (x *Index) Access(place int) int   { return x.Vertex(x.At(place)) }
func (x *Index) Vertex(v node) int      { return x.tree.Vertex(v.Number) }
func (x *Index) SubtreeSize(v node) int { return size(&v) }

// holeIsChild reports whether a hole starts at a child of v's vertex.
func (x *Index) holeIsChild(v *node, hole span) bool {
	return hole.Len() > 0 && x.tree.Parent(hole.Start) == v.Number
}

func (x *Index) Degree(v node) int {
	degree := x.tree.Degree(v.Number)
	if v.Number != v.Outer.Start {
		degree++
	}
	for _, hole := range v.Holes {
		if x.holeIsChild(&v, hole) {
			degree--
		}
	}
	return degree
}

func (x *Index) Child(v node, i int) (node, bool) {
	if i < 0 || i >= x.Degree(v) {
		return node{}, false
	}
	if v.Number != v.Outer.Start {
		if i == 0 {
			return x.up(&v), true
		}
		i--
	}
	for _, hole := range v.Holes {
		if x.holeIsChild(&v, hole) && hole.Start <= x.tree.Child(v.Number, i) {
			i++
		}
	}
	return x.down(&v, x.tree.Child(v.Number, i)), true
}

func (x *Index) Step(v node, neighbour int) (node, bool) {
	number := x.tree.Number(neighbour)
	switch {
	case x.tree.Parent(number) == v.Number && !isHole(&v, number):
		return x.down(&v, number), true
	case x.tree.Parent(v.Number) == number && v.Number != v.Outer.Start:
		return x.up(&v), true
	}
	return node{}, false
}
