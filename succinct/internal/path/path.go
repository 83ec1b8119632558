// Package path stores an STT on a path as the shape of a binary tree, in 2n-2 bits.
package path

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/bst"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/tree"
)

// Err is succinct.ErrNotPath.
var Err = errors.New("the tree is not a path")

// line returns the preorder numbers along a path, from the end with the smaller label.
func line(t *tree.Tree) ([]int32, error) {
	for v := range t.Len() {
		if degree := len(t.Neighbors(v)); degree > 2 {
			return nil, fmt.Errorf("%w: vertex %s has %d neighbours", Err, tree.Quote(t.Label(v)), degree)
		}
	}
	r, numbers := t.RootedAt(0), make([]int32, t.Len())
	for i := range numbers {
		numbers[i] = int32(i)
	}
	slices.Reverse(numbers[:slices.Index(r.Size, 1)+1]) // from the first leaf up to the root
	if r.Vertex[numbers[0]] > r.Vertex[numbers[len(numbers)-1]] {
		slices.Reverse(numbers)
	}
	return numbers, nil
}

// Encode appends the encoding of o to b.
func Encode(b *bitio.Bits, t *tree.Tree, o *tree.Ordered) error {
	keys, err := line(t)
	if err != nil {
		return err
	}
	for i, number := range keys {
		keys[i] = o.Place[number]
	}
	new(bst.Shaper).Write(b, keys, bst.Trimmed)
	return nil
}

// Decode inverts Encode, and refuses all other bits.
func Decode(r *bitio.Reader, t *tree.Tree) (tree.STT, error) {
	numbers, err := line(t)
	if err != nil {
		return nil, err
	}
	if r.Len != 2*t.Len()-2 {
		return nil, damage.Errorf("%d bits for a path of %d vertices", r.Len, t.Len())
	}
	up := make([]int32, t.Len())
	if err := new(bst.PathReader).Read(r, up, numbers, -1); err != nil {
		return nil, err
	}
	return t.RootedAt(0).STT(up), nil
}
