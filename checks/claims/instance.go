package claims

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/count"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// An instance is a reference tree, for most claims with an STT and its paths.
type instance struct {
	tree   *tree.Tree
	legs   int           // ℓ, of a comb or spider
	closed *count.Family // its closed STTs, once counted

	stt      tree.STT
	maxCut   int // c, of a large STT
	t        *naive.Rooted
	root     *naive.Node
	nodes    []*naive.Node     // in preorder
	sets     [][]*naive.Vertex // V_i of the initial decomposition, if the STT is closed
	paths    [][]*naive.Vertex // P_i, from top to leaf
	pathOf   map[*naive.Vertex]int
	subtrees []*naive.Node             // T_i
	extended [2]*extension             // by reading, once built
	views    [2]*view                  // by rooting, once built
	chosen   []choice                  // once built
	listed   *listing                  // once built
	seen     map[[2]string]*naive.Node // shared by the STTs on one tree
}

// A family yields instances, smallest first.
type family struct {
	name string
	each iter.Seq[*instance]
}

func pathSTTs(n int) family {
	path := func(n int) iter.Seq[*tree.Tree] { return slices.Values([]*tree.Tree{shaped("path", n, 0)}) }
	return family{fmt.Sprintf("every STT on the paths to %d vertices", n), instances(n, path, false)}
}

func allSTTs(n int) family {
	return family{fmt.Sprintf("every STT on the ordered trees to %d vertices", n), instances(n, shape.Ordered, false)}
}

// closedSTTs needs only those with T's root: every rooted ordered tree comes.
func closedSTTs(n int) family {
	return family{fmt.Sprintf("every Steiner-closed STT with T's root, on the ordered trees to %d vertices", n), instances(n, shape.Ordered, true)}
}

func shaped(name string, n, legs int) *tree.Tree {
	return must(shape.New(name, n, shape.Options{Legs: legs}))
}

func instances(maxVertices int, trees func(n int) iter.Seq[*tree.Tree], closed bool) iter.Seq[*instance] {
	return func(yield func(*instance) bool) {
		more := true
		for n := 1; n <= maxVertices; n++ {
			for t := range trees(n) {
				pointers := judges.NewTree(t).Pointers()
				rooted, seen := pointers.RootedAt(pointers[0]), map[[2]string]*naive.Node{}
				visit := func(parents []int32) bool {
					x := &instance{tree: t, stt: slices.Clone(parents), t: rooted, root: pointers.Link(parents), seen: seen}
					x.decompose(closed)
					more = yield(x)
					return more
				}
				if closed {
					pointers.EachClosedSTT(pointers[0], visit)
				} else {
					pointers.EachSTT(visit)
				}
				if !more {
					return
				}
			}
		}
	}
}

func (x *instance) decompose(closed bool) {
	x.t.SortSiblings(x.root)
	x.nodes, x.pathOf = x.root.Preorder(), map[*naive.Vertex]int{}
	if closed {
		x.sets, x.paths = x.t.InitialSets(x.root), x.t.SteinerPaths(x.root)
	} else {
		x.paths = x.t.GeneralPaths()
	}
	for i, path := range x.paths {
		for _, v := range path {
			x.pathOf[v] = i
		}
		x.subtrees = append(x.subtrees, naive.Contract(x.root, naive.SetOf(path))[0])
	}
}

// pre returns preorder_T(v).
func (x *instance) pre(v *naive.Vertex) int { return x.t.Preorder[v.Rank] }

// above returns the parent of v in T, or nil.
func (x *instance) above(v *naive.Vertex) *naive.Vertex {
	if p := x.t.Nodes[v.Rank].Parent; p != nil {
		return p.Vertex
	}
	return nil
}

func (x *instance) isLeaf(v *naive.Vertex) bool { return len(x.t.Nodes[v.Rank].Children) == 0 }

// byTop returns the indexes of the paths, in the preorder of their tops.
func (x *instance) byTop() []int {
	order := make([]int, len(x.paths))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return x.pre(x.paths[i][0]) - x.pre(x.paths[j][0]) })
	return order
}

// shapes returns the shapes of T_1..T_ℓ, each less its first and last parenthesis.
func (x *instance) shapes() (parens string) {
	for _, i := range x.byTop() {
		whole := x.t.Parens(x.subtrees[i])
		parens += whole[1 : len(whole)-1]
	}
	return parens
}

// unique fails if another STT on the tree had the same code in this encoding.
func (x *instance) unique(encoding, code string) error {
	if other, ok := x.seen[[2]string{encoding, code}]; ok {
		return fmt.Errorf("this STT and %s both give %s", links(other), code)
	}
	x.seen[[2]string{encoding, code}] = x.root
	return nil
}

func links(root *naive.Node) string {
	var list []string
	for _, n := range root.Preorder()[1:] {
		list = append(list, n.Parent.Vertex.Label+"→"+n.Vertex.Label)
	}
	return cmp.Or(strings.Join(list, " "), root.Vertex.Label)
}

func names(vertices []*naive.Vertex) string {
	var labels []string
	for _, v := range vertices {
		labels = append(labels, v.Label)
	}
	return "{" + strings.Join(labels, " ") + "}"
}

// A paren is one parenthesis of a tree's BP.
type paren struct {
	node *naive.Node
	open bool
}

func balancedParens(root *naive.Node) (bp []paren) {
	for _, n := range root.Preorder() {
		bp = append(bp, paren{n, true})
		for done := len(n.Children) == 0; done; n = n.Parent {
			bp = append(bp, paren{n, false})
			done = n.Parent != nil && n.Parent.Children[len(n.Parent.Children)-1] == n
		}
	}
	return bp
}

// matched reports whether each open parenthesis is closed by one with the same key.
func matched[K comparable](keys []K, opens []bool) bool {
	var stack []K
	for i, key := range keys {
		if opens[i] {
			stack = append(stack, key)
		} else if len(stack) == 0 || stack[len(stack)-1] != key {
			return false
		} else {
			stack = stack[:len(stack)-1]
		}
	}
	return len(stack) == 0
}

func unless(holds bool, format string, args ...any) error {
	if holds {
		return nil
	}
	return fmt.Errorf(format, args...)
}
