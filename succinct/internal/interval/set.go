package interval

import (
	"math/bits"

	"github.com/sttcheck/sttcheck/succinct/internal/bitvec"
)

// A numberSet is a subset of 0..n-1 whose methods take O(log n) time. It is a
// bitmap, with a Fenwick tree that counts the members of its words. That is small
// enough for the cache, and a query within one word does not need the tree.
type numberSet struct {
	words []uint64
	sums  []int32 // sums[i] counts the lowBit(i) words before word i
}

func lowBit(i int32) int32 { return i & -i }

func newNumberSet(n int) *numberSet {
	words := n/64 + 1
	return &numberSet{words: make([]uint64, words), sums: make([]int32, words)}
}

// add adds v, which is no member.
func (s *numberSet) add(v int32) { s.flip(v, +1) }

// remove removes v, which is a member.
func (s *numberSet) remove(v int32) { s.flip(v, -1) }

func (s *numberSet) flip(v, change int32) {
	s.words[v/64] ^= 1 << (v % 64)
	for i := v/64 + 1; int(i) < len(s.sums); i += lowBit(i) {
		s.sums[i] += change
	}
}

// inWordBefore counts the members before v in v's word.
func (s *numberSet) inWordBefore(v int32) int32 {
	return int32(bits.OnesCount64(s.words[v/64] & (1<<(v%64) - 1)))
}

// count returns the number of members in [from, to), where from ≤ to ≤ n.
func (s *numberSet) count(from, to int32) int32 {
	count := s.inWordBefore(to) - s.inWordBefore(from)
	// Of the two prefix sums, leave out the terms that they share.
	first, last := from/64, to/64
	for ; last > first; last -= lowBit(last) {
		count += s.sums[last]
	}
	for ; first > last; first -= lowBit(first) {
		count -= s.sums[first]
	}
	return count
}

// nth returns member i, from 0, of those that are at least from. It must exist.
func (s *numberSet) nth(from, i int32) int32 {
	word := from / 64
	i += s.inWordBefore(from)
	if int(i) >= bits.OnesCount64(s.words[word]) {
		word, i = s.findWord(s.count(0, 64*word) + i)
	}
	return 64*word + int32(bitvec.InWord(s.words[word], int(i)))
}

// findWord returns the word of member i of the set, and its index in that word.
func (s *numberSet) findWord(i int32) (word, rest int32) {
	for step := int32(1) << bits.Len(uint(len(s.words))); step > 0; step /= 2 {
		if int(word+step) < len(s.sums) && s.sums[word+step] <= i {
			word += step
			i -= s.sums[word]
		}
	}
	return word, i
}
