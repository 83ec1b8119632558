package succinct

import (
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/cache"
	"github.com/sttcheck/sttcheck/tree"
)

// A vertexTable turns T's preorder numbers into vertices. It is the reference
// tree's own table, so it is not counted; it is nil if the two are the same.
type vertexTable []int32

func newVertexTable(t *tree.Rooted) vertexTable {
	if slices.IsSorted(t.Vertex) {
		return nil
	}
	return t.Vertex
}

// expect prefetches a range of numbers. On a large tree, this table is the
// slowest memory that a query reads.
func (t vertexTable) expect(from, to int) {
	if t != nil {
		cache.Prefetch(t, from, to)
	}
}

func (t vertexTable) vertex(number int) int {
	if t == nil {
		return number
	}
	return int(t[number])
}
