package checks

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/oracle"
	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
)

// The checks here hold the linear tests of package tree to the oracle: their
// verdicts, and the truth of their witnesses.

func checkValid(c *oracle.Case, e *evidence) error {
	var valid bool
	if valid, e.judge = c.Valid(); e.judge != oracle.Naive {
		return skipTooSlow
	}
	_, err := c.Linear(tree.General)
	return agree(c, "valid", valid, err)
}

func checkClosed(c *oracle.Case, e *evidence) error {
	if err := admit(c, false); err != nil {
		return err
	}
	var closed bool
	if closed, e.judge = c.Closed(); e.judge != oracle.Naive {
		return skipTooSlow
	}
	return agree(c, "Steiner-closed", closed, c.LinearClosed())
}

func agree(c *oracle.Case, what string, holds bool, linear error) error {
	if holds != (linear == nil) {
		return fmt.Errorf("the oracle says %s is %t, but the linear test returns %v", what, holds, linear)
	}
	if v, ok := errors.AsType[*tree.Violation](linear); !holds && !(ok && isWitness(c, v)) {
		return fmt.Errorf("the linear test gives a false witness: %v", linear)
	}
	return nil
}

// isAbove reports whether a is b or an ancestor of it, in a rooted tree.
func isAbove(s tree.STT, a, b int32) bool {
	for b >= 0 && b != a {
		b = s[b]
	}
	return b == a
}

func isDecomposition(c *oracle.Case) bool {
	return c.Pointers().Link(c.STT) != nil && !slices.ContainsFunc(c.Edges(), func(e tree.Edge) bool {
		return !isAbove(c.STT, e[0], e[1]) && !isAbove(c.STT, e[1], e[0])
	})
}

func isWitness(c *oracle.Case, w *tree.Violation) bool {
	t, s, v := c.Pointers(), c.STT, w.Vertices
	if rooted := t.Link(s) != nil; !rooted || w.Fault == tree.NotRooted {
		return !rooted && w.Fault == tree.NotRooted
	}
	switch w.Fault {
	case tree.CrossEdge:
		return slices.Contains(t[v[0]].Neighbors, t[v[1]]) && !isAbove(s, v[0], v[1]) && !isAbove(s, v[1], v[0])
	case tree.Disconnected:
		return isDecomposition(c) && s[v[1]] == v[0] && slices.Contains(c.Rooted(0).Path(t[v[0]], t[v[1]]), t[v[2]]) && !isAbove(s, v[0], v[2])
	case tree.NotClosed:
		var path []*naive.Vertex
		for _, u := range v[1:] {
			path = append(path, t[u])
		}
		hull := c.Rooted(0).Hull(path)
		return slices.Equal(v[1:], c.Search(int(v[len(v)-1]))) && !slices.Contains(v[1:], v[0]) && hull[t[v[0]]] && hull.Degree(t[v[0]]) > 2
	}
	return false
}

func checkOrder(c *oracle.Case, e *evidence) error {
	if err := admit(c, false); err != nil {
		return err
	}
	if c.Len() > oracle.MaxVertices {
		return skipTooSlow
	}
	e.judge = oracle.Naive
	for v, vertex := range c.Pointers() {
		if vertex.Label != c.Label(v) {
			return fmt.Errorf("label number %d is %s, want %s", v+1, label(c, v), tree.Quote(vertex.Label))
		}
	}
	for _, rooting := range []tree.Rooting{tree.General, tree.Steiner} {
		if err := checkRooting(c, rooting); err != nil {
			return fmt.Errorf("in the %s rooting %w", rooting, err)
		}
	}
	return nil
}

func checkRooting(c *oracle.Case, rooting tree.Rooting) error {
	got, err := c.Linear(rooting)
	if err != nil {
		return err
	}
	want := c.Order(rooting)
	for place, v := range want.Vertex {
		if got.Vertex(place) != int(v) || got.Parent[place] != want.Parent[place] || got.Size[place] != want.Size[place] {
			return fmt.Errorf("node %d is %s, want %s, or has the wrong parent or size", place+1, label(c, got.Vertex(place)), label(c, int(v)))
		}
	}
	if err := got.CheckSiblings(want.Vertex); err != nil {
		return fmt.Errorf("the right order is refused: %w", err)
	}
	for second := c.Len() - 1; second > 0; second-- {
		if first := int(want.Parent[second]) + 1; first != second {
			swapped := slices.Clone(want.Vertex)
			swapped[first], swapped[second] = swapped[second], swapped[first]
			v, ok := errors.AsType[*tree.Violation](got.CheckSiblings(swapped))
			if !ok || v.Fault != tree.Misordered || v.Vertices[0] != want.Vertex[second] || c.STT[v.Vertices[1]] != c.STT[v.Vertices[0]] {
				return fmt.Errorf("the swap of siblings %s and %s is not reported", label(c, int(swapped[first])), label(c, int(swapped[second])))
			}
			break
		}
	}
	return nil
}
