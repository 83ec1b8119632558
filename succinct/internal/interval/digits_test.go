package interval

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/tree"
)

// checkDigits wants the digits back, in the documented bits and within the bound.
func checkDigits(t *testing.T, digits, bases []int) {
	t.Helper()
	var b bitio.Bits
	w, information := newDigitWriter(&b), 0.0
	for i, digit := range digits {
		w.write(int32(digit), int32(bases[i]))
		information += math.Log2(float64(bases[i]))
	}
	w.close()
	if float64(b.Len) >= information+2.125 || text(&b) != modelFraction(digits, bases) {
		t.Fatalf("%.3f bits of digits are written as %d, or not as documented", information, b.Len)
	}
	r := newDigitReader(&bitio.Reader{Bits: &b})
	for i, want := range digits {
		if got, ok := r.read(int32(bases[i])); !ok || int(got) != want {
			t.Fatalf("digit %d of base %d is %d, want %d", i, bases[i], got, want)
		}
	}
	if !r.atEnd() {
		t.Fatal("the end is refused")
	}
}

func TestDigitsOfAnyBase(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 90 {
		digits, bases := make([]int, 3*round), make([]int, 3*round)
		for i := range digits {
			bases[i] = 1 + rng.IntN(tree.MaxVertices>>rng.IntN(30))
			digits[i] = []int{0, bases[i] - 1, rng.IntN(bases[i])}[round%3]
		}
		checkDigits(t, digits, bases)
	}
}

// The digits of a fraction just over 1/2 are written as 0111…1 until the last
// moment, when a carry runs through several words.
func TestLongCarry(t *testing.T) {
	r := newDigitReader(&bitio.Reader{Bits: parse("1" + strings.Repeat("0", 300) + "1")})
	digits, bases := make([]int, 250), make([]int, 250)
	for i := range digits {
		digit, _ := r.read(3)
		digits[i], bases[i] = int(digit), 3
	}
	checkDigits(t, digits, bases)
}

// 2^63 is no multiple of 3, so the last fractions belong to no digit.
func TestWhatRoundingLeavesOver(t *testing.T) {
	r := newDigitReader(&bitio.Reader{Bits: parse(strings.Repeat("1", 63))})
	if digit, ok := r.read(3); ok {
		t.Errorf("got the digit %d of base 3", digit)
	}
}
