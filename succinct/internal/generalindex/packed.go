package generalindex

import (
	"unsafe"

	"github.com/sttcheck/sttcheck/succinct/internal/archive"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
	"github.com/sttcheck/sttcheck/tree"
)

// packed is a plain array of vertices, ⌈log n⌉ bits each.
type packed struct {
	bitio.Bits
	width int
}

// packedWins reports whether an array is smaller than the paper's structure, which
// costs about ⌈log ℓ⌉ + 7 bits a vertex. Small trees keep that whatever its size,
// so that the checks on small trees exercise it.
func packedWins(n, leaves int) bool {
	return n > 1024 && bitio.Width(n) <= bitio.Width(leaves)+7
}

func newPacked(o *tree.Ordered) *packed {
	n := len(o.Place)
	p := &packed{bitio.Make(n * bitio.Width(n)), bitio.Width(n)}
	p.Extend(n * p.width)
	for place := range n {
		p.Put(place*p.width, uint64(o.Vertex(place)))
	}
	return p
}

func readPacked(r *bitio.Reader, n int) []int32 {
	vertices := make([]int32, n)
	for place := range vertices {
		vertices[place] = int32(r.Read(bitio.Width(n)))
	}
	return vertices
}

func (p *packed) At(place int) int         { return int(p.Get(place*p.width, p.width)) }
func (p *packed) Write(b *bitio.Bits)      { b.AppendBits(&p.Bits) }
func (p *packed) Store(a *archive.Archive) { a.Bits(&p.Bits) }
func (p *packed) Parts() []index.Part {
	return []index.Part{{Name: "packed vertices", Bytes: 8 * cap(p.Words)}}
}
func (p *packed) Header() int { return int(unsafe.Sizeof(*p)) }
