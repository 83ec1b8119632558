package searchindex

import (
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
)

// These functions work out the subtrees of a node's children from the reference tree
// alone. They leave Number, the child itself, for a range-minimum query to find.

type (
	node = index.Node
	span = index.Span
)

// whole returns a subtree without holes.
func whole(place int, outer span) node {
	none := span{Start: outer.End, End: outer.End}
	return node{Place: place, Outer: outer, Holes: [2]span{none, none}}
}

func size(v *node) int { return v.Outer.Len() - v.Holes[0].Len() - v.Holes[1].Len() }

func spanOf(t index.Reference, number int) span {
	return span{Start: number, End: number + t.Size(number)}
}

// candidates returns the interval whose least place is the subtree's root.
func candidates(v *node, choices *bitio.Bits) span {
	if v.Place < choices.Len && choices.Get(v.Place, 1) == 1 {
		return span{Start: v.Holes[0].End, End: v.Holes[1].Start}
	}
	return span{Start: v.Outer.Start, End: v.Holes[0].Start}
}

// addHole keeps the holes in order. A closed STT never has a third.
func addHole(v *node, hole span) {
	if hole.Start < v.Holes[0].Start {
		v.Holes = [2]span{hole, v.Holes[0]}
	} else {
		v.Holes[1] = hole
	}
}

// above returns the first child of a node that is not the top of its subtree: what
// is left without below, the node's span in the reference tree.
func above(v *node, below span) node {
	child := whole(v.Place+1, v.Outer)
	addHole(&child, below)
	for _, hole := range v.Holes {
		if hole.Len() > 0 && !below.Has(hole.Start) {
			addHole(&child, hole)
		}
	}
	return child
}

// under returns the child of a node that lies in outer, the span of one of its
// children in the reference tree. That must be no hole.
func under(v *node, below, outer span) node {
	// After the node come the vertices above it, and then those under its earlier children.
	later := span{Start: outer.Start, End: below.End}
	child := whole(v.Place+size(v)-later.Len(), outer)
	for _, hole := range v.Holes {
		if later.Has(hole.Start) {
			child.Place += hole.Len()
		}
		if outer.Has(hole.Start) {
			addHole(&child, hole)
		}
	}
	return child
}

func isHole(v *node, number int) bool {
	return number == v.Holes[0].Start || number == v.Holes[1].Start
}
