// Package bitvec answers rank and select on a string of bits in constant time.
//
// Rank costs 1/32 bit for each bit. Select costs 32 bits for each sample, and at
// most 1/8 bit for each bit of the stretches in which its bits are rare.
package bitvec

import (
	"math/bits"
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
)

const (
	blockWords = 16
	blockBits  = 64 * blockWords
	// A stretch between two samples is sparse if it has this many bits for each
	// one that counts. Its positions are then listed.
	sparseRatio = 256
	listed      = 1 << 31 // marks a sample that points into the list
)

// A Vector has fewer than 2^31 bits. What follows them in the last word is ignored.
type Vector struct {
	bitio.Bits
	ranks []uint32 // ones before each block
}

// New indexes b, which it keeps.
func New(b bitio.Bits) *Vector {
	v := &Vector{Bits: b, ranks: make([]uint32, b.Len/blockBits+1)}
	for i := 1; i < len(v.ranks); i++ {
		v.ranks[i] = v.ranks[i-1] + uint32(Count(b.Words[(i-1)*blockWords:i*blockWords]))
	}
	return v
}

// Count returns the number of ones in the words.
func Count(words []uint64) (ones int) {
	for _, w := range words {
		ones += bits.OnesCount64(w)
	}
	return ones
}

// Rank returns the number of ones before position i <= Len.
func (v *Vector) Rank(i int) int {
	block := i / blockBits
	return int(v.ranks[block]) + Count(v.Words[block*blockWords:i/64]) + bits.OnesCount64(v.Get(i&^63, i%64))
}

// Size returns the bytes of the bits and of the rank directory.
func (v *Vector) Size() (data, directory int) { return 8 * cap(v.Words), 4 * cap(v.ranks) }

// A Selector finds the ones, or the zeros, of a Vector.
type Selector struct {
	*Vector
	flip    uint64 // makes the bits sought ones
	shift   uint
	samples []uint32
	list    []uint32
}

// Selector samples every 2^shift-th occurrence of a bit.
func (v *Vector) Selector(bit uint, shift uint) Selector {
	s := Selector{Vector: v, flip: uint64(bit) - 1, shift: shift}
	total := v.Rank(v.Len)
	if bit == 0 {
		total = v.Len - total
	}
	step := 1 << shift
	s.samples = make([]uint32, (total+step-1)>>shift+1)
	s.samples[len(s.samples)-1] = uint32(v.Len)
	for j := range len(s.samples) - 1 {
		from, skip := 0, 0
		if j > 0 {
			from, skip = int(s.samples[j-1]), step
		}
		s.samples[j] = uint32(s.scan(s.Words, from, skip))
	}
	for j := range len(s.samples) - 1 {
		if at := int(s.samples[j]); int(s.samples[j+1])-at >= sparseRatio*step {
			s.samples[j] = listed | uint32(len(s.list))
			for range min(step, total-j*step) {
				at = s.scan(s.Words, at, 0) + 1
				s.list = append(s.list, uint32(at-1))
			}
		}
	}
	s.list = slices.Clone(s.list)
	return s
}

// scan returns the position of occurrence number skip from position from on.
func (s *Selector) scan(words []uint64, from, skip int) int {
	w := uint(from) / 64
	word := (words[w] ^ s.flip) & (^uint64(0) << (uint(from) % 64))
	for {
		ones := bits.OnesCount64(word)
		if skip < ones {
			return int(w*64) + InWord(word, skip)
		}
		skip -= ones
		w++
		word = words[w] ^ s.flip
	}
}

// scanNear is scan within two blocks. Beyond them, where only forged samples lead, it panics.
func (s *Selector) scanNear(from, skip int) int {
	return s.scan(s.Words[:min(from/64+2*blockWords+1, len(s.Words))], from, skip)
}

// Select returns the position of occurrence i, from 0, which must exist.
func (s *Selector) Select(i int) int {
	j, skip := i>>(s.shift&31), i&(1<<(s.shift&31)-1)
	from, to := s.samples[j], s.samples[j+1]
	if from >= listed {
		return int(s.list[int(from-listed)+skip])
	}
	if to-from <= 2*blockBits {
		return s.scanNear(int(from), skip)
	}
	// The stretch is not sparse, so this search has a bounded range.
	lo := int(from) / blockBits
	hi := min(lo+sparseRatio<<s.shift/blockBits+1, len(s.ranks)-1)
	for lo < hi {
		if mid := (lo + hi + 1) / 2; s.before(mid) <= i {
			lo = mid
		} else {
			hi = mid - 1
		}
	}
	return s.scanNear(lo*blockBits, i-s.before(lo))
}

// Near guesses Select(i) from the samples alone. It is safe for any i.
func (s *Selector) Near(i int) int {
	j := min(uint(i)>>(s.shift&31), uint(len(s.samples)-2))
	from, to := s.samples[j]&^listed, s.samples[j+1]&^listed
	return int(from + (to-from)*uint32(i&(1<<(s.shift&31)-1))>>(s.shift&31))
}

func (s *Selector) before(block int) int {
	if s.flip == 0 {
		return int(s.ranks[block])
	}
	return block*blockBits - int(s.ranks[block])
}

// SampleSize returns the bytes that the selector adds to its vector.
func (s *Selector) SampleSize() int { return 4 * (cap(s.samples) + cap(s.list)) }
