package rmq

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/sttcheck/sttcheck/succinct/internal/archive"
)

func keyOrders(n int) map[string][]int32 {
	rng := rand.New(rand.NewPCG(1, uint64(n)))
	orders := map[string][]int32{}
	for name, height := range map[string]func(i int) int{
		"rising":   func(i int) int { return i },
		"falling":  func(i int) int { return -i },
		"random":   func(int) int { return rng.IntN(n) },
		"mountain": func(i int) int { return min(i, n-i) },
		"cliffs":   func(i int) int { return i%(n/3+1) - i/(n/3+1) }, // long runs of zeros
		"hills":    func(i int) int { return i%97 + rng.IntN(9) },
	} {
		for i := range n {
			orders[name] = append(orders[name], int32(height(i)<<10|rng.IntN(1<<10)))
		}
	}
	return orders
}

// check asks for the ranges from every so many keys, and of them every so many.
func check(t *testing.T, name string, keys []int32, shift uint, firstStep, lastStep int) {
	built, m := New(Parentheses(keys), shift), Min{}
	saved := archive.Writer(nil)
	built.Store(saved, shift)
	m.Store(archive.Reader(saved.Bytes()), shift)
	for first := 0; first < len(keys); first += firstStep {
		least, mark := first, m.Mark(first)
		if first > 0 && m.Previous(mark) != m.Mark(first-1) {
			t.Fatalf("%s of %d: before %v comes %v", name, len(keys), mark, m.Previous(mark))
		}
		for last := first; last < len(keys); last++ {
			if keys[last] < keys[least] { // of equal keys the first stays on the stack
				least = last
			}
			if (last-first)%lastStep != 0 {
				continue
			}
			if got, want := m.Least(mark, m.Advance(mark, last)), m.Mark(least); got != want {
				t.Fatalf("%s of %d, shift %d: the least of %d..%d is %v, want %v", name, len(keys), shift, first, last, got, want)
			}
		}
	}
	if got, want := m.Bits(len(keys)), Parentheses(keys); !reflect.DeepEqual(got, want) {
		t.Fatalf("%s of %d: the bits come back changed", name, len(keys))
	}
}

func TestLeastAgainstScan(t *testing.T) {
	for _, c := range []struct {
		n                   int
		shift               uint
		firstStep, lastStep int
	}{{1, 6, 1, 1}, {32, 6, 1, 1}, {33, 6, 1, 1}, {300, 6, 1, 1}, {1024, 7, 13, 1}, {3000, 10, 61, 1}, {140_000, 10, 20_011, 101}} {
		for name, keys := range keyOrders(c.n) {
			check(t, name, keys, c.shift, c.firstStep, c.lastStep)
		}
	}
}

func TestParentheses(t *testing.T) {
	// Lowest bit first: 1 01 1 1 001 00.
	if b := Parentheses([]int32{3, 0, 2, 4, 1}); b.Len != 10 || b.Words[0] != 0b00_100_1_1_10_1 {
		t.Errorf("%d bits: %b", b.Len, b.Words)
	}
}

func TestSize(t *testing.T) {
	m := New(Parentheses(make([]int32, 1<<14)), 10)
	if data, samples := m.Size(); data != 4096+padding || samples != 32*12+17*4 {
		t.Errorf("%d bytes, and %d of samples", data, samples)
	}
}
