package fuzz

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
)

// invariant says that a change to the tree changes no bit of any payload.
func invariant(name string, change func(*tree.Tree) *tree.Tree, sameFile bool) checks.Subject {
	return checks.Property{Name: name, Holds: func(t *tree.Tree, s tree.STT) error {
		other := change(t)
		if same := t.Fingerprint() == other.Fingerprint(); same != sameFile {
			return fmt.Errorf("the fingerprints are equal: %t", same)
		}
		for _, c := range succinct.Codecs() {
			if t.Len() > 64 && (c == succinct.Optimal || c == succinct.OptimalSteiner) {
				continue
			}
			before, _ := succinct.Encode(t, s, c) // a refusal must be the same too
			after, _ := succinct.Encode(other, s, c)
			if before.Bits != after.Bits || string(before.Data) != string(after.Data) {
				return fmt.Errorf("codec %s (-before +after):\n%s", c, cmp.Diff(before, after))
			}
		}
		return nil
	}}
}

func relabelled(format string) func(*tree.Tree) *tree.Tree {
	return func(t *tree.Tree) *tree.Tree {
		labels := make([]string, t.Len())
		for v := range labels {
			labels[v] = fmt.Sprintf(format, 97*v+123457)
		}
		return must(tree.NewLabelled(labels, t.Edges()))
	}
}

func shuffled(t *tree.Tree) *tree.Tree {
	rng := rand.New(rand.NewPCG(uint64(t.Len()), 0))
	place, labels, edges := rng.Perm(t.Len()), make([]string, t.Len()), t.Edges()
	for v, at := range place {
		labels[at] = t.Label(v)
	}
	for i, e := range edges {
		first := rng.IntN(2)
		edges[i] = tree.Edge{int32(place[e[first]]), int32(place[e[1-first]])}
	}
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	return must(tree.NewLabelled(labels, edges))
}

var invariants = []checks.Subject{
	invariant("other numbers", relabelled("%d"), false),
	invariant("other words", relabelled("w%09d"), false),
	invariant("shuffled edges", shuffled, true),
}

func TestMetamorphic(t *testing.T) { t.Parallel(); Check(t, invariants...) }
func FuzzMetamorphic(f *testing.F) { Target(f, invariants...) }
