package gen

import (
	"math/bits"
	"math/rand/v2"

	"github.com/sttcheck/sttcheck/tree"
)

// spread returns the source of many small choices about a tree of n vertices: on
// a small one each is a choice of its own, and on a large one all follow from a
// seed.
func (choose Choice) spread(n int) Choice {
	if n <= spelledOut {
		return choose
	}
	return rand.New(rand.NewPCG(choose.seed(), 13)).IntN
}

// targets returns an endless series of vertices: uniformly random, sequential by
// label or in T's preorder, or skewed to a few.
func targets(choose Choice, t *tree.Tree) (next func() int) {
	n := t.Len()
	pattern, at := choose(4), choose(n)
	draw := choose.spread(n)
	preorder := t.RootedAt(0).Vertex
	return func() int {
		switch pattern {
		case 0:
			return draw(n)
		case 1:
			at = (at + 1) % n
			return at
		case 2:
			at = (at + 1) % n
			return int(preorder[at])
		}
		// Each scale is as likely as any other, much as in Zipf's law.
		scale := 1 << draw(bits.Len(uint(n)))
		return (at + draw(scale)) % n
	}
}
