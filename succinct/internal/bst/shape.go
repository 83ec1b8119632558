// Package bst writes and reads the shapes of binary trees, of which the paper's
// encodings are made.
//
// A binary tree is written as "(", its left subtree, ")", its right subtree. So
// the opens come in preorder and the closes in inorder. A trimmed shape omits
// the first and last parenthesis, which are always the same.
package bst

import (
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
)

// How many parentheses a shape omits at each end.
const (
	Whole   = 0
	Trimmed = 1
)

// A Shaper writes and reads shapes. It keeps its stack between calls.
type Shaper struct{ stack []int32 }

// Write appends the shape of the Cartesian tree of keys, least key on top. An
// STT on a path is the Cartesian tree of its preorder numbers. Going right to
// left, a node opens just after the nearest smaller key before it.
func (s *Shaper) Write(b *bitio.Bits, keys []int32, trim int) {
	b.Extend(2 * (len(keys) - trim))
	at, stack := b.Len+trim, room(&s.stack, len(keys))[:0]
	for i := len(keys) - 1; i >= 0; i-- {
		for ; len(stack) > 0 && stack[len(stack)-1] > keys[i]; stack = stack[:len(stack)-1] {
			at--
			b.Set(at)
		}
		at--
		stack = append(stack, keys[i])
	}
	for range len(stack) - trim {
		at--
		b.Set(at)
	}
}

// Read reads a shape of len(inorder) nodes. For each node in preorder it stores
// the inorder number, and, unless parent is nil, the parent's preorder number.
func (s *Shaper) Read(r *bitio.Reader, inorder, parent []int32, trim int) error {
	n := len(inorder)
	stack, opened, closed, last := room(&s.stack, n)[:0], 0, int32(0), int32(-1)
	for i := range 2 * n {
		var open bool
		if i < trim || i >= 2*n-trim {
			open = i < trim
		} else {
			open = r.Read(1) == 1
		}
		switch {
		case open && opened < n:
			if parent != nil {
				parent[opened] = last
			}
			last = int32(opened)
			stack = append(stack, last)
			opened++
		case !open && len(stack) > 0:
			last, stack = stack[len(stack)-1], stack[:len(stack)-1]
			inorder[last] = closed
			closed++
		default:
			return damage.Errorf("unbalanced parentheses at bit %d", r.At)
		}
	}
	return nil
}

// room returns n words of a buffer, which it replaces if it is too short.
func room(buffer *[]int32, n int) []int32 {
	if len(*buffer) < n {
		*buffer = make([]int32, max(n, 2*len(*buffer)))
	}
	return (*buffer)[:n]
}
