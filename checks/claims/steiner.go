package claims

import (
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/naive"
)

var steinerClaims = []claim{
	{"steiner-sibling-order", "prop:siblingorder", "Siblings in a closed STT are in T's preorder.", func(x *instance) error {
		for _, n := range x.nodes {
			if !slices.IsSortedFunc(n.Children, func(a, b *naive.Node) int { return x.pre(a.Vertex) - x.pre(b.Vertex) }) {
				return fmt.Errorf("the children of %s are not", n.Vertex.Label)
			}
		}
		return nil
	}, ""},
	{"steiner-left", "lem:steiner_left", "A child that precedes its parent in T is its ancestor there, and its leftmost child.", func(x *instance) error {
		for _, n := range x.nodes[1:] {
			if p := n.Parent; x.pre(n.Vertex) < x.pre(p.Vertex) && (x.t.LCA(n.Vertex, p.Vertex) != n.Vertex || p.Children[0] != n) {
				return fmt.Errorf("node %s is not", n.Vertex.Label)
			}
		}
		return nil
	}, ""},
	{"steiner-sets", "lem:steiner-closed1", "The initial decomposition needs no more than ℓ sets.", func(x *instance) error {
		return unless(len(x.sets) <= len(x.t.Leaves()), "it needs %d", len(x.sets))
	}, ""},
	{"steiner-closed1", "lem:steiner-closed1", "Each set V_i induces a path in T.",
		eachSet(func(_ *instance, set []*naive.Vertex) bool { return naive.SetOf(set).IsPath() }), ""},
	{"steiner-closed2", "lem:steiner-closed2", "Each inner vertex of V_i has a child in V_i, so V_i has one or two leaves.", eachSet(reachesLeaves), ""},
	{"steiner-closed3", "lem:steiner-closed3", "Each V_i is connected in the STT.", eachSet((*instance).connected), ""},
	{"steiner-modification", "thm:steiner", "After the modification each P_i descends to l_i, and is still connected in the STT.", func(x *instance) error {
		if i := slices.IndexFunc(x.paths, func(path []*naive.Vertex) bool { return !x.connected(path) }); i >= 0 {
			return fmt.Errorf("%s is not connected", names(x.paths[i]))
		}
		return pathsPartition(x)
	}, ""},
	{"steiner-contraction", "thm:steiner", "Each T_i is a BST on P_i.", contractionsAreBSTs, ""},
	{"steiner-rmq", "thm:steiner", "Range minima on the array L recover the paths.", pathsFromRMQ, ""},
	{"steiner-merge", "thm:steiner", "T_1..T_ℓ merge by T's preorder alone: each hangs from the parent in T of its path's top.", func(x *instance) error {
		for i, path := range x.paths {
			if p, want := x.stt[x.subtrees[i].Vertex.Rank], x.above(path[0]); want != nil && int(p) != want.Rank {
				return fmt.Errorf("the tree T_%d does not hang from %s", i+1, want.Label)
			}
		}
		return nil
	}, ""},
	{"steiner-injective", "thm:steiner", "With the root, 2n bits of shapes and of L's Cartesian tree determine a closed STT.", func(x *instance) error {
		code := naive.CartesianParens(x.arrayL()) + x.shapes()
		if len(code) != 2*len(x.nodes) {
			return fmt.Errorf("they take %d bits", len(code))
		}
		return x.unique("steiner", code)
	}, ""},
}

func eachSet(holds func(*instance, []*naive.Vertex) bool) func(*instance) error {
	return func(x *instance) error {
		for i, set := range x.sets {
			if !holds(x, set) {
				return fmt.Errorf("the set V_%d is %s", i+1, names(set))
			}
		}
		return nil
	}
}

func reachesLeaves(x *instance, set []*naive.Vertex) bool {
	leaves := 0
	for _, v := range set {
		if x.isLeaf(v) {
			leaves++
		} else if !slices.ContainsFunc(set, func(c *naive.Vertex) bool { return x.above(c) == v }) {
			return false
		}
	}
	return leaves == 1 || leaves == 2
}

// connected reports whether all nodes of a set but one have their parent in it.
func (x *instance) connected(set []*naive.Vertex) bool {
	roots := 0
	for _, n := range x.nodes {
		if slices.Contains(set, n.Vertex) && (n.Parent == nil || !slices.Contains(set, n.Parent.Vertex)) {
			roots++
		}
	}
	return roots == 1
}

func (x *instance) arrayL() []int {
	l := make([]int, len(x.paths))
	for j, i := range x.byTop() {
		l[i] = j + 1
	}
	return l
}

// pathsFromRMQ gives the leaf at each minimum all that is still free above it.
func pathsFromRMQ(x *instance) error {
	l, leaves, used := x.arrayL(), x.t.Leaves(), naive.Set{}
	for ranges := [][2]int{{0, len(l)}}; len(ranges) > 0; ranges = ranges[1:] {
		from, to := ranges[0][0], ranges[0][1]
		if from == to {
			continue
		}
		i := slices.Index(l, slices.Min(l[from:to]))
		var path []*naive.Vertex
		for v := leaves[i]; v != nil && !used[v]; v = x.above(v) {
			path, used[v] = slices.Insert(path, 0, v), true
		}
		if !slices.Equal(path, x.paths[i]) {
			return fmt.Errorf("the path P_%d comes out as %s, not %s", i+1, names(path), names(x.paths[i]))
		}
		ranges = append(ranges, [2]int{from, i}, [2]int{i + 1, to})
	}
	return nil
}
