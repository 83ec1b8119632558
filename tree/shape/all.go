package shape

import (
	"iter"

	"github.com/sttcheck/sttcheck/tree"
)

// Ordered yields each of the Catalan(n-1) ordered trees on n vertices,
// labelled 0..n-1 in preorder. The star comes first and the path last.
func Ordered(n int) iter.Seq[*tree.Tree] {
	return func(yield func(*tree.Tree) bool) {
		if n < 1 {
			return
		}
		depth := make([]int, n) // less one, except at the root
		for {
			edges, last := make([]tree.Edge, 0, n), make([]int32, n+1)
			for v := 1; v < n; v++ {
				edges = append(edges, tree.Edge{last[depth[v]], int32(v)})
				last[depth[v]+1] = int32(v)
			}
			if !yield(mustNew(n, edges)) {
				return
			}
			v := n - 1
			for ; v > 1 && depth[v] > depth[v-1]; v-- {
			}
			if v <= 1 {
				return
			}
			depth[v]++
			clear(depth[v+1:])
		}
	}
}

// Labelled yields each of the n^(n-2) trees on the labels 0..n-1.
func Labelled(n int) iter.Seq[*tree.Tree] {
	return func(yield func(*tree.Tree) bool) {
		code := make([]int32, max(n-2, 0))
		for n >= 1 && yield(mustNew(n, pruefer(n, code))) {
			i := len(code) - 1
			for ; i >= 0 && int(code[i]) == n-1; i-- {
				code[i] = 0
			}
			if i < 0 {
				return
			}
			code[i]++
		}
	}
}

func mustNew(n int, edges []tree.Edge) *tree.Tree {
	t, err := tree.New(n, edges)
	if err != nil {
		panic(err) // the enumerators make only trees
	}
	return t
}
