// Package parens matches parentheses, and stores an ordered tree in them. A one
// opens and a zero closes. Every query takes constant time.
package parens

import (
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/bitvec"
)

const (
	groupWords  = 4
	blockGroups = 16
	blockWords  = groupWords * blockGroups
)

// A Matcher finds unmatched parentheses in one direction. It adds at most 0.08
// bits for each parenthesis, which the allocator rounds up.
//
// The excess is the number of opens less the number of closes so far. A search
// looks for its first fall by one. Within a block it skips the groups that do
// not fall far enough. Beyond, it uses Jacobson's pioneers: the searches that
// leave a block land in a few others, at most two a block on average.
type Matcher struct {
	words    []uint64
	lastWord uint64 // padded with opens
	mirrored bool   // read backward, with opens and closes swapped
	drops    []uint8
	blocks   []block
	pioneers []pioneer
}

type block struct {
	excess   int32  // at its start
	pioneers uint32 // its pioneers end here, and start at the next block's
}

// A pioneer is a block, and the least excess in it.
type pioneer struct{ block, least int32 }

// byteDrop is how far the excess falls within a byte, and byteFall[d-1] where it
// first falls by d.
var byteDrop, byteFall = func() (drop [256]uint8, fall [8][256]uint8) {
	for b := range 256 {
		for i, excess := 0, 0; i < 8; i++ {
			if excess += 2*(b>>i&1) - 1; -excess > int(drop[b]) {
				fall[drop[b]][b] = uint8(i)
				drop[b]++
			}
		}
	}
	return drop, fall
}()

// Forward returns a Matcher for closes. It keeps the words of b.
func Forward(b bitio.Bits) Matcher { return newMatcher(b, false) }

// Backward returns a Matcher for opens.
func Backward(b bitio.Bits) Matcher { return newMatcher(b, true) }

// bare returns a Matcher without samples.
func bare(b bitio.Bits, mirrored bool) Matcher {
	count := (b.Len + 63) / 64
	m := Matcher{words: b.Words[:count], mirrored: mirrored}
	if count > 0 {
		m.lastWord = b.Words[count-1] | ^uint64(0)<<((b.Len-1)%64+1)
	}
	return m
}

func newMatcher(b bitio.Bits, mirrored bool) Matcher {
	m := bare(b, mirrored)
	count := len(m.words)
	if count <= groupWords { // a scan does it all
		return m
	}
	m.drops = make([]uint8, (count+groupWords-1)/groupWords)
	m.blocks = make([]block, (count+blockWords-1)/blockWords+1)
	least, excess := make([]int32, len(m.blocks)-1), 0
	for g := range m.drops {
		start, low := excess, excess
		for w := g * groupWords; w < min((g+1)*groupWords, count); w++ {
			for word, i := m.word(w), 0; i < 8; word, i = word>>8, i+1 {
				low = min(low, excess-int(byteDrop[uint8(word)]))
				excess += 2*bits.OnesCount8(uint8(word)) - 8
			}
		}
		m.drops[g] = uint8(min(start-low, math.MaxUint8))
		if b := g / blockGroups; g%blockGroups == 0 || int32(low) < least[b] {
			least[b] = int32(low)
		}
		m.blocks[g/blockGroups+1].excess = int32(excess)
	}
	var lows []pioneer // later blocks, each lower than all before it
	for b := len(least) - 1; b >= 0; b-- {
		for ; len(lows) > 0; lows = lows[:len(lows)-1] {
			top := lows[len(lows)-1]
			m.pioneers = append(m.pioneers, top)
			if top.least < least[b] {
				break
			}
		}
		m.blocks[b].pioneers = uint32(len(m.pioneers))
		lows = append(lows, pioneer{int32(b), least[b]})
	}
	m.pioneers = slices.Clone(m.pioneers)
	return m
}

func (m *Matcher) word(w int) uint64 {
	if m.mirrored {
		w = len(m.words) - 1 - w
	}
	word := m.lastWord
	if w < len(m.words)-1 {
		word = m.words[w]
	}
	if m.mirrored {
		return ^bits.Reverse64(word)
	}
	return word
}

// inWord returns where the excess first falls by need, or 64 if it does not.
func inWord(word uint64, need int) int {
	for at := 0; at < 64; at, word = at+8, word>>8 {
		b := uint8(word)
		if need <= int(byteDrop[b]) {
			return at + int(byteFall[(need-1)&7][b])
		}
		need += 2*bits.OnesCount8(b) - 8
	}
	return 64
}

// Find returns, going forward, the first close at or after i that no open from
// i on matches; going backward, the last such open before i. It returns -1 if
// there is none. So the match of an open at i is Find(i+1), that of a close is
// Find(i).
func (m *Matcher) Find(i int) int {
	end := 64 * len(m.words)
	if m.mirrored {
		i = end - i
	}
	if i >= end {
		return -1
	}
	shift := uint(i) % 64
	word := m.word(i/64)>>shift | ^(^uint64(0) >> shift)
	at := inWord(word, 1)
	if at < 64 {
		at += i
	} else if at = m.from(i/64+1, 1+2*bits.OnesCount64(word)-64-int(shift)); at < 0 {
		return -1
	}
	if m.mirrored {
		return end - 1 - at
	}
	return at
}

// from returns where the excess first falls by need, starting at word w.
func (m *Matcher) from(w, need int) int {
	jumped := false // one jump is enough, unless the samples are forged
	for block := (w - 1) / blockWords; w < len(m.words); {
		if w/blockWords != block {
			target := m.blocks[block+1].excess - int32(need)
			far := m.pioneers[m.blocks[block+1].pioneers:m.blocks[block].pioneers]
			j := sort.Search(len(far), func(j int) bool { return far[j].least <= target })
			if j == len(far) || jumped {
				return -1
			}
			jumped = true
			block = int(far[j].block)
			w, need = block*blockWords, int(m.blocks[block].excess-target)
		}
		if w%groupWords == 0 && w+groupWords <= len(m.words)-1 {
			if drop := int(m.drops[w/groupWords]); drop < need && (drop < math.MaxUint8 || need > 64*groupWords) {
				need += m.gain(w)
				w += groupWords
				continue
			}
		}
		word := m.word(w)
		ones := bits.OnesCount64(word)
		if need <= 64-ones {
			if at := inWord(word, need); at < 64 {
				return 64*w + at
			}
		}
		need += 2*ones - 64
		w++
	}
	return -1
}

// gain returns the change of excess over the group at word w. Like the search
// that calls it, it never touches the padded word.
func (m *Matcher) gain(w int) int {
	if m.mirrored {
		end := len(m.words) - w
		return 64*groupWords - 2*bitvec.Count(m.words[end-groupWords:end])
	}
	return 2*bitvec.Count(m.words[w:w+groupWords]) - 64*groupWords
}

// Size returns the bytes that the matcher adds to the parentheses.
func (m *Matcher) Size() int { return cap(m.drops) + 8*(cap(m.blocks)+cap(m.pioneers)) }
