package gen

import (
	"slices"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/count"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

// uniformLimit is the size up to which uniform sampling is quick.
const uniformLimit = 64

// Case returns a [Tree], and on it an [STT], a [Closed] one or a near miss.
func Case(choose Choice, maxVertices int) (*tree.Tree, tree.STT) {
	t := Tree(choose, maxVertices)
	kinds := []func(Choice, *tree.Tree) tree.STT{STT, Closed, STT, Closed, STT, Closed, NearlyClosed, NearlyValid}
	return t, kinds[choose(len(kinds))](choose, t)
}

// STT returns a valid STT: uniform, balanced, a chain, or from any order.
func STT(choose Choice, t *tree.Tree) tree.STT {
	switch kind := choose(8); {
	case kind < 2 && t.Len() <= spelledOut:
		return must(build.FromOrder(t, choose.permutation(t.Len())))
	case kind == 2 && t.Len() <= uniformLimit:
		return must(count.All(t)).Random(choose.seed())
	case kind < 3:
		return build.Random(t, choose.seed())
	case kind == 3:
		return build.Chain(t, choose.seed())
	case kind == 4:
		return build.Centroid(t)
	case kind == 5:
		return build.MinHeight(t)
	case kind == 6:
		return build.Zigzag(t)
	}
	r := t.RootedAt(choose(t.Len()))
	return r.STT(r.Parent)
}

// Closed returns a Steiner-closed STT.
func Closed(choose Choice, t *tree.Tree) tree.STT {
	if choose(4) == 3 && t.Len() <= uniformLimit {
		return must(count.Closed(t)).Random(choose.seed())
	}
	return must(build.SteinerClosure(t, STT(choose, t)))
}

// NearlyClosed returns an STT that is one rotation past a Steiner-closed one. If
// it finds none, as on a path, where there is none, the result is closed.
// It takes O(n log n) time.
func NearlyClosed(choose Choice, t *tree.Tree) tree.STT {
	f := must(dynamic.New(t, Closed(choose, t), dynamic.MoveToRoot))
	first := choose(t.Len())
	for try := range 3 * spelledOut {
		v := (first + try) % t.Len()
		if f.Rotate(v) == dynamic.ErrNotClosed {
			s := f.STT()
			return must(s, dynamic.Rotate(t, s, v))
		}
	}
	return f.STT()
}

// NearlyValid returns an STT with one wrong parent, which is never an STT.
func NearlyValid(choose Choice, t *tree.Tree) tree.STT {
	s, v := STT(choose, t), choose(t.Len())
	return misplace(choose, s, v, choose(4))
}

// NearMiss returns a copy of a valid STT that is changed at one node. Two in five get a
// rotation, so are still STTs, but perhaps not closed. The others are hardly ever STTs.
func NearMiss(choose Choice, t *tree.Tree, valid tree.STT) tree.STT {
	s, v := slices.Clone(valid), choose(t.Len())
	switch p, step := s[v], choose(5); {
	case p < 0 || step == 2 || step == 3:
		return misplace(choose, s, v, step-2)
	case step == 4: // above its parent, without the child that a rotation would move
		s[v], s[p] = s[p], int32(v)
		return s
	}
	return must(s, dynamic.Rotate(t, s, v))
}

// misplace gives v a wrong parent: for fault 0 its grandparent, for 1 a sibling, or else any.
func misplace(choose Choice, s tree.STT, v, fault int) tree.STT {
	old := s[v]
	switch {
	case fault == 0 && old >= 0: // an edge is cut, or there are two roots
		s[v] = s[old]
	case fault == 1: // under a sibling: still a treedepth decomposition
		s[v] = int32(v)
		s[v] = int32(slices.Index(s, old))
	default:
		s[v] = int32(choose(len(s)+1) - 1)
	}
	if s[v] == old {
		s[v] = int32(v)
	}
	return s
}
