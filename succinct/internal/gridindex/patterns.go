package gridindex

import (
	"github.com/sttcheck/sttcheck/succinct/internal/archive"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
)

// A dictionary lists each pattern of short rows once, in the order of their first rows. So
// the pattern of a last row that is not full is still the last.
type dictionary struct {
	count   int
	ranks   []byte  // the patterns, end to end
	entries []int32 // by row: the index of its pattern
}

func newDictionary(placeOfNumber []int32, l layout) *dictionary {
	d := &dictionary{entries: make([]int32, l.rowCount())}
	all, known := string(ranksOf[byte](placeOfNumber, l)), map[string]int32{}
	for row := range d.entries {
		start := row * l.rowLen()
		pattern := all[start:min(start+l.rowLen(), l.n)]
		entry, ok := known[pattern]
		if !ok {
			entry = int32(len(known))
			known[pattern] = entry
			d.ranks = append(d.ranks, pattern...)
		}
		d.entries[row] = entry
	}
	d.count = len(known)
	return d
}

// The payload starts with layout.shift in shiftBits. For long rows that field has longRows,
// and the shift follows in longShiftBits.
const (
	shiftBits     = 3
	longRows      = wordShift + 1
	longShiftBits = 5
)

// patterns takes a node from its place to its slot. It is a dictionary, packed. Where few
// patterns repeat it is smaller to list that of each row, which needs no entries.
type patterns struct {
	layout
	count   int        // of the patterns
	ranks   bitio.Bits // in shift bits each
	entries bitio.Bits // in entryBits each; empty unless isShared
}

func (p *patterns) isShared() bool { return p.count < p.rowCount() }
func (p *patterns) entryBits() int { return bitio.Width(p.count) }

// rankCount leaves out the rows that repeat a pattern, which are all full.
func (p *patterns) rankCount() int { return p.n - (p.rowCount()-p.count)*p.rowLen() }

// payloadBits is the length of what write makes of so many patterns.
func (l layout) payloadBits(count int) int64 {
	p := patterns{layout: l, count: count}
	bits := int64(shiftBits+bitio.Width(l.rowCount())) + int64(p.rankCount())*int64(l.shift)
	if l.hasLongRows() {
		bits += longShiftBits
	}
	if p.isShared() {
		bits += int64(l.rowCount()) * int64(p.entryBits())
	}
	return bits
}

// newPatterns lists the pattern of each row, unless it gets a dictionary that is shorter.
func newPatterns(placeOfNumber []int32, l layout, d *dictionary) patterns {
	if d == nil || d.count == l.rowCount() {
		return patterns{layout: l, count: l.rowCount(), ranks: packed(ranksOf[int32](placeOfNumber, l), l.shift)}
	}
	return patterns{layout: l, count: d.count, ranks: packed(d.ranks, l.shift), entries: packed(d.entries, bitio.Width(d.count))}
}

func packed[T byte | int32](values []T, width int) bitio.Bits {
	b := bitio.Make(len(values) * width)
	for _, value := range values {
		b.Append(uint64(value), width)
	}
	return b
}

// slot returns where sorting its row by number puts a node: at the start of the row, plus its rank.
func (p *patterns) slot(place int) int {
	start, rankAt := p.rowStart(place), place
	if p.isShared() {
		entry := p.entries.Get(p.row(place)*p.entryBits(), p.entryBits())
		rankAt = int(entry)<<(p.shift&31) + (place - start)
	}
	return start + int(p.ranks.Get(rankAt*p.shift, p.shift))
}

func (p *patterns) write(out *bitio.Bits) {
	out.Append(uint64(min(p.shift, longRows)), shiftBits)
	if p.hasLongRows() {
		out.Append(uint64(p.shift), longShiftBits)
	}
	out.Append(uint64(p.count-1), bitio.Width(p.rowCount()))
	out.AppendBits(&p.ranks)
	out.AppendBits(&p.entries)
}

// readSlots reads patterns from any bits, and returns a slot below n for each of n places.
func readSlots(r *bitio.Reader, n int) ([]int32, error) {
	p := patterns{layout: layout{n, int(r.Read(shiftBits))}}
	if p.shift == longRows {
		p.shift = int(r.Read(longShiftBits))
	}
	if p.shift > maxShift(n) {
		return nil, damage.Errorf("the index has rows of 2^%d nodes", p.shift)
	}
	p.count = int(r.Read(bitio.Width(p.rowCount()))) + 1
	if p.count > p.rowCount() {
		return nil, damage.Errorf("the index has %d patterns for %d rows", p.count, p.rowCount())
	}
	p.ranks = r.ReadBits(p.rankCount() * p.shift)
	if p.isShared() {
		p.entries = r.ReadBits(p.rowCount() * p.entryBits())
	}
	slots := make([]int32, n)
	for place := range slots {
		slot := p.slot(place)
		if slot >= n {
			return nil, damage.Errorf("a rank of the index is outside its row")
		}
		slots[place] = int32(slot)
	}
	return slots, nil
}

func (p *patterns) store(a *archive.Archive) {
	a.Count(&p.shift)
	a.Count(&p.count)
	a.Bits(&p.ranks)
	a.Bits(&p.entries)
}
