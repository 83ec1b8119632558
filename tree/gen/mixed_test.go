package gen_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/gen"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// series returns the given choices, followed by zeros.
func series(choices ...int) gen.Choice {
	return func(int) (next int) {
		if len(choices) > 0 {
			next, choices = choices[0], choices[1:]
		}
		return next
	}
}

func TestSplayed(t *testing.T) {
	path := must(shape.New("path", 7, shape.Options{}))
	const centroid, greedy, random, twoAccesses = 4, 1, 0, 3
	got := gen.Splayed(series(centroid, greedy, random, 0, twoAccesses, 0, 4), path)
	if want := (tree.STT{1, 4, 3, 1, -1, 4, 5}); !slices.Equal(got, want) {
		t.Errorf("accessing 0 and 4 gives %v, want %v", got, want)
	}
	// By move-to-root, these sequential accesses would be slow.
	large := must(shape.New("path", 100_000, shape.Options{}))
	s := gen.Splayed(series(centroid, 0, 1, 0, 0, 31), large)
	if must(large.Order(s, tree.General)).CheckClosed() != nil || s.Root() != 93_751 {
		t.Errorf("the large STT is not closed, or has the root %d", s.Root())
	}
}

func TestLargeNearMiss(t *testing.T) {
	large := must(shape.New("random", 100_000, shape.Options{Shuffle: true}))
	s := gen.NearlyClosed(series(0, 4, 70_000), large)
	if must(large.Order(s, tree.General)).CheckClosed() == nil {
		t.Error("the STT is closed")
	}
}

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func TestMixedExtendsCase(t *testing.T) {
	const ofTen, vertices = 0, 5
	choices := []int{ofTen, vertices, 0, 1, 2, 3, 4}
	_, want := gen.Case(series(choices...), 100)
	if _, got := gen.Mixed(series(choices...), 100); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	star := must(shape.New("star", 20, shape.Options{}))
	if cut := must(star.Order(gen.Cut(series(4), star), tree.General)).Cut(); cut != 5 {
		t.Errorf("the cut is %d, want 5", cut)
	}
}

// Each generator keeps its promise on each shape, with numbers beyond 16 bits.
func TestGeneratorsOnLargeTrees(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, name := range shape.Names() {
		large := must(shape.New(name, 70_000, shape.Options{Seed: 1, Shuffle: true}))
		if err := large.Validate(gen.STT(rng.IntN, large)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		if large.Validate(gen.NearlyValid(rng.IntN, large)) == nil {
			t.Errorf("%s: a near miss is valid", name)
		}
		if cut := must(large.Order(gen.Cut(rng.IntN, large), tree.General)).Cut(); cut > 8 {
			t.Errorf("%s: the cut is %d", name, cut)
		}
	}
}

func TestNearMissesAreOfEveryKind(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	reference := must(shape.New("random", 30, shape.Options{Seed: 1}))
	right := gen.Closed(rng.IntN, reference)
	kept, counts := slices.Clone(right), map[string]int{}
	for range 1000 {
		s := gen.NearMiss(rng.IntN, reference, right)
		switch ordered, err := reference.Order(s, tree.General); {
		case slices.Equal(s, right) || !slices.Equal(right, kept):
			t.Fatalf("%v becomes %v, and its near miss is %v", kept, right, s)
		case err != nil:
			counts["no STT"]++
		case ordered.CheckClosed() != nil:
			counts["not closed"]++
		default:
			counts["closed"]++
		}
	}
	if len(counts) != 3 || counts["no STT"] < 400 || counts["no STT"] > 700 {
		t.Errorf("got %v", counts)
	}
}
