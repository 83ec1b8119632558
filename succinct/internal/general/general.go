// Package general stores any STT in at most ⌈n log ℓ⌉ + 2n bits.
//
// The encoding is the paper's array I, and the shapes of T_1..T_ℓ. The paper
// stores the shape of the whole STT instead, which loses the side of an only child.
package general

import (
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/bst"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/tree"
)

// PathStarts returns where each path starts in T's preorder, and then n. The
// paths are consecutive there, and each ends at a leaf.
func PathStarts(t *tree.Rooted) []int32 {
	starts := make([]int32, 1, t.Leaves+1)
	for i, size := range t.Size {
		if size == 1 {
			starts = append(starts, int32(i+1))
		}
	}
	return starts
}

// PathIndexes returns I: the path of each node, in the STT's preorder.
func PathIndexes(o *tree.Ordered) []int32 {
	indexes, path := make([]int32, len(o.Place)), int32(0)
	for i, place := range o.Place {
		indexes[place] = path
		if o.T.Size[i] == 1 {
			path++
		}
	}
	return indexes
}

// WriteShapes appends the shapes of T_1..T_ℓ.
func WriteShapes(b *bitio.Bits, o *tree.Ordered, trim int) {
	var shapes bst.Shaper
	starts := PathStarts(o.T)
	for i := range o.T.Leaves {
		shapes.Write(b, o.Place[starts[i]:starts[i+1]], trim)
	}
}

// Encode writes the encoding of o to b.
func Encode(b *bitio.Bits, _ *tree.Tree, o *tree.Ordered) error {
	*b = bitio.Make(len(o.Place) * (bitio.Width(o.T.Leaves) + 2))
	writeDigits(b, PathIndexes(o), o.T.Leaves)
	WriteShapes(b, o, bst.Trimmed)
	return nil
}

// Decode inverts Encode. On other bits its result may be no STT.
func Decode(r *bitio.Reader, reference *tree.Tree) (tree.STT, error) {
	t := reference.RootedAt(0)
	return JoinPaths(r, t, readDigits(r, len(t.Size), t.Leaves), bst.Trimmed)
}

// JoinPaths reads the shapes, and rebuilds the STT from them and I. Occurrence j
// of a path in I is node j in the preorder of its shape.
func JoinPaths(r *bitio.Reader, t *tree.Rooted, indexes []int32, trim int) (tree.STT, error) {
	starts := PathStarts(t)
	next, sorted := slices.Clone(starts), make([]int32, len(indexes))
	for place, path := range indexes {
		if int(next[path]) == len(sorted) {
			return nil, damage.Errorf("path %d has too many nodes", path+1)
		}
		sorted[next[path]] = int32(place)
		next[path]++
	}
	if !slices.Equal(next[:t.Leaves], starts[1:]) {
		return nil, damage.Errorf("the paths have the wrong numbers of nodes")
	}
	var shapes bst.Shaper
	inorder, places := indexes, make([]int32, len(indexes))
	for i := range t.Leaves {
		from, to := starts[i], starts[i+1]
		if err := shapes.Read(r, inorder[from:to], nil, trim); err != nil {
			return nil, err
		}
		for j := from; j < to; j++ {
			places[from+inorder[j]] = sorted[j]
		}
	}
	return FromPreorder(t, places), nil
}

// FromPreorder returns the STT in which vertex number i has place places[i],
// a permutation. The preorder is a series of chains. In each, a node is followed
// by its child toward T's root, until one comes whose T-parent was earlier. That
// T-parent is the parent of the chain's head.
func FromPreorder(t *tree.Rooted, places []int32) tree.STT {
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
