package format

import (
	"io"
	"strconv"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
)

// ReadDecompositions is like [ReadSTTs], but also takes an elimination order:
// each label once, one a line, the root first. It returns the STT of that order.
func ReadDecompositions(name string, r io.Reader, t *tree.Tree, o Options) ([]STT, error) {
	s, err := open(name, r, t, o)
	if err != nil {
		return nil, err
	}
	var order []int32
	var fault error
	lines, last, seen := 0, 0, make([]bool, t.Len())
	for number, line := range s.lines() {
		lines, last = lines+1, number
		v, ok := t.Lookup(line)
		if label, err := strconv.Unquote(line); !ok && err == nil {
			v, ok = t.Lookup(label)
		}
		if !ok {
			if fault == nil {
				fault = s.errorf(number, "%s is no vertex of the tree", excerpt(line))
			}
			continue
		}
		if seen[v] && fault == nil {
			fault = s.errorf(number, "the order names %s twice", excerpt(line))
		}
		order, seen[v] = append(order, int32(v)), true
	}
	// PACE's format has one line more than an order.
	if o.Format != "" || lines > t.Len() || 2*len(order) <= lines {
		return s.stts()
	}
	if fault != nil {
		return nil, fault
	}
	stt, err := build.FromOrder(t, order)
	if err != nil {
		return nil, s.errorf(last, "%v", err)
	}
	return []STT{{Name: name, STT: stt, Height: -1}}, nil
}
