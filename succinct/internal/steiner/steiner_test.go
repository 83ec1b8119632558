package steiner

import (
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/codectest"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/count"
	"github.com/sttcheck/sttcheck/tree/shape"
)

var encoding = codectest.Encoding{Rooting: tree.Steiner, Encode: Encode, Decode: Decode}

func TestRoundTrip(t *testing.T) {
	for _, c := range append(codectest.Cases(1, 2, 3, 7, 200), codectest.Random("random", 70_000, 0)) {
		c, n := c.Closed(), c.Tree.Len()
		if b := encoding.RoundTrip(t, c); b.Len != 2*n+bitio.Width(n) {
			t.Errorf("%s takes %d bits", c.Name, b.Len)
		}
		o := c.Order(tree.Steiner)
		paths := Paths(o)
		if len(paths) != o.T.Leaves || len(slices.Concat(paths...)) != n || int(paths[0][0]) != c.STT.Root() {
			t.Errorf("%s has %d paths", c.Name, len(paths))
		}
	}
}

func TestOnlyTrueEncodingsDecode(t *testing.T) {
	for reference := range shape.Ordered(5) {
		if got, want := encoding.Accepted(reference, 13), codectest.Must(count.Closed(reference)).Count().Int64(); got != want {
			t.Errorf("%d strings decode on %v, want %d", got, reference.Edges(), want)
		}
	}
}
