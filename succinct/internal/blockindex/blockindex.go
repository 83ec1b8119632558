// Package blockindex is the Steiner and the adaptive index, which differ only in
// their rooting. They take a few bits a vertex on a closed STT, which docs/proofs/access.md
// bounds, and O(log n) on any.
package blockindex

import (
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
	"github.com/sttcheck/sttcheck/tree"
)

// New indexes o.
func New(t *tree.Tree, o *tree.Ordered) index.Structure {
	base, numbers := t.RootedAt(0), o.Number
	if o.T != base {
		numbers = make([]int32, t.Len())
		for place := range numbers {
			numbers[place] = base.Number[o.Vertex(place)]
		}
	}
	return index.NewShaped(t, o, newBlocks(numbers, index.NewVertexTable(base)))
}

// Blank returns an index to load from a file.
func Blank(t index.Reference) index.Structure {
	return index.BlankShaped(t, &blocks{n: t.Len(), width: bitio.Width(t.Len()), names: index.StoredVertexTable(t)})
}

// DecodeSteiner and DecodeGeneral read the payload of an index in their rooting. On other bits
// the result may be no STT.
func DecodeSteiner(r *bitio.Reader, t *tree.Tree) (tree.STT, error) {
	return decode(r, t, tree.Steiner)
}
func DecodeGeneral(r *bitio.Reader, t *tree.Tree) (tree.STT, error) {
	return decode(r, t, tree.General)
}

func decode(r *bitio.Reader, t *tree.Tree, rooting tree.Rooting) (tree.STT, error) {
	r.At = 2 * t.Len() // the shape follows from the rest
	numbers, err := readBlocks(r, t.Len())
	if err != nil {
		return nil, err
	}
	return index.FromNumbers(t, numbers, rooting)
}
