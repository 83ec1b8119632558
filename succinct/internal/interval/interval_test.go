package interval

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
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

func encode(t *tree.Tree, s tree.STT) *bitio.Bits {
	var b bitio.Bits
	if err := Encode(&b, t, must(t.Order(s, tree.Steiner))); err != nil {
		panic(err)
	}
	return &b
}

func decode(t *tree.Tree, b *bitio.Bits) (tree.STT, error) { return Decode(&bitio.Reader{Bits: b}, t) }

// text spells out the bits, the first on the left.
func text(b *bitio.Bits) string {
	digits := make([]byte, b.Len)
	for i := range digits {
		digits[i] = '0' + byte(b.Get(i, 1))
	}
	return string(digits)
}

// parse inverts text, and skips spaces.
func parse(text string) *bitio.Bits {
	var b bitio.Bits
	for _, digit := range strings.ReplaceAll(text, " ", "") {
		b.Append(uint64(digit-'0'), 1)
	}
	return &b
}

// roundTrip wants s back from its payload, and that within the bound.
func roundTrip(t *testing.T, name string, reference *tree.Tree, s tree.STT) *bitio.Bits {
	t.Helper()
	b := encode(reference, s)
	if back, err := decode(reference, b); err != nil || !slices.Equal(back, s) {
		t.Fatalf("%s: the STT does not come back: %v", name, err)
	}
	n, k := float64(len(s)), float64(must(reference.Order(s, tree.General)).Cut())
	if bound := n*math.Log2(max(1, k-1)) + 2*n + math.Ceil(math.Log2(n)); float64(b.Len) > bound {
		t.Fatalf("%s: %d bits for n = %v and k = %v, over the bound %.2f", name, b.Len, n, k, bound)
	}
	return b
}

func TestEverySmallSTT(t *testing.T) {
	cases := 0
	for n := 1; n <= 7; n++ {
		for reference := range shape.Ordered(n) {
			naiveTree(reference).EachSTT(func(parents []int32) bool {
				cases++
				roundTrip(t, fmt.Sprint(reference.Edges(), parents), reference, parents)
				return true
			})
		}
	}
	if cases != 119_365 {
		t.Errorf("%d STTs were tried", cases)
	}
}

// The strings that decode are as many as the STTs, and each is its STT's payload.
func TestEveryShortString(t *testing.T) {
	for _, c := range []struct {
		shape      string
		n, maxBits int
	}{{"path", 1, 8}, {"path", 2, 8}, {"path", 3, 10}, {"star", 4, 14}, {"star", 5, 17}, {"broom", 5, 16}} {
		reference := must(shape.New(c.shape, c.n, shape.Options{Shuffle: true}))
		accepted := int64(0)
		for length := range c.maxBits + 1 {
			for x := range uint64(1) << length {
				var b bitio.Bits
				b.Append(x, length)
				s, err := decode(reference, &b)
				if err != nil {
					continue
				}
				accepted++
				if again := encode(reference, s); text(again) != text(&b) {
					t.Fatalf("%v: %s is accepted, but its STT gives %s", c, text(&b), text(again))
				}
			}
		}
		if want := must(count.All(reference)).Count().Int64(); accepted != want {
			t.Errorf("%v: %d strings are accepted, want %d", c, accepted, want)
		}
	}
}

func TestDamagedPayloads(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, name := range shape.Names() {
		reference := must(shape.New(name, 150, shape.Options{Shuffle: true}))
		whole := text(encode(reference, build.Chain(reference, 1)))
		for _, wrong := range []string{whole[:len(whole)-1], whole[:len(whole)/2], whole + "0", whole + "1"} {
			if _, err := decode(reference, parse(wrong)); err == nil {
				t.Errorf("%s: %d bits are accepted in place of %d", name, len(wrong), len(whole))
			}
		}
		for range 300 {
			changed := []byte(whole)
			i, j := rng.IntN(len(whole)), rng.IntN(len(whole))
			changed[i], changed[j] = changed[j], changed[i]
			s, err := decode(reference, parse(string(changed)))
			if err == nil && text(encode(reference, s)) != string(changed) {
				t.Errorf("%s: swapping bits %d and %d gives a second payload of an STT", name, i, j)
			}
		}
	}
}

func TestReasonsForRefusal(t *testing.T) {
	star := must(shape.New("star", 5, shape.Options{}))
	for payload, want := range map[string]string{
		"101 1 010101":     "the root is vertex 5 of 5",
		"000 00110 111000": "the nodes choose among 1 intervals, not 5",
		"000 00101 010101": "a node cannot choose among 6 intervals",
		"000":              "a node cannot choose among",
		"000 1 000111":     "unbalanced",
		"000 1 010101":     "leaves a subtree without a root",
		"000 1 111000 0":   "does not end with its last choice",
	} {
		if _, err := decode(star, parse(payload)); !errors.Is(err, damage.Err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", payload, err, want)
		}
	}
}

func TestLargeSTTs(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	for _, name := range shape.Names() {
		reference := must(shape.New(name, 3000, shape.Options{Shuffle: true}))
		for kind, s := range map[string]tree.STT{
			"centroid": build.Centroid(reference),
			"random":   build.Random(reference, 1),
			"chain":    build.Chain(reference, 1),
			"zigzag":   build.Zigzag(reference),
			"3-cut":    must(build.RandomCut(reference, 3, 1)),
		} {
			roundTrip(t, name+", "+kind, reference, s)
		}
	}
	// A chain on a star has up to n/4 intervals at once.
	star := must(shape.New("star", 300_000, shape.Options{Shuffle: true}))
	roundTrip(t, "a chain on a star", star, build.Chain(star, 1))
}

// On a spider nearly every node of a chain has k-1 candidates, which leaves the
// coder no room for a loss that grows with n.
func TestTheBoundIsNearlyMet(t *testing.T) {
	const n = 70_000
	for _, k := range []int{2, 3, 4, 8} {
		spider := must(shape.New("spider", n, shape.Options{Legs: k}))
		b := roundTrip(t, fmt.Sprint(k, " legs"), spider, build.Chain(spider, 1))
		if perVertex := float64(b.Len) / n; perVertex < 1.98+math.Log2(float64(k-1)) {
			t.Errorf("%d legs: %.3f bits a vertex are too few to try the bound", k, perVertex)
		}
	}
}
