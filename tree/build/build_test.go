package build_test

import (
	"fmt"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// The promises of the builders are held to the oracle by packages checks and fuzz.

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func TestLargeTreesNeedNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const n = 1<<16 - 1
	for name, height := range map[string]int{"path": 16, "star": 2, "binary": 16, "caterpillar": 16} {
		reference := must(shape.New(name, n, shape.Options{Shuffle: true}))
		lowest, chain := build.MinHeight(reference), build.Chain(reference, 1)
		if lowest.Height() != height || chain.Height() != n || build.Centroid(reference).Height() > 16 {
			t.Errorf("%s: the least height is %d, want %d; the chain's is %d", name, lowest.Height(), height, chain.Height())
		}
		for _, s := range []tree.STT{lowest, chain, build.Zigzag(reference), build.Random(reference, 1)} {
			closed := must(build.SteinerClosure(reference, s))
			if err := must(reference.Order(closed, tree.General)).CheckClosed(); err != nil || !slices.Equal(closed, must(build.SteinerClosure(reference, closed))) {
				t.Errorf("%s: the closure is not closed, or changes again: %v", name, err)
			}
		}
	}
}

func TestOrders(t *testing.T) {
	path := must(shape.New("path", 5, shape.Options{}))
	for want, got := range map[string]tree.STT{
		"[-1 4 3 1 0]": build.Zigzag(path),
		"[1 3 1 -1 3]": must(build.FromOrder(path, []int32{3, 4, 1, 0, 2})),
	} {
		if fmt.Sprint(got) != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
	for _, order := range [][]int32{{0, 1}, {0, 1, 2, 3, 3}, {0, 1, 2, 3, 5}, {-1, 1, 2, 3, 4}} {
		if _, err := build.FromOrder(path, order); err == nil {
			t.Errorf("the order %v is accepted", order)
		}
	}
	if _, err := build.SteinerClosure(path, tree.STT{-1, 0, 0, 0, 0}); err == nil {
		t.Error("what is no STT has a closure")
	}
}

func TestRandomBuildersReachAll(t *testing.T) {
	star := must(shape.New("star", 4, shape.Options{}))
	all, chains := map[string]bool{}, map[string]bool{}
	for seed := range uint64(500) {
		all[fmt.Sprint(build.Random(star, seed))], chains[fmt.Sprint(build.Chain(star, seed))] = true, true
	}
	if len(all) != 16 || len(chains) != 12 {
		t.Errorf("%d STTs and %d chains, want 16 and 12", len(all), len(chains))
	}
}
