package gridindex

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/codectest"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
	"github.com/sttcheck/sttcheck/tree"
)

// A choice is what New picks: the length of a row, and whether rows share patterns.
type choice struct {
	shift int
	share bool
}

// choices lists them all for n nodes, in the order in which they win a tie.
func choices(n int) (all []choice) {
	for shift := max(6, bitio.Width(n)); shift >= 0; shift-- {
		all = append(all, choice{shift, false})
		if shift <= 6 {
			all = append(all, choice{shift, true})
		}
	}
	return all
}

// build is New, forced to make the choice.
func (c choice) build(t *tree.Tree, o *tree.Ordered) index.Structure {
	places := placesByNumber(t, o)
	f := form{layout: layout{t.Len(), c.shift}, boxCount: countBoxes(places)[c.shift]}
	if c.share {
		f.dictionary = newDictionary(places, f.layout)
	}
	return index.NewShaped(t, o, newGrid(t, places, f))
}

func payload(s index.Structure) (b bitio.Bits) {
	s.Write(&b)
	return b
}

func TestEachForm(t *testing.T) {
	// With 129 vertices the last row and the last column have one each. On the path, boxes
	// of long rows span two words of marks.
	cases := append(codectest.Cases(1, 2, 129), codectest.Random("random", 64, 0), codectest.Random("path", 1500, 0))
	for _, c := range cases {
		name := c.Name
		for _, f := range choices(c.Tree.Len()) {
			c.Name = fmt.Sprintf("%s in the form %+v", name, f)
			codectest.Index{Rooting: tree.Steiner, New: f.build, Blank: Blank, Decode: Decode}.Check(t, c)
		}
	}
}

// Whatever one bit is changed to, Decode gives an error or a parent for each vertex. Package
// succinct then encodes that again, and refuses the bits unless they are the same.
func TestForgedBits(t *testing.T) {
	c := codectest.Random("random", 69, 0)
	causes := []string{"rows of 2^23 nodes", "patterns for", "outside its row", "empty or missing", "outside the tree", "too many nodes", "each vertex once"}
	for _, f := range choices(c.Tree.Len()) {
		b := payload(f.build(c.Tree, c.Order(tree.Steiner)))
		for at := 2 * c.Tree.Len(); at < b.Len; at++ {
			b.Words[at/64] ^= 1 << (at % 64)
			s, err := Decode(&bitio.Reader{Bits: &b}, c.Tree)
			b.Words[at/64] ^= 1 << (at % 64)
			if !errors.Is(err, damage.Err) && len(s) != c.Tree.Len() {
				t.Fatalf("%+v with bit %d changed: got %v and %v", f, at, s, err)
			}
			message := fmt.Sprint(err)
			causes = slices.DeleteFunc(causes, func(cause string) bool { return strings.Contains(message, cause) })
		}
	}
	if len(causes) > 0 {
		t.Errorf("no error says %q", causes)
	}
}
