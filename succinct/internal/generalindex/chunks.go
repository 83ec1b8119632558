package generalindex

import (
	"math/bits"
	"unsafe"

	"github.com/sttcheck/sttcheck/succinct/internal/archive"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/bitvec"
	"github.com/sttcheck/sttcheck/succinct/internal/bst"
	"github.com/sttcheck/sttcheck/succinct/internal/cache"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/succinct/internal/general"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
	"github.com/sttcheck/sttcheck/tree"
)

// chunks is the sequence of the general index for many paths, in ⌈log ℓ⌉ + 7.2
// bits a vertex.
//
// It sorts I as Golynski, Munro and Rao do, but stores the inverse permutation: I is
// cut into chunks, and each node stores its place in its sorted chunk. The nodes
// of one path in one chunk are a cell. The cell sizes are stored twice in unary,
// a zero and then ones: chunk by chunk, and path by path.
type chunks struct {
	pathShapes
	width        int // a chunk has 2^width nodes
	paths, count int
	sorted       bitio.Bits
	nodes, cells bitvec.Selector // the ones and zeros of the sizes by chunk
	byPath       bitvec.Selector
}

func chunkLayout(n, leaves int) (width, count int) {
	width = bitio.Width(leaves) + 1
	return width, (n-1)>>width + 1
}

func emptyChunks(shapes pathShapes, n, paths int) *chunks {
	c := &chunks{pathShapes: shapes, paths: paths}
	c.width, c.count = chunkLayout(n, paths)
	return c
}

func newChunks(o *tree.Ordered) *chunks {
	n := len(o.Place)
	c := emptyChunks(newPathShapes(o), n, o.T.Leaves)
	indexes, sizes := general.PathIndexes(o), make([]int32, c.count*c.paths)
	for place, path := range indexes {
		sizes[place>>c.width*c.paths+int(path)]++
	}
	byChunk, byPath := bitio.Make(n+len(sizes)), bitio.Make(n+len(sizes))
	for path := range c.paths {
		for chunk := range c.count {
			byPath.Extend(1)
			byPath.AppendOnes(int(sizes[chunk*c.paths+path]))
		}
	}
	before := int32(0)
	for cell, size := range sizes {
		byChunk.Extend(1)
		byChunk.AppendOnes(int(size))
		sizes[cell] = before
		before += size
	}
	c.sorted = bitio.Make(n * c.width)
	c.sorted.Extend(n * c.width)
	for place, path := range indexes {
		next := &sizes[place>>c.width*c.paths+int(path)]
		c.sorted.Put(place*c.width, uint64(*next)&(1<<c.width-1))
		*next++
	}
	vector := bitvec.New(byChunk)
	c.nodes, c.cells = vector.Selector(1, oftenShift), vector.Selector(0, seldomShift)
	c.byPath = bitvec.New(byPath).Selector(0, oftenShift)
	return c
}

func (c *chunks) At(place int) int {
	chunk := place >> (c.width & 31)
	near := (place + chunk*c.paths) / 64 // a node's unary bit is often near its place
	cache.Prefetch(c.nodes.Words, near-4, near+12)
	node := chunk<<(c.width&31) + int(c.sorted.Get(place*c.width, c.width))
	at := c.nodes.Select(node)
	cell := at - node - 1
	var rank int // within the cell: the ones just before at
	if zeros := ^c.nodes.Words[uint(at)/64] << (63 - uint(at)%64); zeros != 0 {
		rank = bits.LeadingZeros64(zeros) - 1
	} else {
		rank = at - c.cells.Select(cell) - 1
	}
	cell = (cell-chunk*c.paths)*c.count + chunk
	near = c.byPath.Near(cell)
	cache.Prefetch(c.byPath.Words, near/64-4, near/64+4)
	c.expect(near - cell + rank)
	return c.vertex(c.byPath.Select(cell) - cell + rank)
}

func (c *chunks) Write(b *bitio.Bits) {
	for _, part := range []*bitio.Bits{&c.sorted, &c.nodes.Bits, &c.byPath.Bits, &c.opens.Bits} {
		b.AppendBits(part)
	}
}

func (c *chunks) Store(a *archive.Archive) {
	a.Bits(&c.sorted)
	c.nodes.Store(a, 1, oftenShift)
	c.cells.StoreSamples(a, c.nodes.Vector, 0, seldomShift)
	c.byPath.Store(a, 0, oftenShift)
	c.pathShapes.Store(a)
}

func decodeChunks(r *bitio.Reader, t *tree.Rooted) (tree.STT, error) {
	n := len(t.Size)
	width, count := chunkLayout(n, t.Leaves)
	start, unary := r.At, n+count*t.Leaves
	r.At += n * width
	pathOf, cell := make([]int32, 0, n), t.Leaves-1
	for range unary {
		if r.Read(1) == 1 {
			pathOf = append(pathOf, int32(cell))
		} else if cell++; cell == t.Leaves {
			cell = 0
		}
	}
	r.At += unary
	indexes := make([]int32, n)
	for place := range indexes {
		node := place>>width<<width + int(r.Get(start+place*width, width))
		if node >= len(pathOf) {
			return nil, damage.Errorf("node %d is outside its chunk", place+1)
		}
		indexes[place] = pathOf[node]
	}
	return general.JoinPaths(r, t, indexes, bst.Whole)
}

func (c *chunks) Parts() []index.Part {
	byChunk, ranks1 := c.nodes.Size()
	byPath, ranks2 := c.byPath.Size()
	return append(c.pathShapes.Parts(),
		index.Part{Name: "places in chunks", Bytes: 8 * cap(c.sorted.Words)},
		index.Part{Name: "cell sizes", Bytes: byChunk + byPath},
		index.Part{Name: "cell samples", Bytes: ranks1 + ranks2 + c.nodes.SampleSize() + c.cells.SampleSize() + c.byPath.SampleSize()})
}

func (c *chunks) Header() int { return int(unsafe.Sizeof(*c)) + 3*index.VectorSize }
