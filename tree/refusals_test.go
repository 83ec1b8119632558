package tree_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/count"
	"github.com/sttcheck/sttcheck/tree/dynamic"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// What is refused of a small tree is refused of a large one, at its last vertices.
func TestRefusalsOfALargeTree(t *testing.T) {
	const n = 70_000
	path, star := must(shape.New("path", n, shape.Options{})), must(shape.New("star", n, shape.Options{}))
	order := path.RootedAt(0).Vertex
	chain := must(build.FromOrder(path, order))
	ending := func(list []int32, end ...int32) []int32 { return slices.Concat(list[:n-len(end)], end) }
	second := func(_ any, err error) error { return err }
	for i, c := range []struct {
		err  error
		want string
	}{
		{path.Validate(chain[1:]), "the STT has 69999 nodes"},
		{path.Validate(ending(chain, n-1, n-2)), "is its own ancestor"},
		{star.Validate(slices.Concat(tree.STT{-1}, make([]int32, n-2), tree.STT{n - 2})), "the subtree of 69999 is disconnected"},
		{second(build.SteinerClosure(path, chain[1:])), "the STT has 69999 nodes"},
		{second(build.FromOrder(path, order[:n-1])), "the order omits 70000"},
		{second(build.FromOrder(path, ending(order, n-2))), "69999 twice"},
		{second(build.FromOrder(path, ending(order, n))), "70000"},
		{second(build.RandomCut(path, 0, 1)), "cut"},
		{second(count.All(path)), "3000"},
		{second(count.Closed(path)), "3000"},
		{second(dynamic.New(path, chain[1:], dynamic.Greedy)), "the STT has 69999 nodes"},
		{second(dynamic.New(path, chain, "best")), "unknown rule"},
		{dynamic.Rotate(path, chain, n), dynamic.ErrNoVertex.Error()},
		{dynamic.Rotate(path, chain, 0), dynamic.ErrRoot.Error()},
		{dynamic.Rotate(path, ending(chain, n), n-1), "STT"},
		{dynamic.Rotate(path, ending(chain, n-2, 5), n-1), "STT"},
	} {
		if !strings.Contains(fmt.Sprint(c.err), c.want) {
			t.Errorf("call %d: got %v, want %s", i, c.err, c.want)
		}
	}
	if tree.STT(ending(chain, n)).Depths() != nil {
		t.Error("a parent that is no vertex gives depths")
	}
	if cut := must(path.Order(must(build.RandomCut(path, 1, 1)), tree.General)).Cut(); cut != 1 {
		t.Errorf("a 1-cut STT has cut %d", cut)
	}
}
