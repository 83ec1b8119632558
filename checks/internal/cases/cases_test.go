package cases

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// defaults are the options of checks.Test.
func defaults(seed uint64) Options {
	return Options{Seed: seed, Exhaustive: 6, Random: 1000, MaxRandom: MaxCore, Max: tree.MaxVertices, Top: DefaultMax}
}

// The star and the path are closed, so that every kind of subject takes them.
func TestEveryMeasurePassesEveryPowerOfTwo(t *testing.T) {
	seen := map[string]bool{}
	for _, item := range slices.Concat(defaults(0).coreExtremes(), defaults(0).large()) {
		if item.Shape != widest.name && item.Shape != deepest.name {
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

// A case far larger than all before it could be taken for a hang.
func TestListGrowsGentlyToItsTop(t *testing.T) {
	for _, top := range []int{3, 50, 1000, 1 << 17, DefaultMax, 1<<17 + 3, 1 << 19, 3_000_000} {
		o := defaults(1)
		o.Exhaustive, o.Random, o.Max, o.Top = 2, 100, top, top
		largest := 0
		for item := range o.List() {
			if item.Vertices > top || item.Vertices > max(8*largest, 100) {
				t.Fatalf("top %d: %s with %d vertices comes after %d", top, item.Shape, item.Vertices, largest)
			}
			largest = max(largest, item.Vertices)
		}
		if largest != top {
			t.Errorf("the list ends at %d, want %d", largest, top)
		}
	}
}

// Time may run out among the large cases, so the widest and the deepest reach the top first.
func TestTheTopComesEarly(t *testing.T) {
	work, atTop := 0, 0
	for _, item := range defaults(0).large() {
		if work += item.Vertices; work < 600_000 && item.Vertices > 1<<17 {
			atTop++
		}
	}
	if atTop != 2 || work > 6_000_000 {
		t.Errorf("%d cases at the top come early, and there are %d vertices in all", atTop, work)
	}
}

// traits returns what a fault may need of a case, beyond a size.
func traits(c *judges.Case) (has []string) {
	rooted, n := c.RootedAt(0), c.Len()
	children, depth := make([]int, n), make([]int, n)
	for v := 1; v < n; v++ {
		children[rooted.Parent[v]]++
		depth[v] = depth[rooted.Parent[v]] + 1
	}
	hubs, farHubs, withChildren := 0, 0, map[int]int{}
	for v, count := range children {
		withChildren[count]++
		if count > 12 {
			hubs++
		}
		if count > 12 && depth[v] > 100 {
			farHubs++
		}
	}
	isKary := false
	for k, count := range withChildren {
		isKary = isKary || k > 2 && count > 10 && count*k > n*9/10
	}
	isNearPower := bits.Len(uint(n-6)) != bits.Len(uint(n+2))
	for name, holds := range map[string]bool{
		"several hubs": hubs > 1, "hubs far from the root": farHubs > 1, "k-ary": isKary,
		"over 300 vertices, off a power of two": n > 300 && !isNearPower,
		"large and closed":                      n > 300 && c.Audited().Valid && c.Audited().Cut <= 2,
		"large and not closed":                  n > 300 && c.Audited().Cut > 2,
	} {
		if holds {
			has = append(has, name)
		}
	}
	if !isNearPower && n >= 16 && n < 4096 {
		has = append(has, fmt.Sprint("off a power of two, with bits: ", bits.Len(uint(n))))
	}
	return has
}

func TestCoreHasTheVarietyOfRealTrees(t *testing.T) {
	least := map[string]int{
		"several hubs": 80, "hubs far from the root": 8, "k-ary": 8, "over 300 vertices, off a power of two": 200,
		"large and closed": 100, "large and not closed": 50,
	}
	for length := 5; length <= 12; length++ {
		least[fmt.Sprint("off a power of two, with bits: ", length)] = 20
	}
	for seed := range uint64(2) {
		counts, misses := map[string]int{}, map[*judges.Tree]int{}
		o := defaults(seed)
		o.Exhaustive = 1
		for item := range o.List() {
			if item.Large || item.Vertices <= 12 {
				continue
			}
			c := item.Make()
			if c.Len() != item.Vertices || c.Len() > MaxCore {
				t.Fatalf("%s has %d vertices, and claims %d", item.Shape, c.Len(), item.Vertices)
			}
			for _, name := range traits(c) {
				counts[name]++
			}
			if a := c.Audited(); !a.Valid || a.Cut > 2 {
				misses[c.Tree]++
			}
		}
		for name, want := range least {
			if counts[name] < want {
				t.Errorf("seed %d: %s: %d cases, want %d", seed, name, counts[name], want)
			}
		}
		if most := slices.Sorted(maps.Values(misses)); most[len(most)-3] < 30 {
			t.Errorf("seed %d: the trees with the most near misses have %v", seed, most[len(most)-3:])
		}
	}
}

func TestLargeCasesHaveEveryFamilyAndSize(t *testing.T) {
	shapes, lengths := map[string]bool{}, map[int]int{}
	for _, item := range defaults(0).largeVaried() {
		shapes[item.Shape] = true
		lengths[bits.Len(uint(item.Vertices))]++
	}
	if len(shapes) != len(families) || min(lengths[14], lengths[15], lengths[16], lengths[17]) < 4 {
		t.Errorf("the shapes are %v, and the bit lengths of the sizes %v", shapes, lengths)
	}
}

func TestAnyPrefixIsAFairSample(t *testing.T) {
	items := slices.Collect(defaults(0).List())
	core := slices.IndexFunc(items, func(item Item) bool { return item.Large })
	if slices.ContainsFunc(items[core:], func(item Item) bool { return !item.Large }) {
		t.Error("the core is not the head of the list")
	}
	series := map[string]int{}
	for _, item := range items[:core/4] {
		series[item.Series]++
	}
	if min(series[Random], series[Shaped], series[Small]) < 100 || series[Stored] == 0 {
		t.Errorf("the first quarter of the core has %v", series)
	}
}

func TestThinCoreHasUnderThreeHundredTrees(t *testing.T) {
	o := defaults(1)
	o.Exhaustive, o.Random, o.Thin = 5, 20, true
	trees := 0
	for item := range o.List() {
		if !item.SameTree && !item.Large {
			trees++
		}
	}
	if trees < 180 || trees > 300 {
		t.Errorf("%d trees", trees)
	}
}

func TestSeedDecidesTheList(t *testing.T) {
	text := func(seed uint64) (all string) {
		o := defaults(seed)
		o.Exhaustive, o.Random, o.Max, o.Top = 1, 20, 30, 30
		for item := range o.List() {
			all += string(item.Make().Stored().Format())
		}
		return all
	}
	if first := text(1); first != text(1) || first == text(2) {
		t.Error("a seed gives two lists, or two seeds one")
	}
}

func TestOptionsRestrictEveryCase(t *testing.T) {
	o := defaults(1)
	o.Exhaustive, o.Random, o.Min, o.Max, o.Top, o.PathOnly = 3, 50, 3, 200, 200, true
	o.Own = []*tree.Tree{Path(2), Path(77), must(shape.New("star", 9, shape.Options{}))}
	sizes, own := map[int]int{}, 0
	for item := range o.List() {
		c := item.Make()
		if c.Len() < 3 || c.Len() > 200 || slices.ContainsFunc(c.Edges(), func(e tree.Edge) bool { return e[1] != e[0]+1 }) {
			t.Fatalf("%s is on the list: %v", item.Shape, c.Edges())
		}
		sizes[c.Len()]++
		if item.Series == Own {
			own++
		}
	}
	if sizes[3] < 5 || sizes[7] == 0 || sizes[200] == 0 || own != 6 {
		t.Errorf("the sizes are %v, and %d cases are on own trees", sizes, own)
	}
}

func TestKeys(t *testing.T) {
	path := Path(50)
	sorted, reversed := DefaultKeys.Keys(judges.New(path, rootedAt(path, 0)), false, false), DefaultKeys.Keys(judges.New(path, rootedAt(path, 49)), false, false)
	slices.Reverse(reversed)
	if !slices.IsSorted(sorted) || !slices.IsSorted(reversed) {
		t.Errorf("the chains give %v and, reversed, %v", sorted, reversed)
	}
	kinds := map[string]bool{}
	for seed := range uint64(400) {
		c := judges.New(path, build.Random(path, seed))
		keys, tied := DefaultKeys.Keys(c, false, false), DefaultKeys.Keys(c, true, false)
		distinct := func(keys []int) int { return len(slices.Compact(slices.Sorted(slices.Values(keys)))) }
		if !slices.Equal(build.FromKeys(path, keys, cmp.Compare), c.STT) || distinct(keys) != 50 || slices.Min(keys) < 1 || slices.Max(keys) >= 1e9 {
			t.Fatalf("the keys of %v are %v", c.STT, keys)
		}
		kinds[fmt.Sprint("small ", slices.Max(keys) == 50)], kinds[fmt.Sprint("all equal ", distinct(tied) == 1)] = true, true
		if distinct(tied) == 50 {
			t.Errorf("the keys %v have no tie", tied)
		}
	}
	if len(kinds) != 4 {
		t.Errorf("the keys are only %v", kinds)
	}
}

func TestExtremesAreWhatTheyAreCalled(t *testing.T) {
	faults := map[string]tree.Fault{"not closed": tree.NotClosed, "disconnected": tree.Disconnected, "cross edge": tree.CrossEdge, "cycle": tree.NotRooted, "second root": tree.NotRooted}
	trees := map[[16]byte]bool{}
	for _, k := range slices.Concat(bothLimits, mainExtremes, otherExtremes) {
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
	for shaped := range everyShape(3, 10) {
		counts[shaped.Len()]++
	}
	if want := []int{0, 0, 0, 1, 2, 3, 6, 11, 23, 47, 106}; !slices.Equal(counts, want) {
		t.Errorf("got %v, want %v", counts, want)
	}
}

func TestSeriesMarkRepeatedTrees(t *testing.T) {
	own := []*tree.Tree{must(shape.New("star", 30, shape.Options{})), must(shape.New("binary", 40, shape.Options{}))}
	ownItems, _ := Options{Own: own, Max: 40}.own()
	for _, c := range []struct {
		name                string
		series              iter.Seq[Item]
		items, trees, valid int
	}{
		{"small", Options{Exhaustive: 3, Max: 3}.small(), 1 + 2 + 3*9, 1 + 1 + 3, 1 + 2 + 3*5},
		{"own trees", slices.Values(ownItems), 12, 2, 10},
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
}
