package interval

import (
	"math/bits"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
)

// Digits, each with a base of its own, are stored by arithmetic coding. The bits
// are a binary fraction, highest first. Each digit narrows a range of fractions
// to one of base equal slices. The coder looks at a window of 63 bits, and moves
// it on so that the range's width stays in (2^62, 2^63].
//
// A slice is rounded down, which for a base up to 2^29 loses under 2^-32 bits. So
// 2^29 digits take less than Σ log base + 1/8 bits, and 2 more end the fraction.
// Digits of base 1 take none, and if there are no others there is no end either.
const (
	window   = 63
	endBits  = 2
	endWidth = 1 << (window - endBits) // any range holds a whole aligned block of this width
)

// shiftFor returns how far the window must move for a range of this width.
func shiftFor(width uint64) int { return window - bits.Len64(width-1) }

// reversed returns the low count bits of x in the opposite order.
func reversed(x uint64, count int) uint64 { return bits.Reverse64(x) >> (64 - count) }

type digitWriter struct {
	out   *bitio.Bits
	low   uint64 // the range's start in the window, doubled so that a carry overflows
	width uint64
	used  bool
}

func newDigitWriter(out *bitio.Bits) *digitWriter { return &digitWriter{out: out, width: 1 << window} }

func (w *digitWriter) write(digit, base int32) {
	if base == 1 {
		return
	}
	w.used = true
	w.width /= uint64(base)
	w.raise(uint64(digit) * w.width)
	shift := shiftFor(w.width)
	w.emit(shift)
	w.width <<= shift
}

// close writes the first aligned block of the range.
func (w *digitWriter) close() {
	if w.used {
		w.raise(endWidth - 1)
		w.emit(endBits)
	}
}

// raise adds to the range's start, and carries into the bits written. The fraction
// stays below 1, so a carry stops within them. It clears ones, so it takes O(1) amortized.
func (w *digitWriter) raise(by uint64) {
	var carry uint64
	w.low, carry = bits.Add64(w.low, 2*by, 0)
	for i := w.out.Len - 1; carry == 1; i-- {
		carry = w.out.Get(i, 1)
		w.out.Words[i/64] ^= 1 << (i % 64)
	}
}

// emit moves the window on, and writes the bits that leave it.
func (w *digitWriter) emit(count int) {
	w.out.Append(reversed(w.low>>(64-count), count), count)
	w.low <<= count
}

type digitReader struct {
	in            *bitio.Reader // just after the window
	offset, width uint64        // of the fraction from the range's start, and of the range
	used          bool
}

func newDigitReader(in *bitio.Reader) *digitReader {
	return &digitReader{in: in, offset: reversed(in.Read(window), window), width: 1 << window}
}

// read is not ok if the fraction lies in what rounding left over.
func (r *digitReader) read(base int32) (digit int32, ok bool) {
	if base == 1 {
		return 0, true
	}
	r.used = true
	r.width /= uint64(base)
	slice := r.offset / r.width
	shift := shiftFor(r.width)
	r.offset = (r.offset%r.width)<<shift | reversed(r.in.Read(shift), shift)
	r.width <<= shift
	return int32(slice), slice < uint64(base)
}

// atEnd reports whether the input ends just as a digitWriter would end it now.
func (r *digitReader) atEnd() bool {
	end := r.in.At - window
	if r.used {
		end += endBits
	}
	return r.in.Len == end && r.offset < endWidth
}
