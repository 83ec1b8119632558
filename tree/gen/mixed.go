package gen

import (
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

// Mixed returns a [Case], but in an eighth of the cases each it has a [Splayed] or
// a [Cut] STT. It first makes the choices of Case, and zeros after them keep that
// case, so a minimized input of Case means the same here.
func Mixed(choose Choice, maxVertices int) (*tree.Tree, tree.STT) {
	t, s := Case(choose, maxVertices)
	switch choose(8) {
	case 6:
		if t.Validate(s) != nil {
			s = build.Centroid(t)
		}
		s = splay(choose, t, s)
	case 7:
		s = Cut(choose, t)
	}
	return t, s
}

// Cut returns a random STT whose largest boundary has 1 to 8 vertices, or as many
// as the tree allows; see [build.RandomCut].
func Cut(choose Choice, t *tree.Tree) tree.STT {
	return must(build.RandomCut(t, 1+choose(8), choose.seed()))
}

// Splayed returns the Steiner-closed STT that SplayTT, or move-to-root, leaves
// after a series of accesses: random, sequential, or skewed to a few vertices.
func Splayed(choose Choice, t *tree.Tree) tree.STT { return splay(choose, t, STT(choose, t)) }

func splay(choose Choice, t *tree.Tree, s tree.STT) tree.STT {
	rule := oneOf(choose, dynamic.Rules())
	n := t.Len()
	if n > 2000 && rule == dynamic.MoveToRoot {
		rule = dynamic.LocalB // move-to-root may take quadratic time
	}
	f := must(dynamic.New(t, must(build.SteinerClosure(t, s)), rule))
	next := targets(choose, t)
	// The count is a share of 2n, so that it is one byte at any size.
	for range 1 + int(int64(choose(32))*int64(n)/16) {
		f.Access(next())
	}
	return f.STT()
}

func oneOf[T any](choose Choice, items []T) T { return items[choose(len(items))] }
