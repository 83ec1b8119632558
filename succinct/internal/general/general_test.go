package general_test

import (
	"math"
	"testing"

	"github.com/sttcheck/sttcheck/succinct/internal/codectest"
	"github.com/sttcheck/sttcheck/succinct/internal/general"
)

func TestRoundTrip(t *testing.T) {
	encoding := codectest.Encoding{Encode: general.Encode, Decode: general.Decode}
	for _, c := range append(codectest.Cases(1, 2, 3, 7, 200), codectest.Random("star", 70_000, 0)) {
		n, leaves := float64(c.Tree.Len()), float64(c.Tree.RootedAt(0).Leaves)
		if b := encoding.RoundTrip(t, c); float64(b.Len) > n*math.Log2(leaves)+2*(n-leaves)+2 {
			t.Errorf("%s takes %d bits", c.Name, b.Len)
		}
	}
}
