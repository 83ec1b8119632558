package general

import (
	"math/bits"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
)

// Digits are stored as one number in their base, in at most ⌈n log base⌉ + 1
// bits and O(n) time. The coder holds a value below a bound of at most 2^33.
// It takes in a digit, then writes the low bits that put the bound over 2^33.
// Rounding the bound up loses under 1.45/2^32 bits a digit, so under one in all.
const radixPrecision = 33

// radixStep returns the bits to write for one more digit, and the new bound.
func radixStep(bound, base uint64) (width int, next uint64) {
	bound *= base
	width = max(bits.Len64(bound-1)-radixPrecision, 0)
	return width, (bound-1)>>(width&63) + 1
}

func writeDigits(b *bitio.Bits, digits []int32, base int) {
	x, bound, width := uint64(0), uint64(1), 0
	for _, d := range digits {
		x = x*uint64(base) + uint64(d)
		width, bound = radixStep(bound, uint64(base))
		b.Append(x&(1<<width-1), width)
		x >>= width
	}
	b.Append(x, bits.Len64(bound-1))
}

// readDigits runs the coder backward. The widths do not depend on the digits.
func readDigits(r *bitio.Reader, n, base int) []int32 {
	digits, bound, width := make([]int32, n), uint64(1), 0
	for i := range digits {
		width, bound = radixStep(bound, uint64(base))
		digits[i] = int32(width)
		r.At += width
	}
	at := r.At
	x := r.Read(bits.Len64(bound - 1))
	for i := n - 1; i >= 0; i-- {
		width = int(digits[i])
		at -= width
		x = x<<width | r.Get(at, width)
		digits[i], x = int32(x%uint64(base)), x/uint64(base)
	}
	return digits
}
