package interval

import (
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/bst"
)

// children are those of a number in the Cartesian tree: the left, then the right.
type children [2]int32

// none is a missing child. Number 0 is the root, so it is no child.
const none = 0

// writeShape returns the Cartesian tree of the times, less its root.
func writeShape(times []int32) bitio.Bits {
	shape := bitio.Make(2 * len(times))
	if len(times) > 1 {
		new(bst.Shaper).Write(&shape, times[1:], bst.Trimmed)
	}
	return shape
}

// readShape reads what writeShape wrote, and returns the children of each number.
func readShape(r *bitio.Reader, n int) ([]children, error) {
	inorder, parent := make([]int32, n-1), make([]int32, n-1)
	if err := new(bst.Shaper).Read(r, inorder, parent, bst.Trimmed); err != nil {
		return nil, err
	}
	below := make([]children, n)
	for node, up := range parent {
		v, above := inorder[node]+1, int32(0)
		if up >= 0 {
			above = inorder[up] + 1
		}
		if v < above {
			below[above][0] = v
		} else {
			below[above][1] = v
		}
	}
	return below, nil
}
