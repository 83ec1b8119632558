package dynamic

import (
	"errors"

	"github.com/sttcheck/sttcheck/tree"
)

var errNoSTT = errors.New("the parents are no STT on the tree")

// Rotate lifts v over its parent p in s, which may be any valid STT on t: v takes
// the place of p, p becomes its child, and the child of v that lies between the
// two moves to p. It takes O(height + log n) time, so it does not validate s; on
// any error s is unchanged.
func Rotate(t *tree.Tree, s tree.STT, v int) error {
	n := t.Len()
	if v < 0 || v >= n {
		return ErrNoVertex
	}
	if len(s) != n || s[v] < -1 || int(s[v]) >= n {
		return errNoSTT
	}
	p := int(s[v])
	if p == -1 {
		return ErrRoot
	}
	// The neighbour of p on the way to v is v itself, or below the child that moves.
	moving := -1
	for x, steps := t.Toward(p, v), 0; x != v; x, steps = int(s[x]), steps+1 {
		if x < 0 || x >= n || steps == n {
			return errNoSTT
		}
		moving = x
	}
	if moving >= 0 {
		s[moving] = int32(p)
	}
	s[v] = s[p]
	s[p] = int32(v)
	return nil
}
