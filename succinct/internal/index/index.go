// Package index holds what the families of indexes share.
package index

import (
	"slices"
	"unsafe"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/bitvec"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/succinct/internal/general"
	"github.com/sttcheck/sttcheck/tree"
)

// A Sequence gives the vertex of each node of the STT's preorder.
type Sequence interface {
	At(place int) int
	Write(b *bitio.Bits)
	Parts() []Part
	Header() int // bytes in structs
}

// A Part is a piece of an index, with the memory that it holds.
type Part struct {
	Name  string
	Bytes int
}

// VectorSize is the bytes of a vector's struct.
const VectorSize = int(unsafe.Sizeof(bitvec.Vector{}))

// FromVertices returns the STT with these vertices in preorder, if there is one.
func FromVertices(t *tree.Rooted, vertices []int32) (tree.STT, error) {
	places := slices.Repeat([]int32{-1}, len(vertices))
	for place, v := range vertices {
		if int(v) < len(places) {
			places[t.Number[v]] = int32(place)
		}
	}
	if slices.Contains(places, -1) {
		return nil, damage.Errorf("the index does not name each vertex once")
	}
	return general.FromPreorder(t, places), nil
}
