package oracle

import (
	"math/rand/v2"
	"slices"

	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
)

// An Order is a valid STT with its siblings sorted. Its slices go by k-1.
type Order struct {
	Judge  Judge
	Vertex []int32
	Parent []int32 // k-1 of the parent
	Size   []int32

	// The pointer trees, if naive is the judge.
	T    *naive.Rooted
	Root *naive.Node
}

// Order sorts the siblings of a valid case.
func (c *Case) Order(rooting tree.Rooting) *Order {
	return c.orders[rooting].get(func() *Order {
		n, root := c.Len(), 0
		if rooting == tree.Steiner {
			if root = c.STT.Root(); root == 0 {
				return c.Order(tree.General)
			}
		}
		o := &Order{Judge: Linear, Vertex: make([]int32, n)}
		if n > MaxVertices {
			l, _ := c.Linear(rooting)
			for place := range n {
				o.Vertex[place] = int32(l.Vertex(place))
			}
			o.Parent, o.Size = l.Parent, l.Size
			return o
		}
		o.Judge, o.Parent, o.Size = Naive, make([]int32, n), make([]int32, n)
		o.T, o.Root = c.Rooted(root), c.Pointers().Link(c.STT)
		o.T.SortSiblings(o.Root)
		place := make([]int32, n)
		for i, node := range o.Root.Preorder() {
			o.Vertex[i], o.Parent[i], place[node.Vertex.Rank] = int32(node.Vertex.Rank), -1, int32(i)
			if node.Parent != nil {
				o.Parent[i] = place[node.Parent.Vertex.Rank]
			}
		}
		for i := n - 1; i >= 0; i-- {
			if o.Size[i]++; i > 0 {
				o.Size[o.Parent[i]] += o.Size[i]
			}
		}
		return o
	})
}

// Children returns k of each child of node k.
func (o *Order) Children(k int, buffer []int) []int {
	for c := k; c < k-1+int(o.Size[k-1]); c += int(o.Size[c]) {
		buffer = append(buffer, c+1)
	}
	return buffer
}

// Targets returns the vertices to search for: all of them, unless their depths add
// up to more than 20,000 + n/8. Then it is a fixed sample of that cost.
func (c *Case) Targets() []int {
	var targets []int
	steps, d := int64(20_000+c.Len()/8), c.depth()
	if d.sum <= steps {
		for v := range c.Len() {
			targets = append(targets, v)
		}
		return targets
	}
	rng := rand.New(rand.NewPCG(uint64(d.sum), 5))
	for steps > 0 {
		v := rng.IntN(c.Len())
		targets, steps = append(targets, v), steps-int64(d.each[v])
	}
	slices.Sort(targets)
	return slices.Compact(targets)
}

// Search returns the vertices that a search for target visits. Small cases follow
// the direction oracle; larger ones take the target's root path.
func (c *Case) Search(target int) []int32 {
	if c.Len() <= 64 {
		return c.searches.get(func() (all [][]int32) {
			o := c.Order(tree.General)
			for _, v := range c.Pointers() {
				all = append(all, Ranks(o.T.Search(o.Root, v)))
			}
			return all
		})[target]
	}
	var path []int32
	for v := int32(target); v >= 0; v = c.STT[v] {
		path = append(path, v)
	}
	slices.Reverse(path)
	return path
}
