package naive

import "slices"

// GeneralPaths returns P_1, ..., P_ℓ for general STTs, each from top to leaf:
// P_i is the path from the root to l_i, less the earlier paths.
func (t *Rooted) GeneralPaths() [][]*Vertex {
	var paths [][]*Vertex
	used := Set{}
	for _, leaf := range t.Leaves() {
		path := slices.DeleteFunc(t.Path(t.Root.Vertex, leaf), func(v *Vertex) bool { return used[v] })
		for _, v := range path {
			used[v] = true
		}
		paths = append(paths, path)
	}
	return paths
}

// InitialSets returns the non-empty sets V_i of the initial decomposition, each
// in the STT's preorder. T is rooted at the root of the STT, whose siblings are
// sorted. Each node joins the first set with which its hull is a path that
// holds no vertex of another set.
func (t *Rooted) InitialSets(root *Node) [][]*Vertex {
	var sets [][]*Vertex
	owner := map[*Vertex]int{}
	fits := func(i int, u *Vertex) bool {
		hull := t.Hull(append(slices.Clip(sets[i]), u))
		for v := range hull {
			if j, taken := owner[v]; taken && j != i {
				return false
			}
		}
		return hull.IsPath()
	}
	for _, n := range root.Preorder() {
		i := 0
		for i < len(sets) && !fits(i, n.Vertex) {
			i++
		}
		if i == len(sets) {
			sets = append(sets, nil)
		}
		sets[i], owner[n.Vertex] = append(sets[i], n.Vertex), i
	}
	return sets
}

// SteinerPaths returns P_1, ..., P_ℓ for a Steiner-closed STT, each from top to
// leaf: the initial decomposition after the modification procedure.
func (t *Rooted) SteinerPaths(root *Node) [][]*Vertex {
	var paths [][]*Vertex
	for _, set := range t.InitialSets(root) {
		u := set[0]
		slices.SortFunc(set, func(a, b *Vertex) int { return t.Preorder[a.Rank] - t.Preorder[b.Rank] })
		leaves := slices.DeleteFunc(slices.Clone(set), func(v *Vertex) bool { return len(t.Nodes[v.Rank].Children) > 0 })
		if len(leaves) != 2 {
			paths = append(paths, set)
			continue
		}
		h := t.LCA(leaves[0], leaves[1])
		left, right := t.Path(h, leaves[0]), t.Path(h, leaves[1])
		if slices.Contains(left, u) { // u is h, or in M_L
			paths = append(paths, left, right[1:])
		} else {
			paths = append(paths, left[1:], right)
		}
	}
	slices.SortFunc(paths, func(a, b []*Vertex) int { return t.Preorder[a[len(a)-1].Rank] - t.Preorder[b[len(b)-1].Rank] })
	return paths
}

// Contract returns the search tree T_i of a path: it contracts, from the leaves
// up, every edge of the STT that does not join two vertices of the path. The
// result is a list of trees, which the paper shows to have one entry.
func Contract(n *Node, path Set) []*Node {
	var below []*Node
	for _, c := range n.Children {
		below = append(below, Contract(c, path)...)
	}
	if !path[n.Vertex] {
		return below
	}
	kept := &Node{Vertex: n.Vertex, Children: below}
	for _, c := range below {
		c.Parent = kept
	}
	return []*Node{kept}
}

// Parens returns the shape of T_i as a binary tree: "(", the left subtree, ")",
// the right subtree. A child is the left one if it is earlier in T's preorder.
func (t *Rooted) Parens(n *Node) string {
	left, right := "", ""
	for _, c := range n.Children {
		if t.Preorder[c.Vertex.Rank] < t.Preorder[n.Vertex.Rank] {
			left += t.Parens(c)
		} else {
			right += t.Parens(c)
		}
	}
	return "(" + left + ")" + right
}

// CartesianParens returns the shape of the Cartesian tree of distinct values,
// written like [Rooted.Parens].
func CartesianParens(values []int) string {
	if len(values) == 0 {
		return ""
	}
	i := slices.Index(values, slices.Min(values))
	return "(" + CartesianParens(values[:i]) + ")" + CartesianParens(values[i+1:])
}
