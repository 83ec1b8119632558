package claims

import (
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// compactGroups are our statements on STTs in O(n) bits, which docs/proofs/compact.md and
// docs/proofs/access.md prove. They come from the definitions, and share nothing with the indexes.
func compactGroups(n int) []group {
	return []group{
		{closedWithAnyRoot(n), compactClaims},
		{allSTTs(n), rowClaims},
		// No small case has enough nodes to exceed the constants of these.
		{largeSTTs(), slices.Concat(gridClaims, pieceClaims)},
		{zigzagBlocks(), []claim{
			{"blocks-steps", dsSteiner, "Our theorem: on these STTs, B/2 − 1 steps of each block of B nodes are all different, so any code of steps takes Ω(log B) bits a vertex.",
				stepsDiffer, ""},
		}},
	}
}

var rowClaims = []claim{
	{"grid-siblings", dsSteiner, "Our lemma: a node's children follow T's preorder, but for those in the branches toward T's root and the STT's.",
		siblingsAreInOrder, ""},
	{"grid-row", dsSteiner, "Our lemma: a row lies in one subtree with no later node, and in those of consecutive siblings with no earlier one.",
		rowsAreCovered, ""},
	{"grid-access", dsSteiner, "Our theorem: a dictionary of the rows' patterns, the marks, and a column and a mask for each box answer access(k).",
		gridAnswersAccess, ""},
}

var gridClaims = []claim{
	{"grid-ends", dsSteiner, "Our lemma: with a cut of c, a subtree has at most 2c ends in T's preorder, and those of consecutive siblings together at most 2c + 6.",
		fewEnds, ""},
	{"grid-boxes", dsSteiner, "Our lemma: at most 4c + 6 boxes of a row are neither first nor last in their column.",
		fewBoxes, ""},
	{"grid-avoids", dsSteiner, "Our corollary: at most 4c + 6 disjoint columns meet all of three rows, so the numbers avoid a permutation of length 12c + 21.",
		fewFullColumns, ""},
	{"grid-pattern", dsSteiner, "Our lemma: the pattern of a row of B nodes has at most (4c + 8)m squares when it is cut m by m, and under (⌈log(c + 2)⌉ + 3)B for all m.",
		fewSquares, ""},
	{"blocks-gaps", dsSteiner, "Our lemma: b blocks have at most 2⌈n/D⌉ + (4c + 6)b gaps of D numbers or more.",
		fewLongGaps, ""},
}

var pieceClaims = []claim{
	{"grid-pieces", dsSteiner, "Our theorem: the pattern of a piece of b nodes, and an Elias–Fano code of b(2 + log(B/b)) bits, give their ranks in a row of B.",
		piecesGiveRanks, ""},
}

// largeSize is enough for STTs of a larger cut than they claim to refute each of gridClaims.
const largeSize = 1024

func largeSTTs() family {
	name := fmt.Sprintf("the closures of a random STT, a chain and a zigzag, and random STTs of cut 3 and 8, on each shape of tree with %d vertices", largeSize)
	return family{name, func(yield func(*instance) bool) {
		for _, name := range shape.Names() {
			t := must(shape.New(name, largeSize, shape.Options{Shuffle: true}))
			for _, s := range []tree.STT{build.Random(t, 1), build.Chain(t, 1), build.Zigzag(t)} {
				if !yield(bareInstance(t, must(build.SteinerClosure(t, s)), 2)) {
					return
				}
			}
			for _, cut := range []int{3, 8} {
				if !yield(bareInstance(t, must(build.RandomCut(t, cut, 1)), cut)) {
					return
				}
			}
		}
	}}
}

// zigzagBlocks yields paths of three blocks. The STT takes each half block from its two
// ends in turn.
func zigzagBlocks() family {
	return family{"zigzags of B/2 nodes along a path of 3B vertices, for B = 4, 8, ..., 256", func(yield func(*instance) bool) {
		for half := int32(2); half <= 128; half *= 2 {
			var order []int32
			for start := int32(0); start < 6*half; start += half {
				for i := range half / 2 {
					order = append(order, start+i, start+half-1-i)
				}
			}
			t := shaped("path", len(order), 0)
			if !yield(bareInstance(t, must(build.FromOrder(t, order)), 2)) {
				return
			}
		}
	}}
}

// bareInstance lacks the paths, which take too long on a large tree.
func bareInstance(t *tree.Tree, s tree.STT, cut int) *instance {
	pointers := judges.NewTree(t).Pointers()
	return &instance{tree: t, stt: s, maxCut: cut, t: pointers.RootedAt(pointers[0]), root: pointers.Link(s)}
}

// maxInner is the most inner boxes that a row can have.
func (x *instance) maxInner() int { return 4*x.maxCut + 6 }

// must is for the families, which ask only for what exists.
func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

// A listing is what grid-index and steiner-index store: the nodes in the preorder of the Steiner
// rooting, each with the number of its vertex in the general one, from 0.
type listing struct {
	nodes   []*naive.Node
	numbers []int
	below   map[*naive.Node][]int // the numbers in each subtree
}

func (x *instance) listing() *listing {
	if x.listed != nil {
		return x.listed
	}
	pointers := x.vertices()
	root := pointers.Link(x.stt)
	pointers.RootedAt(root.Vertex).SortSiblings(root)
	l := &listing{nodes: root.Preorder(), below: map[*naive.Node][]int{}}
	for _, n := range l.nodes {
		l.numbers = append(l.numbers, x.pre(n.Vertex)-1)
	}
	for place, n := range slices.Backward(l.nodes) {
		size := 1
		for _, c := range n.Children {
			size += len(l.below[c])
		}
		l.below[n] = l.numbers[place : place+size]
	}
	x.listed = l
	return l
}

// belowAll returns the numbers in the subtrees of some siblings.
func (l *listing) belowAll(siblings []*naive.Node) (numbers []int) {
	for _, s := range siblings {
		numbers = append(numbers, l.below[s]...)
	}
	return numbers
}

func siblingsAreInOrder(x *instance) error {
	l := x.listing()
	for _, w := range l.nodes {
		branch := func(v *naive.Vertex) *naive.Vertex { return x.t.Direction(w.Vertex, v) }
		isOrdinary := func(n *naive.Node) bool {
			return branch(n.Vertex) != branch(x.t.Root.Vertex) && branch(n.Vertex) != branch(l.nodes[0].Vertex)
		}
		var owners []int // by rising number, the child that each ordinary vertex is below
		for _, v := range x.t.Root.Preorder() {
			child := slices.IndexFunc(w.Children, func(c *naive.Node) bool { return slices.Contains(subtree(c), v.Vertex) })
			if child >= 0 && isOrdinary(w.Children[child]) {
				owners = append(owners, child)
			}
		}
		if !slices.IsSorted(owners) {
			return fmt.Errorf("in T's preorder, the vertices below %s belong to its children %v", w.Vertex.Label, owners)
		}
	}
	return nil
}

func rowsAreCovered(x *instance) error {
	l := x.listing()
	for before, p := range l.nodes {
		for after := before + 2; after < len(l.nodes); after++ {
			q := l.nodes[after]
			w := p
			for !slices.Contains(w.Preorder(), q) {
				w = w.Parent
			}
			childAbove := func(n *naive.Node) int {
				return slices.IndexFunc(w.Children, func(c *naive.Node) bool { return slices.Contains(c.Preorder(), n) })
			}
			i, j := childAbove(p), childAbove(q) // i is -1 if w is p
			first, second := l.belowAll(w.Children[max(i, 0):i+1]), l.belowAll(w.Children[i+1:j+1])
			for place, number := range l.numbers {
				inFirst, inSecond := slices.Contains(first, number), slices.Contains(second, number)
				inRow := before < place && place < after
				if inRow && !inFirst && !inSecond || inFirst && place >= after || inSecond && place <= before {
					return fmt.Errorf("it fails for the row between %s and %s", p.Vertex.Label, q.Vertex.Label)
				}
			}
		}
	}
	return nil
}

func fewEnds(x *instance) error {
	l := x.listing()
	for _, w := range l.nodes {
		for first := range w.Children {
			inside, ends := make([]bool, len(l.nodes)), 0
			for i, c := range w.Children[first:] {
				for _, number := range l.below[c] {
					inside[number] = true
					for _, next := range []int{number - 1, number + 1} {
						switch {
						case next < 0 || next == len(inside):
						case inside[next]:
							ends--
						default:
							ends++
						}
					}
				}
				if i == 0 && ends > 2*x.maxCut || ends > 2*x.maxCut+6 {
					return fmt.Errorf("below the children %d to %d of %s there are %d ends", first, first+i, w.Vertex.Label, ends)
				}
			}
		}
	}
	return nil
}

// eachGrid checks grids of equal rows and equal columns.
func eachGrid(check func(height, width int) error) error {
	sizes := []int{1, 4, 16, 32, 64, 256}
	for _, height := range sizes {
		for _, width := range sizes {
			if err := check(height, width); err != nil {
				return fmt.Errorf("with rows of %d places and columns of %d numbers, %w", height, width, err)
			}
		}
	}
	return nil
}

func fewBoxes(x *instance) error {
	numbers := x.listing().numbers
	return eachGrid(func(height, width int) error {
		rows := make([][]int, len(numbers)/width+1) // that each column meets
		for place, number := range numbers {
			rows[number/width] = append(rows[number/width], place/height)
		}
		inner := make([]int, len(numbers)/height+1)
		for _, met := range rows {
			met = slices.Compact(met)
			for i := 1; i+1 < len(met); i++ {
				inner[met[i]]++
			}
		}
		return unless(slices.Max(inner) <= x.maxInner(), "a row has %d such boxes", slices.Max(inner))
	})
}

func fewLongGaps(x *instance) error {
	numbers := x.listing().numbers
	return eachGrid(func(height, d int) error {
		gaps, allowed := 0, 2*((len(numbers)+d-1)/d)
		for block := range slices.Chunk(numbers, height) {
			allowed += x.maxInner()
			sorted := slices.Sorted(slices.Values(block))
			for i := 1; i < len(sorted); i++ {
				if sorted[i]-sorted[i-1]-1 >= d {
					gaps++
				}
			}
		}
		return unless(gaps <= allowed, "there are %d such gaps", gaps)
	})
}

// stepsDiffer follows docs/reference/file-format.md through the first half of each of three blocks.
func stepsDiffer(x *instance) error {
	numbers := x.listing().numbers
	for block := range slices.Chunk(numbers, len(numbers)/3) {
		ring, cursor, steps := slices.Sorted(slices.Values(block)), 0, map[int]bool{}
		for i, number := range block[:len(block)/2] {
			at := slices.Index(ring, number)
			step := (at - cursor + len(ring)) % len(ring)
			if 2*step >= len(ring) {
				step -= len(ring)
			}
			if i > 0 && steps[step] {
				return fmt.Errorf("the step %d comes twice", step)
			}
			steps[step] = i > 0
			ring, cursor = slices.Delete(ring, at, at+1), at
		}
	}
	return nil
}
