package claims

import (
	"fmt"
	"math"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree/count"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// rounding is far above the error of sums of a few logarithms, and far below any real difference.
const rounding = 1e-9

// boundaryGroups are our statements on a size that fits each tree, which docs/proofs/boundary.md
// proves. They come from the definitions, and share nothing with the codec.
func boundaryGroups(n int) []group {
	return []group{
		{family{fmt.Sprintf("every STT on the ordered trees to %d vertices, as directions and choices", n), instances(n, shape.Ordered, false)}, choiceClaims},
		{orderedTrees(n), []claim{
			{"boundary-onto", "thm:general_upper", "Our lemma: any directions and choices decode to an STT, and each STT comes from exactly one list of them.",
				decodesToEverySTT, ""},
			{"boundary-chains", generalLower, "Our theorem: removing leaves down to a centroid gives 2^H STTs, where H = log (n − 1)! − Σ log(the smaller side of an edge).",
				hasChains, ""},
		}},
		{orderedTrees(10), []claim{
			{"boundary-count", generalLower, "Our theorem: the number N of STTs has H ≤ log N ≤ H + (n − 1)(1 + log e), and lies within the bounds that count gives.",
				countIsWithinBounds, ""},
		}},
	}
}

var choiceClaims = []claim{
	{"boundary-ancestors", "thm:general_upper", "Our lemma: each edge that leaves a subtree of the STT ends at an ancestor, and exactly one at the parent.",
		edgesEndAtAncestors, ""},
	{"boundary-once", "thm:general_upper", "Our lemma: each edge of T is chosen by exactly one node, as its edge to the parent.",
		func(x *instance) error {
			chosen := map[edge]bool{}
			for _, c := range x.choices() {
				chosen[c.chosen], chosen[edge{c.chosen.to, c.chosen.from}] = true, true
			}
			return unless(len(chosen) == 2*(len(x.nodes)-1), "only %d edges are chosen", len(chosen)/2)
		}, ""},
	{"boundary-even", "thm:general_upper", "Our theorem: coded evenly, the choices of a k-cut STT cost at most (n − 2) log k bits.",
		func(x *instance) error {
			cost := 0.0
			for _, c := range x.choices() {
				cost += math.Log2(float64(len(c.options)))
			}
			return x.costsAtMost(cost, float64(len(x.nodes)-2)*math.Log2(float64(x.root.Cut())))
		}, ""},
	{"boundary-weighted", "thm:general_upper", "Our theorem: coded by the vertices behind each edge, they cost at most H + (n − 2) log e bits.",
		func(x *instance) error {
			cost := 0.0
			for _, c := range x.choices() {
				total := 0
				for _, e := range c.options {
					total += e.behind()
				}
				cost += math.Log2(float64(total) / float64(c.chosen.behind()))
			}
			return x.costsAtMost(cost, lowerBound(x.vertices())+float64(len(x.nodes)-2)*math.Log2E)
		}, ""},
}

// An edge of T leads from one vertex to another.
type edge struct{ from, to *naive.Vertex }

// behind counts the vertices that are reached through the edge.
func (e edge) behind() int {
	vertices := 1
	for _, next := range e.to.Neighbors {
		if next != e.from {
			vertices += edge{e.to, next}.behind()
		}
	}
	return vertices
}

// lowerBound returns H.
func lowerBound(t naive.Tree) (h float64) {
	for i, v := range t {
		h += math.Log2(float64(max(i, 1)))
		for _, w := range v.Neighbors {
			if side := (edge{v, w}).behind(); w.Rank > v.Rank {
				h -= math.Log2(float64(min(side, len(t)-side)))
			}
		}
	}
	return h
}

// A choice is what a node other than the root says: one of the edges that leave its subtree.
type choice struct {
	node    *naive.Node
	options []edge
	chosen  edge
}

func (x *instance) choices() []choice {
	if x.chosen != nil {
		return x.chosen
	}
	for _, n := range x.nodes[1:] {
		c, inside := choice{node: n}, subtree(n)
		for _, v := range inside {
			for _, w := range v.Neighbors {
				if !slices.Contains(inside, w) {
					c.options = append(c.options, edge{v, w})
				}
				if w == n.Parent.Vertex {
					c.chosen = edge{v, w}
				}
			}
		}
		x.chosen = append(x.chosen, c)
	}
	return x.chosen
}

func (x *instance) vertices() (t naive.Tree) {
	for _, n := range x.t.Nodes {
		t = append(t, n.Vertex)
	}
	return t
}

// costsAtMost lets one vertex pass, for which the bounds are not defined.
func (x *instance) costsAtMost(cost, bound float64) error {
	return unless(len(x.nodes) == 1 || cost <= bound+rounding, "they cost %.3f bits, over %.3f", cost, bound)
}

func edgesEndAtAncestors(x *instance) error {
	for _, c := range x.choices() {
		ancestors, toParent := c.node.Parent.RootPath(), 0
		for _, e := range c.options {
			if !slices.Contains(ancestors, e.to) {
				return fmt.Errorf("an edge leads from the subtree of %s to %s", c.node.Vertex.Label, e.to.Label)
			}
			if e.to == c.node.Parent.Vertex {
				toParent++
			}
		}
		if toParent != 1 {
			return fmt.Errorf("%d edges lead from the subtree of %s to its parent", toParent, c.node.Vertex.Label)
		}
	}
	return nil
}

// eachDecoding tries every choice from here on. Each open edge is not chosen yet, and leads
// to its ancestor end from the root of the subtree that it leaves. parents has -1 for the
// vertices that have not chosen. visit gets the parents where no finished vertex has an edge.
func eachDecoding(open []edge, parents []int32, visit func(parents []int32)) {
	finished := slices.IndexFunc(open, func(e edge) bool {
		return !slices.ContainsFunc(open, func(other edge) bool { return other.to == e.from })
	})
	if finished < 0 {
		visit(parents)
		return
	}
	v := open[finished].from
	for i, chosen := range open {
		if chosen.from != v {
			continue
		}
		rest := slices.Delete(slices.Clone(open), i, i+1)
		for j := range rest {
			if rest[j].from == v {
				rest[j].from = chosen.to
			}
		}
		parents[v.Rank] = int32(chosen.to.Rank)
		eachDecoding(rest, parents, visit)
		parents[v.Rank] = -1
	}
}

func decodesToEverySTT(x *instance) error {
	t, edges := judges.NewTree(x.tree).Pointers(), x.tree.Edges()
	var decoded, all [][]int32
	for directions := range 1 << len(edges) {
		var open []edge
		for i, e := range edges {
			ancestor := directions >> i & 1
			open = append(open, edge{t[e[1-ancestor]], t[e[ancestor]]})
		}
		eachDecoding(open, slices.Repeat([]int32{-1}, len(t)), func(parents []int32) { decoded = append(decoded, slices.Clone(parents)) })
	}
	t.EachSTT(func(parents []int32) bool {
		all = append(all, slices.Clone(parents))
		return true
	})
	slices.SortFunc(decoded, slices.Compare)
	slices.SortFunc(all, slices.Compare)
	return unless(slices.EqualFunc(decoded, all, slices.Equal), "the %d lists do not give the %d STTs", len(decoded), len(all))
}

// hasChains counts the STTs that are chains, and end at the first centroid.
func hasChains(x *instance) error {
	t := judges.NewTree(x.tree).Pointers()
	centroid := slices.IndexFunc(t, func(v *naive.Vertex) bool {
		return !slices.ContainsFunc(v.Neighbors, func(w *naive.Vertex) bool { return 2*(edge{v, w}).behind() > len(t) })
	})
	chains := 0
	t.EachSTT(func(parents []int32) bool {
		depth := 1
		for v := centroid; parents[v] >= 0; v = int(parents[v]) {
			depth++
		}
		if depth == len(t) {
			chains++
		}
		return true
	})
	h := lowerBound(t)
	return unless(math.Abs(math.Log2(float64(chains))-h) < rounding, "it gives %d, and H is %.3f", chains, h)
}

func countIsWithinBounds(x *instance) error {
	h, logN := lowerBound(judges.NewTree(x.tree).Pointers()), x.countAll().Log2()
	lower, upper := count.Log2Bounds(x.tree)
	proved := h + float64(x.tree.Len()-1)*(1+math.Log2E)
	holds := math.Abs(lower-h) < rounding && h <= logN+rounding && logN <= upper+rounding && upper <= proved+rounding
	return unless(holds, "H is %.3f and log N is %.3f, and count gives %.3f to %.3f", h, logN, lower, upper)
}
