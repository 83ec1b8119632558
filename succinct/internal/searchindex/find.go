package searchindex

import (
	"github.com/sttcheck/sttcheck/succinct/internal/cache"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
)

// The last steps of a search stay about this near to its target.
const near = 128

// Find returns the place of a vertex, and gives visit, if not nil, each vertex on the
// way. The tree must be in memory.
//
// It is the walk of descend, made lean in three stages, which halves its time in
// BenchmarkFind. The first leaves the spine. The second goes on while the memo knows the
// roots. The third makes range-minimum queries, each from the marks of the one before.
func (x *Index) Find(vertex int, visit func(vertex int)) int {
	t := x.tree.(index.InMemory)
	r := t.RootedAt(0)
	target := int(r.Number[vertex])

	// Start the cache misses of the last steps, so that they overlap the first.
	x.places.Expect(target)
	cache.Prefetch(r.Size, target-near, target+near)
	if visit != nil {
		cache.Prefetch(r.Vertex, target-near, target+near)
	}
	arrive := func(number int) bool {
		if visit != nil {
			visit(int(r.Vertex[number]))
		}
		return number == target
	}

	v := x.root()
	for !r.Contains(int32(v.Number), int32(target)) {
		arrive(v.Number)
		v = x.up(&v)
	}
	if arrive(v.Number) {
		return v.Place
	}
	v = under(&v, spanOf(t, v.Number), spanOf(t, t.ChildAbove(v.Number, target)))

	p, place := piece{v.Outer, v.Holes[0]}, v.Place
	for {
		root := x.memo.root(place, p.size())
		if root < 0 {
			break
		}
		if arrive(root) {
			return place
		}
		child, later := p.toward(t, r.Size, root, target)
		p, place = child, place+later
	}

	first := x.places.Mark(p.outer.Start)
	last := x.places.Advance(first, p.hole.Start-1)
	for {
		root := x.places.Least(first, last)
		if arrive(root.Index) {
			return place
		}
		child, later := p.toward(t, r.Size, root.Index, target)
		p, place = child, place+later
		if p.outer.Start == first.Index {
			last = x.places.Previous(root)
			continue
		}
		first = x.places.Advance(root, p.outer.Start)
		if last.Index != p.hole.Start-1 {
			last = x.places.Advance(first, p.hole.Start-1)
		}
	}
}

// A piece is a subtree off the spine, which has at most one hole. The compiler keeps a
// struct of up to four words in registers, so its place goes beside it.
type piece struct{ outer, hole span }

func (p piece) size() int { return p.outer.Len() - p.hole.Len() }

// toward is above or under: it returns the child of the root that holds the target, and
// how many places later it comes.
func (p piece) toward(t index.InMemory, sizes []int32, root, target int) (child piece, later int) {
	below := span{Start: root, End: root + int(sizes[root])}
	if !below.Has(target) {
		return piece{p.outer, below}, 1
	}
	top := root + 1
	if target >= top+int(sizes[top]) {
		top = t.ChildAbove(root, target)
	}
	outer := span{Start: top, End: top + int(sizes[top])}
	later = p.size() - (below.End - top)
	if p.hole.Start >= top {
		later += p.hole.Len()
	}
	if outer.Has(p.hole.Start) {
		return piece{outer, p.hole}, later
	}
	return piece{outer, span{Start: outer.End, End: outer.End}}, later
}
