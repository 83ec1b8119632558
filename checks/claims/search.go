package claims

import (
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// closedWithAnyRoot covers both rootings: where the STT has T's root, they agree.
func closedWithAnyRoot(n int) family {
	name := fmt.Sprintf("every Steiner-closed STT on the ordered trees to %d vertices, in the general rooting", n)
	return family{name, func(yield func(*instance) bool) {
		for x := range instances(n, shape.Ordered, false) {
			if x.root.Cut() <= 2 && !yield(x) {
				return
			}
		}
	}}
}

// searchClaims are our statements on closed STTs, on which search-index rests.
var searchClaims = []claim{
	{"search-choosers-proper", "thm:steiner", "Our conjecture: only the proper ancestors of T's root in the STT have a choice.",
		eachNode(general, func(w *view, n *naive.Node, p part) bool {
			return len(p.candidates) == 1 || w.holdsRootOfT(p) && n.Vertex != w.t.Root.Vertex
		}), "T's root can have one too, unless its depth is known. The STT's root has none, so the bound of 2n + height bits stands."},
	{"search-choosers", "thm:steiner", "Our repair: only T's root and its ancestors in the STT have a choice, and that between two.",
		eachNode(general, func(w *view, _ *naive.Node, p part) bool {
			return len(p.candidates) == 1 || w.holdsRootOfT(p) && len(p.candidates) == 2
		}), ""},
	{"search-bits", "thm:steiner", "Our theorem: 2n bits, and fewer than height more, determine a closed STT.", func(x *instance) error {
		w := x.newView(tree.General, 2)
		c := w.encode()
		if len(c.choices) >= x.stt.Height() || slices.ContainsFunc(c.choices, func(choice int) bool { return choice > 1 }) {
			return fmt.Errorf("the choices are %v", c.choices)
		}
		s := c.decode(w.t, 2)
		return unless(slices.Equal(s, x.stt), "the code %s %v gives the parents %v", c.parens, c.choices, s)
	}, ""},
	{"search-pair", "thm:ds_steiner", "Our lemma: a subtree without T's root is a pair (top, hole), or has no hole.",
		eachPair(func(_ *view, _ *naive.Node, p part) bool { return len(p.holes) <= 1 }), ""},
	{"search-minimum", "thm:ds_steiner", "Our lemma: its root is the minimum of [top, hole), or of top's whole subtree if there is no hole.",
		eachPair(rootIsOneMinimum), ""},
	{"search-size", "thm:ds_steiner", "Our lemma: its size is that of top's subtree in T, less that of the hole's.",
		eachPair(func(w *view, n *naive.Node, p part) bool {
			return len(n.Preorder()) == w.size(p.top())-w.holeBefore(p, len(w.nodes))
		}), ""},
	{"search-number", "thm:ds_steiner", "Our lemma: a child's preorder number follows from its parent's by such sizes.",
		eachPair(numbersFollow), ""},
}

func (w *view) holdsRootOfT(p part) bool { return p.top() == w.t.Root.Vertex }

// eachPair checks the nodes whose subtree lacks T's root.
func eachPair(holds func(*view, *naive.Node, part) bool) func(*instance) error {
	return eachNode(general, func(w *view, n *naive.Node, p part) bool { return w.holdsRootOfT(p) || holds(w, n, p) })
}

// holeBefore returns the size of p's hole if it has one before a number, or 0.
func (w *view) holeBefore(p part, number int) int {
	if len(p.holes) == 0 || w.number(p.holes[0]) >= number {
		return 0
	}
	return w.size(p.holes[0])
}

func rootIsOneMinimum(w *view, n *naive.Node, p part) bool {
	from := w.number(p.top())
	to := from + w.size(p.top())
	if len(p.holes) > 0 {
		to = w.number(p.holes[0])
	}
	return slices.Min(w.places[from:to]) == w.places[w.number(n.Vertex)]
}

// numbersFollow uses that the child above v in T comes first, and then those
// below it, in T's order.
func numbersFollow(w *view, n *naive.Node, p part) bool {
	v := n.Vertex
	place := w.places[w.number(v)]
	for _, c := range n.Children {
		got := w.places[w.number(c.Vertex)]
		want := place + 1
		if top := w.parts[got].top(); top != p.top() {
			above := w.size(p.top()) - w.size(v)
			between := w.number(top) - w.number(v) - 1 - w.holeBefore(p, w.number(top))
			want += above + between
		}
		if got != want {
			return false
		}
	}
	return true
}
