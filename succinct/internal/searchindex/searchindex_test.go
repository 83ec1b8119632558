package searchindex

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/codectest"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/count"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// check also compares Find with the root paths of some vertices.
func check(t *testing.T, family codectest.Index, c codectest.Case) *Index {
	x, o := family.Check(t, c).(*Index), c.Order(tree.General)
	for place := len(c.STT) - 1; place >= 0; place -= 1 + len(c.STT)/60 {
		var got, want []int
		for p := place; p >= 0; p = int(o.Parent[p]) {
			want = append(want, o.Vertex(p))
		}
		slices.Reverse(want)
		found := x.Find(o.Vertex(place), func(v int) { got = append(got, v) })
		if found != place || !slices.Equal(got, want) || x.Find(o.Vertex(place), nil) != place {
			t.Fatalf("%s: the search for place %d visits %v and ends at %d, want %v", c.Name, place, got, found, want)
		}
	}
	if x.choices.Len >= c.STT.Height() {
		t.Fatalf("%s: %d choices", c.Name, x.choices.Len)
	}
	return x
}

var asReleased = codectest.Index{New: New, Blank: Blank, Decode: Decode}

func TestEverySmallSTT(t *testing.T) {
	for n := 1; n <= 6; n++ {
		for reference := range shape.Ordered(n) {
			family := codectest.Must(count.Closed(reference))
			for rank := range family.Count().Int64() {
				s := codectest.Must(family.Unrank(big.NewInt(rank)))
				check(t, asReleased, codectest.Case{Name: fmt.Sprint(s, " on ", reference.Edges()), Tree: reference, STT: s})
			}
		}
	}
}

// Short blocks and a large memo bring the paths of large trees to small ones.
func TestLoweredThresholds(t *testing.T) {
	for i, c := range codectest.Cases(40, 500) {
		lowered := func(t *tree.Tree, o *tree.Ordered) index.Structure { return newIndex(t, o, 6, i%2*300) }
		check(t, codectest.Index{New: lowered, Decode: Decode}, c.Closed())
	}
}

func TestLargeTree(t *testing.T) {
	c := codectest.Random("deep", 70_000, 0)
	c.STT = build.Centroid(c.Tree)
	c = c.Closed()
	x, bytes := check(t, asReleased, c), 0
	for _, p := range x.Parts() {
		bytes += p.Bytes
	}
	if bits := 8 * float64(bytes) / 70_000; bits < 2.55 || bits > 2.61 {
		t.Errorf("%.3f bits a vertex: %v", bits, x.Parts())
	}
	// A memo that finds nothing would only be slow.
	o, hits := c.Order(tree.General), 0
	for place, size := range o.Size {
		if x.memo.root(place, int(size)) == int(o.Number[place]) {
			hits++
		}
	}
	if hits < 245 || hits > 272 {
		t.Errorf("the memo has %d nodes", hits)
	}
}

// The bound on the samples needs blocks of log² n bits or more.
func TestBlocksGrow(t *testing.T) {
	for _, n := range []int{1, 1 << 24, 1<<24 + 1, tree.MaxVertices, math.MaxInt} {
		log := max(bitio.Width(n), 24)
		if bits := 1 << blockShift(n); bits < log*log || bits >= 2*log*log {
			t.Errorf("n = %d has blocks of %d bits", n, bits)
		}
	}
}

func TestDecodeTakesAnyBits(t *testing.T) {
	for reference := range shape.Ordered(4) {
		decoded := map[string]bool{}
		encoding := codectest.Encoding{Decode: func(r *bitio.Reader, reference *tree.Tree) (tree.STT, error) {
			s, err := Decode(r, reference)
			if err != nil && !errors.Is(err, damage.Err) {
				t.Fatal(err)
			}
			if o, err := reference.Order(s, tree.General); err == nil && o.CheckClosed() == nil {
				decoded[fmt.Sprint(s)] = true
			}
			return s, err
		}}
		for bits := 7; bits <= 12; bits++ {
			if count := encoding.Accepted(reference, bits); count > 0 && (bits == 7 || bits == 12) {
				t.Errorf("%d strings of %d bits decode", count, bits)
			}
		}
		if want := codectest.Must(count.Closed(reference)).Count().Int64(); int64(len(decoded)) != want {
			t.Errorf("%v: %d closed STTs decode, want %d", reference.Edges(), len(decoded), want)
		}
	}
}
