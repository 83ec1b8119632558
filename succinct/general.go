package succinct

import (
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/tree"
)

// The general encoding is the paper's array I, and the shapes of T_1..T_ℓ. The
// paper stores the shape of the whole STT instead, which loses the side of an
// only child.

// generalPaths returns where each path starts in T's preorder, and then n. The
// paths are consecutive there, and each ends at a leaf.
func generalPaths(t *tree.Rooted) []int32 {
	starts := make([]int32, 1, t.Leaves+1)
	for i, size := range t.Size {
		if size == 1 {
			starts = append(starts, int32(i+1))
		}
	}
	return starts
}

// pathIndexes returns I: the path of each node, in the STT's preorder.
func pathIndexes(o *tree.Ordered) []int32 {
	indexes, path := make([]int32, len(o.Place)), int32(0)
	for i, place := range o.Place {
		indexes[place] = path
		if o.T.Size[i] == 1 {
			path++
		}
	}
	return indexes
}

func writeShapes(b *bitio.Bits, o *tree.Ordered, trim int) {
	var shapes shaper
	starts := generalPaths(o.T)
	for i := range o.T.Leaves {
		shapes.write(b, o.Place[starts[i]:starts[i+1]], trim)
	}
}

func encodeGeneral(b *bitio.Bits, _ *tree.Tree, o *tree.Ordered) error {
	*b = bitio.Make(len(o.Place) * (bitio.Width(o.T.Leaves) + 2))
	writeDigits(b, pathIndexes(o), o.T.Leaves)
	writeShapes(b, o, trimmed)
	return nil
}

func decodeGeneral(r *bitio.Reader, t *tree.Rooted) (tree.STT, error) {
	return joinPaths(r, t, readDigits(r, len(t.Size), t.Leaves), trimmed)
}

// joinPaths reads the shapes, and rebuilds the STT from them and I. Occurrence j
// of a path in I is node j in the preorder of its shape.
func joinPaths(r *bitio.Reader, t *tree.Rooted, indexes []int32, trim int) (tree.STT, error) {
	starts := generalPaths(t)
	next, sorted := slices.Clone(starts), make([]int32, len(indexes))
	for place, path := range indexes {
		if int(next[path]) == len(sorted) {
			return nil, damaged("path %d has too many nodes", path+1)
		}
		sorted[next[path]] = int32(place)
		next[path]++
	}
	if !slices.Equal(next[:t.Leaves], starts[1:]) {
		return nil, damaged("the paths have the wrong numbers of nodes")
	}
	var shapes shaper
	inorder, places := indexes, make([]int32, len(indexes))
	for i := range t.Leaves {
		from, to := starts[i], starts[i+1]
		if err := shapes.read(r, inorder[from:to], nil, trim); err != nil {
			return nil, err
		}
		for j := from; j < to; j++ {
			places[from+inorder[j]] = sorted[j]
		}
	}
	return fromPreorder(t, places), nil
}

// fromPreorder returns the STT in which vertex number i has place places[i],
// a permutation. The preorder is a series of chains. In each, a node is followed
// by its child toward T's root, until one comes whose T-parent was earlier. That
// T-parent is the parent of the chain's head.
func fromPreorder(t *tree.Rooted, places []int32) tree.STT {
	const goesOn = -2
	type node struct{ vertex, exit int32 }
	nodes := make([]node, len(places))
	nodes[places[0]] = node{t.Vertex[0], -1}
	for i := 1; i < len(places); i++ {
		exit := t.Vertex[t.Parent[i]]
		if places[t.Parent[i]] > places[i] {
			exit = goesOn
		}
		nodes[places[i]] = node{t.Vertex[i], exit}
	}
	s, exit := tree.STT(places), int32(-1)
	for at := len(nodes) - 1; at >= 0; at-- {
		if nodes[at].exit != goesOn {
			exit = nodes[at].exit
		}
		parent := exit
		if at > 0 && nodes[at-1].exit == goesOn {
			parent = nodes[at-1].vertex
		}
		s[nodes[at].vertex] = parent
	}
	return s
}
