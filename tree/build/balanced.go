package build

import (
	"math/bits"
	"slices"

	"github.com/sttcheck/sttcheck/tree"
)

// Centroid returns an STT in which each subtree has at most half the nodes of
// its parent's, so the height is at most ⌊log n⌋+1. It takes O(n log n) time.
func Centroid(t *tree.Tree) tree.STT {
	r := t.RootedAt(0)
	size := slices.Clone(r.Size) // what is left of each subtree; 0 once its top is placed
	up := make([]int32, t.Len())
	type part struct{ top, parent int32 }
	for stack := []part{{0, -1}}; len(stack) > 0; {
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		v := p.top
		for c := v + 1; r.Contains(v, c); {
			if size[c] > size[p.top]/2 {
				v, c = c, c+1
			} else {
				c += r.Size[c]
			}
		}
		up[v] = p.parent
		for c := v + 1; r.Contains(v, c); c += r.Size[c] {
			if size[c] > 0 {
				stack = append(stack, part{c, v})
			}
		}
		if v != p.top {
			stack = append(stack, part{p.top, v})
		}
		for a := v; a != p.top; {
			a = r.Parent[a]
			size[a] -= size[v]
		}
		size[v] = 0
	}
	return r.STT(up)
}

// MinHeight returns an STT of the least height, in O(n) time.
//
// This is Schäffer's optimal vertex ranking. Going up T, each vertex takes the
// least rank that is not visible below it and that exceeds every rank visible
// twice; it then hides the lower ones. The visible vertices of a subtree form a
// chain of parents in rising rank. Merging two chains stops at the end of one,
// after O(log of the smaller subtree) steps, which sums to O(n).
func MinHeight(t *tree.Tree) tree.STT {
	r, n := t.RootedAt(0), t.Len()
	up, rank, visible := make([]int32, n), make([]uint8, n), make([]uint32, n)
	for v := int32(n - 1); v >= 0; v-- {
		var once, twice uint32
		for c := v + 1; r.Contains(v, c); c += r.Size[c] {
			twice |= once & visible[c]
			once |= visible[c]
		}
		mine := uint8(bits.TrailingZeros32(^(once | (1<<bits.Len32(twice) - 1))))
		rank[v], visible[v], up[v] = mine, (once>>mine|1)<<mine, -1
		for c := v + 1; r.Contains(v, c); c += r.Size[c] {
			rest, hidden := c, int32(-1)
			for rest >= 0 && rank[rest] < mine {
				hidden, rest = rest, up[rest]
			}
			if hidden >= 0 {
				up[hidden] = v
			}
			for at := v; rest >= 0; at = up[at] {
				if up[at] < 0 || rank[rest] < rank[up[at]] {
					up[at], rest = rest, up[at]
				}
			}
		}
	}
	return r.STT(up)
}
