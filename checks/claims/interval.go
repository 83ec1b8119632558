package claims

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// intervalGroups are our statements on k-cut STTs, which docs/proofs/interval.md proves.
// They come from the definitions, and share nothing with the codecs.
func intervalGroups(n int) []group {
	every := fmt.Sprintf("every STT on the ordered trees to %d vertices, with k its cut", n)
	return []group{
		{family{every, instances(n, shape.Ordered, false)}, intervalClaims},
		{closedWithAnyRoot(n), searchClaims},
		{family{fmt.Sprintf("every STT on the spiders to %d vertices", n), instances(n, spidersOf, false)}, []claim{
			{"spider-cut", generalLower, "Our lemma: a spider with k ≥ 2 legs has only k-cut STTs.", func(x *instance) error {
				return unless(x.root.Cut() <= len(x.t.Root.Children), "the cut is %d", x.root.Cut())
			}, ""},
		}},
		{spiders(32), []claim{
			{"spider-bits", generalLower, "Our theorem: they need n log k − O(k log n) bits (taken as (n − 1) log k − (k − 1) log n).",
				needsBits((*instance).countAll, func(n, k float64) float64 { return (n-1)*math.Log2(k) - (k-1)*math.Log2(n) }), ""},
			{"spider-tight", generalLower, "Our theorem: they need n log k − O(n) bits (taken as (n − 1) log k − 2n), so the upper bounds are tight up to O(n).",
				needsBits((*instance).countAll, func(n, k float64) float64 { return (n-1)*math.Log2(k) - 2*n }), ""},
		}},
	}
}

// spidersOf yields the spiders of n vertices with 2 or more even legs.
func spidersOf(n int) iter.Seq[*tree.Tree] {
	return func(yield func(*tree.Tree) bool) {
		for legs := 2; legs < n; legs++ {
			if !yield(shaped("spider", n, legs)) {
				return
			}
		}
	}
}

func spiders(maxVertices int) family {
	return family{fmt.Sprintf("the spiders with k ≥ 2 even legs and n ≤ %d", maxVertices), func(yield func(*instance) bool) {
		for n := 3; n <= maxVertices; n++ {
			for t := range spidersOf(n) {
				if !yield(&instance{tree: t, legs: len(t.Neighbors(0))}) {
					return
				}
			}
		}
	}}
}

var (
	general      = []tree.Rooting{tree.General}
	steiner      = []tree.Rooting{tree.Steiner}
	bothRootings = []tree.Rooting{tree.General, tree.Steiner}
)

var intervalClaims = []claim{
	{"cut-closed", "thm:steiner", "Our lemma: an STT is 2-cut exactly if it is Steiner-closed.", func(x *instance) error {
		k := x.view(tree.General).k
		return unless(x.t.IsClosed(x.root) == (k <= 2), "the cut is %d", k)
	}, ""},
	{"interval-holes", "thm:general_upper", "Our lemma: a subtree of the STT is one of T less h holes, so at most h + 1 intervals of T's preorder. " +
		"Its boundary is the holes and its top's parent.", eachNode(bothRootings, isSubtreeLessHoles), ""},
	{"interval-minimum", "thm:general_upper", "Our lemma: its root is the minimum of its interval, which the Cartesian tree of the places finds.",
		rootsAreMinima, ""},
	{"interval-between", "thm:general_upper", "Our lemma: if its boundary has k ≥ 2 vertices, its root is on a path between two of them.",
		eachNode(general, func(w *view, n *naive.Node, _ part) bool {
			return !w.isFull(n) || w.t.Hull(n.Boundary())[n.Vertex]
		}), ""},
	{"interval-last", "thm:general_upper", "Our lemma: that root is an ancestor of a hole, so no interval after the last hole is a candidate.",
		eachNode(bothRootings, func(w *view, n *naive.Node, p part) bool {
			return !w.isFull(n) || slices.ContainsFunc(p.holes, func(h *naive.Vertex) bool { return w.isAncestor(n.Vertex, h) })
		}), ""},
	{"interval-steiner-candidates", "thm:steiner", "Our lemma: with T rooted at the STT's root, a node has at most max(1, k − 1) candidates.",
		eachNode(steiner, func(w *view, _ *naive.Node, p part) bool { return len(p.candidates) <= max(1, w.k-1) }), ""},
	{"interval-steiner", "thm:steiner", "Our theorem: the root, k, 2n bits and n log max(1, k − 1) bits of choices determine the STT. " +
		"For k = 2 that is the paper's bound.", decodes(tree.Steiner, func(w *view) int { return max(1, w.k-1) }), ""},
	{"interval-general-candidates", "thm:general_upper", "Our lemma: with T rooted at its smallest label, a node has at most max(2, k) candidates, and at most ℓ.",
		eachNode(general, func(w *view, _ *naive.Node, p part) bool { return len(p.candidates) <= w.generalBase() }), ""},
	{"interval-general", "thm:general_upper", "Our theorem: k, 2n bits and n log min(max(2, k), ℓ) bits of choices determine the STT.",
		decodes(tree.General, (*view).generalBase), ""},
}

func (w *view) isFull(n *naive.Node) bool { return w.k >= 2 && len(n.Boundary()) == w.k }

func (w *view) generalBase() int { return min(max(2, w.k), len(w.t.Leaves())) }

// eachNode checks every node with its part, in the given rootings.
func eachNode(rootings []tree.Rooting, holds func(*view, *naive.Node, part) bool) func(*instance) error {
	return func(x *instance) error {
		for _, rooting := range rootings {
			w := x.view(rooting)
			for i, n := range w.nodes {
				if p := w.parts[i]; !holds(w, n, p) {
					return fmt.Errorf("in the %s rooting, node %s has the subtree %s, with the holes %s and %d candidates",
						rooting, n.Vertex.Label, names(p.vertices), names(p.holes), len(p.candidates))
				}
			}
		}
		return nil
	}
}

func isSubtreeLessHoles(w *view, n *naive.Node, p part) bool {
	top := w.t.Nodes[p.top().Rank]
	rest := subtree(top)
	for _, hole := range p.holes {
		rest = slices.DeleteFunc(rest, func(v *naive.Vertex) bool { return w.isAncestor(hole, v) })
	}
	boundary := slices.Clone(p.holes)
	if top.Parent != nil {
		boundary = append(boundary, top.Parent.Vertex)
	}
	slices.SortFunc(boundary, func(a, b *naive.Vertex) int { return a.Rank - b.Rank })
	return slices.Equal(rest, p.vertices) && slices.Equal(boundary, n.Boundary()) && len(p.intervals) <= len(p.holes)+1
}

func rootsAreMinima(x *instance) error {
	for _, rooting := range bothRootings {
		w := x.view(rooting)
		c := w.encode()
		for i, n := range w.nodes {
			isRoot := func(interval []*naive.Vertex) bool { return c.minimum(w.t, interval) == n.Vertex }
			if !slices.ContainsFunc(w.parts[i].intervals, isRoot) {
				return fmt.Errorf("in the %s rooting, node %s is the minimum of no interval", rooting, n.Vertex.Label)
			}
		}
	}
	return nil
}

// decodes wants the STT back from 2n bits, and at most n digits below a base.
func decodes(rooting tree.Rooting, base func(*view) int) func(*instance) error {
	return func(x *instance) error {
		w := x.view(rooting)
		c, limit := w.encode(), base(w)
		if len(c.parens) != 2*len(w.nodes) || slices.ContainsFunc(c.choices, func(choice int) bool { return choice >= limit }) {
			return fmt.Errorf("the code %s %v is too long", c.parens, c.choices)
		}
		s := c.decode(w.t, w.k)
		return unless(slices.Equal(s, x.stt), "the code %s %v gives the parents %v", c.parens, c.choices, s)
	}
}
