package build_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// largestCut returns the most that an STT on t can have.
func largestCut(t *tree.Tree) int {
	leaves := 0
	for v := range t.Len() {
		if len(t.Neighbors(v)) == 1 {
			leaves++
		}
	}
	return min(leaves, t.Len()-1)
}

func checkRandomCut(t *testing.T, name string, n, k int) {
	t.Helper()
	reference := must(shape.New(name, n, shape.Options{Seed: uint64(n), Shuffle: true}))
	s := must(build.RandomCut(reference, k, uint64(n)))
	got, want := must(reference.Order(s, tree.General)).Cut(), min(k, largestCut(reference))
	if got != want {
		t.Errorf("%s of %d vertices, k = %d: the cut is %d, want %d", name, n, k, got, want)
	}
}

func TestRandomCutReachesK(t *testing.T) {
	for _, name := range shape.Names() {
		for _, n := range []int{1, 2, 3, 4, 5, 9, 30, 500} {
			for _, k := range []int{1, 2, 3, 4, 8, 100, math.MaxInt} {
				checkRandomCut(t, name, n, k)
			}
		}
	}
	checkRandomCut(t, "random", 70_000, 3)
	checkRandomCut(t, "star", 70_000, 66_000)
}

// A star of 5 vertices has 65 STTs: the centre comes after j of the 4 leaves.
func TestRandomCutReachesEverySTT(t *testing.T) {
	star := must(shape.New("star", 5, shape.Options{}))
	for k, want := range map[int]int{1: 1 + 4, 2: 12, 3: 24, 4: 24} {
		seen := map[string]bool{}
		for seed := range uint64(400) {
			seen[fmt.Sprint(must(build.RandomCut(star, k, seed)))] = true
		}
		if len(seen) != want {
			t.Errorf("k = %d: %d STTs, want %d", k, len(seen), want)
		}
	}
	path := must(shape.New("path", 5, shape.Options{}))
	seen := map[string]bool{}
	for seed := range uint64(1500) {
		seen[fmt.Sprint(must(build.RandomCut(path, 2, seed)))] = true
	}
	if len(seen) != 42-5 {
		t.Errorf("%d STTs on a path, want the 42 less the 5 that are 1-cut", len(seen))
	}
}

// Saved seeds must go on giving the same STT.
func TestRandomCutFollowsItsSeed(t *testing.T) {
	reference := must(shape.New("binary", 12, shape.Options{}))
	got, want := must(build.RandomCut(reference, 3, 7)), tree.STT{9, 7, 11, 1, 1, 2, 2, 0, 3, -1, 4, 0}
	if !slices.Equal(got, want) {
		t.Errorf("got %#v, want %v", got, want)
	}
}

func TestRandomCutRefusesWhatNoSTTHas(t *testing.T) {
	for _, c := range []struct {
		n, k int
		want string
	}{
		{1, 0, "<nil>"},
		{1, -1, "no STT on this tree is -1-cut; the least cut is 0"},
		{2, 0, "no STT on this tree is 0-cut; the least cut is 1"},
		{9, 0, "no STT on this tree is 0-cut; the least cut is 1"},
	} {
		_, err := build.RandomCut(must(shape.New("path", c.n, shape.Options{})), c.k, 1)
		if fmt.Sprint(err) != c.want {
			t.Errorf("n = %d, k = %d: got %v, want %s", c.n, c.k, err, c.want)
		}
	}
}

func BenchmarkRandomCut(b *testing.B) {
	for _, name := range shape.Names() {
		reference := must(shape.New(name, 1_000_000, shape.Options{Shuffle: true}))
		for _, k := range []int{2, 8, 100_000} {
			b.Run(fmt.Sprintf("%s/k=%d", name, k), func(b *testing.B) {
				for b.Loop() {
					must(build.RandomCut(reference, k, 1))
				}
			})
		}
	}
}
