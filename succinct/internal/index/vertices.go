package index

import (
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/cache"
	"github.com/sttcheck/sttcheck/tree"
)

// A VertexTable turns T's preorder numbers into vertices. It is the reference
// tree's own table, so it is not counted; it is nil if the two are the same.
type VertexTable []int32

// NewVertexTable returns the table of t.
func NewVertexTable(t *tree.Rooted) VertexTable {
	if slices.IsSorted(t.Vertex) {
		return nil
	}
	return t.Vertex
}

// Expect prefetches a range of numbers. On a large tree, this table is the
// slowest memory that a query reads.
func (t VertexTable) Expect(from, to int) {
	if t != nil {
		cache.Prefetch(t, from, to)
	}
}

// Vertex returns the vertex with a number.
func (t VertexTable) Vertex(number int) int {
	if t == nil {
		return number
	}
	return int(t[number])
}
