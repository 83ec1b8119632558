// Package gridindex is the index of a Steiner-closed STT that answers access in constant
// time from O(n) bits. docs/proofs/access.md proves the bound, and has an example.
//
// Draw each node as a point, at its place in the STT's preorder and its number in T's.
// Cut the places into rows, and the numbers into columns. The nodes that a row shares with
// a column are a box. A row is then known from two things:
//
//   - Its boxes give the set of its numbers. A closed STT has few boxes.
//   - Its pattern gives their order: for each node, the rank of its number in that set.
//     The short rows of a closed STT have few different patterns, so they can share them.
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
	rows, dict := smallest(placesByNumber(t, o))
	return index.NewShaped(t, o, newGrid(t, rows, dict))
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

// smallest returns the rows and the dictionary that make the payload shortest. On a tie
// it prefers longer rows, and then not to share patterns.
func smallest(places []int32) (bestRows sortedRows, bestDict dictionary) {
	bestBits := int64(math.MaxInt64)
	for shift := maxRowShift; shift >= 0; shift-- {
		rows := sortRows(places, shift)
		boxBits := int64(rows.boxCount()) * int64(columnBits(len(places))+columnLen)
		if boxBits >= bestBits {
			break // shorter rows never make fewer boxes
		}
		for _, dict := range []dictionary{unshared(rows), shared(rows)} {
			if bits := boxBits + dict.payloadBits(rows.layout); bits < bestBits {
				bestRows, bestDict, bestBits = rows, dict, bits
			}
		}
	}
	return bestRows, bestDict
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
