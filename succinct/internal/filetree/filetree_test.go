package filetree

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/succinct/internal/archive"
	"github.com/sttcheck/sttcheck/succinct/internal/codectest"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// reload returns the tree as a file gives it back, and the bytes of each part.
func reload(t *tree.Tree) (*Tree, map[string]int) {
	saved, sizes, before := archive.Writer(nil), map[string]int{}, 0
	New(t).Store(saved, func(part string) {
		sizes[part] = len(saved.Bytes()) - before
		before = len(saved.Bytes())
	})
	loaded := Blank(t.Len())
	loaded.Store(archive.Reader(saved.Bytes()), func(string) {})
	return loaded, sizes
}

func compare(t *testing.T, name string, reference *tree.Tree) (*Tree, map[string]int) {
	got, sizes := reload(reference)
	want, n := index.InMemory{Tree: reference}, reference.Len()
	for i := n - 1; i >= 0; i -= 1 + n/1000 {
		answers := func(r index.Reference) []int {
			all := []int{r.Len(), r.Leaves(), r.Vertex(i), r.Number(i), r.Size(i), r.Parent(i), r.Degree(i), r.Toward(i, i), r.Toward(i, (i+1)%n)}
			for j := range min(r.Degree(i), 10) {
				child := r.Child(i, j)
				last := child + r.Size(child) - 1
				all = append(all, child, r.ChildAbove(i, child), r.ChildAbove(i, last), r.Toward(r.Vertex(i), r.Vertex(last)))
				if last+1 < n {
					all = append(all, r.Toward(r.Vertex(i), r.Vertex(last+1)))
				}
			}
			return all
		}
		if !slices.Equal(answers(got), answers(want)) {
			t.Fatalf("%s, number %d: got %v, want %v", name, i, answers(got), answers(want))
		}
		label := want.Label(i)
		if v, ok := got.Lookup(label); got.Label(i) != label || !ok || v != i {
			t.Fatalf("%s: vertex %d has the label %q, and %q is at %d", name, i, got.Label(i), label, v)
		}
		for _, other := range []string{"", label + "?", "+0" + label} {
			if _, ok := got.Lookup(other); ok {
				t.Fatalf("%s: %q is found", name, other)
			}
		}
	}
	if decoded, err := got.Decode(); err != nil || decoded.Fingerprint() != reference.Fingerprint() {
		t.Fatalf("%s does not decode to itself: %v", name, err)
	}
	return got, sizes
}

func TestShapes(t *testing.T) {
	for _, name := range shape.Names() {
		for _, n := range []int{1, 2, 100} {
			compare(t, name, codectest.Random(name, n, 0).Tree)
		}
	}
	const n = 70_000
	_, sizes := compare(t, "large", codectest.Random("random", n, 0).Tree)
	if 8*sizes["tree"] > n*252/100 || 8*sizes["label order"] > n*187/10 || sizes["labels"] > 0 {
		t.Errorf("the parts take %v", sizes)
	}
	names := make([]string, n)
	for v := range names {
		names[v] = fmt.Sprint("taxon ", v)
	}
	compare(t, "large, with names", codectest.Must(tree.NewLabelled(names, codectest.Random("random", n, 0).Tree.Edges())))
}

func TestLabels(t *testing.T) {
	const n = 100
	for name, c := range map[string]struct {
		label func(v int64) string
		kind  kind
		bytes int // at most
	}{
		"from -5":        {func(v int64) string { return fmt.Sprint(v - 5) }, consecutive, 0},
		"up to the most": {func(v int64) string { return fmt.Sprint(math.MaxInt64 - v) }, consecutive, 0},
		"one gap":        {func(v int64) string { return fmt.Sprint(v + v/(n-1)) }, integers, n + 28},
		"all of int64":   {func(v int64) string { return fmt.Sprint(v * 0x7123456789abcdef) }, integers, 10 * n},
		"words":          {func(v int64) string { return fmt.Sprintf("Homo é %d", v) }, text, 4 * n},
		"long words":     {func(v int64) string { return strings.Repeat("ab", int(v)*9+1) }, text, 56 * n},
		"leading zeros":  {func(v int64) string { return fmt.Sprint(strings.Repeat("0", int(v%2)), v/2) }, numerals, 5 * n},
		"past int64":     {func(v int64) string { return fmt.Sprint(v+1, strings.Repeat("0", 19)) }, numerals, 24 * n},
	} {
		names := make([]string, n)
		for v := range names {
			names[v] = c.label(int64(v))
		}
		got, sizes := compare(t, name, codectest.Must(tree.NewLabelled(names, codectest.Random("random", n, 0).Tree.Edges())))
		if got.labels.kind != c.kind || sizes["labels"] > c.bytes {
			t.Errorf("%s: kind %d in %d bytes", name, got.labels.kind, sizes["labels"])
		}
	}
}

func TestLabelsInPreorderCostNothing(t *testing.T) {
	_, sizes := compare(t, "path", codectest.Must(shape.New("path", 50, shape.Options{})))
	if sizes["label order"]+sizes["labels"] > 0 {
		t.Errorf("the parts take %v", sizes)
	}
}

func TestInverseOfEachCycleLength(t *testing.T) {
	var images []int32
	for length := int32(1); length <= 3*shortcutGap+1; length++ {
		first := int32(len(images))
		for i := range length {
			images = append(images, first+(i+1)%length)
		}
	}
	p := newPermutation(images)
	for i, image := range images {
		if p.at(i) != int(image) || p.inverse(int(image)) != i {
			t.Fatalf("%d goes to %d, and %d comes from %d", i, p.at(i), image, p.inverse(int(image)))
		}
	}
	if got, want := p.shortcuts.Len/p.width, 2*shortcutGap+3*shortcutGap+4; got != want {
		t.Errorf("%d shortcuts, want %d", got, want)
	}
}
