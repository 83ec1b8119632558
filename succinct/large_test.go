package succinct_test

import (
	"testing"

	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// The ladder has few blocks of samples. Here they number over 2^13.
func TestIndexesOfManyBlocks(t *testing.T) {
	const n = 1_100_000
	spider := must(shape.New("spider", n, shape.Options{Legs: 3}))
	s := build.Centroid(spider)
	for _, c := range indexCodecs {
		x := must(succinct.LoadIndex(spider, must(succinct.Encode(spider, s, c))))
		want := must(spider.Order(s, x.Rooting()))
		for k := n; k > 0; k -= 997 {
			if v := want.Vertex(k - 1); x.Access(k) != v || x.Find(v, nil) != k {
				t.Fatalf("%s: access(%d) is %d, want %d, which is found at %d", c, k, x.Access(k), v, x.Find(v, nil))
			}
		}
	}
}

func TestPathsCoverALargeTree(t *testing.T) {
	const n = 140_000
	broom := must(shape.New("broom", n, shape.Options{Shuffle: true}))
	s := must(build.SteinerClosure(broom, build.Centroid(broom)))
	for _, rooting := range []tree.Rooting{tree.General, tree.Steiner} {
		r, covered := must(broom.Order(s, rooting)).T, map[int32]bool{}
		paths := must(succinct.Paths(broom, s, rooting))
		for _, path := range paths {
			for i, v := range path {
				if covered[v] || i > 0 && r.Parent[r.Number[v]] != r.Number[path[i-1]] {
					t.Fatalf("%s: vertex %d comes twice, or is no child of the one before it", rooting, v)
				}
				covered[v] = true
			}
		}
		if len(covered) != n || len(paths) != r.Leaves {
			t.Errorf("%s: %d paths cover %d vertices", rooting, len(paths), len(covered))
		}
	}
}
