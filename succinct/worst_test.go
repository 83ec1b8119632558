package succinct_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/dynamic"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// This file looks for the closed STTs on which SplayTree, steiner-index and grid-index
// are largest.

// manyFields is the worst input that we know for a SplayTree: 3/5 of the codes need a
// byte, and the STT is deep. T repeats five vertices, in preorder l, a, c, d, b:
// l has the children a, c and d, and d has b and the next l. The STT takes c, d, l, a
// and b, from the last five to the first.
func manyFields(n int) (*tree.Tree, tree.STT) {
	var x candidate
	for l := int32(n - 5); l >= 0; l -= 5 {
		a, c, d, b := l+1, l+2, l+3, l+4
		x.edges = append(x.edges, tree.Edge{l, a}, tree.Edge{l, c}, tree.Edge{l, d}, tree.Edge{d, b})
		if l > 0 {
			x.edges = append(x.edges, tree.Edge{d - 5, l})
		}
		x.order = append(x.order, c, d, l, a, b)
	}
	return x.mustBuild()
}

// zigzags is the family of docs/proofs/access.md that makes the steps of steiner-index long.
// It takes a path in stretches of half a block, each from its two ends in turn.
func zigzags(n int) (*tree.Tree, tree.STT) {
	const stretch = 64
	x := candidate{edges: must(shape.New("path", n, shape.Options{})).Edges()}
	for start := int32(0); start < int32(n); start += stretch {
		for i := range int32(stretch / 2) {
			x.order = append(x.order, start+i, start+stretch-1-i)
		}
	}
	return x.mustBuild()
}

// joined joins closed STTs with the root 0 in a path of their roots, until there are n vertices
// or more. Each follows the one before in both preorders.
func joined(n int, next func() candidate) (*tree.Tree, tree.STT) {
	var x candidate
	for lastStart := int32(0); len(x.order) < n; {
		one, start := next(), int32(len(x.order))
		for _, e := range one.edges {
			x.edges = append(x.edges, tree.Edge{start + e[0], start + e[1]})
		}
		if start > 0 {
			x.edges = append(x.edges, tree.Edge{lastStart, start})
		}
		for _, v := range one.order {
			x.order = append(x.order, start+v)
		}
		lastStart = start
	}
	return x.mustBuild()
}

// A candidate is a tree, and an order of its vertices. Its STT is the closure of the
// one that takes them in that order, so that every change gives a closed STT.
type candidate struct {
	edges []tree.Edge
	order []int32
}

func candidateOf(t *tree.Tree, s tree.STT) candidate {
	o := must(t.Order(s, tree.Steiner))
	c := candidate{t.Edges(), make([]int32, t.Len())}
	for place := range c.order {
		c.order[place] = int32(o.Vertex(place))
	}
	return c
}

func (c candidate) build() (*tree.Tree, tree.STT, error) {
	t, err := tree.New(len(c.order), c.edges)
	if err != nil {
		return nil, nil, err
	}
	return t, must(build.SteinerClosure(t, must(build.FromOrder(t, c.order)))), nil
}

func (c candidate) mustBuild() (*tree.Tree, tree.STT) {
	t, s, err := c.build()
	return must(t, err), s
}

// changed moves a vertex in the order, moves an end of an edge, or swaps two labels.
func (c candidate) changed(rng *rand.Rand) candidate {
	c = candidate{slices.Clone(c.edges), slices.Clone(c.order)}
	n := len(c.order)
	i := rng.IntN(n)
	j := (i + n + (1+rng.IntN(1+rng.IntN(n-1)))*(2*rng.IntN(2)-1)) % n // often near i
	u, v := c.order[i], c.order[j]
	switch rng.IntN(3) {
	case 0:
		c.order = slices.Insert(slices.Delete(c.order, i, i+1), j, u)
	case 1:
		c.edges[rng.IntN(n-1)][rng.IntN(2)] = v
	case 2:
		c.order[i], c.order[j] = v, u
		for k := range c.edges {
			for end, w := range c.edges[k] {
				if w == u || w == v {
					c.edges[k][end] = u + v - w
				}
			}
		}
	}
	return c
}

// A climber looks for a closed STT of a large size.
type climber struct {
	size func(*tree.Tree, tree.STT) int
	rng  *rand.Rand
	best candidate
	most int
}

// step tries a change, and keeps it unless the size falls.
func (c *climber) step() {
	t, s, err := c.best.changed(c.rng).build()
	if err != nil {
		return // the edges form no tree
	}
	if size := c.size(t, s); size >= c.most {
		c.best, c.most = candidateOf(t, s), size
	}
}

// climb makes a step in each iteration.
func climb(b *testing.B, t *tree.Tree, s tree.STT, size func(*tree.Tree, tree.STT) int) *climber {
	c := &climber{size, rand.New(rand.NewPCG(1, 2)), candidateOf(t, s), size(t, s)}
	for b.Loop() {
		c.step()
	}
	b.ReportMetric(float64(c.most)/float64(t.Len()), "climbed/vertex")
	return c
}

// randomClosed has the root 0.
func randomClosed(n int) (*tree.Tree, tree.STT) {
	t := must(shape.New("random", n, shape.Options{}))
	x := candidateOf(t, build.Random(t, 1))
	x.order = slices.Insert(slices.DeleteFunc(x.order, func(v int32) bool { return v == 0 }), 0, 0)
	return x.mustBuild()
}

const large = 1_000_000

func reportBits(b *testing.B, bytes int, t *tree.Tree) {
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(8*float64(bytes)/float64(t.Len()), "bits/vertex")
}

// The climbs count only the fields, of which manyFields has 4.8 bits a vertex.
func BenchmarkWorstSplayTree(b *testing.B) {
	b.Run("built", func(b *testing.B) {
		t, s := manyFields(large)
		depths := s.Depths()
		deepest := slices.Index(depths, slices.Max(depths))
		reportBits(b, heapOf(func() any {
			x := must(succinct.NewSplayTree(t, s, dynamic.LocalB))
			x.Find(deepest) // which makes the cursor as large as it gets
			return x
		}), t)
	})
	fieldBits := func(t *tree.Tree, s tree.STT) int {
		parts := must(succinct.NewSplayTree(t, s, dynamic.LocalB)).Parts()
		return 8 * parts[slices.IndexFunc(parts, func(p succinct.Part) bool { return p.Name == "fields" })].Bytes
	}
	for name, start := range map[string]func(int) (*tree.Tree, tree.STT){"built": manyFields, "random": randomClosed} {
		b.Run("climbed-from-"+name, func(b *testing.B) {
			t, s := start(40)
			climb(b, t, s, fieldBits)
		})
	}
}

// The climbs are on two blocks, and their results are repeated.
func BenchmarkWorstSteinerIndex(b *testing.B) {
	report := func(b *testing.B, t *tree.Tree, s tree.STT) {
		reportBits(b, size(must(succinct.NewIndex(t, s, succinct.SteinerIndex))), t)
	}
	b.Run("built", func(b *testing.B) {
		t, s := zigzags(large)
		report(b, t, s)
	})
	payloadBits := func(t *tree.Tree, s tree.STT) int {
		if s.Root() != 0 {
			return 0 // it could not be joined
		}
		return must(succinct.Encode(t, s, succinct.SteinerIndex)).Bits
	}
	for name, start := range map[string]func(int) (*tree.Tree, tree.STT){"built": zigzags, "random": randomClosed} {
		b.Run("climbed-from-"+name, func(b *testing.B) {
			t, s := start(256)
			c := climb(b, t, s, payloadBits)
			t, s = joined(large, func() candidate { return c.best })
			report(b, t, s)
		})
	}
}

// countBoxes counts the boxes of grid-index, with the longest rows of a closed STT. Shorter ones make no fewer.
func countBoxes(t *tree.Tree, s tree.STT) int {
	if s.Root() != 0 {
		return 0 // it could not be joined
	}
	boxes := map[[2]int]bool{}
	for place, number := range must(t.Order(s, tree.Steiner)).Number {
		boxes[[2]int{place / 64, int(number) / 16}] = true
	}
	return len(boxes)
}

// The climb is on 512 vertices. Copies of its result would share their patterns, so it goes
// on between the pieces that are joined, which makes them differ.
func BenchmarkWorstGridIndex(b *testing.B) {
	const stepsBetween = 400
	t, s := randomClosed(512)
	b.Run("climb", func(b *testing.B) {
		c := climb(b, t, s, countBoxes)
		t, s = joined(large, func() candidate {
			for range stepsBetween {
				c.step()
			}
			return c.best
		})
	})
	chaseIndexes(b, t, s, closedIndexes...)
}
