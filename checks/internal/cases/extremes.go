package cases

import (
	"math/rand/v2"
	"slices"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/gen"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// An extreme is a fixed case that comes in any size m ≥ 2. It has extra + m vertices.
type extreme struct {
	name          string
	extra         int
	sameTree      bool // as an extreme before it
	isPathInOrder bool // see IsPathInOrder
	make          func(m int) (*tree.Tree, tree.STT)
}

// widest and deepest take every measure to m between them. In the star, ℓ and the
// degrees of T and of the STT are m. In the path, n and the depths of both are.
var (
	widest  = extreme{name: "a star", extra: 1, make: func(m int) (*tree.Tree, tree.STT) { return withParents(star(m)), star(m) }}
	deepest = onPath("a path", false, func(t *tree.Tree) tree.STT { return rootedAt(t, t.Len()-1) })
)

// inOrder gives a builder of Cartesian trees a sorted array, as deepest gives a reversed one.
var inOrder = onPath("a path, in order", true, func(t *tree.Tree) tree.STT { return rootedAt(t, 0) })

// longEdge has the first edge of a path lead from the root of the STT to its deepest node.
var longEdge = onPath("a path, whose first edge spans the STT", true, func(t *tree.Tree) tree.STT {
	s, last := rootedAt(t, t.Len()-1), t.Len()-1
	s[0], s[last] = -1, 0
	return s
})

// mainExtremes are those that show most, after the widest and the deepest.
var mainExtremes = []extreme{
	inOrder,
	onPath("a zigzag on a path", true, build.Zigzag),
	withFork("a path, not closed at its end", path, notClosed, false),
	withFork("a path, disconnected at its end", path, disconnected, true),
	withFork("a path, with a cross edge at its end", path, crossEdge, true),
	withFork("a star, not closed at its last leaf", star, notClosed, false),
	withFork("a star, disconnected at its last leaf", star, disconnected, true),
	withFork("a star, with a cross edge at its last leaf", star, crossEdge, true),
	{name: "a random tree", make: onShape("random", randomClosed)},
	chainOnStar,
}

var chainOnStar = extreme{name: "a chain on a star", extra: 1, sameTree: true, make: func(m int) (*tree.Tree, tree.STT) {
	t := withParents(star(m))
	return t, build.Chain(t, 1)
}}

var otherExtremes = []extreme{
	{name: "a caterpillar", make: onShape("caterpillar", randomClosed)},
	{name: "a binary tree", make: onShape("binary", func(t *tree.Tree) tree.STT { return build.Random(t, 1) })},
	{name: "a broom", make: onShape("broom", build.Centroid)},
	withFork("a path, closed to its end", path, faultless, true),
	withFork("a path, with a cycle at its end", path, cycle, true),
	withFork("a star, with a second root at its last leaf", star, secondRoot, true),
	mirrored(withFork("a star, not closed at its first leaf", star, notClosed, false)),
	mirrored(withFork("a star, disconnected at its first leaf", star, disconnected, true)),
	mirrored(withFork("a star, with a cross edge at its first leaf", star, crossEdge, true)),
	{name: "a random tree, with one wrong parent", sameTree: true, make: onShape("random", func(t *tree.Tree) tree.STT {
		return gen.NearlyValid(rand.New(rand.NewPCG(uint64(t.Len()), 8)).IntN, t)
	})},
}

// path and star return a tree as its parents, which are also a closed STT on it.
func path(m int) tree.STT {
	parents := make(tree.STT, m)
	for v := range parents {
		parents[v] = int32(v - 1)
	}
	return parents
}

func star(m int) tree.STT {
	parents := make(tree.STT, 1+m)
	parents[0] = -1
	return parents
}

func withParents(parents tree.STT) *tree.Tree {
	edges := make([]tree.Edge, 0, len(parents))
	for v, p := range parents {
		if p >= 0 {
			edges = append(edges, tree.Edge{p, int32(v)})
		}
	}
	return must(tree.New(len(parents), edges))
}

func rootedAt(t *tree.Tree, root int) tree.STT {
	r := t.RootedAt(root)
	return r.STT(r.Parent)
}

func randomClosed(t *tree.Tree) tree.STT { return closed(t, build.Random(t, 1)) }

func onPath(name string, sameTree bool, stt func(*tree.Tree) tree.STT) extreme {
	return extreme{name: name, sameTree: sameTree, isPathInOrder: true, make: func(m int) (*tree.Tree, tree.STT) {
		t := Path(m)
		return t, stt(t)
	}}
}

func onShape(name string, stt func(*tree.Tree) tree.STT) func(int) (*tree.Tree, tree.STT) {
	return func(m int) (*tree.Tree, tree.STT) {
		t := must(shape.New(name, m, shape.Options{Seed: uint64(m), Shuffle: true}))
		return t, stt(t)
	}
}

// A fork is three vertices that hang from the last one of a host: a centre with two
// tips. It is given by the parents of the three in the STT.
type fork [3]int32

// The vertices, counted from the host's last.
const (
	host = iota
	centre
	tip
	otherTip
	none
)

var (
	faultless    = fork{host, centre, centre}
	notClosed    = fork{otherTip, host, tip}
	disconnected = fork{host, centre, tip}
	crossEdge    = fork{host, centre, host}
	cycle        = fork{host, otherTip, tip}
	secondRoot   = fork{host, centre, none}
)

// withFork is a right case with one fork, which is the last in label order and in
// every preorder, and on a path the deepest too.
func withFork(name string, hostOf func(m int) tree.STT, f fork, sameTree bool) extreme {
	return extreme{name: name, extra: len(hostOf(2)) - 2 + len(f), sameTree: sameTree, make: func(m int) (*tree.Tree, tree.STT) {
		parents := hostOf(m)
		return withParents(faultless.on(parents)), f.on(parents)
	}}
}

func (f fork) on(parents tree.STT) tree.STT {
	last, joined := int32(len(parents)-1), slices.Clone(parents)
	for _, p := range f {
		if p == none {
			joined = append(joined, -1)
		} else {
			joined = append(joined, last+p)
		}
	}
	return joined
}

// mirrored reverses the order of the labels, for code that works from the end.
func mirrored(k extreme) extreme {
	original := k.make
	k.make = func(m int) (*tree.Tree, tree.STT) {
		t, s := original(m)
		return withParents(mirror(rootedAt(t, 0))), mirror(s)
	}
	return k
}

func mirror(parents tree.STT) tree.STT {
	slices.Reverse(parents)
	for v, p := range parents {
		if p >= 0 {
			parents[v] = int32(len(parents)-1) - p
		}
	}
	return parents
}

// Path returns the path 0, 1, ..., n-1.
func Path(n int) *tree.Tree { return withParents(path(n)) }

// IsPathInOrder reports whether t is a path with its vertices in order. The STTs on it are
// the binary search trees.
func IsPathInOrder(t *tree.Tree) bool {
	for v := 1; v < t.Len(); v++ {
		if t.Neighbors(v)[0] != int32(v-1) {
			return false
		}
	}
	return true
}
