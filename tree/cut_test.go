package tree_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

func TestCutAgainstTheDefinition(t *testing.T) {
	for seed := range uint64(300) {
		reference := must(shape.New("random", 1+int(seed%20), shape.Options{Seed: seed}))
		s := build.Random(reference, seed)
		if seed%3 == 0 {
			s = build.Chain(reference, seed)
		}
		root := naiveTree(reference).Link(s)
		o := must(reference.Order(s, tree.Rooting(seed/20%2)))
		cut := root.Cut()
		if o.Cut() != cut || o.CheckCut(cut) != nil {
			t.Fatalf("seed %d: the cut is %d, want %d; %v", seed, o.Cut(), cut, o.CheckCut(cut))
		}
		witness := map[int][]int32{}
		for _, n := range root.Preorder() {
			vertices := []int32{int32(n.Vertex.Rank)}
			for _, v := range n.Boundary() {
				vertices = append(vertices, int32(v.Rank))
			}
			witness[n.Vertex.Rank] = vertices
		}
		place := 0
		for k := -1; k < cut; k++ {
			for len(witness[o.Vertex(place)])-1 <= k {
				place++
			}
			want := witness[o.Vertex(place)]
			v, ok := errors.AsType[*tree.Violation](o.CheckCut(k))
			if !ok || v.Fault != "not-k-cut" || !slices.Equal(v.Vertices, want) {
				t.Fatalf("seed %d, k = %d: got %#v, want the vertices %v", seed, k, v, want)
			}
		}
	}
}

func naiveTree(t *tree.Tree) naive.Tree {
	var labels []string
	var edges [][2]string
	for v := range t.Len() {
		labels = append(labels, t.Label(v))
	}
	for _, e := range t.Edges() {
		edges = append(edges, [2]string{labels[e[0]], labels[e[1]]})
	}
	return naive.NewTree(labels, edges)
}

func TestCutOfAChainOnAStar(t *testing.T) {
	const n = 70_000
	star := must(shape.New("star", n, shape.Options{}))
	chain := make(tree.STT, n) // n, n-1, ..., 2, and last the centre 1
	for v := range chain {
		chain[v] = int32(v + 1)
	}
	chain[n-1] = -1
	o := must(star.Order(chain, tree.General))
	if o.Cut() != n-1 {
		t.Errorf("the cut is %d, want %d", o.Cut(), n-1)
	}
	for k, want := range map[int]string{
		1:     "the subtree of 69998 has the boundary {69999, 70000}, of size 2, so the STT is not 1-cut",
		7:     "the subtree of 69992 has the boundary {69993, 69994, 69995, 69996, 69997, 69998, 69999, 70000}, of size 8, so the STT is not 7-cut",
		n - 2: "the subtree of 1 has the boundary {2, 3, 4, 5, 6, 7, 8, 9, …}, of size 69999, so the STT is not 69998-cut",
	} {
		v, ok := errors.AsType[*tree.Violation](o.CheckCut(k))
		if !ok || v.Message != want || len(v.Vertices) != k+2 || v.Vertices[k+1] != n-1 {
			t.Errorf("k = %d: got %v, want %q with the whole boundary", k, v, want)
		}
	}
}
