// Package gridindex is the index that answers access in constant time, from O(n) bits if the
// STT's cut is bounded. docs/proofs/access.md proves the bounds, and has an example.
//
// Draw each node as a point, at its place in the STT's preorder and its number in T's.
// Cut the places into rows, and the numbers into columns. The nodes that a row shares with
// a column are a box. A row is then known from two things:
//
//   - Its boxes give the set of its numbers. An STT of small cut has few boxes.
//   - Its pattern gives their order: for each node, the rank of its number in that set.
//     The short rows of such an STT have few different patterns, so they can share them.
//
// Long rows make fewer boxes, and short rows take less for their patterns. New tries each
// length, and keeps the smallest result.
package gridindex

import (
	"math"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
	"github.com/sttcheck/sttcheck/tree"
)

// New indexes o, which is in the Steiner rooting.
func New(t *tree.Tree, o *tree.Ordered) index.Structure {
	places, longest := placesByNumber(t, o), maxShift(t.Len())
	if longest > wordShift && o.CheckClosed() == nil {
		longest = wordShift // released files fix the bits of a closed STT
	}
	return index.NewShaped(t, o, newGrid(t, places, smallest(places, longest)))
}

// placesByNumber lists the places of the vertices in T's general preorder. The numbers of
// o itself will not do: T in the Steiner rooting depends on the STT, so it is not free.
func placesByNumber(t *tree.Tree, o *tree.Ordered) []int32 {
	numbers, places := t.RootedAt(0).Number, make([]int32, t.Len())
	for place := range places {
		places[numbers[o.Vertex(place)]] = int32(place)
	}
	return places
}

// A form is one way to lay an STT out.
type form struct {
	layout
	dictionary *dictionary // nil if the rows do not share patterns
	boxCount   int
}

// smallest returns the form with the shortest payload, among those with a shift up to longest.
// On a tie it prefers longer rows, and then not to share patterns.
func smallest(places []int32, longest int) (best form) {
	bestBits, boxCounts := int64(math.MaxInt64), countBoxes(places)
	for shift := longest; shift >= 0; shift-- {
		f := form{layout: layout{len(places), shift}, boxCount: boxCounts[shift]}
		boxBits := int64(f.boxCount) * int64(columnBits(f.n)+columnLen)
		if boxBits >= bestBits {
			break // shorter rows never make fewer boxes
		}
		if bits := boxBits + f.payloadBits(f.rowCount()); bits < bestBits {
			best, bestBits = f, bits
		}
		if f.rowCount() == 1 || f.hasLongRows() {
			continue // long rows seldom repeat, and a dictionary for each length would take O(n log n) time
		}
		f.dictionary = newDictionary(places, f.layout)
		if bits := boxBits + f.payloadBits(f.dictionary.count); bits < bestBits {
			best, bestBits = f, bits
		}
	}
	return best
}

// Blank returns an index to load from a file.
func Blank(t index.Reference) index.Structure {
	return index.BlankShaped(t, &grid{
		patterns: patterns{layout: layout{n: t.Len()}},
		boxes:    boxes{columnBits: columnBits(t.Len())},
		names:    index.StoredVertexTable(t),
	})
}

// Decode reads an index's payload. On other bits its result may be no STT.
func Decode(r *bitio.Reader, t *tree.Tree) (tree.STT, error) {
	r.At = 2 * t.Len() // the shape follows from the rest
	slots, err := readSlots(r, t.Len())
	if err != nil {
		return nil, err
	}
	numbers, err := readNumbers(r, t.Len())
	if err != nil {
		return nil, err
	}
	byPlace := slots // each slot is read before it is replaced
	for place, slot := range slots {
		byPlace[place] = numbers[slot]
	}
	return index.FromNumbers(t, byPlace, tree.Steiner)
}
