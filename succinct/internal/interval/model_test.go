package interval

import (
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// This file follows the words of docs/reference/file-format.md, with package naive.

func naiveTree(t *tree.Tree) naive.Tree {
	var labels []string
	var edges [][2]string
	for v := range t.Len() {
		labels = append(labels, t.Label(v))
	}
	for _, e := range t.Edges() {
		edges = append(edges, [2]string{labels[e[0]], labels[e[1]]})
	}
	return naive.NewTree(labels, edges)
}

func field(x, width int) (text string) {
	for i := range width {
		text += string(rune('0' + x>>i&1))
	}
	return text
}

func lastChildFirst(n *naive.Node) []*naive.Node {
	nodes := []*naive.Node{n}
	for _, c := range slices.Backward(n.Children) {
		nodes = append(nodes, lastChildFirst(c)...)
	}
	return nodes
}

// modelChoice returns how many intervals a node's subtree has, and which holds it.
func modelChoice(t *naive.Rooted, n *naive.Node) (intervals, choice int) {
	inside := map[int]bool{}
	for _, below := range n.Preorder() {
		inside[t.Preorder[below.Vertex.Rank]] = true
	}
	for number := range inside {
		if inside[number-1] {
			continue
		}
		intervals++
		if number <= t.Preorder[n.Vertex.Rank] {
			choice++
		}
	}
	return intervals, choice - 1
}

func modelFraction(digits, bases []int) string {
	low, width, shifts := new(big.Int), uint64(1)<<63, 0
	for i, digit := range digits {
		width /= uint64(bases[i])
		low.Add(low, new(big.Int).SetUint64(uint64(digit)*width))
		for width <= 1<<62 {
			low.Lsh(low, 1)
			width *= 2
			shifts++
		}
	}
	if shifts == 0 {
		return ""
	}
	low.Add(low, big.NewInt(1<<61-1))
	text := low.Rsh(low, 61).Text(2)
	return strings.Repeat("0", shifts+2-len(text)) + text
}

func modelPayload(reference *tree.Tree, s tree.STT) string {
	pointers := naiveTree(reference)
	root := pointers.Link(s)
	t := pointers.RootedAt(root.Vertex)
	t.SortSiblings(root)
	times := make([]int, len(s))
	var bases, choices []int
	for time, n := range lastChildFirst(root) {
		times[t.Preorder[n.Vertex.Rank]-1] = time
		intervals, choice := modelChoice(t, n)
		bases, choices = append(bases, intervals), append(choices, choice)
	}
	limit := slices.Max(choices) + 1
	for i := range bases {
		bases[i] = min(bases[i], limit)
	}
	z := bits.Len(uint(limit)) - 1
	gamma := strings.Repeat("0", z) + "1" + field(limit, z)
	parens := strings.TrimSuffix(strings.TrimPrefix(naive.CartesianParens(times[1:]), "("), ")")
	shape := strings.NewReplacer("(", "1", ")", "0").Replace(parens)
	return field(root.Vertex.Rank, bits.Len(uint(len(s)-1))) + gamma + shape + modelFraction(choices, bases)
}

func TestPayloadIsAsDocumented(t *testing.T) {
	for _, name := range shape.Names() {
		for _, n := range []int{1, 2, 3, 8, 9, 40, 200} {
			reference := must(shape.New(name, n, shape.Options{Shuffle: true}))
			for _, s := range []tree.STT{build.Random(reference, 1), build.Chain(reference, 1), build.MinHeight(reference)} {
				if got, want := text(encode(reference, s)), modelPayload(reference, s); got != want {
					t.Fatalf("%s, STT %v:\n got %s\nwant %s", name, s, got, want)
				}
			}
		}
	}
}
