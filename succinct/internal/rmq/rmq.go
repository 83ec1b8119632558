// Package rmq finds the least of a range of n distinct keys without the keys, in
// 2n + o(n) bits.
//
// It keeps their Cartesian tree as parentheses. Go through the keys with a stack:
// each pops the larger ones, a zero for each, and is pushed, a one. The excess at a
// position is the ones less the zeros before it. The least key of a range pops all
// of the range before it, and stays under all after it. So its one is at the last
// position of least excess, from the range's first one to its last.
//
// The bits are cut into blocks, and a tournament over the blocks finds the lowest.
// A query scans at most three blocks, and climbs the tournament in O(log n) time.
package rmq

import (
	"math/bits"

	"github.com/sttcheck/sttcheck/succinct/internal/archive"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/bitvec"
	"github.com/sttcheck/sttcheck/succinct/internal/cache"
)

// A Min answers range-minimum queries. Whatever its arrays hold, a query ends soon,
// with some answer or a panic.
type Min struct {
	data    []byte   // the parentheses, in whole words, and the padding
	shift   uint     // a block has 2^shift bits
	ranks   []uint32 // by block: the ones before it
	lows    []int32  // by block: the least excess from its start to its end
	winners []uint32 // by match i of the tournament: the lower block of matches 2i and 2i+1
	hints   []uint32 // the block of each 2^shift-th one, and then the last block
}

// The bytes of zeros after the parentheses, so that no load need stop at their end.
const padding = 8

// A Mark is the index of a key, and the position of its one. Queries that start from
// the mark of an earlier answer need not look for it.
type Mark struct{ Index, Position int }

// Parentheses returns the 2n bits for n keys.
func Parentheses(keys []int32) bitio.Bits {
	b := bitio.Make(2 * len(keys))
	b.Extend(2 * len(keys))
	var stack []int32
	for i, key := range keys {
		for len(stack) > 0 && stack[len(stack)-1] > key {
			stack = stack[:len(stack)-1]
		}
		b.Set(2*i - len(stack))
		stack = append(stack, key)
	}
	return b
}

// New indexes the parentheses in blocks of 2^shift bits, for shift in 6..13.
func New(b bitio.Bits, shift uint) Min {
	size := 1 << shift
	blocks := (b.Len + size - 1) / size
	m := Min{
		data:    make([]byte, 8*len(b.Words)+padding),
		shift:   shift,
		ranks:   make([]uint32, blocks),
		lows:    make([]int32, blocks),
		winners: make([]uint32, blocks),
		hints:   make([]uint32, 0, (b.Len/2+size-1)/size+1),
	}
	copy(m.data, b.Bytes())
	ones := 0
	for block := range blocks {
		start, end := block*size, min((block+1)*size, b.Len)
		m.ranks[block] = uint32(ones)
		m.lows[block] = int32(m.lowestIn(block, end).excess)
		ones += bitvec.Count(b.Words[start/64 : (end+63)/64])
		if len(m.hints)*size < ones {
			m.hints = append(m.hints, uint32(block))
		}
	}
	m.hints = append(m.hints, uint32(blocks-1))
	for match := blocks - 1; match > 0; match-- {
		m.winners[match] = uint32(m.lower(m.winner(2*match), m.winner(2*match+1)))
	}
	return m
}

// Bits returns a copy of the parentheses of n keys.
func (m *Min) Bits(n int) bitio.Bits { return bitio.FromBytes(m.data[:(2*n+7)/8], 2*n) }

// Size returns the bytes of the parentheses and of all samples.
func (m *Min) Size() (data, samples int) {
	return cap(m.data), 4 * (cap(m.ranks) + cap(m.lows) + cap(m.winners) + cap(m.hints))
}

// Mark returns the mark of key i.
func (m *Min) Mark(i int) Mark {
	lo, hi := int(m.hints[i>>m.shift]), int(m.hints[i>>m.shift+1])
	for lo < hi {
		if mid := int(uint(lo+hi+1) / 2); int(m.ranks[mid]) <= i {
			lo = mid
		} else {
			hi = mid - 1
		}
	}
	return Mark{i, findOne(m.data, lo<<m.shift, i-int(m.ranks[lo]), 1<<m.shift)}
}

// Expect prefetches what queries near key i will read.
func (m *Min) Expect(i int) {
	block := int(m.hints[i>>m.shift])
	cache.Prefetch(m.ranks, block, block+3)
	cache.Prefetch(m.data, block<<m.shift/8, (block+3)<<m.shift/8)
}

// Advance returns the mark of key i, given that of a key that is not after it.
func (m *Min) Advance(from Mark, i int) Mark {
	skip := i - from.Index
	if skip == 1 && window(m.data, from.Position)&2 != 0 {
		return Mark{i, from.Position + 1} // as after any key that is less than the next
	}
	if skip < 1<<m.shift/2 {
		if position := findOne(m.data, from.Position, skip, 1<<m.shift); position >= 0 {
			return Mark{i, position}
		}
	}
	return m.Mark(i)
}

// Previous returns the mark of the key before a key that is not the first.
func (m *Min) Previous(of Mark) Mark {
	if start := of.Position - windowBits; start >= 0 {
		if before := window(m.data, start) & (1<<windowBits - 1); before != 0 {
			return Mark{of.Index - 1, start + bits.Len64(before) - 1}
		}
	}
	return m.Mark(of.Index - 1)
}

// Least returns the mark of the least key from first to last.
func (m *Min) Least(first, last Mark) Mark {
	from, to := first.Position, last.Position
	start := point{from, 2*first.Index - from}
	left, right := from>>m.shift, to>>m.shift
	if right-left < 2 {
		return scan(m.data, start, to).mark()
	}
	// The blocks at the ends are scanned only if they may beat those between.
	middle := m.lowestBlock(left+1, right)
	best := m.lowestIn(middle, (middle+1)<<m.shift)
	if int(m.lows[left]) < best.excess {
		if p := scan(m.data, start, (left+1)<<m.shift); p.excess < best.excess {
			best = p
		}
	}
	if int(m.lows[right]) <= best.excess {
		if p := scan(m.data, m.blockStart(right), to); p.excess <= best.excess {
			best = p
		}
	}
	return best.mark()
}

// A point is a position with its excess.
type point struct{ position, excess int }

func (p point) mark() Mark { return Mark{(p.position + p.excess) / 2, p.position} }

func (m *Min) blockStart(block int) point {
	return point{block << m.shift, 2*int(m.ranks[block]) - block<<m.shift}
}

// lowestIn returns the last lowest point from the start of a block to position end.
func (m *Min) lowestIn(block, end int) point { return scan(m.data, m.blockStart(block), end) }

// lowestBlock returns the last lowest of the blocks from..to-1.
func (m *Min) lowestBlock(from, to int) int {
	best := from
	for from, to = from+len(m.lows), to+len(m.lows); from < to; from, to = (from+1)/2, to/2 {
		best = m.lower(best, m.lower(m.winner(from), m.winner(to-1)))
	}
	return best
}

// winner returns the block that wins a match. The matches past the last are the blocks.
func (m *Min) winner(match int) int {
	if match >= len(m.winners) {
		return match - len(m.winners)
	}
	return int(m.winners[match])
}

// lower returns the lower of two blocks, or on a tie the later.
func (m *Min) lower(a, b int) int {
	if m.lows[a] < m.lows[b] || m.lows[a] == m.lows[b] && a > b {
		return a
	}
	return b
}

// Store saves or loads the result of New(b, shift).
func (m *Min) Store(a *archive.Archive, shift uint) {
	m.shift = shift
	archive.Array(a, &m.data)
	archive.Array(a, &m.ranks)
	archive.Array(a, &m.lows)
	archive.Array(a, &m.winners)
	archive.Array(a, &m.hints)
}
