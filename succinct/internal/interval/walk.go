package interval

import "github.com/sttcheck/sttcheck/tree"

// A walk builds an STT from the root down. It names vertices by their number in
// T, and visits the children of a node from the last to the first.
//
// The first child is the only one that can lie above its parent in T. So when a
// part's turn comes, all its holes are taken, and the part is simply what is left
// of its top's subtree. The vertices left anywhere form runs of numbers. Each is
// a subtree of the Cartesian tree, whose root is the run's minimum. No vertex
// outside the part is earlier than one inside, so the minima of the runs that
// meet the part are in it, one for each of its intervals.
type walk struct {
	t       *tree.Rooted
	below   []children // the Cartesian tree
	minima  *numberSet // of the runs that are left
	parent  []int32    // in the STT, or untaken
	pending []part     // a stack
}

const untaken = -2

// A part is the vertex set of an STT subtree: the untaken numbers in [top, end).
type part struct {
	top, end int32 // a subtree of T
	parent   int32 // in the STT, of the part's root
}

func newWalk(t *tree.Rooted, below []children) *walk {
	n := len(below)
	w := &walk{t: t, below: below, minima: newNumberSet(n), parent: make([]int32, n)}
	for v := range w.parent {
		w.parent[v] = untaken
	}
	w.minima.add(0)
	w.pending = []part{{top: 0, end: int32(n), parent: -1}}
	return w
}

// next returns the part whose turn it is. There are n in all.
func (w *walk) next() part {
	p := w.pending[len(w.pending)-1]
	w.pending = w.pending[:len(w.pending)-1]
	return p
}

// take makes v, one of the minima in p, the root of p.
func (w *walk) take(p part, v int32) {
	w.parent[v] = p.parent
	w.minima.remove(v)
	for _, c := range w.below[v] {
		if c != none {
			w.minima.add(c)
		}
	}
	if v != p.top {
		w.pending = append(w.pending, part{top: p.top, end: p.end, parent: v})
	}
	for c := v + 1; w.t.Contains(v, c); c += w.t.Size[c] {
		if w.parent[c] == untaken {
			w.pending = append(w.pending, part{top: c, end: c + w.t.Size[c], parent: v})
		}
	}
}

// walkOrder returns the time at which a walk takes each number, from 0, and the
// number that it takes at each time.
func walkOrder(o *tree.Ordered) (times, order []int32) {
	n := int32(len(o.Place))
	times, order = make([]int32, n), make([]int32, n)
	timeAt := make([]int32, n) // by place
	for at := int32(1); at < n; at++ {
		parent := o.Parent[at]
		inLaterSiblings := parent + o.Size[parent] - (at + o.Size[at])
		time := timeAt[parent] + 1 + inLaterSiblings
		timeAt[at] = time
		times[o.Number[at]] = time
		order[time] = o.Number[at]
	}
	return times, order
}
