package gridindex

import (
	"math/bits"
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/archive"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/bitvec"
	"github.com/sttcheck/sttcheck/succinct/internal/cache"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
)

// columnLen is the numbers in a column. The bound on the size needs Θ(log n) of them, and 16
// is at least half of log n for every tree. Wider columns give no smaller index, and their
// masks take longer to select in.
const columnLen = 16

// columnBits is the size of the field that names a column.
func columnBits(n int) int { return bitio.Width((n-1)/columnLen + 1) }

// boxes takes a node from its slot to its number. The boxes go by row, and then by column,
// so each is a range of slots.
type boxes struct {
	masks      []uint16   // by box: bit i is set if it has number i of its column
	columns    bitio.Bits // by box
	columnBits int

	// These samples find the box of a slot.
	marks  []uint64 // a bit for each slot, set if it is the first of its box
	before []uint32 // by word of marks: the boxes that start in earlier words
}

// countBoxes returns the number of boxes for each shift, in linear time. A column has one, and
// another wherever two of its places, in rising order, differ in a bit that the shift keeps.
func countBoxes(placeOfNumber []int32) []int {
	counts := make([]int, maxShift(len(placeOfNumber))+1)
	for column := range slices.Chunk(slices.Clone(placeOfNumber), columnLen) {
		slices.Sort(column)
		counts[len(counts)-1]++
		for i := 1; i < len(column); i++ {
			highestDifference := bits.Len32(uint32(column[i-1]^column[i])) - 1
			counts[highestDifference]++
		}
	}
	for shift := len(counts) - 2; shift >= 0; shift-- {
		counts[shift] += counts[shift+1]
	}
	return counts
}

// newBoxes gets the numbers by slot, and how many boxes they make.
func newBoxes(numbers []int32, l layout, count int) boxes {
	width, words := columnBits(l.n), (l.n+63)/64
	b := boxes{make([]uint16, 0, count), bitio.Make(count * width), width, make([]uint64, words), make([]uint32, words)}
	for slot, number := range numbers {
		if slot%64 == 0 {
			b.before[slot/64] = uint32(len(b.masks))
		}
		if slot == l.rowStart(slot) || number/columnLen != numbers[slot-1]/columnLen {
			b.marks[slot/64] |= 1 << (slot % 64)
			b.masks = append(b.masks, 0)
			b.columns.Append(uint64(number/columnLen), width)
		}
		b.masks[len(b.masks)-1] |= 1 << (number % columnLen)
	}
	return b
}

// prefetch starts to load the boxes of a word of marks.
func (b *boxes) prefetch(word uint) {
	first := int(b.before[word])
	columnWord := first * b.columnBits >> 6
	cache.Prefetch(b.masks, first, first+1)
	cache.Prefetch(b.columns.Words, columnWord, columnWord+1)
}

func (b *boxes) column(box int) int { return int(b.columns.Get(box*b.columnBits, b.columnBits)) }

// number returns the number of a slot, whose mark is in the given word.
func (b *boxes) number(word uint, slot int) int {
	// Drop the marks after the slot, which brings its own to the top. The highest
	// mark that is left starts the slot's box.
	marks := b.marks[word] << (63 - uint(slot)%64)
	box := int(b.before[word]) + bits.OnesCount64(marks) - 1
	rankInBox := bits.LeadingZeros64(marks)
	if marks == 0 { // in a long row, a box can start in the word before
		rankInBox = slot%64 + 1 + bits.LeadingZeros64(b.marks[word-1])
	}
	return b.column(box)*columnLen + bitvec.InTwoBytes(b.masks[box], rankInBox)
}

func (b *boxes) write(out *bitio.Bits) {
	for box, mask := range b.masks {
		out.Append(uint64(b.column(box)), b.columnBits)
		out.Append(uint64(mask), columnLen)
	}
}

// readNumbers reads boxes from any bits, and returns a number below n for each of n slots.
func readNumbers(r *bitio.Reader, n int) ([]int32, error) {
	numbers := make([]int32, 0, n)
	for len(numbers) < n {
		first := int(r.Read(columnBits(n))) * columnLen
		mask := uint16(r.Read(columnLen))
		switch {
		case mask == 0:
			return nil, damage.Errorf("a box of the index is empty or missing")
		case first+bits.Len16(mask) > n:
			return nil, damage.Errorf("a box of the index is outside the tree")
		case len(numbers)+bits.OnesCount16(mask) > n:
			return nil, damage.Errorf("the boxes of the index hold too many nodes")
		}
		for ; mask != 0; mask &= mask - 1 {
			numbers = append(numbers, int32(first+bits.TrailingZeros16(mask)))
		}
	}
	return numbers, nil
}

func (b *boxes) store(a *archive.Archive) {
	archive.Array(a, &b.masks)
	a.Bits(&b.columns)
	archive.Array(a, &b.marks)
	archive.Array(a, &b.before)
}
