package count_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/count"
	"github.com/sttcheck/sttcheck/tree/shape"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

var families = []struct {
	name string
	of   func(*tree.Tree) (*count.Family, error)
}{{"general", count.All}, {"steiner", count.Closed}}

// enumerate visits the oracle's STTs, and tells which are closed.
func enumerate(t *tree.Tree, visit func(s tree.STT, closed bool)) {
	var labels []string
	var edges [][2]string
	for v := range t.Len() {
		labels = append(labels, t.Label(v))
	}
	for _, e := range t.Edges() {
		edges = append(edges, [2]string{labels[e[0]], labels[e[1]]})
	}
	oracle := naive.NewTree(labels, edges)
	rooted := oracle.RootedAt(oracle[0])
	oracle.EachSTT(func(s []int32) bool {
		visit(s, rooted.IsClosed(oracle.Link(s)))
		return true
	})
}

// unrootedShape is the same for isomorphic trees, which have the same counts.
func unrootedShape(t *tree.Tree) string {
	var code func(v, from int32) string
	code = func(v, from int32) string {
		var parts []string
		for _, w := range t.Neighbors(int(v)) {
			if w != from {
				parts = append(parts, code(w, v))
			}
		}
		slices.Sort(parts)
		return fmt.Sprint(parts)
	}
	least := code(0, -1)
	for v := range t.Len() {
		least = min(least, code(int32(v), -1))
	}
	return least
}

func TestCountsEqualTheOracle(t *testing.T) {
	sums := [][2]int64{{1, 1}, {2, 2}, {10, 10}, {74, 62}, {706, 418}, {8162, 2942}, {110410, 21250}, {1708394, 156158}}
	for i, wantSum := range sums {
		var sum [2]int64
		enumerated := map[string][2]int64{}
		for tr := range shape.Ordered(i + 1) {
			want, known := enumerated[unrootedShape(tr)]
			if !known {
				enumerate(tr, func(_ tree.STT, closed bool) {
					if want[0]++; closed {
						want[1]++
					}
				})
				enumerated[unrootedShape(tr)] = want
			}
			for j, f := range families {
				if got := must(f.of(tr)).Count().Int64(); got != want[j] {
					t.Fatalf("%s count on %v = %d, want %d", f.name, tr.Edges(), got, want[j])
				}
				sum[j] += want[j]
			}
		}
		if sum != wantSum {
			t.Errorf("n = %d: sums %v, want %v", i+1, sum, wantSum)
		}
	}
}

func TestPublishedSequences(t *testing.T) {
	arrangements := big.NewInt(1) // OEIS A000522
	for n := int64(1); n <= 600; n++ {
		if n > 1 {
			arrangements.Mul(arrangements, big.NewInt(n-1)).Add(arrangements, big.NewInt(1))
		}
		if n > 60 && n < 600 {
			continue
		}
		catalan := new(big.Int).Binomial(2*n, n) // OEIS A000108
		catalan.Quo(catalan, big.NewInt(n+1))
		for name, want := range map[string][2]*big.Int{"path": {catalan, catalan}, "star": {arrangements, big.NewInt((n-1)*(n-1) + 1)}} {
			for j, f := range families {
				if got := must(f.of(must(shape.New(name, int(n), shape.Options{Shuffle: true})))).Count(); got.Cmp(want[j]) != 0 {
					t.Errorf("%s count on a %s of %d = %v, want %v", f.name, name, n, got, want[j])
				}
			}
		}
	}
}

// In a closed STT of a spider, at most two legs have a vertex above the centre. With
// legs of two edges, each other leg has 2 STTs. One leg can be above in 3 ways, and
// two in 26, since paths of 3 and 5 vertices have 5 and 42 STTs.
func TestClosedCountOfAWideSpider(t *testing.T) {
	for _, legs := range []int{3, 4, 300} {
		spider := must(shape.New("spider", 2*legs+1, shape.Options{Legs: legs}))
		k := int64(legs)
		want := new(big.Int).Lsh(big.NewInt(4+2*3*k+26*k*(k-1)/2), uint(k-2))
		if got := must(count.Closed(spider)).Count(); got.Cmp(want) != 0 {
			t.Errorf("%d legs: got %v, want %v", legs, got, want)
		}
	}
}

func TestUnrankYieldsEachSTTOnce(t *testing.T) {
	trees := slices.Collect(shape.Labelled(5))
	for n := 1; n <= 6; n++ {
		trees = slices.AppendSeq(trees, shape.Ordered(n))
	}
	for _, tr := range trees {
		for j, f := range families {
			want, got := map[string]int{}, map[string]int{}
			enumerate(tr, func(s tree.STT, closed bool) {
				if closed || j == 0 {
					want[fmt.Sprint(s)]++
				}
			})
			family := must(f.of(tr))
			for x := range family.Count().Int64() {
				s := must(family.Unrank(big.NewInt(x)))
				got[fmt.Sprint(s)]++
				if back := must(family.Rank(s)); back.Int64() != x {
					t.Fatalf("%s on %v: Rank(Unrank(%d)) = %v", f.name, tr.Edges(), x, back)
				}
			}
			if !maps.Equal(want, got) {
				t.Fatalf("%s on %v (-oracle +unranked):\n%s", f.name, tr.Edges(), cmp.Diff(want, got))
			}
		}
	}
}

func TestRankInvertsOnLargerTrees(t *testing.T) {
	for _, name := range shape.Names() {
		n := 120
		if name == "path" || name == "star" || name == "random" { // a depth, a degree and a size beyond 2^8
			n = 300
		}
		tr := must(shape.New(name, n, shape.Options{Shuffle: true}))
		for j, f := range families {
			family := must(f.of(tr))
			for _, s := range []tree.STT{family.Random(1), build.Centroid(tr), build.Chain(tr, 1), build.Zigzag(tr)} {
				if j == 1 {
					s = must(build.SteinerClosure(tr, s))
				}
				if diff := cmp.Diff(s, must(family.Unrank(must(family.Rank(s))))); diff != "" {
					t.Errorf("%s on %s:\n%s", f.name, name, diff)
				}
			}
		}
	}
}

func TestRandomIsUniform(t *testing.T) {
	tr := must(shape.New("caterpillar", 6, shape.Options{}))
	// deviation is the chi-square statistic, in standard deviations from its mean.
	deviation := func(cells int, draw func(seed uint64) tree.STT) float64 {
		const each = 100
		seen := map[string]float64{}
		for seed := range uint64(cells * each) {
			seen[fmt.Sprint(draw(seed))]++
		}
		chi := float64(each * (cells - len(seen)))
		for _, times := range seen {
			chi += (times - each) * (times - each) / each
		}
		return (chi - float64(cells-1)) / math.Sqrt(2*float64(cells-1))
	}
	for _, f := range families {
		family := must(f.of(tr))
		if z := deviation(int(family.Count().Int64()), family.Random); math.Abs(z) > 3.5 {
			t.Errorf("%s: chi-square is %.1f deviations from its mean", f.name, z)
		}
	}
	biased := func(seed uint64) tree.STT { return build.Random(tr, seed) }
	if z := deviation(int(must(count.All(tr)).Count().Int64()), biased); z < 10 {
		t.Errorf("the test does not notice a biased sampler: %.1f deviations", z)
	}
}

func TestBitsAndLog2(t *testing.T) {
	for n, want := range map[int][2]float64{1: {0, 0}, 2: {1, 1}, 3: {3, math.Log2(5)}, 4: {4, 4}} {
		f := must(count.All(must(shape.New("star", n, shape.Options{}))))
		if float64(f.Bits()) != want[0] || math.Abs(f.Log2()-want[1]) > 1e-12 {
			t.Errorf("star of %d: Bits %d and Log2 %v, want %v", n, f.Bits(), f.Log2(), want)
		}
	}
}

func TestErrors(t *testing.T) {
	star := must(shape.New("star", 4, shape.Options{}))
	for _, f := range families {
		if _, err := f.of(must(shape.New("star", count.MaxVertices+1, shape.Options{}))); !errors.Is(err, count.ErrTooLarge) {
			t.Errorf("%s on a large tree: %v", f.name, err)
		}
		family := must(f.of(star))
		for _, x := range []*big.Int{big.NewInt(-1), family.Count()} {
			if _, err := family.Unrank(x); err == nil {
				t.Errorf("%s: Unrank(%v) succeeded", f.name, x)
			}
		}
		if _, err := family.Rank(tree.STT{1, -1, 1, 1}); err == nil {
			t.Errorf("%s: ranked an invalid STT", f.name)
		}
	}
	if _, err := must(count.Closed(star)).Rank(tree.STT{3, -1, 1, 2}); err == nil {
		t.Error("ranked an STT that is not closed")
	}
}
