package gridindex

import (
	"bytes"
	"fmt"
	"io"
	"math/bits"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/succinct/internal/codectest"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format"
)

// A model follows the words of docs/reference/file-format.md, with package naive.
type model struct {
	nodes   []*naive.Node // in the Steiner rooting
	numbers []int         // of those, in the general one
	closed  bool
}

func newModel(c codectest.Case) (m model) {
	labels, edges := make([]string, c.Tree.Len()), make([][2]string, c.Tree.Len()-1)
	for v := range labels {
		labels[v] = fmt.Sprint(v)
	}
	for i, e := range c.Tree.Edges() {
		edges[i] = [2]string{labels[e[0]], labels[e[1]]}
	}
	t := naive.NewTree(labels, edges)
	root, general := t.Link(c.STT), t.RootedAt(t[0])
	t.RootedAt(root.Vertex).SortSiblings(root)
	m.nodes, m.closed = root.Preorder(), root.Cut() <= 2
	for _, n := range m.nodes {
		m.numbers = append(m.numbers, general.Preorder[n.Vertex.Rank]-1)
	}
	return m
}

// oneOf writes x in the bits that tell so many options apart, the lowest first.
func oneOf(x, options int) string {
	text := make([]byte, bits.Len(uint(options-1)))
	for i := range text {
		text[i] = '0' + byte(x>>i&1)
	}
	return string(text)
}

func (m model) payload(f choice) string {
	var degrees, boxes, entries string
	for _, n := range m.nodes {
		degrees += strings.Repeat("1", len(n.Children)) + "0"
	}
	var dictionary []string
	var entryOfRow []int
	for row := range slices.Chunk(m.numbers, 1<<f.shift) {
		pattern, sorted := "", slices.Sorted(slices.Values(row))
		for _, number := range row {
			pattern += oneOf(slices.Index(sorted, number), 1<<f.shift)
		}
		entry := slices.Index(dictionary, pattern)
		if entry < 0 || !f.share {
			entry, dictionary = len(dictionary), append(dictionary, pattern)
		}
		entryOfRow = append(entryOfRow, entry)

		masks := make([]int, (len(m.nodes)+15)/16)
		for _, number := range row {
			masks[number/16] += 1 << (number % 16)
		}
		for column, mask := range masks {
			if mask != 0 {
				boxes += oneOf(column, len(masks)) + oneOf(mask, 1<<16)
			}
		}
	}
	if len(dictionary) < len(entryOfRow) {
		for _, entry := range entryOfRow {
			entries += oneOf(entry, len(dictionary))
		}
	}
	shift := oneOf(f.shift, 8)
	if f.shift > 6 {
		shift = "111" + oneOf(f.shift, 32)
	}
	return "1" + degrees + shift + oneOf(len(dictionary)-1, len(entryOfRow)) + strings.Join(dictionary, "") + entries + boxes
}

func text(s index.Structure) string {
	b := payload(s)
	digits := make([]byte, b.Len)
	for i := range digits {
		digits[i] = '0' + byte(b.Get(i, 1))
	}
	return string(digits)
}

// shortest holds each form of a case to the model, and returns the choice that gives the first
// of the shortest payloads, both among all and among those that New may make.
func (m model) shortest(t *testing.T, c codectest.Case) (ofAll, ofAllowed choice) {
	o, all := c.Order(tree.Steiner), choices(c.Tree.Len())
	lengths := map[choice]int{}
	for _, f := range all {
		x, want := f.build(c.Tree, o), m.payload(f)
		if got := text(x); got != want {
			t.Fatalf("%s in the form %+v:\ngot  %s\nwant %s", c.Name, f, got, want)
		}
		for place, n := range m.nodes {
			if got := x.Access(place); got != n.Vertex.Rank {
				t.Fatalf("%s in the form %+v: place %d has vertex %d, want %d", c.Name, f, place, got, n.Vertex.Rank)
			}
		}
		lengths[f] = len(want)
	}
	byLength := func(f, g choice) int { return lengths[f] - lengths[g] }
	allowed := slices.DeleteFunc(slices.Clone(all), func(f choice) bool { return m.closed && f.shift > 6 })
	return slices.MinFunc(all, byLength), slices.MinFunc(allowed, byLength)
}

// manyBoxes is a closed STT that long rows would make smaller. Hill-climbing found it.
func manyBoxes() codectest.Case {
	const name = "../../testdata/v1/boxes"
	text := func(suffix string) io.Reader { return bytes.NewReader(codectest.Must(os.ReadFile(name + suffix))) }
	t := codectest.Must(format.ReadTrees(name, text(".gr"), format.Options{}))[0].Tree
	return codectest.Case{Name: name, Tree: t, STT: codectest.Must(format.ReadSTTs(name, text(".tree"), t, format.Options{}))[0].STT}
}

func TestAgainstTheModel(t *testing.T) {
	balanced := codectest.Random("path", 500, 0)
	balanced.STT = build.Centroid(balanced.Tree)
	wide := codectest.Random("spider", 600, 16)
	wide.STT = build.Chain(wide.Tree, 1)
	cases := append(codectest.Cases(1, 3, 5, 17, 100), balanced, wide, manyBoxes())
	hasLongRows, forgoesLongRows := false, false
	for _, c := range cases {
		m := newModel(c)
		ofAll, ofAllowed := m.shortest(t, c)
		if got, want := text(New(c.Tree, c.Order(tree.Steiner))), m.payload(ofAllowed); got != want {
			t.Errorf("%s is not in the form %+v:\ngot  %s\nwant %s", c.Name, ofAllowed, got, want)
		}
		hasLongRows = hasLongRows || ofAllowed.shift > 7
		forgoesLongRows = forgoesLongRows || ofAll != ofAllowed
	}
	if !hasLongRows || !forgoesLongRows {
		t.Errorf("a case has long rows: %v; a closed one would be smaller with them: %v", hasLongRows, forgoesLongRows)
	}
}
