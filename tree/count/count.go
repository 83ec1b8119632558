// Package count counts the STTs on a tree exactly, and numbers them. That gives
// uniform sampling, and an encoding that is optimal for each tree. The
// bijections are explained in docs/reference/counting.md.
package count

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/sttcheck/sttcheck/tree"
)

// MaxVertices is the largest tree accepted. Counting, ranking and unranking
// each take O(n²) operations on numbers of O(n log n) bits.
const MaxVertices = 3000

// ErrTooLarge is returned for a tree of more than [MaxVertices] vertices.
var ErrTooLarge = errors.New("the tree is too large for exact counting")

// A Family is a numbered set of STTs on one tree. It is safe to use from many
// goroutines. The numbering is part of the file format, and never changes.
type Family struct {
	tree  *tree.Tree
	total *big.Int
	numbering
}

type numbering interface {
	rank(s tree.STT) *big.Int
	unrank(x *big.Int) tree.STT
}

// All returns the family of all STTs on t.
func All(t *tree.Tree) (*Family, error) {
	if err := checkSize(t); err != nil {
		return nil, err
	}
	g := newGeneral(t.RootedAt(0))
	return &Family{t, sum(g.final), g}, nil
}

// Closed returns the family of Steiner-closed STTs on t.
func Closed(t *tree.Tree) (*Family, error) {
	if err := checkSize(t); err != nil {
		return nil, err
	}
	c := newClosed(t)
	return &Family{t, c.total, c}, nil
}

func checkSize(t *tree.Tree) error {
	if t.Len() > MaxVertices {
		return fmt.Errorf("%w: %d vertices, and the limit is %d", ErrTooLarge, t.Len(), MaxVertices)
	}
	return nil
}

// Count returns N, the number of STTs in the family.
func (f *Family) Count() *big.Int { return new(big.Int).Set(f.total) }

// Bits returns ⌈log N⌉, which no encoding can beat on every STT of the family.
func (f *Family) Bits() int { return new(big.Int).Sub(f.total, one).BitLen() }

// Log2 returns log N.
func (f *Family) Log2() float64 {
	var mantissa big.Float
	exponent := new(big.Float).SetInt(f.total).MantExp(&mantissa)
	m, _ := mantissa.Float64()
	return float64(exponent) + math.Log2(m)
}

// Rank returns the number of s, in 0..N-1. If s is not in the family, the error
// is a [*tree.Violation].
func (f *Family) Rank(s tree.STT) (*big.Int, error) {
	o, err := f.tree.Order(s, tree.General)
	if _, mustBeClosed := f.numbering.(*closed); err == nil && mustBeClosed {
		err = o.CheckClosed()
	}
	if err != nil {
		return nil, err
	}
	return f.rank(s), nil
}

// Unrank returns the STT with number x.
func (f *Family) Unrank(x *big.Int) (tree.STT, error) {
	if x.Sign() < 0 || x.Cmp(f.total) >= 0 {
		return nil, errors.New("the rank is not below the number of STTs")
	}
	return f.unrank(new(big.Int).Set(x)), nil
}

// Random draws an STT of the family exactly uniformly, by rejection.
func (f *Family) Random(seed uint64) tree.STT {
	rng := rand.New(rand.NewPCG(seed, 4))
	bits := f.Bits()
	digits := make([]byte, (bits+7)/8)
	for {
		for i := range digits {
			digits[i] = byte(rng.Uint64())
		}
		x := new(big.Int).SetBytes(digits)
		if x.Rsh(x, uint(8*len(digits)-bits)).Cmp(f.total) < 0 {
			return f.unrank(x)
		}
	}
}

var one = big.NewInt(1)
