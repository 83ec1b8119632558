package claims

import (
	"iter"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// wantEachRefuted wants each claim to fail on one of the instances.
func wantEachRefuted(t *testing.T, claims []claim, instances iter.Seq[*instance]) {
	t.Helper()
	open := slices.Clone(claims)
	for x := range instances {
		if open = slices.DeleteFunc(open, func(c claim) bool { return c.check(x) != nil }); len(open) == 0 {
			return
		}
	}
	for _, c := range open {
		t.Errorf("nothing refutes %s", c.id)
	}
}

func TestRotationClaimNeedsClosedness(t *testing.T) {
	wantEachRefuted(t, compactClaims[:1], instances(5, shape.Ordered, false))
}

func TestGridClaimsNeedTheCut(t *testing.T) {
	star := must(shape.New("star", largeSize, shape.Options{Shuffle: true}))
	wantEachRefuted(t, gridClaims, slices.Values([]*instance{bareInstance(star, build.Chain(star, 1), 2)}))

	// The bound on the ends is tight for each cut that is tried.
	open := map[int]bool{2: true, 3: true, 8: true}
	for x := range largeSTTs().each {
		if cut := x.maxCut; open[cut] {
			if x.maxCut--; fewEnds(x) != nil {
				delete(open, cut)
			}
		}
	}
	if len(open) > 0 {
		t.Errorf("the STTs with the cuts %v have no more ends than a smaller cut allows", open)
	}
}

// With the last vertex as its one hole, a subtree has anchors that are far from its root.
func TestOffsetClaimsNeedTheirAnchors(t *testing.T) {
	wantEachRefuted(t, compactClaims[1:], func(yield func(*instance) bool) {
		for x := range closedWithAnyRoot(6).each {
			w := x.view(tree.General)
			for i := range w.parts {
				w.parts[i].holes = []*naive.Vertex{w.t.Nodes[len(w.nodes)-1].Vertex}
			}
			if !yield(x) {
				return
			}
		}
	})
}

func TestStepsNeedTheZigzags(t *testing.T) {
	path := shaped("path", 48, 0)
	if stepsDiffer(bareInstance(path, build.Centroid(path), 2)) == nil {
		t.Error("the steps of a balanced STT are all different")
	}
}
