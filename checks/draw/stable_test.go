package draw_test

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"testing"

	"github.com/sttcheck/sttcheck/checks/draw"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/dynamic"
	"github.com/sttcheck/sttcheck/tree/gen"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// A change of the checksum is a change of some pictures: look at a few, and then
// put the new one here.
func TestPicturesAreStable(t *testing.T) {
	rng, sum := rand.New(rand.NewPCG(1, 1)), crc32.NewIEEE()
	drawAll := func(reference *tree.Tree, s tree.STT, o draw.Options) {
		fmt.Fprint(sum, draw.SVG(sum, reference, s, o), draw.DOT(sum, reference, s, o))
		c := corpus.Case{Tree: reference, STT: s, Reason: "a reason"}
		c.Motion = corpus.Motion{Operations: gen.Operations(rng.IntN, reference, dynamic.Kinds(), 3), Rule: dynamic.Greedy}
		if rng.IntN(2) == 0 {
			c.Motion.Before, c.Motion.After = s, gen.NearlyValid(rng.IntN, reference)
		}
		fmt.Fprint(sum, draw.MotionSVG(sum, c, o), draw.MotionDOT(sum, c, o))
	}
	for i := range 300 {
		reference, s := gen.Mixed(rng.IntN, 90)
		drawAll(reference, s, draw.Options{Rooting: tree.Rooting(i % 2), MaxNodes: []int{0, 0, 0, 1, 9, -1}[rng.IntN(6)]})
	}
	labels := []string{"日本", "a label that is too long to be shown whole", "<&\">", "x"}
	drawAll(must(tree.NewLabelled(labels, []tree.Edge{{0, 1}, {1, 2}, {1, 3}})), tree.STT{-1, 0, 1, 1}, draw.Options{})
	large := must(shape.New("random", 70_000, shape.Options{Shuffle: true}))
	drawAll(large, must(build.SteinerClosure(large, build.Centroid(large))), draw.Options{MaxNodes: 600})
	drawAll(large, build.Zigzag(large), draw.Options{})
	if got, want := sum.Sum32(), uint32(0x1ee7a477); got != want {
		t.Errorf("the pictures have the checksum %#x, want %#x", got, want)
	}
}
