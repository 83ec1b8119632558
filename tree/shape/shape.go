// Package shape generates and enumerates reference trees.
package shape

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree"
)

// Options vary a shape. The zero value is ready to use.
type Options struct {
	Seed    uint64 // for the random shapes, and for Shuffle
	Shuffle bool   // assign the labels at random
	Legs    int    // of a comb or spider; 0 means about √n
}

// Names returns the names that [New] accepts.
func Names() []string {
	return []string{"path", "star", "comb", "caterpillar", "spider", "broom", "binary", "random", "deep"}
}

// New returns a tree of the named shape with the labels 1..n, in O(n) time.
//
//	path, star
//	comb         legs of equal length, their tops joined in a path
//	caterpillar  a path with a leaf on each vertex
//	spider       legs of equal length on one centre
//	broom        a path of n/2 vertices with the rest as leaves on its end
//	binary       complete, in heap order
//	random       uniform among the labelled trees
//	deep         each vertex hangs from one of the four before it
func New(name string, n int, o Options) (*tree.Tree, error) {
	if !slices.Contains(Names(), name) {
		return nil, fmt.Errorf("unknown shape %q; choose from %s", name, strings.Join(Names(), ", "))
	}
	if n < 1 || n > tree.MaxVertices {
		return nil, fmt.Errorf("a tree has 1 to %d vertices, not %d", tree.MaxVertices, n)
	}
	if o.Legs < 0 || o.Legs > n {
		return nil, fmt.Errorf("a tree of %d vertices cannot have %d legs", n, o.Legs)
	}
	rng := rand.New(rand.NewPCG(o.Seed, 1))
	var edges []tree.Edge
	if name == "random" {
		code := make([]int32, max(n-2, 0))
		for i := range code {
			code[i] = rng.Int32N(int32(n))
		}
		edges = pruefer(n, code)
	} else {
		parent := parentRule(name, n, o.Legs, rng)
		edges = make([]tree.Edge, n-1)
		for v := 1; v < n; v++ {
			edges[v-1] = tree.Edge{int32(parent(v)), int32(v)}
		}
	}
	if o.Shuffle {
		label := rng.Perm(n)
		for i, e := range edges {
			edges[i] = tree.Edge{int32(label[e[0]]), int32(label[e[1]])}
		}
	}
	return tree.NewFrom(1, n, edges)
}

// parentRule returns a function to call on 1, 2, ..., n-1 in turn.
func parentRule(name string, n, legs int, rng *rand.Rand) func(v int) int {
	if legs == 0 {
		legs = int(math.Sqrt(float64(n)))
	}
	// startsLeg tells whether item i of count is the first of its leg.
	startsLeg := func(i, count int) bool { return int64(i)*int64(legs)%int64(count) < int64(legs) }
	switch name {
	case "star":
		return func(int) int { return 0 }
	case "comb":
		top := 0
		return func(v int) (p int) {
			if !startsLeg(v, n) {
				return v - 1
			}
			p, top = top, v
			return p
		}
	case "caterpillar":
		return func(v int) int { return (v - 1) &^ 1 }
	case "spider":
		return func(v int) int {
			if startsLeg(v-1, n-1) {
				return 0
			}
			return v - 1
		}
	case "broom":
		return func(v int) int { return min(v, n/2) - 1 }
	case "binary":
		return func(v int) int { return (v - 1) / 2 }
	case "deep":
		return func(v int) int { return v - 1 - rng.IntN(min(v, 4)) }
	}
	return func(v int) int { return v - 1 }
}

// pruefer returns the edges of the tree with this Prüfer code, in O(n) time.
func pruefer(n int, code []int32) []tree.Edge {
	if n == 1 {
		return nil
	}
	pending := make([]int32, n)
	for _, v := range code {
		pending[v]++
	}
	edges := make([]tree.Edge, 0, n-1)
	scan := int32(slices.Index(pending, 0))
	leaf := scan
	for _, v := range code {
		edges = append(edges, tree.Edge{leaf, v})
		if pending[v]--; pending[v] == 0 && v < scan {
			leaf = v
			continue
		}
		scan += 1 + int32(slices.Index(pending[scan+1:], 0))
		leaf = scan
	}
	return append(edges, tree.Edge{leaf, int32(n - 1)})
}
