// Package generalindex is the paper's index of any STT, in about ⌈log ℓ⌉ + 10 bits a
// vertex. The reference tree alone decides which of three forms it takes: planes
// for few leaves, chunks for many, and a packed array where that is smaller.
package generalindex

import (
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
	"github.com/sttcheck/sttcheck/tree"
)

// New indexes o, which is in the general rooting.
func New(t *tree.Tree, o *tree.Ordered) index.Structure {
	return index.NewShaped(t, o, newSequence(o))
}

func newSequence(o *tree.Ordered) index.Sequence {
	switch {
	case packedWins(o.T):
		return newPacked(o)
	case o.T.Leaves <= maxPlanePaths:
		return newPlanes(o)
	}
	return newChunks(o)
}

// Decode reads an index's payload. On other bits its result may be no STT.
func Decode(r *bitio.Reader, t *tree.Tree) (tree.STT, error) {
	r.At = 2 * t.Len() // the shape follows from the rest
	rooted := t.RootedAt(0)
	switch {
	case packedWins(rooted):
		return index.FromVertices(rooted, readPacked(r, t.Len()))
	case rooted.Leaves <= maxPlanePaths:
		return decodePlanes(r, rooted)
	}
	return decodeChunks(r, rooted)
}
