package succinct

import (
	"fmt"
	"slices"
	"unsafe"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/bitvec"
	"github.com/sttcheck/sttcheck/succinct/internal/parens"
	"github.com/sttcheck/sttcheck/tree"
)

// An Index answers queries on an STT without decoding it. Nodes are named by
// their preorder number k in 1..Len(); a k outside that range panics. Queries do
// not allocate, are safe from many goroutines, and take constant time unless
// they say otherwise.
type Index struct {
	tree  *tree.Tree // shared by all STTs on it, so not counted
	codec Codec
	shape parens.Tree
	order sequence
}

// A sequence gives the vertex of each node of the STT's preorder.
type sequence interface {
	at(place int) int
	write(b *bitio.Bits)
	parts() []Part
	header() int // bytes in structs
}

const vectorSize = int(unsafe.Sizeof(bitvec.Vector{}))

// A Part is a piece of an index, with the memory that it holds.
type Part struct {
	Name  string
	Bytes int
}

// NewIndex builds an index in O(n) time. Its errors are those of [Encode].
func NewIndex(t *tree.Tree, s tree.STT, c Codec) (*Index, error) {
	if !slices.Contains(Codecs(), c) {
		return nil, unknownCodec(c)
	}
	if !c.IsIndex() {
		return nil, fmt.Errorf("codec %s is no index; use %s, %s or %s", c, GeneralIndex, SteinerIndex, AdaptiveIndex)
	}
	o, err := order(t, s, c)
	if err != nil {
		return nil, err
	}
	x := &Index{tree: t, codec: c, shape: parens.NewTree(o.Parent)}
	base := t.RootedAt(0)
	switch {
	case c == GeneralIndex && packedWins(base):
		x.order = newPacked(o)
	case c == GeneralIndex && base.Leaves <= maxPlanePaths:
		x.order = newPlanes(o)
	case c == GeneralIndex:
		x.order = newChunks(o)
	default:
		numbers := o.Number
		if o.T != base {
			numbers = make([]int32, t.Len())
			for place := range numbers {
				numbers[place] = base.Number[o.Vertex(place)]
			}
		}
		x.order = newBlocks(numbers, newVertexTable(base))
	}
	return x, nil
}

// LoadIndex inverts [Index.Payload]. It checks every bit and rebuilds the
// samples, in O(n) time and O(n) words of passing memory.
func LoadIndex(t *tree.Tree, p Payload) (*Index, error) {
	if !p.Codec.IsIndex() {
		return NewIndex(t, nil, p.Codec) // for its error
	}
	s, err := decodeUnchecked(t, p)
	if err != nil {
		return nil, err
	}
	x, err := NewIndex(t, s, p.Codec)
	if err != nil {
		return nil, p.matches(Payload{}, err)
	}
	if err := p.matches(x.Payload(), nil); err != nil {
		return nil, err
	}
	return x, nil
}

// Payload returns the index without its samples.
func (x *Index) Payload() Payload {
	var b bitio.Bits
	b.AppendBits(x.shape.Bits())
	x.order.write(&b)
	return newPayload(x.codec, &b)
}

func decodeIndex(r *bitio.Reader, t *tree.Tree, c Codec) (tree.STT, error) {
	n, rooted := t.Len(), t.RootedAt(0)
	r.At = 2 * n // the shape follows from the rest
	var vertices []int32
	switch {
	case c == GeneralIndex && packedWins(rooted):
		vertices = readPacked(r, n)
	case c == GeneralIndex && rooted.Leaves <= maxPlanePaths:
		return decodePlanes(r, rooted)
	case c == GeneralIndex:
		return decodeChunks(r, rooted)
	default:
		var err error
		if vertices, err = readBlocks(r, n); err != nil {
			return nil, err
		}
		for place, number := range vertices {
			vertices[place] = rooted.Vertex[number]
		}
	}
	if c == SteinerIndex {
		rooted = t.RootedAt(int(vertices[0]))
	}
	places := slices.Repeat([]int32{-1}, n)
	for place, v := range vertices {
		if int(v) < n {
			places[rooted.Number[v]] = int32(place)
		}
	}
	if slices.Contains(places, -1) {
		return nil, damaged("the index does not name each vertex once")
	}
	return fromPreorder(rooted, places), nil
}

// Parts reports all the memory that the index holds apart from the reference
// tree, before the allocator rounds it up.
func (x *Index) Parts() []Part {
	data, samples := x.shape.Size()
	return append([]Part{{"header", int(unsafe.Sizeof(*x)) + vectorSize + x.order.header()}, {"shape", data}, {"shape samples", samples}},
		x.order.parts()...)
}

// Rooting tells which sibling order the numbers k follow.
func (x *Index) Rooting() tree.Rooting { return x.codec.Rooting() }

// Len returns the number of nodes.
func (x *Index) Len() int { return x.tree.Len() }

func (x *Index) place(k int) int {
	if uint(k-1) >= uint(x.Len()) {
		panic("succinct: k is outside 1..Len()")
	}
	return k - 1
}

// Access returns the vertex of node k.
func (x *Index) Access(k int) int { return x.order.at(x.place(k)) }

// Degree returns the number of children of node k.
func (x *Index) Degree(k int) int { return x.shape.Degree(x.place(k)) }

// Child returns child i of node k, counting from 0, or 0 if there is none.
func (x *Index) Child(k, i int) int {
	if uint(i) >= uint(x.Degree(k)) {
		return 0
	}
	return x.shape.Child(k-1, i) + 1
}

// Parent returns the parent of node k, or 0 for the root.
func (x *Index) Parent(k int) int { return x.shape.Parent(x.place(k)) + 1 }

// SubtreeSize returns the number of nodes in the subtree of node k.
func (x *Index) SubtreeSize(k int) int { return x.shape.SubtreeSize(x.place(k)) }
