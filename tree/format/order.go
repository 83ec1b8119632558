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
	var unknown error
	lines := 0
	for number, line := range s.lines() {
		lines++
		v, ok := t.Lookup(line)
		if label, err := strconv.Unquote(line); !ok && err == nil {
			v, ok = t.Lookup(label)
		}
		if ok {
			order = append(order, int32(v))
		} else if unknown == nil {
			unknown = s.errorf(number, "%s is no vertex of the tree", excerpt(line))
		}
	}
	// PACE's format has one line more than an order.
	if o.Format != "" || lines > t.Len() || 2*len(order) <= lines {
		return s.stts()
	}
	if unknown != nil {
		return nil, unknown
	}
	stt, err := build.FromOrder(t, order)
	if err != nil {
		return nil, s.errorf(0, "%v", err)
	}
	return []STT{{Name: name, STT: stt, Height: -1}}, nil
}
