package gridindex

import (
	"unsafe"

	"github.com/sttcheck/sttcheck/succinct/internal/archive"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
	"github.com/sttcheck/sttcheck/tree"
)

// grid is the sequence of the index.
type grid struct {
	patterns patterns
	boxes    boxes
	names    index.VertexTable
}

func newGrid(t *tree.Tree, placeOfNumber []int32, f form) *grid {
	p, numberOfSlot := newPatterns(placeOfNumber, f.layout, f.dictionary), make([]int32, f.n)
	for number, place := range placeOfNumber {
		numberOfSlot[p.slot(int(place))] = int32(number)
	}
	return &grid{p, newBoxes(numberOfSlot, f.layout, f.boxCount), index.NewVertexTable(t.RootedAt(0))}
}

// cachedNodes is how many nodes stay in the processor's caches, so that to prefetch only takes
// time: see BenchmarkClosedIndexes.
const cachedNodes = 1 << 18

func (g *grid) At(place int) int {
	if g.patterns.hasLongRows() {
		slot := g.patterns.slot(place)
		return g.names.Vertex(g.boxes.number(uint(slot)/64, slot))
	}
	// A slot is in the row of its place, and so in the same word of marks. Knowing the word
	// first lets the marks and the boxes load while the pattern does.
	word := uint(place) / 64
	if g.patterns.n > cachedNodes {
		g.boxes.prefetch(word)
	}
	slot := g.patterns.slot(place)
	return g.names.Vertex(g.boxes.number(word, slot))
}

func (g *grid) Write(out *bitio.Bits) {
	g.patterns.write(out)
	g.boxes.write(out)
}

func (g *grid) Store(a *archive.Archive) {
	g.patterns.store(a)
	g.boxes.store(a)
	if g.patterns.hasLongRows() {
		// A release that knows only short rows would answer wrongly. A word too many makes it refuse the file.
		a.Word(new(uint64))
	}
}

func (g *grid) Parts() []index.Part {
	p, b := &g.patterns, &g.boxes
	return []index.Part{
		{Name: "patterns", Bytes: 8 * (cap(p.ranks.Words) + cap(p.entries.Words))},
		{Name: "boxes", Bytes: 2*cap(b.masks) + 8*cap(b.columns.Words)},
		{Name: "box samples", Bytes: 8*cap(b.marks) + 4*cap(b.before)},
	}
}

func (g *grid) Header() int { return int(unsafe.Sizeof(*g)) }
