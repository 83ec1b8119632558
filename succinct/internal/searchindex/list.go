package searchindex

import (
	"math"
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
)

// cartesian is the Cartesian tree of the places, unpacked. It answers all the queries of
// one walk over the STT in O(n) time together, which the samples cannot promise.
// Each array is by number, and 'none' is past every range.
type cartesian struct {
	next  []int32 // the next number with a smaller place
	left  []int32 // the left child; n is a last number with the least place of all
	right []int32
}

const none = math.MaxInt32

// unpack reads the parentheses of n places. It takes any bits.
func unpack(parentheses *bitio.Bits, n int) (cartesian, error) {
	c := cartesian{make([]int32, n), make([]int32, n+1), slices.Repeat([]int32{none}, n)}
	var stack []int32
	number, popped := int32(0), int32(none)
	for at := range 2 * n {
		open := parentheses.Get(at, 1) == 1
		switch {
		case open && int(number) < n:
			c.left[number], popped = popped, none
			if len(stack) > 0 {
				c.right[stack[len(stack)-1]] = number
			}
			stack = append(stack, number)
			number++
		case !open && len(stack) > 0:
			popped, stack = stack[len(stack)-1], stack[:len(stack)-1]
			c.next[popped] = number
		default:
			return c, damage.Errorf("unbalanced parentheses at bit %d", at)
		}
	}
	c.left[n] = popped
	return c, nil
}

// beforeHole returns the least of a range that ends at a hole, or at n. That end has a
// smaller place than all of the range, so the answer is on the right spine of its left
// child. Later ranges with the same end are shorter, so they go on from here.
func (c *cartesian) beforeHole(among span) int {
	least := c.left[among.End]
	for int(least) < among.Start {
		least = c.right[least]
	}
	c.left[among.End] = least
	return int(least)
}

// inWhole returns the least of a subtree without holes. The numbers that it passes are
// the root's first child, the first child of that, and so on, so none is passed twice.
func (c *cartesian) inWhole(among span) int {
	least := among.Start
	for int(c.next[least]) < among.End {
		least = int(c.next[least])
	}
	return least
}

// A visit is a node whose children under it are still to be listed, from top on.
type visit struct {
	node
	below span
	top   int
}

// list gives the number of each node and of its parent, in preorder, until yield returns
// false. It takes O(n) time on any bits.
func list(t index.Reference, parentheses, choices *bitio.Bits, yield func(number, parent int) bool) error {
	n := t.Len()
	places, err := unpack(parentheses, n)
	if err != nil {
		return err
	}
	var waiting []visit
	v, parent := whole(0, span{End: n}), -1
	for place := range n {
		among := candidates(&v, choices)
		if among.Len() < 1 || v.Place != place {
			return damage.Errorf("node %d of the index has no vertex", place+1)
		}
		if v.Holes[0].Len() == 0 {
			v.Number = places.inWhole(among)
		} else {
			v.Number = places.beforeHole(among)
		}
		if !among.Has(v.Number) {
			return damage.Errorf("node %d of the index is outside its subtree", place+1)
		}
		if !yield(v.Number, parent) {
			return nil
		}
		below := spanOf(t, v.Number)
		if first := (visit{v, below, v.Number + 1}); first.skipHoles() {
			waiting = append(waiting, first)
		}
		switch {
		case v.Number != v.Outer.Start:
			v, parent = above(&v, below), v.Number
		case len(waiting) > 0:
			last := &waiting[len(waiting)-1]
			outer := spanOf(t, last.top)
			v, parent = under(&last.node, last.below, outer), last.Number
			if last.top = outer.End; !last.skipHoles() {
				waiting = waiting[:len(waiting)-1]
			}
		}
	}
	return nil
}

// skipHoles moves top to a child that is no hole, and reports whether there is one.
func (v *visit) skipHoles() bool {
	for _, hole := range v.Holes {
		if v.top == hole.Start {
			v.top = hole.End
		}
	}
	return v.top < v.below.End
}
