package searchindex

import (
	"github.com/sttcheck/sttcheck/succinct/internal/index"
	"github.com/sttcheck/sttcheck/succinct/internal/rmq"
)

// Find returns the place of a vertex, and gives visit, if not nil, each vertex on the
// way. The tree must be in memory.
//
// It is the walk of Step, made lean in three stages. Off the spine a subtree has at most
// one hole, which fits in registers. Under the memo each query starts from the mark of
// an earlier one. BenchmarkFind compares it with the plain walk.
func (x *Index) Find(vertex int, visit func(vertex int)) int {
	t := x.tree.(index.InMemory)
	r := t.RootedAt(0)
	target := int(r.Number[vertex])
	v := x.root()
	for {
		if visit != nil {
			visit(int(r.Vertex[v.Number]))
		}
		if v.Number == target {
			return v.Place
		}
		if r.Contains(int32(v.Number), int32(target)) {
			break
		}
		v = x.up(&v)
	}
	v = under(&v, spanOf(x.tree, v.Number), spanOf(x.tree, x.tree.ChildAbove(v.Number, target)))

	place, top, end, hole := v.Place, v.Outer.Start, v.Outer.End, v.Holes[0]
	sizes := r.Size
	first, least := rmq.Mark{Index: -1}, rmq.Mark{Index: -1}
	for {
		nodes := end - top - hole.Len()
		root := x.memo.root(place, nodes)
		if root < 0 {
			if first.Index != top {
				if least.Index >= 0 {
					first = x.places.Advance(least, top)
				} else {
					first = x.places.Mark(top)
				}
			}
			least = x.places.Least(first, hole.Start-1)
			root = least.Index
		}
		if visit != nil {
			visit(int(r.Vertex[root]))
		}
		if root == target {
			return place
		}
		rootEnd := root + int(sizes[root])
		if target < root || target >= rootEnd {
			place++
			hole = span{Start: root, End: rootEnd}
			least = first
			continue
		}
		top = root + 1
		end = top + int(sizes[top])
		if target >= end {
			top = t.ChildAbove(root, target)
			end = top + int(sizes[top])
		}
		place += nodes - (rootEnd - top)
		if hole.Start >= top {
			place += hole.Len()
		}
		if hole.Start < top || hole.Start >= end {
			hole = span{Start: end, End: end}
		}
	}
}
