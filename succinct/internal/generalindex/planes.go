package generalindex

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/sttcheck/sttcheck/succinct/internal/archive"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/bst"
	"github.com/sttcheck/sttcheck/succinct/internal/cache"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/succinct/internal/general"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
	"github.com/sttcheck/sttcheck/tree"
)

const (
	maxPlanePaths = 64
	pageGroups    = 4
	pageLen       = 64 * pageGroups
	sectionLen    = 1 << 16
)

// planes is the sequence of the general index for few paths, in ⌈log ℓ⌉ + ℓ/16 +
// 2.5 bits a vertex. It stores I itself, 64 nodes at a time with one word for
// each bit of the path index, so that a rank is a few population counts.
type planes struct {
	pathShapes
	n, paths, width int
	counts, stride  int      // words of counts, and of all, in a page
	pages           []uint64 // for each path its nodes so far in the section, in 16 bits; then the groups
	sections        []int32  // by section and path: where its nodes go in the stable sort
}

func emptyPlanes(shapes pathShapes, n, paths int) *planes {
	p := &planes{pathShapes: shapes, n: n, paths: paths, width: bitio.Width(paths), counts: (paths + 3) / 4}
	p.stride = p.counts + pageGroups*p.width
	return p
}

func newPlanes(o *tree.Ordered) *planes {
	n, paths := len(o.Place), o.T.Leaves
	p := emptyPlanes(newPathShapes(o), n, paths)
	if paths == 1 {
		return p
	}
	p.pages = make([]uint64, (n+pageLen-1)/pageLen*p.stride)
	next := general.PathStarts(o.T)[:paths]
	for place, path := range general.PathIndexes(o) {
		if place%sectionLen == 0 {
			p.sections = append(p.sections, next...)
		}
		if place%pageLen == 0 {
			for i, start := range p.sections[len(p.sections)-paths:] {
				p.pages[place/pageLen*p.stride+i/4] |= uint64(next[i]-start) << (i % 4 * 16)
			}
		}
		for bit, group := 0, p.group(place); bit < p.width; bit++ {
			group[bit] |= uint64(path>>bit&1) << (place % 64)
		}
		next[path]++
	}
	p.sections = slices.Clone(p.sections)
	return p
}

func (p *planes) group(place int) []uint64 {
	return p.pages[place/pageLen*p.stride+p.counts+place/64%pageGroups*p.width:][:p.width]
}

func (p *planes) At(place int) int {
	if p.paths > 1 {
		place = p.stableSort(place)
	}
	p.expect(place)
	return p.vertex(place)
}

func (p *planes) stableSort(place int) int {
	page, offset := place/pageLen*p.stride, uint(place)%64
	cache.Prefetch(p.pages, page, page+p.stride)
	path := 0
	for bit, plane := range p.group(place) {
		path |= int(plane>>offset&1) << (bit & 7)
	}
	node := int(p.sections[place/sectionLen*p.paths+path]) + int(uint16(p.pages[page+path/4]>>(path%4*16&63)))
	for first := place &^ (pageLen - 1); first <= place; first += 64 {
		same := ^uint64(0)
		if first+64 > place {
			same = 1<<offset - 1
		}
		for bit, plane := range p.group(first) {
			same &= plane ^ (uint64(path>>(bit&7)&1) - 1)
		}
		node += bits.OnesCount64(same)
	}
	return node
}

func (p *planes) Write(b *bitio.Bits) {
	for first := 0; first < p.n && p.paths > 1; first += 64 {
		for _, plane := range p.group(first) {
			b.Append(plane, min(p.n-first, 64))
		}
	}
	b.AppendBits(&p.opens.Bits)
}

func (p *planes) Store(a *archive.Archive) {
	archive.Array(a, &p.pages)
	archive.Array(a, &p.sections)
	p.pathShapes.Store(a)
}

func decodePlanes(r *bitio.Reader, t *tree.Rooted) (tree.STT, error) {
	indexes := make([]int32, len(t.Size))
	for group := range slices.Chunk(indexes, 64) {
		for bit := range bitio.Width(t.Leaves) {
			plane := r.Read(len(group))
			for i := range group {
				group[i] |= int32(plane>>i&1) << bit
			}
		}
	}
	if int(slices.Max(indexes)) >= t.Leaves {
		return nil, damage.Errorf("a node is on no path")
	}
	return general.JoinPaths(r, t, indexes, bst.Whole)
}

func (p *planes) Parts() []index.Part {
	return append(p.pathShapes.Parts(), index.Part{Name: "path indexes and counts", Bytes: 8*cap(p.pages) + 4*cap(p.sections)})
}

func (p *planes) Header() int { return int(unsafe.Sizeof(*p)) + index.VectorSize }
