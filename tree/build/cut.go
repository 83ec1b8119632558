package build

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/sttcheck/sttcheck/tree"
)

// RandomCut returns a random STT whose [tree.Ordered.Cut] is exactly k, or the
// largest that t allows if that is less: on 3 or more vertices, the number of
// vertices of degree 1. Every such STT can come, but not equally often. It takes
// O(n α(n) log n) time. It is an error if t has no k-cut STT, which is when k is
// below 1, or below 0 for one vertex.
func RandomCut(t *tree.Tree, k int, seed uint64) (tree.STT, error) {
	least := min(t.Len()-1, 1)
	if k < least {
		return nil, fmt.Errorf("no STT on this tree is %d-cut; the least cut is %d", k, least)
	}
	rng := rand.New(rand.NewPCG(seed, 4))
	if k == 1 {
		r := t.RootedAt(rng.IntN(t.Len())) // the 1-cut STTs are T with a root
		return r.STT(r.Parent), nil
	}
	var leaves, inner []int32
	for v := range t.Len() {
		if len(t.Neighbors(v)) == 1 {
			leaves = append(leaves, int32(v))
		} else {
			inner = append(inner, int32(v))
		}
	}
	k = min(k, len(leaves))
	order, cut := cutOrder(t, slices.Concat(inner, leaves), k, rng)
	if cut < k {
		// Put k leaves on top. They are the boundary of all the rest.
		shuffle(leaves, rng)
		order, _ = cutOrder(t, slices.Concat(inner, leaves[k:]), k, rng)
		order = slices.Concat(leaves[:k], order)
	}
	return eliminate(t, order), nil
}

// cutOrder orders the waiting vertices for [FromOrder] so that none of their
// subtrees has a boundary of over k vertices, and returns the largest size.
// The vertices of t that are not waiting must be at most k leaves, and k is not 1.
//
// It builds the STT from below, in rounds. Each tries the waiting vertices in a
// random order, and puts off those whose boundary would be too large. A vertex
// with at most two waiting vertices in its reach is never put off, so the rounds
// rake leaves and compress paths, as in tree contraction, and O(log n) will do.
func cutOrder(t *tree.Tree, waiting []int32, k int, rng *rand.Rand) (order []int32, cut int) {
	built := newForest(t)
	order = make([]int32, 0, len(waiting))
	for len(waiting) > 0 {
		shuffle(waiting, rng)
		putOff := waiting[:0]
		for _, v := range waiting {
			boundary := built.boundaryWith(v)
			if boundary > k {
				putOff = append(putOff, v)
				continue
			}
			built.add(v, boundary)
			order = append(order, v)
			cut = max(cut, boundary)
		}
		waiting = putOff
	}
	slices.Reverse(order)
	return order, cut
}

func shuffle(vertices []int32, rng *rand.Rand) {
	rng.Shuffle(len(vertices), func(i, j int) { vertices[i], vertices[j] = vertices[j], vertices[i] })
}

// A forest is the subtrees built so far, as the sets of a union-find.
type forest struct {
	t       *tree.Tree
	members []member // by vertex
}

// A member is a vertex of a forest. Size and boundary are kept for leaders only.
type member struct {
	next     int32 // toward the leader, whose next is itself
	size     int32 // 0 if the vertex is in no subtree yet
	boundary int32
}

func newForest(t *tree.Tree) forest { return forest{t, make([]member, t.Len())} }

func (f forest) has(v int32) bool { return f.members[v].size > 0 }

func (f forest) leader(v int32) int32 {
	for f.members[v].next != v {
		f.members[v].next = f.members[f.members[v].next].next
		v = f.members[v].next
	}
	return v
}

// boundaryWith returns the size of the boundary that v's subtree would have if
// v were added now.
func (f forest) boundaryWith(v int32) int {
	boundary := 0
	for _, w := range f.t.Neighbors(int(v)) {
		if f.has(w) {
			boundary += int(f.members[f.leader(w)].boundary) - 1 // all but v
		} else {
			boundary++
		}
	}
	return boundary
}

// add makes one subtree of v and those next to it.
func (f forest) add(v int32, boundary int) {
	f.members[v] = member{next: v, size: 1}
	larger := v
	for _, w := range f.t.Neighbors(int(v)) {
		if !f.has(w) {
			continue
		}
		smaller := f.leader(w)
		if f.members[smaller].size > f.members[larger].size {
			smaller, larger = larger, smaller
		}
		f.members[smaller].next = larger
		f.members[larger].size += f.members[smaller].size
	}
	f.members[larger].boundary = int32(boundary)
}
