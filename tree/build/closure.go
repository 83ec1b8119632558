package build

import (
	"math"

	"github.com/sttcheck/sttcheck/tree"
)

// SteinerClosure returns a Steiner-closed STT in which no node is more than
// twice as deep as in s. A closed STT comes back unchanged. It takes O(n log n)
// time whatever the height. The error is a [*tree.Violation].
//
// With T rooted at the STT's root, each part of a closed STT is a subtree of T
// less at most one hole. Its highest node in s becomes its root, unless that is
// off the path from the top to the hole; then the vertex where it branches off
// goes first. Each such extra ancestor is paid for by a different old one.
func SteinerClosure(t *tree.Tree, s tree.STT) (tree.STT, error) {
	o, err := t.Order(s, tree.Steiner)
	if err != nil {
		return nil, err
	}
	r := o.T
	first, jump := newRangeMin(o.Place), jumpPointers(r)
	up := make([]int32, t.Len())
	type part struct{ top, hole, parent int32 }
	for stack := []part{{0, -1, -1}}; len(stack) > 0; {
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		var v int32
		if end := p.top + r.Size[p.top]; p.hole < 0 {
			v = o.Number[first.in(p.top, end)]
		} else {
			v = o.Number[min(first.in(p.top, p.hole), first.in(p.hole+r.Size[p.hole], end))]
			for !r.Contains(v, p.hole) {
				if r.Contains(jump[v], p.hole) {
					v = r.Parent[v]
				} else {
					v = jump[v]
				}
			}
		}
		up[v] = p.parent
		if v != p.top {
			stack = append(stack, part{p.top, v, v})
		}
		for c := v + 1; r.Contains(v, c); c += r.Size[c] {
			if !r.Contains(c, p.hole) {
				stack = append(stack, part{c, -1, v})
			} else if c != p.hole {
				stack = append(stack, part{c, p.hole, v})
			}
		}
	}
	return r.STT(up), nil
}

// jumpPointers returns skew-binary pointers, with which any ancestor is
// O(log n) steps away.
func jumpPointers(r *tree.Rooted) []int32 {
	jump, length := make([]int32, len(r.Parent)), make([]int32, len(r.Parent))
	for v := 1; v < len(jump); v++ {
		p := r.Parent[v]
		jump[v], length[v] = p, 1
		if length[p] == length[jump[p]] {
			jump[v], length[v] = jump[jump[p]], 2*length[p]+1
		}
	}
	return jump
}

// A rangeMin is a bottom-up segment tree.
type rangeMin []int32

func newRangeMin(values []int32) rangeMin {
	m := make(rangeMin, 2*len(values))
	copy(m[len(values):], values)
	for i := len(values) - 1; i > 0; i-- {
		m[i] = min(m[2*i], m[2*i+1])
	}
	return m
}

// in returns the least of values[from:to].
func (m rangeMin) in(from, to int32) int32 {
	least, n := int32(math.MaxInt32), int32(len(m)/2)
	for from, to = from+n, to+n; from < to; from, to = (from+1)/2, to/2 {
		least = min(least, m[from], m[to-1])
	}
	return least
}
