package cases

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/shape"
)

func (l Ladder) items() []Item {
	return slices.Concat(slices.Collect(l.Low), slices.Collect(l.Pillars), slices.Collect(l.Peaks), slices.Collect(l.Rest))
}

// The pillars are closed, so that every kind of subject takes them.
func TestLadderPassesEveryPowerOfTwo(t *testing.T) {
	seen := map[string]bool{}
	for _, item := range NewLadder(0).items() {
		if item.Kind != "a star" && item.Kind != "a path" {
			continue
		}
		c := item.Make()
		if a, e := c.Audited(), c.Extent(); a.Valid && a.Cut <= 2 && !item.SameTree {
			for measure, value := range map[string]int{"n": c.Len(), "ℓ": e.Leaves, "degree": e.Degree, "depth of T": e.Depth, "depth": c.Height()} {
				seen[fmt.Sprint(measure, value)] = true
			}
		}
	}
	for k := 3; k <= 17; k++ {
		for _, measure := range []string{"n", "ℓ", "degree", "depth of T", "depth"} {
			for value := 1<<k - 1; value <= 1<<k+1; value++ {
				if !seen[fmt.Sprint(measure, value)] {
					t.Errorf("no case has %s = %d", measure, value)
				}
			}
		}
	}
}

func TestLadderGrowsGentlyToItsCap(t *testing.T) {
	for limit, want := range map[int]int{0: 1<<17 + 2, 1: 0, 3: 3, 50: 50, 1000: 1000, 1 << 17: 1 << 17, 1<<17 + 3: 1<<17 + 3, 1 << 19: 1 << 19, 3_000_000: 3_000_000} {
		largest, seen := map[string]int{}, map[string]bool{}
		for _, item := range NewLadder(limit).items() {
			name := fmt.Sprint(item.Kind, item.Vertices)
			if item.Vertices > want || item.Vertices > max(4*largest[item.Kind], 12) || seen[name] {
				t.Fatalf("limit %d: %s comes after %d, or again", limit, name, largest[item.Kind])
			}
			largest[item.Kind], seen[name] = max(largest[item.Kind], item.Vertices), true
		}
		for _, k := range slices.Concat(majors, minors) {
			if limit == 0 && largest[k.name] != 1<<16+1+k.extra {
				t.Errorf("%s ends at %d", k.name, largest[k.name])
			}
		}
		if largest["a star"] != want {
			t.Errorf("limit %d: the star ends at %d, want %d", limit, largest["a star"], want)
		}
	}
}

// A run may end after the peaks, so they must hold the top of the pillars and the majors.
func TestPeaksComeEarly(t *testing.T) {
	work, high := 0, 0
	ladder := NewLadder(0)
	for _, item := range slices.Concat(slices.Collect(ladder.Pillars), slices.Collect(ladder.Peaks)) {
		if work += item.Vertices; item.Vertices > 1<<16 {
			high++
		}
	}
	if high != 2*len(pillars)+len(majors) || work > 1_250_000 {
		t.Errorf("%d cases above 2^16, and %d vertices in all", high, work)
	}
}

func TestKindsAreWhatTheyAreCalled(t *testing.T) {
	faults := map[string]tree.Fault{"not closed": tree.NotClosed, "disconnected": tree.Disconnected, "cross edge": tree.CrossEdge, "cycle": tree.NotRooted, "second root": tree.NotRooted}
	trees := map[[16]byte]bool{}
	for _, k := range slices.Concat(pillars, majors, minors) {
		const m = 300
		reference, s := k.make(m)
		if reference.Len() != m+k.extra || trees[reference.Fingerprint()] != k.sameTree {
			t.Errorf("%s has %d vertices; its tree came before: %t", k.name, reference.Len(), !k.sameTree)
		}
		trees[reference.Fingerprint()] = true
		o, err := reference.Order(s, tree.General)
		if err == nil {
			err = o.CheckClosed()
		}
		wantValid := !strings.Contains(k.name, "wrong parent")
		for words, fault := range faults {
			if !strings.Contains(k.name, words) {
				continue
			}
			wantValid = fault == tree.NotClosed
			inFork := func(v int32) bool { return v >= int32(reference.Len()-3) }
			if strings.Contains(k.name, "first") {
				inFork = func(v int32) bool { return v < 3 }
			}
			if v, ok := err.(*tree.Violation); !ok || v.Fault != fault || !slices.ContainsFunc(v.Vertices, inFork) {
				t.Errorf("%s: %v", k.name, err)
			}
		}
		if (o != nil) != wantValid {
			t.Errorf("%s: %v", k.name, err)
		}
	}
}

// The counts are OEIS A000055.
func TestShapes(t *testing.T) {
	counts := make([]int, 11)
	for item := range Shapes(3, 10) {
		if valid, _ := item.Make().Valid(); valid && !item.SameTree {
			counts[item.Vertices]++
		}
	}
	if want := []int{0, 0, 0, 1, 2, 3, 6, 11, 23, 47, 106}; !slices.Equal(counts, want) {
		t.Errorf("got %v, want %v", counts, want)
	}
}

func TestSeriesMarkRepeatedTrees(t *testing.T) {
	own := []*tree.Tree{must(shape.New("star", 30, shape.Options{})), must(shape.New("binary", 40, shape.Options{}))}
	for _, c := range []struct {
		name                string
		series              Series
		items, trees, valid int
	}{
		{"small", Small(3), 1 + 2 + 3*9, 1 + 1 + 3, 1 + 2 + 3*5},
		{"own trees", On(own, 1), 12, 2, 10},
	} {
		items, trees, valid := 0, 0, 0
		for item := range c.series {
			if items++; !item.SameTree {
				trees++
			}
			if holds, _ := item.Make().Valid(); holds {
				valid++
			}
		}
		if items != c.items || trees != c.trees || valid != c.valid {
			t.Errorf("%s: %d items, %d trees, %d valid", c.name, items, trees, valid)
		}
	}
	if got := len(slices.Collect(Random(1, 7, 20))); got != 7 {
		t.Errorf("%d random cases, want 7", got)
	}
}

// A seed must go on giving its run. The witnesses show that each near miss is
// still where it was buried.
func TestCasesAreStable(t *testing.T) {
	sum, ladder := crc32.NewIEEE(), NewLadder(0)
	own := []*tree.Tree{must(shape.New("random", 70_000, shape.Options{Shuffle: true}))}
	highest := slices.DeleteFunc(ladder.items(), func(item Item) bool { return item.Vertices < 1<<16+1 || item.Vertices > 1<<16+20 })
	for _, item := range slices.Concat(slices.Collect(ladder.Low), highest, slices.Collect(Random(1, 200, 5000)), slices.Collect(On(own, 1))) {
		c := item.Make()
		o, err := c.Tree.Tree.Order(c.STT, tree.General)
		if err == nil {
			err = errors.Join(o.CheckClosed(), o.CheckCut(1))
		}
		fmt.Fprint(sum, item.Kind, item.Vertices, item.SameTree, c.Extent(), err)
		must(0, binary.Write(sum, binary.LittleEndian, c.Edges()))
		must(0, binary.Write(sum, binary.LittleEndian, []int32(c.STT)))
	}
	if got, want := sum.Sum32(), uint32(0x17a04006); got != want {
		t.Errorf("the cases have the checksum %#x, want %#x", got, want)
	}
}
