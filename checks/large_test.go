package checks_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format"
	"github.com/sttcheck/sttcheck/tree/shape"
)

func matchGolden(t *testing.T, name, got string) {
	if *update {
		must(0, os.WriteFile(name, []byte(got), 0o666))
	}
	if diff := cmp.Diff(string(must(os.ReadFile(name))), got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", name, diff)
	}
}

// lateFaults returns a star of over 2^16 leaves, of which the last is the centre
// of three more. The STTs differ only in those four vertices.
func lateFaults() (reference *tree.Tree, right, open, invalid tree.STT) {
	const fork = 66_000
	var edges []tree.Edge
	for v := int32(1); v <= fork+3; v++ {
		edges = append(edges, tree.Edge{v / (fork + 1) * fork, v})
	}
	end := func(parents ...int32) tree.STT { return slices.Concat(tree.STT{-1}, make(tree.STT, fork-1), parents) }
	return must(tree.New(fork+4, edges)), end(0, fork, fork, fork), end(fork+3, 0, fork+1, fork+2), end(0, fork, fork, fork+2)
}

func says(holds bool) func(*tree.Tree, tree.STT) (bool, error) {
	return func(*tree.Tree, tree.STT) (bool, error) { return holds, nil }
}

func gives(s tree.STT) func(*tree.Tree, tree.STT) tree.STT {
	return func(*tree.Tree, tree.STT) tree.STT { return s }
}

// Each promise must be checked to the end of a large case.
func TestLateFaultsAreNamed(t *testing.T) {
	t.Parallel()
	reference, right, open, invalid := lateFaults()
	n := reference.Len()
	offAtLast := func(query func(int) int) func(int) int { return func(k int) int { return query(k) + k/n } }
	var got strings.Builder
	for _, c := range []struct {
		stt     tree.STT
		subject checks.Subject
	}{
		{invalid, checks.Checker{Name: "always valid", Valid: says(true)}},
		{invalid, checks.Checker{Name: "rightly not valid", Valid: says(false), Closed: says(true)}},
		{right, checks.Checker{Name: "never valid", Valid: says(false)}},
		{open, checks.Checker{Name: "always closed", Closed: says(true)}},
		{open, checks.Checker{Name: "cut 3", Cut: func(*tree.Tree, tree.STT) (int, error) { return 3, nil }}},
		{right, checks.Checker{Name: "no function"}},
		{right, checks.Property{Name: "false", Holds: func(*tree.Tree, tree.STT) error { return errors.New("no") }}},
		{right, builder(checks.Builder{}, "not valid", gives(invalid))},
		{right, builder(checks.Builder{Closed: true}, "not closed", gives(open))},
		{right, builder(checks.Builder{MinHeight: true}, "not lowest", gives(open))},
		{right, builder(checks.Builder{Centroid: true}, "no centroid", gives(open))},
		{right, builder(checks.Builder{MaxCut: 3}, "cut over 3", gives(open))},
		{right, builder(checks.Builder{MaxStretch: 2}, "stretch over 2", gives(open))},
		{right, codec("last parent", succinct.Steiner, afterDecode(func(s tree.STT) { s[n-1] = 0 }))},
		{right, codec("over its bound", succinct.Steiner, func(k *checks.Codec) { k.MaxBits = func(*tree.Tree) int { return 2 * n } })},
		{right, codec("over its bound at the cut", succinct.Steiner, func(k *checks.Codec) { k.MaxBitsAtCut = func(_ *tree.Tree, k int) int { return k * n } })},
		{right, codec("a byte short", succinct.Steiner, afterEncode(func(_ *tree.Tree, data []byte, bits int) ([]byte, int) { return data[1:], bits }))},
		{invalid, checks.Checker{Name: "closedness of no STT", Closed: says(true)}},
		{right, checks.Property{Name: "panics", Holds: func(*tree.Tree, tree.STT) error { panic("oh") }}},
		{right, builder(checks.Builder{MaxStretch: 2, TreeOnly: true}, "stretch of nothing", gives(right))},
		{right, index("no query", func(*checks.Queries, *succinct.Index) {})},
		{right, index("rightly no search", func(q *checks.Queries, x *succinct.Index) { q.Access = x.Access })},
		{right, splaying("no operation", "", "evert")},
		{right, codec("two roots", succinct.Steiner, afterDecode(func(s tree.STT) { s[n-1] = -1 }))},
		{right, index("access", func(q *checks.Queries, x *succinct.Index) { q.Access = offAtLast(x.Access) })},
		{right, index("degree", func(q *checks.Queries, x *succinct.Index) { q.Degree = offAtLast(x.Degree) })},
		{right, index("parent", func(q *checks.Queries, x *succinct.Index) { q.Parent = offAtLast(x.Parent) })},
		{right, index("child", func(q *checks.Queries, x *succinct.Index) {
			q.Child = func(k, i int) int { return x.Child(k, i) + i/(n-5) }
		})},
		{right, index("search", func(q *checks.Queries, x *succinct.Index) {
			q.Search = func(target int) (visited []int32) {
				x.Find(min(target, n-2), func(v int) { visited = append(visited, int32(v)) })
				return visited
			}
		})},
	} {
		message, _, _ := strings.Cut(fmt.Sprint(checks.Check(reference, c.stt, c.subject)), " (in ") // the place of a panic
		fmt.Fprintf(&got, "%s\n\t%s\n", c.subject, message)
	}
	matchGolden(t, "testdata/late.golden", got.String())
}

func TestVerifyNamesLateFaults(t *testing.T) {
	t.Parallel()
	reference, right, open, invalid := lateFaults()
	stts := []format.STT{{STT: right, Height: 3}, {STT: open, Height: 4}, {STT: invalid, Height: -1}, {STT: build.Chain(reference, 1), Height: -1}}
	var got strings.Builder
	for _, r := range must(checks.Verify(context.Background(), reference, stts, checks.VerifyOptions{RequireMinHeight: true, RequireCut: 3})) {
		fmt.Fprintf(&got, "valid: %t, closed: %t, height %d\n", r.Valid, r.Closed, r.Height)
		for _, c := range r.Checks {
			fmt.Fprintf(&got, "\t%s: %s by %q; %q; %q", c.Name, c.Status, c.Judge, c.Reason, c.Witness)
			if c.Size != nil {
				fmt.Fprintf(&got, "; packed %d", c.Size.Packed)
				wantsPartsToSum(t, c.Size)
			}
			if c.Size != nil && c.Size.Bound != nil {
				fmt.Fprintf(&got, ", %d of %d bits", c.Size.Bits, *c.Size.Bound)
			}
			got.WriteString("\n")
		}
	}
	matchGolden(t, "testdata/late-verify.golden", got.String())
}

func wantsPartsToSum(t *testing.T, size *checks.Size) {
	sum := 0
	for _, bits := range size.Parts {
		sum += bits
	}
	if size.Parts != nil && sum != size.Bits {
		t.Errorf("the parts %v are not the %d bits", size.Parts, size.Bits)
	}
}

func TestVerifyOptionsOnALargeTree(t *testing.T) {
	reference, right, _, _ := lateFaults()
	stts, finished := []format.STT{{STT: right, Height: -1}}, atomic.Bool{}
	if _, err := checks.Verify(context.Background(), reference, stts, checks.VerifyOptions{Only: []string{"tidy"}}); err == nil {
		t.Error("an unknown check is accepted")
	}
	must(checks.Verify(context.Background(), reference, stts, checks.VerifyOptions{Only: []string{}, Progress: func(done, total int) {
		finished.CompareAndSwap(false, done == total)
	}}))
	if !finished.Load() {
		t.Error("the progress never reaches its total")
	}
}

func TestStretchOfADeepSTT(t *testing.T) {
	path := must(shape.New("path", 70_000, shape.Options{}))
	same := builder(checks.Builder{MaxStretch: 1}, "same", func(_ *tree.Tree, s tree.STT) tree.STT { return s })
	if err := checks.Check(path, build.Zigzag(path), same); err != nil {
		t.Error(err)
	}
	// The given STT is a chain but for its last three nodes.
	chain := path.RootedAt(0)
	deep := chain.STT(chain.Parent)
	n := int32(path.Len())
	given := slices.Concat(deep[:n-3], tree.STT{n - 2, n - 4, n - 2})
	straightens := builder(checks.Builder{MaxStretch: 1}, "straightens", gives(deep))
	if err := checks.Check(path, given, straightens); !strings.Contains(fmt.Sprint(err), "goes from depth 69998 to 69999") {
		t.Errorf("got %v", err)
	}
}
