// Package optimal stores an STT as its rank among the N of its family, in ⌈log N⌉ bits.
package optimal

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/count"
)

// A family is a kind of STT that package count can number.
type family func(*tree.Tree) (*count.Family, error)

// Encode and Decode are for all STTs.
func Encode(b *bitio.Bits, t *tree.Tree, o *tree.Ordered) error { return encode(count.All, b, t, o) }
func Decode(r *bitio.Reader, t *tree.Tree) (tree.STT, error)    { return decode(count.All, r, t) }

// EncodeClosed and DecodeClosed are for the Steiner-closed ones.
func EncodeClosed(b *bitio.Bits, t *tree.Tree, o *tree.Ordered) error {
	return encode(count.Closed, b, t, o)
}
func DecodeClosed(r *bitio.Reader, t *tree.Tree) (tree.STT, error) { return decode(count.Closed, r, t) }

func (f family) on(t *tree.Tree) (*count.Family, error) {
	members, err := f(t)
	if err != nil {
		return nil, fmt.Errorf("%w; use codec boundary instead", err)
	}
	return members, nil
}

// encode writes the rank of o to b.
func encode(f family, b *bitio.Bits, t *tree.Tree, o *tree.Ordered) error {
	members, err := f.on(t)
	if err != nil {
		return err
	}
	s := slices.Repeat(tree.STT{-1}, t.Len())
	for place := 1; place < len(s); place++ {
		s[o.Vertex(place)] = int32(o.Vertex(int(o.Parent[place])))
	}
	rank, err := members.Rank(s)
	if err != nil {
		return err
	}
	data := rank.FillBytes(make([]byte, (members.Bits()+7)/8))
	slices.Reverse(data)
	*b = bitio.FromBytes(data, members.Bits())
	return nil
}

// decode inverts encode, and refuses all other bits.
func decode(f family, r *bitio.Reader, t *tree.Tree) (tree.STT, error) {
	members, err := f.on(t)
	if err != nil {
		return nil, err
	}
	if r.Len != members.Bits() {
		return nil, damage.Errorf("a rank on this tree has %d bits, not %d", members.Bits(), r.Len)
	}
	data := r.Bytes()
	slices.Reverse(data)
	s, err := members.Unrank(new(big.Int).SetBytes(data))
	if err != nil {
		return nil, damage.Errorf("%v", err)
	}
	return s, nil
}
