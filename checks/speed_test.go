package checks_test

import (
	"cmp"
	"context"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
)

var nearLinear = checks.Options{NearLinear: true, Exhaustive: 1, Cases: 1, MinVertices: 64, Time: 1}

func TestSlowOurBuildersAreNearLinear(t *testing.T) {
	needsSlow(t)
	ofTree := func(name string, f func(*tree.Tree) tree.STT) checks.Subject {
		return builder(checks.Builder{TreeOnly: true}, name, func(t *tree.Tree, _ tree.STT) tree.STT { return f(t) })
	}
	for _, r := range checks.Run(context.Background(), nearLinear,
		ofTree("centroid", build.Centroid), ofTree("min-height", build.MinHeight), ofTree("zigzag", build.Zigzag),
		ofTree("random", func(t *tree.Tree) tree.STT { return build.Random(t, 1) }),
		ofTree("chain", func(t *tree.Tree) tree.STT { return build.Chain(t, 1) }),
		checks.Builder{Name: "random-cut", TreeOnly: true, Build: func(t *tree.Tree, _ tree.STT) (tree.STT, error) { return build.RandomCut(t, 3, 1) }},
		checks.Builder{Name: "closure", Build: build.SteinerClosure},
		checks.Builder{Name: "from-decomposition", Build: build.FromDecomposition},
		checks.KeyedBuilder{Name: "keys", Build: func(t *tree.Tree, keys []int) (tree.STT, error) { return build.FromKeys(t, keys, cmp.Compare), nil }},
	) {
		if t.Log(r.Subject, r.Coverage.Speed); r.Failure != nil || !strings.HasPrefix(r.Coverage.Speed, "near-linear") {
			t.Errorf("%s: %v", r.Subject, r.Failure)
		}
	}
}

func TestScanningForTheLeastKeyIsTooSlow(t *testing.T) {
	t.Parallel()
	var scan func(s tree.STT, keys []int, from, to int, parent int32)
	scan = func(s tree.STT, keys []int, from, to int, parent int32) {
		if from == to {
			return
		}
		least := from
		for i := from; i < to; i++ {
			if keys[i] < keys[least] {
				least = i
			}
		}
		s[least] = parent
		scan(s, keys, from, least, int32(least))
		scan(s, keys, least+1, to, int32(least))
	}
	results := checks.Run(context.Background(), nearLinear, forgiving("a checker"), checks.KeyedBuilder{Array: true, Build: func(t *tree.Tree, keys []int) (tree.STT, error) {
		s := make(tree.STT, len(keys))
		scan(s, keys, 0, len(keys), -1)
		return s, nil
	}})
	if f := results[0].Failure; f == nil || f.Kind != checks.Incomplete || !strings.Contains(f.Message, "only for builders and link-cut trees") {
		t.Errorf("a checker: got %v", f)
	}
	if f := results[1].Failure; f == nil || f.Kind != checks.TooSlow || !strings.Contains(f.Message, "a path (keys: falling)") {
		t.Errorf("got %.300v", f)
	}
}
