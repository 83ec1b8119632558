package cases

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/judges"
)

// This file says at which sizes the extremes come. Faults of blocks, words and narrow
// integers need a measure at 2^k - 1, 2^k or 2^k + 1.

// The exponents k of those sizes.
const (
	firstPower      = 3
	lastForAll      = 10 // up to here, every extreme has all three sizes
	lastInCore      = 12
	lastLarge       = 16 // of all extremes but the widest and the deepest
	lastOfTheWidest = 17

	firstCombined = 5
	byteLimit     = 8
)

// The vertices of the ordinary part of a combination.
const (
	ordinaryInCore = 60
	ordinaryLarge  = 2000
)

func bySize(a, b Item) int { return a.Vertices - b.Vertices }

var (
	bothLimits = []extreme{widest, deepest}
	around     = []int{-1, 0, 1}
)

// A sizer makes items of extremes, each only once.
type sizer struct {
	Options
	taken map[string]bool
	items []Item
}

func (o Options) sizer() *sizer { return &sizer{Options: o, taken: map[string]bool{}} }

// add appends the extremes at the sizes 2^k + offset, for k = first, first+step, ...
// last. A case that would be too large or too small gets the nearest size allowed.
func (s *sizer) add(extremes []extreme, first, last, step int, offsets ...int) {
	for k := first; k <= last; k += step {
		for _, offset := range offsets {
			for _, e := range extremes {
				s.addOne(e, 1<<k+offset)
			}
		}
	}
}

func (s *sizer) addOne(e extreme, size int) {
	m := min(max(size, s.Min-e.extra), s.Top-e.extra)
	name := fmt.Sprint(e.name, m)
	if m < 2 || s.taken[name] || s.PathOnly && !e.isPathInOrder {
		return
	}
	s.taken[name] = true
	s.items = append(s.items, Item{Series: Shaped, Shape: e.name, Vertices: m + e.extra, SameTree: e.sameTree, InOrder: e.name == inOrder.name,
		Make: func() *judges.Case { return judges.New(e.make(m)) }})
}

func (s *sizer) addCore() {
	if s.Thin {
		paths := slices.DeleteFunc(slices.Clone(mainExtremes), func(e extreme) bool { return !e.isPathInOrder })
		s.add(slices.Concat(bothLimits, paths), firstPower, lastInCore, 1, 0)
		s.add(combined(ordinaryInCore), byteLimit, byteLimit, 1, 1)
		return
	}
	s.add(slices.Concat(bothLimits, mainExtremes, otherExtremes), firstPower, lastForAll, 1, around...)
	s.add(bothLimits, lastForAll+1, lastInCore, 1, around...)
	s.add(combined(ordinaryInCore), firstCombined, lastForAll, 1, 1)
}

func (o Options) coreExtremes() []Item {
	s := o.sizer()
	s.addCore()
	slices.SortStableFunc(s.items, bySize)
	return s.items
}

// large returns the cases after the core. Time may run out among them, so they come
// in three rounds, each of rising size. The first shows at the least cost a fault that
// needs a size, or a deep recursion; the second has variety; the third, the sizes between.
func (o Options) large() []Item {
	s := o.sizer()
	s.addCore()
	inCore := len(s.items)
	s.add(bothLimits, lastInCore+1, max(lastOfTheWidest, bits.Len(uint(o.Top-2))-1), 1, 1)
	if o.Top > DefaultMax {
		s.addOne(widest, o.Top)
		s.addOne(deepest, o.Top)
	}

	second := len(s.items)
	s.add(mainExtremes, lastInCore+2, lastLarge, 2, 1)
	s.items = append(s.items, o.largeVaried()...)
	s.items = append(s.items, o.largePieces()...)
	if s.Top > MaxCore {
		s.add(combined(ordinaryLarge), lastLarge, lastLarge, 1, 1)
		s.addOne(inOrder, s.Top)
		s.addOne(farStar, s.Top)
		s.addOne(longEdge, s.Top)
	}
	slices.SortStableFunc(s.items[second:], bySize)

	if !o.Thin {
		s.add(otherExtremes, lastLarge, lastLarge, 1, 1)
		s.add(bothLimits, lastInCore+1, lastOfTheWidest, 1, around...)
	}
	large := s.items[inCore:]
	for i := range large {
		large[i].Large = true
	}
	return large
}
