package parens

import (
	"github.com/sttcheck/sttcheck/succinct/internal/archive"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
)

// StoreForward saves or loads the samples of Forward(b).
func (m *Matcher) StoreForward(a *archive.Archive, b bitio.Bits) { m.store(a, b, false) }

func (m *Matcher) store(a *archive.Archive, b bitio.Bits, mirrored bool) {
	if m.words == nil {
		*m = bare(b, mirrored)
	}
	archive.Array(a, &m.drops)
	archive.Pairs(a, &m.blocks)
	archive.Pairs(a, &m.pioneers)
}

// Store saves or loads the tree.
func (t *Tree) Store(a *archive.Archive) {
	t.closes.Store(a, 0, closeShift)
	t.forward.store(a, *t.Bits(), false)
	t.backward.store(a, *t.Bits(), true)
}

// Parents inverts NewTree in O(n) time, from the parentheses alone. It returns nil if
// they are no tree's.
func (t *Tree) Parents() []int32 {
	b := t.Bits()
	parent := make([]int32, 0, b.Len/2)
	waiting := []int32{-1} // the parent of each node that has been promised
	for at := 1; at < b.Len; at++ {
		if len(waiting) == 0 {
			return nil
		}
		v := int32(len(parent))
		parent = append(parent, waiting[len(waiting)-1])
		waiting = waiting[:len(waiting)-1]
		for ; b.Get(at, 1) == 1; at++ {
			waiting = append(waiting, v)
		}
	}
	if len(waiting) > 0 {
		return nil
	}
	return parent
}
