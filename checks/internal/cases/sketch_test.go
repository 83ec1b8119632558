package cases

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
)

func degrees(t *tree.Tree) (all []int) {
	for v := range t.Len() {
		all = append(all, len(t.Neighbors(v)))
	}
	return all
}

func TestEachSketchIsACaseOfItsKind(t *testing.T) {
	rng, kinds := rand.NewChaCha8([32]byte{}), map[string]bool{}
	for size := range 400 {
		s := make(Sketch, size/4)
		rng.Read(s)
		valid, closed := judges.New(s.Case(check.ValidSTTs)).Audited(), judges.New(s.Case(check.ClosedSTTs)).Audited()
		if !valid.Valid || !closed.Valid || closed.Cut > 2 {
			t.Fatalf("%x gives %+v and %+v", s, valid, closed)
		}
		a := judges.New(s.Case(check.AnyParents)).Audited()
		kinds[fmt.Sprint(a.Valid, a.Cut > 2)] = true

		for _, r := range []KeyRange{DefaultKeys, {-20, 20}, {math.MinInt, math.MaxInt}} {
			_, keys := s.Keyed(r, size%2 == 0, false)
			if slices.Sort(keys); !r.Has(keys[0]) || !r.Has(keys[len(keys)-1]) || len(slices.Compact(keys)) < len(keys) {
				t.Fatalf("%x gives the keys %v in %v", s, keys, r)
			}
			kinds[fmt.Sprint(r, keys[0] == r.Low, keys[len(keys)-1] == r.High)] = true
		}
	}
	for _, want := range []string{"false false", "true false", "true true", fmt.Sprint(DefaultKeys, true, true)} {
		if !kinds[want] {
			t.Errorf("no sketch gives %s", want)
		}
	}
}

// A changed rank leaves the tree, and a changed edge moves one vertex with those that follow it as siblings.
func TestSmallChangesStaySmall(t *testing.T) {
	s := make(Sketch, 60)
	rand.NewChaCha8([32]byte{}).Read(s)
	before, _ := s.Case(check.ValidSTTs)
	for bit := 8 * headerSize; bit < 8*len(s); bit++ {
		changed := slices.Clone(s)
		changed[bit/8] ^= 1 << (bit % 8)
		after, _ := changed.Case(check.ValidSTTs)
		differing, isEdge := 0, bit/8%2 == 0
		for v, degree := range degrees(after) {
			if degree != degrees(before)[v] {
				differing++
			}
		}
		if after.Len() != before.Len() || differing > 2 || differing > 0 && !isEdge {
			t.Errorf("bit %d turns %v into %v", bit, before.Edges(), after.Edges())
		}
	}
}

func TestKeysStayInTheirRange(t *testing.T) {
	for _, r := range []KeyRange{DefaultKeys, {0, 29}, {-31, 0}, {-5, 1 << 20}, {math.MinInt, math.MaxInt}, {math.MaxInt - 40, math.MaxInt}} {
		for seed := range uint64(200) {
			on := Path(1 + int(seed%30))
			c := judges.New(on, build.Random(on, seed))
			keys := r.Keys(c, false, true)
			if !r.Has(slices.Min(keys)) || !r.Has(slices.Max(keys)) || !slices.Equal(build.FromKeys(on, keys, func(a, b int) int { return cmp.Compare(b, a) }), c.STT) ||
				len(slices.Compact(slices.Sorted(slices.Values(keys)))) < len(keys) {
				t.Fatalf("in %v, the keys of %v are %v", r, c.STT, keys)
			}
		}
	}
}

func TestDrawHasEverySeriesWithinItsSize(t *testing.T) {
	counts := map[string]int{}
	for seed := range uint64(300) {
		for _, most := range []int{1, 64, 128, 700} {
			c := Options{Seed: seed, Top: most}.Draw(check.ClosedSTTs)
			if c.Len() > most || c.Audited().Cut > 2 {
				t.Fatalf("seed %d gives %d of %d vertices, and %+v", seed, c.Len(), most, c.Audited())
			}
			counts[fmt.Sprint("long label ", len(c.Label(0)) > 9)]++
			counts[fmt.Sprint("star ", c.Len() > 100 && c.Extent().Degree == c.Len()-1)]++
			for _, name := range traits(c) {
				counts[name]++
			}
		}
	}
	for _, name := range []string{"long label true", "star true", "several hubs", "large and closed"} {
		if counts[name] == 0 {
			t.Errorf("no case has %s", name)
		}
	}
}

func TestCombinationsAreWhatTheyAreCalled(t *testing.T) {
	for _, k := range append(combined(ordinaryInCore), farStar) {
		c := judges.New(k.make(33))
		wantValid := !strings.Contains(k.name, "wrong parent")
		wantClosed := wantValid && !strings.Contains(k.name, "not closed")
		if a := c.Audited(); c.Len() != 33+k.extra || a.Valid != wantValid || (a.Valid && a.Cut <= 2) != wantClosed || IsPathInOrder(c.Tree.Tree) != k.isPathInOrder {
			t.Errorf("%s has %d vertices, and %+v", k.name, c.Len(), a)
		}
	}
}

func TestSketchOnPathIsOneForEachRecordSize(t *testing.T) {
	rng := rand.NewChaCha8([32]byte{})
	for size := range 120 {
		s := make(Sketch, size)
		rng.Read(s)
		alone, _ := s.OnPath().Case(check.Trees)
		ranked, _ := s.OnPath().Case(check.AnyParents)
		keyed, _ := s.OnPath().Keyed(DefaultKeys, false, false)
		if !IsPathInOrder(alone) || !IsPathInOrder(ranked) || !IsPathInOrder(keyed) {
			t.Errorf("%x gives %v, %v and %v", s, alone.Edges(), ranked.Edges(), keyed.Edges())
		}
	}
}
