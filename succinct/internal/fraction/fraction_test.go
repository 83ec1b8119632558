package fraction

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
)

// documented follows docs/reference/file-format.md, on one large number and with no window.
func documented(shares []Share, endBits int) (x *big.Int, length int) {
	x, width := new(big.Int), uint64(1)<<63
	for _, s := range shares {
		unit := width / uint64(s.Total)
		x.Add(x, new(big.Int).SetUint64(unit*uint64(s.Before)))
		for width = unit * uint64(s.Weight); width <= 1<<62; width *= 2 {
			x.Lsh(x, 1)
			length++
		}
	}
	x.Add(x, new(big.Int).SetUint64(1<<(63-endBits)-1))
	return x.Rsh(x, uint(63-endBits)), length + endBits
}

// roundTrip wants the symbols back from the documented bits, with either end.
func roundTrip(t *testing.T, shares []Share) {
	t.Helper()
	var cost Cost
	information := 0.0
	for _, s := range shares {
		cost.Add(s)
		information += math.Log2(float64(s.Total) / float64(s.Weight))
	}
	for _, end := range []int{cost.ShortestEnd(), 2} {
		var b bitio.Bits
		w := NewWriter(&b)
		for _, s := range shares {
			w.Write(s)
		}
		w.End(end)
		want, length := documented(shares, end)
		if b.Len != length || end < 2 && (int64(length) != cost.Bits() || float64(length) > math.Ceil(information+1e-6)) {
			t.Fatalf("%.3f bits of symbols take %d, and %d as documented", information, b.Len, length)
		}
		for i := range length {
			if uint(b.Get(i, 1)) != want.Bit(length-1-i) {
				t.Fatalf("bit %d is not as documented", i)
			}
		}
		r := NewReader(&bitio.Reader{Bits: &b})
		for i, s := range shares {
			if unit := r.Peek(s.Total); unit < s.Before || unit >= s.Before+s.Weight {
				t.Fatalf("symbol %d is at unit %d, outside %v", i, unit, s)
			}
			r.Skip(s)
		}
		if !r.AtEnd(end) {
			t.Fatal("the end is refused")
		}
	}
}

func TestSharesOfAnyTotal(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 180 {
		shares := make([]Share, round)
		for i := range shares {
			total, weight := 1+rng.Int32N(1<<rng.IntN(31)), int32(1)
			if round%2 == 1 {
				weight += rng.Int32N(total)
			}
			before := []int32{0, total - weight, rng.Int32N(total - weight + 1)}[round%3]
			shares[i] = Share{before, weight, total}
		}
		roundTrip(t, shares)
	}
}

// The digits of a fraction just over 1/2 are written as 0111…1 until the last
// moment, when a carry runs through several words.
func TestLongCarry(t *testing.T) {
	var b bitio.Bits
	b.Extend(302)
	b.Set(0)
	b.Set(301)
	r := NewReader(&bitio.Reader{Bits: &b})
	shares := make([]Share, 250)
	for i := range shares {
		shares[i] = Digit(r.Digit(3), 3)
	}
	roundTrip(t, shares)
}

// 2^63 is no multiple of 3, so the last fractions belong to no digit. However many
// digits follow, the end must be refused.
func TestWhatRoundingLeavesOver(t *testing.T) {
	var b bitio.Bits
	b.AppendOnes(63)
	r := NewReader(&bitio.Reader{Bits: &b})
	r.Digit(3)
	for range 64 {
		if r.Digit(2); r.AtEnd(1) {
			t.Fatal("the end is accepted")
		}
	}
}
