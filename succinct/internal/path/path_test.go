package path

import (
	"errors"
	"testing"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/codectest"
	"github.com/sttcheck/sttcheck/tree"
)

var encoding = codectest.Encoding{Encode: Encode, Decode: Decode}

func TestRoundTrip(t *testing.T) {
	for _, n := range []int{1, 2, 3, 10, 100, 70_000} {
		if b := encoding.RoundTrip(t, codectest.Random("path", n, 0)); b.Len != 2*n-2 {
			t.Errorf("%d vertices take %d bits", n, b.Len)
		}
	}
}

func TestOnlyTrueEncodingsDecode(t *testing.T) {
	for bits, want := range map[int]int64{7: 0, 8: 42, 9: 0} {
		if got := encoding.Accepted(codectest.Random("path", 5, 0).Tree, bits); got != want {
			t.Errorf("%d strings of %d bits decode, want %d", got, bits, want)
		}
	}
}

func TestOtherTreesAreRefused(t *testing.T) {
	c := codectest.Random("star", 4, 0)
	_, err := Decode(&bitio.Reader{Bits: new(bitio.Bits)}, c.Tree)
	if !errors.Is(err, Err) || !errors.Is(Encode(new(bitio.Bits), c.Tree, c.Order(tree.General)), Err) {
		t.Errorf("a star is taken for a path: %v", err)
	}
}
