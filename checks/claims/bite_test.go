package claims

import (
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// A claim about closed STTs must fail on STTs that are not, or it tests nothing.
func TestClaimsNeedClosedness(t *testing.T) {
	open := map[string]bool{"steiner-sibling-order": true, "steiner-left": true, "steiner-closed1": true, "steiner-closed2": true,
		"steiner-closed3": true, "steiner-modification": true, "steiner-merge": true}
	for x := range instances(7, shape.Ordered, false) {
		if len(open) == 0 {
			break
		}
		if x.root.Vertex.Rank != 0 {
			continue
		}
		x.sets = x.t.InitialSets(x.root)
		for _, c := range steinerClaims {
			if open[c.id] && c.check(x) != nil {
				delete(open, c.id)
			}
		}
	}
	if len(open) > 0 {
		t.Errorf("no STT refutes %v", open)
	}
}

// A claim about the paths must fail on sets that are no paths.
func TestClaimsNeedPaths(t *testing.T) {
	open := map[string]bool{"general-partition": true, "general-two-subtrees": true, "general-left-right": true, "general-lca": true, "general-contraction": true}
	for x := range instances(5, shape.Ordered, false) {
		for _, v := range slices.Concat(x.paths[1:]...) {
			if v.Rank != 1 {
				x.pathOf[v], x.paths[0] = 0, append(x.paths[0], v)
			}
		}
		x.paths[0] = slices.DeleteFunc(x.paths[0], func(v *naive.Vertex) bool { return v.Rank == 1 })
		x.pathOf[x.t.Nodes[min(1, len(x.nodes)-1)].Vertex] = -1
		for _, c := range generalClaims {
			if open[c.id] && len(x.nodes) > 1 && c.check(x) != nil {
				delete(open, c.id)
			}
		}
	}
	if len(open) > 0 {
		t.Errorf("no sets refute %v", open)
	}
}

// With two vertices in each leg, a comb has too few STTs for the lower bound, and a spider
// too many for the bound on the comb.
func TestCombsAndSpidersDiffer(t *testing.T) {
	const legs = 40
	if hasArrangements(1)(&instance{tree: shaped("comb", 2*legs, legs), legs: legs}) == nil {
		t.Error("a comb has the chains of a spider")
	}
	if hasFewSTTs(&instance{tree: shaped("spider", 2*legs, legs), legs: legs}) == nil {
		t.Error("a spider has as few STTs as a comb")
	}
}

// A path has too few STTs for the bounds on a comb, and a spider too many.
func TestCombBoundsNeedTheComb(t *testing.T) {
	const legs = 64
	for _, name := range []string{"path", "spider"} {
		if withinCombBounds(&instance{tree: shaped(name, 2*legs, legs), legs: legs}) == nil {
			t.Errorf("a %s is within the bounds", name)
		}
	}
}
