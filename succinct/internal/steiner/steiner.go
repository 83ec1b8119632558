// Package steiner stores a Steiner-closed STT in 2n + ⌈log n⌉ bits: the root, the
// Cartesian tree of the paper's array L, and the shapes of T_1..T_ℓ in the order of
// their tops.
package steiner

import (
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/bst"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/succinct/internal/general"
	"github.com/sttcheck/sttcheck/tree"
)

// steinerPaths finds the paper's decomposition in O(n) time: a path goes on to
// the T-child whose subtree holds the earliest node of the STT's preorder. It
// returns that child for each vertex number, 0 at a leaf.
func steinerPaths(o *tree.Ordered) []int32 {
	next, earliest := make([]int32, len(o.Place)), slices.Clone(o.Place)
	for v := int32(len(next) - 1); v > 0; v-- {
		p := o.T.Parent[v]
		if next[p] == 0 || earliest[v] < earliest[next[p]] {
			next[p] = v
			earliest[p] = min(earliest[p], earliest[v])
		}
	}
	return next
}

// eachPath visits the paths, from top to leaf, in the order of their tops.
func eachPath(t *tree.Rooted, next []int32, visit func(path []int32)) {
	path := make([]int32, 0, len(t.Size)-t.Leaves+1)
	for top := range int32(len(next)) {
		if top > 0 && next[t.Parent[top]] == top {
			continue
		}
		path = append(path[:0], top)
		for v := next[top]; v != 0; v = next[v] {
			path = append(path, v)
		}
		visit(path)
	}
}

// Paths returns the vertices of each path, in the order of their tops.
func Paths(o *tree.Ordered) (paths [][]int32) {
	eachPath(o.T, steinerPaths(o), func(path []int32) {
		vertices := make([]int32, len(path))
		for i, v := range path {
			vertices[i] = o.T.Vertex[v]
		}
		paths = append(paths, vertices)
	})
	return paths
}

// Encode writes the encoding of o, which is closed and in the Steiner rooting, to b.
func Encode(b *bitio.Bits, t *tree.Tree, o *tree.Ordered) error {
	*b = bitio.Make(2*t.Len() + 32)
	b.Append(uint64(o.T.Vertex[0]), bitio.Width(t.Len()))
	// In the Cartesian tree of L, preorder is the order of the tops and inorder
	// that of the leaves. So in T's preorder a top opens, and a leaf closes.
	next := steinerPaths(o)
	for v := range int32(t.Len()) {
		if v == 0 || next[o.T.Parent[v]] != v {
			b.Append(1, 1)
		}
		if next[v] == 0 {
			b.Extend(1)
		}
	}
	var shapes bst.Shaper
	eachPath(o.T, next, func(path []int32) {
		for i, v := range path {
			path[i] = o.Place[v]
		}
		shapes.Write(b, path, bst.Trimmed)
	})
	return nil
}

// Decode inverts Encode, and refuses all other bits.
func Decode(r *bitio.Reader, t *tree.Tree) (tree.STT, error) {
	n := t.Len()
	if r.Len != 2*n+bitio.Width(n) {
		return nil, damage.Errorf("%d bits for a tree of %d vertices", r.Len, n)
	}
	root := int(r.Read(bitio.Width(n)))
	if root >= n {
		return nil, damage.Errorf("the root is vertex %d of %d", root+1, n)
	}
	rooted := t.RootedAt(root)
	var shapes bst.PathReader
	leafOf := make([]int32, rooted.Leaves)
	if err := shapes.Shaper.Read(r, leafOf, nil, bst.Whole); err != nil {
		return nil, err
	}
	afterLeaf := general.PathStarts(rooted)[1:]
	const unread = -2
	up := slices.Repeat([]int32{unread}, n)
	path := make([]int32, 0, n-rooted.Leaves+1)
	for top := range int32(n) {
		if up[top] != unread {
			continue
		}
		leaf := afterLeaf[leafOf[0]] - 1
		if leafOf = leafOf[1:]; !rooted.Contains(top, leaf) {
			return nil, damage.Errorf("the Cartesian tree does not fit the reference tree")
		}
		path = path[:0]
		for v := leaf; v >= top; v = rooted.Parent[v] {
			path = append(path, v)
		}
		slices.Reverse(path)
		if err := shapes.Read(r, up, path, rooted.Parent[top]); err != nil {
			return nil, err
		}
		// Any shapes give a closed STT, but the paper's paths turn to a later
		// child only on the way to an ancestor: never on a shape's right spine.
		for i, onSpine := len(path)-2, path[len(path)-1]; i >= 0; i-- {
			if v := path[i]; up[onSpine] == v {
				if onSpine = v; path[i+1] != v+1 {
					return nil, damage.Errorf("the paths are not those of the STT")
				}
			}
		}
	}
	if up[0] != -1 {
		return nil, damage.Errorf("the first shape is not rooted at the root")
	}
	return rooted.STT(up), nil
}
