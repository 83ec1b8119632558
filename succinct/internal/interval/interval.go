// Package interval stores any STT of cut k in at most
// n log max(1, k−1) + 2n + ⌈log n⌉ bits, in O(n log n) time.
//
// Root T at the STT's root, and number it in preorder. The vertices of an STT
// subtree are then a few intervals of numbers. Give each vertex its time in a
// walk down the STT: a subtree's root is the earliest vertex of its interval.
// The Cartesian tree of the times, 2n bits, knows that vertex for each interval,
// so a node need only say which interval. docs/proofs/interval.md has the proof, and
// docs/reference/file-format.md the bits.
package interval

import (
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/succinct/internal/fraction"
	"github.com/sttcheck/sttcheck/tree"
)

// Encode appends the payload of o, which must be in the Steiner rooting.
func Encode(b *bitio.Bits, _ *tree.Tree, o *tree.Ordered) error {
	n := len(o.Place)
	times, order := walkOrder(o)
	shape := writeShape(times)
	below, err := readShape(&bitio.Reader{Bits: &shape}, n)
	if err != nil {
		return err
	}

	// By time: how many intervals the node's subtree has, and which holds it.
	intervals, choices := make([]int32, n), make([]int32, n)
	w := newWalk(o.T, below)
	for time, v := range order {
		p := w.next()
		intervals[time] = w.minima.count(p.top, p.end)
		choices[time] = w.minima.count(p.top, v)
		w.take(p, v)
	}
	limit := slices.Max(choices) + 1

	b.Append(uint64(o.Vertex(0)), bitio.Width(n))
	b.AppendGamma(uint32(limit))
	b.AppendBits(&shape)
	digits := fraction.NewWriter(b)
	for time, choice := range choices {
		if base := min(intervals[time], limit); base > 1 {
			digits.Write(fraction.Digit(choice, base))
		}
	}
	digits.End(endBits(limit))
	return nil
}

// endBits returns how many bits end the fraction of the choices. If all nodes take
// their first interval, there is none.
func endBits(limit int32) int {
	if limit == 1 {
		return 0
	}
	return 2
}

// Decode reads a payload, which must end where r does. It refuses every string
// of bits that [Encode] does not write for an STT on t.
func Decode(r *bitio.Reader, t *tree.Tree) (tree.STT, error) {
	n := t.Len()
	root := int(r.Read(bitio.Width(n)))
	if root >= n {
		return nil, damage.Errorf("the root is vertex %d of %d", root, n)
	}
	limit, length := bitio.Gamma(r.Window(r.At))
	r.At += int(length)
	if limit > uint32(n) {
		return nil, damage.Errorf("a node cannot choose among %d intervals", limit)
	}
	below, err := readShape(r, n)
	if err != nil {
		return nil, err
	}
	w := newWalk(t.RootedAt(root), below)
	if err := readChoices(r, w, int32(limit)); err != nil {
		return nil, err
	}
	return w.t.STT(w.parent), nil
}

// readChoices takes the walk to its end. Whatever the choices, it builds an STT
// whose times have the walk's Cartesian tree, so nothing need be encoded again.
func readChoices(r *bitio.Reader, w *walk, limit int32) error {
	digits := fraction.NewReader(r)
	largest := int32(0)
	for range w.parent {
		p := w.next()
		intervals := w.minima.count(p.top, p.end)
		if intervals == 0 {
			return damage.Errorf("the Cartesian tree leaves a subtree without a root")
		}
		choice := int32(0)
		if base := min(intervals, limit); base > 1 {
			choice = digits.Digit(base)
		}
		largest = max(largest, choice)
		w.take(p, w.minima.nth(p.top, choice))
	}
	if largest+1 != limit {
		return damage.Errorf("the nodes choose among %d intervals, not %d", largest+1, limit)
	}
	if !digits.AtEnd(endBits(limit)) {
		return damage.Errorf("the payload does not end with its last choice")
	}
	return nil
}
