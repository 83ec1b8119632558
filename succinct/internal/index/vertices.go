package index

import (
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/cache"
	"github.com/sttcheck/sttcheck/tree"
)

// A VertexTable turns T's preorder numbers into vertices. It is the reference tree's
// own, so it is not counted. With neither field, the two are the same.
type VertexTable struct {
	table  []int32   // of a tree in memory
	stored Reference // or else the tree in a file
}

// NewVertexTable returns the table of a tree in memory.
func NewVertexTable(t *tree.Rooted) VertexTable {
	if slices.IsSorted(t.Vertex) {
		return VertexTable{}
	}
	return VertexTable{table: t.Vertex}
}

// StoredVertexTable returns the table of a tree in a file.
func StoredVertexTable(t Reference) VertexTable { return VertexTable{stored: t} }

// Expect prefetches a range of numbers. On a large tree, this table is the
// slowest memory that a query reads.
func (t *VertexTable) Expect(from, to int) {
	if t.table != nil {
		cache.Prefetch(t.table, from, to)
	}
}

// Vertex returns the vertex with a number.
func (t *VertexTable) Vertex(number int) int {
	switch {
	case t.table != nil:
		return int(t.table[number])
	case t.stored != nil:
		return t.stored.Vertex(number)
	}
	return number
}
