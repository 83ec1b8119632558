package parens

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
)

// unmatched returns, for each i, the first false at or after i that no true from i on matches.
func unmatched(opens []bool) []int {
	found, stack := slices.Repeat([]int{-1}, len(opens)+1), []int{}
	for i, open := range slices.Backward(opens) {
		if !open {
			stack = append(stack, i)
		} else if len(stack) > 0 {
			stack = stack[:len(stack)-1]
		}
		if len(stack) > 0 {
			found[i] = stack[len(stack)-1]
		}
	}
	return found
}

func TestFindAgainstStack(t *testing.T) {
	const large = 2_200_000 // over 2^15 words
	rng := rand.New(rand.NewPCG(1, 1))
	for name, open := range map[string]func(i, n int) bool{
		"zeros":    func(int, int) bool { return false },
		"ones":     func(int, int) bool { return true },
		"flat":     func(i, _ int) bool { return i%2 == 0 },
		"nested":   func(i, n int) bool { return 2*i < n },
		"random":   func(int, int) bool { return rng.IntN(2) == 0 },
		"mountain": func(i, n int) bool { return rng.IntN(20) < 11 == (2*i < n) },
		"ranges":   func(i, _ int) bool { return rng.IntN(10) < 7 == (i/5000%2 == 0) },
		"plateau":  func(i, n int) bool { return i < 3 || i%2 == 0 && i < n-5 },
	} {
		for _, n := range []int{0, 1, 2, 63, 64, 65, 255, 256, 257, 4095, 4096, 4097, 8192, 50_001, large} {
			if n == large && name != "random" {
				continue
			}
			var b bitio.Bits
			opens, mirrored := make([]bool, n), make([]bool, n)
			for i := range opens {
				opens[i] = open(i, n)
				if b.Extend(1); opens[i] {
					b.Set(i)
				}
				mirrored[n-1-i] = !opens[i]
			}
			if n%64 != 0 {
				b.Words[n/64] |= rng.Uint64() << (n % 64) // dirty padding
			}
			forward, backward, before := Forward(b), Backward(b), unmatched(mirrored)
			for i, want := range unmatched(opens) {
				if got := forward.Find(i); got != want {
					t.Fatalf("%s, n = %d: forward from %d finds %d, want %d", name, n, i, got, want)
				}
				if want = before[n-i]; want >= 0 {
					want = n - 1 - want
				}
				if got := backward.Find(i); got != want {
					t.Fatalf("%s, n = %d: backward from %d finds %d, want %d", name, n, i, got, want)
				}
			}
			limit := n/100 + 64
			if n == large {
				limit += 512 // the allocator's size classes are further apart there
			}
			if forward.Size() > limit {
				t.Errorf("%s, n = %d: the matcher takes %d bytes, over %d", name, n, forward.Size(), limit)
			}
		}
	}
}

func TestTreeAgainstParents(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{1, 2, 32, 33, 2048, 40_000} {
		for _, climb := range []float64{0, 0.3, 0.5, 0.7, 1} { // from a path to a star
			parent, children, size := []int32{-1}, make([][]int, n), make([]int, n)
			for v := 1; v < n; v++ {
				p := int32(v - 1)
				for p > 0 && rng.Float64() < climb {
					p = parent[p]
				}
				parent, children[p] = append(parent, p), append(children[p], v)
			}
			tree := NewTree(parent)
			for v := n - 1; v >= 0; v-- {
				size[v]++
				for i, c := range children[v] {
					if size[v] += size[c]; tree.Child(v, i) != c {
						t.Fatalf("n = %d: child %d of %d is %d, want %d", n, i, v, tree.Child(v, i), c)
					}
				}
				if got, want := [3]int{tree.Degree(v), tree.Parent(v), tree.SubtreeSize(v)}, [3]int{len(children[v]), int(parent[v]), size[v]}; got != want {
					t.Fatalf("n = %d: node %d has the degree, parent and size %v, want %v", n, v, got, want)
				}
			}
		}
	}
}
