package checks

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/oracle"
	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/count"
)

// A Codec must decode what it encodes, within its bound.
type Codec struct {
	Name       string
	ClosedOnly bool // give it only Steiner-closed STTs

	// Encode returns a string of bits. Bit i is data[i/8]>>(i%8)&1; whatever
	// follows the last is cleared before Decode sees it.
	Encode func(t *tree.Tree, s tree.STT) (data []byte, bits int, err error)
	Decode func(t *tree.Tree, data []byte, bits int) (tree.STT, error)
	// MaxBits, if not nil, is the size that Encode claims not to exceed on t.
	MaxBits func(t *tree.Tree) int
}

func (k Codec) String() string { return k.Name }

func (k Codec) check(c *oracle.Case, e *evidence) error {
	if err := admit(c, k.ClosedOnly); err != nil {
		return err
	}
	t := c.Tree.Tree
	data, bits, err := k.Encode(t, slices.Clone(c.STT))
	if err != nil {
		return during("encode", err)
	}
	if bits < 0 || int64(bits) > 8*int64(len(data)) {
		return fmt.Errorf("encode returns %d bytes and calls them %d bits", len(data), bits)
	}
	e.sized, e.bits = true, bits
	if k.MaxBits != nil {
		if e.bound = k.MaxBits(t); bits > e.bound {
			return fmt.Errorf("the encoding takes %d bits, over its bound of %d", bits, e.bound)
		}
	}
	if data = slices.Clip(slices.Clone(data[:(bits+7)/8])); bits%8 != 0 {
		data[bits/8] &= 1<<(bits%8) - 1
	}
	s, err := k.Decode(t, data, bits)
	if err != nil {
		return fmt.Errorf("decode: %w", noSkip(err))
	}
	return sameSTT(c, "decoding", s)
}

// noSkip makes a skip a failure: what was encoded must be decoded.
func noSkip(err error) error {
	if failed(err) {
		return err
	}
	return fmt.Errorf("refused what was encoded (%v)", err)
}

func sameSTT(c *oracle.Case, step string, got tree.STT) error {
	if len(got) != c.Len() {
		return fmt.Errorf("%s gives %d nodes, want %d", step, len(got), c.Len())
	}
	parent := func(p int32) string {
		if p == -1 {
			return "none"
		}
		return label(c, int(p))
	}
	for v, want := range c.STT {
		if got[v] != want {
			return fmt.Errorf("after %s the parent of %s is %s, want %s", step, label(c, v), parent(got[v]), parent(want))
		}
	}
	return nil
}

// Bound returns the size that a codec of package succinct promises, for use as
// [Codec.MaxBits]. For Path, General and Steiner it is the paper's bound. It
// returns nil for an index.
func Bound(c succinct.Codec) func(*tree.Tree) int {
	optimum := func(family func(*tree.Tree) (*count.Family, error)) func(*tree.Tree) int {
		return func(t *tree.Tree) int {
			f, err := family(t)
			if err != nil {
				return math.MaxInt // too large to count, so nothing is promised
			}
			return f.Bits()
		}
	}
	switch c {
	case succinct.Path:
		return func(t *tree.Tree) int { return 2*t.Len() - 2 }
	case succinct.General:
		return func(t *tree.Tree) int { return ceilLogPower(t.RootedAt(0).Leaves, t.Len()) + 2*t.Len() }
	case succinct.Steiner:
		return func(t *tree.Tree) int { return 2*t.Len() + ceilLog(t.Len()) }
	case succinct.Optimal:
		return optimum(count.All)
	case succinct.OptimalSteiner:
		return optimum(count.Closed)
	}
	return nil
}

func ceilLog(x int) int { return bits.Len(uint(x - 1)) }

// ceilLogPower returns ⌈n log base⌉. It squares and multiplies on the top 128
// bits, where a float64 could round across an integer.
func ceilLogPower(base, n int) int {
	if base&(base-1) == 0 {
		return n * ceilLog(base)
	}
	top, dropped := big.NewInt(1), 0
	for i := bits.Len(uint(n)) - 1; i >= 0; i-- {
		if top.Mul(top, top); n>>i&1 == 1 {
			top.Mul(top, big.NewInt(int64(base)))
		}
		extra := max(top.BitLen()-128, 0)
		top, dropped = top.Rsh(top, uint(extra)), 2*dropped+extra
	}
	return top.BitLen() + dropped
}
