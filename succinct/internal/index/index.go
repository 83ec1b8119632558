// Package index holds what the families of indexes share.
package index

import (
	"slices"
	"unsafe"

	"github.com/sttcheck/sttcheck/succinct/internal/archive"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/bitvec"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/succinct/internal/general"
	"github.com/sttcheck/sttcheck/tree"
)

// A Structure answers the queries of succinct.Index. It names nodes by their place
// in the STT's preorder, from 0. Callers give it only nodes and vertices that exist.
type Structure interface {
	Access(place int) (vertex int)
	At(place int) Node
	Parent(place int) int // -1 for the root

	Vertex(Node) int
	Degree(Node) int
	SubtreeSize(Node) int
	// Child returns child i, if there is one.
	Child(node Node, i int) (Node, bool)
	// Step returns the child that lies in the direction of a vertex. There is none
	// unless that is a neighbour of the node's vertex, and in the node's subtree.
	Step(node Node, neighbour int) (Node, bool)

	// Each yields the vertices in preorder, until yield returns false.
	Each(yield func(vertex int) bool)
	// Write appends the payload.
	Write(b *bitio.Bits)
	// Store saves the structure, or loads it into a blank one.
	Store(a *archive.Archive)
	// Parts starts with the header, which is the bytes in structs.
	Parts() []Part
}

// A Node is a place, and what a structure has learnt on reaching it.
type Node struct {
	Place int
	// Shaped keeps the vertex plus one, if it has read it.
	known int

	// The rest is the search index's, in numbers of the reference tree.
	Number int
	// The node's subtree has the vertices of Outer that are in no hole. The holes
	// are in order, and those that are missing are empty spans at Outer.End.
	Outer Span
	Holes [2]Span
}

// A Span is the numbers Start..End-1 of one subtree of the reference tree.
type Span struct{ Start, End int }

// Len returns the number of vertices.
func (s Span) Len() int { return s.End - s.Start }

// Has reports whether a number is in the span.
func (s Span) Has(number int) bool { return s.Start <= number && number < s.End }

// A Part is a piece of an index, with the memory that it holds.
type Part struct {
	Name  string
	Bytes int
}

// VectorSize is the bytes of a vector's struct.
const VectorSize = int(unsafe.Sizeof(bitvec.Vector{}))

// FromNumbers is FromVertices for the numbers of the vertices in T's general preorder, which must be
// below n. The STT's preorder is in the given rooting. It overwrites the numbers.
func FromNumbers(t *tree.Tree, numbers []int32, rooting tree.Rooting) (tree.STT, error) {
	rooted, vertices := t.RootedAt(0), numbers
	for place, number := range numbers {
		vertices[place] = rooted.Vertex[number]
	}
	if rooting == tree.Steiner {
		rooted = t.RootedAt(int(vertices[0]))
	}
	return FromVertices(rooted, vertices)
}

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
