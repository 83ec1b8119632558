package searchindex

import (
	"cmp"
	"slices"

	"github.com/sttcheck/sttcheck/tree"
)

const (
	minMemoSize = 64 // the root of a smaller subtree is found in a few words
	memoProbes  = 8
)

// A memo is a hash table of the roots of the largest subtrees, which most searches
// pass and whose range-minimum queries cost the most. It may lack any of them.
type memo struct {
	minSize int      // no smaller subtree is in it
	slots   []uint64 // the place plus one in the high half, and the number in the low
}

// newMemo holds at most so many nodes, in a third more slots.
func newMemo(o *tree.Ordered, nodes int) memo {
	withSize := make([]int32, len(o.Size)+1)
	for _, size := range o.Size {
		withSize[size]++
	}
	m, count := memo{minSize: len(withSize)}, 0
	for m.minSize > minMemoSize && count+int(withSize[m.minSize-1]) <= nodes {
		m.minSize--
		count += int(withSize[m.minSize])
	}
	if count == 0 {
		return memo{minSize: len(withSize)}
	}
	places := make([]int, 0, count)
	for place, size := range o.Size {
		if int(size) >= m.minSize {
			places = append(places, place)
		}
	}
	// The larger go in first, and so are found first.
	slices.SortFunc(places, func(a, b int) int { return cmp.Or(cmp.Compare(o.Size[b], o.Size[a]), a-b) })
	m.slots = make([]uint64, count+count/3+memoProbes)
	for _, place := range places {
		slots := m.slotsFor(place)
		if free := slices.Index(slots, 0); free >= 0 {
			slots[free] = uint64(place+1)<<32 | uint64(o.Number[place])
		}
	}
	return m
}

// slotsFor uses Fibonacci hashing, which spreads evenly spaced places evenly.
func (m *memo) slotsFor(place int) []uint64 {
	hash := uint32(place) * 0x9e3779b9
	first := uint64(hash) * uint64(len(m.slots)-memoProbes) >> 32
	return m.slots[first : first+memoProbes]
}

// root returns the number of the node at a place, whose subtree has this size, or -1.
func (m *memo) root(place, size int) int {
	if size >= m.minSize {
		for _, slot := range m.slotsFor(place) {
			if int(slot>>32) == place+1 {
				return int(uint32(slot))
			}
		}
	}
	return -1
}
