// Package gen makes test cases from a series of choices. The choices may come
// from a random source, a property-testing library or a fuzzer's bytes: every
// series gives a case, and smaller choices give a simpler one.
package gen

import (
	"fmt"
	"math/bits"
	"strconv"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// A Choice returns a number in 0..n-1, for n >= 1.
type Choice func(n int) int

// spelledOut is the size up to which each edge and label is a choice of its own.
const spelledOut = 40

// Bytes returns the choices that data spells, followed by zeros.
func Bytes(data []byte) Choice {
	return func(n int) int {
		x := uint64(0)
		for rest := n - 1; rest > 0 && len(data) > 0; rest >>= 8 {
			x, data = x<<8|uint64(data[0]), data[1:]
		}
		return int(x % uint64(n))
	}
}

func (choose Choice) seed() uint64 { return uint64(choose(1 << 16)) }

func (choose Choice) permutation(n int) []int32 {
	p := make([]int32, n)
	for i := range p {
		j := i - choose(i+1)
		p[i] = p[j]
		p[j] = int32(i)
	}
	return p
}

func must[T any](x T, err error) T {
	if err != nil {
		panic(err) // the generators pass only what they have just made valid
	}
	return x
}

// Tree returns a tree of at most maxVertices vertices. Every labelled tree of up
// to 40 can come. Larger ones are the named shapes, often near a power of two in
// size, where the blocks of an index end.
func Tree(choose Choice, maxVertices int) *tree.Tree {
	limit := max(maxVertices, 1)
	var t *tree.Tree
	switch class := choose(8); {
	case class < 3:
		t = smallTree(choose, 1+choose(min(limit, 10)))
	case class < 5:
		t = smallTree(choose, 1+choose(min(limit, spelledOut)))
	case class < 7:
		t = shapedTree(choose, 1+choose(min(limit, 300)))
	default:
		n := 1 << choose(bits.Len(uint(limit))+1)
		if choose(2) == 0 {
			n += choose(5) - 2
		} else {
			n += choose(n)
		}
		t = shapedTree(choose, min(max(n, 1), limit))
	}
	return relabel(choose, t)
}

func smallTree(choose Choice, n int) *tree.Tree {
	edges := make([]tree.Edge, n-1)
	for i := range edges {
		edges[i] = tree.Edge{int32(i - choose(i+1)), int32(i + 1)}
	}
	label := choose.permutation(n)
	for i, e := range edges {
		edges[i] = tree.Edge{label[e[0]], label[e[1]]}
	}
	return must(tree.New(n, edges))
}

func shapedTree(choose Choice, n int) *tree.Tree {
	names := shape.Names()
	name := names[choose(len(names))]
	return must(shape.New(name, n, shape.Options{Seed: choose.seed(), Shuffle: choose(2) == 1, Legs: choose(min(n, 130) + 1)}))
}

// relabel often gives labels whose order as numbers and as text differs.
func relabel(choose Choice, t *tree.Tree) *tree.Tree {
	style := choose(8)
	if style < 4 {
		return t
	}
	labels := make([]string, t.Len())
	for v := range labels {
		switch style {
		case 4:
			labels[v] = strconv.Itoa(7*v - 12)
		case 5:
			labels[v] = "v" + strconv.Itoa(v+8)
		case 6: // one word makes all labels text
			if labels[v] = strconv.Itoa(v + 8); v == 0 {
				labels[v] = "x"
			}
		default:
			awkward := []string{"a b", "A", "é", `"q"`, "it's", "(x,y);", "<&>", "=1", "#", "\\", "\t", "日本"}
			labels[v] = fmt.Sprint(awkward[v%len(awkward)], v/len(awkward))
		}
	}
	return must(tree.NewLabelled(labels, t.Edges()))
}
