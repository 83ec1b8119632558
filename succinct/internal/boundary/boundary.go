// Package boundary stores any STT in at most H + 2.45n bits, where every encoding
// needs H bits on the same tree, and a k-cut STT in at most n + n log k bits. It
// takes O(n log n) time.
//
// Each edge of T joins an ancestor and a descendant in the STT. The payload first
// says which end is the ancestor: the edge's direction. Then it goes up from the
// STT's leaves. Each edge that leaves a subtree ends at an ancestor, and one of
// those is the subtree's parent, so the subtree need only choose an edge. Any
// directions and choices make an STT. docs/proofs/boundary.md has the proofs, and
// docs/reference/file-format.md the bits.
package boundary

import (
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/succinct/internal/fraction"
	"github.com/sttcheck/sttcheck/tree"
)

// Encode sets b to the payload of o, which must be in the general rooting.
func Encode(b *bitio.Bits, _ *tree.Tree, o *tree.Ordered) error {
	d := directionsOf(o)
	// Which way to code the choices is the shorter shows only at the end, so write both.
	var payloads [ways]bitio.Bits
	start := fraction.NewWriter(&payloads[evenly])
	d.write(start, o.T)
	out := [ways]*fraction.Writer{evenly: start, byWeight: start.Fork(&payloads[byWeight])}
	writeChoices(out, o, d)
	how := shorter(out[evenly].Cost, out[byWeight].Cost)
	out[how].End(out[how].ShortestEnd())
	*b = payloads[how]
	return nil
}

// Decode reads a payload, which must end where r does. It refuses every string
// of bits that [Encode] does not write for an STT on t.
func Decode(r *bitio.Reader, t *tree.Tree) (tree.STT, error) {
	rooted, in := t.RootedAt(0), fraction.NewReader(r)
	d, shortestDirections := readDirections(in, rooted)
	parent, shortestChoices := readChoices(in, rooted, d)
	switch {
	case !in.AtEnd(in.ShortestEnd()):
		return nil, damage.Errorf("the payload does not end with its last choice")
	case !shortestDirections:
		return nil, damage.Errorf("the directions of the edges are not coded in the shorter way")
	case !shortestChoices:
		return nil, damage.Errorf("the choices are not coded in the shorter way")
	}
	return rooted.STT(parent), nil
}

// digit returns 1 for true and 0 for false.
func digit(b bool) int32 {
	if b {
		return 1
	}
	return 0
}
