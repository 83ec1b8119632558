// Package naive is the ground truth: pointer trees, and the definitions of Jo
// and Sitchinava's "Succinct Representation of Search Trees on Trees" as the
// paper words them. It is slow, recurses freely, trusts its input, and shares
// no code with what it judges.
package naive

import (
	"cmp"
	"math/big"
	"slices"
)

// A Vertex belongs to a reference tree.
type Vertex struct {
	Label     string
	Rank      int       // place in label order, from 0
	Neighbors []*Vertex // in label order
}

// A Tree is a reference tree T: its vertices in label order.
type Tree []*Vertex

// A Set is a set of vertices.
type Set map[*Vertex]bool

// SetOf returns the set of the given vertices.
func SetOf(vertices []*Vertex) Set {
	s := make(Set, len(vertices))
	for _, v := range vertices {
		s[v] = true
	}
	return s
}

// NewTree returns the tree with these labels and edges between them. Labels
// are ordered as numbers if all are integers, and otherwise bytewise.
func NewTree(labels []string, edges [][2]string) Tree {
	var t Tree
	vertex, value := map[string]*Vertex{}, map[string]*big.Int{}
	for _, label := range labels {
		vertex[label] = &Vertex{Label: label}
		t = append(t, vertex[label])
		if x, ok := new(big.Int).SetString(label, 10); ok {
			value[label] = x
		}
	}
	slices.SortFunc(t, func(a, b *Vertex) int {
		if len(value) == len(labels) {
			return cmp.Or(value[a.Label].Cmp(value[b.Label]), cmp.Compare(a.Label, b.Label))
		}
		return cmp.Compare(a.Label, b.Label)
	})
	for _, e := range edges {
		u, v := vertex[e[0]], vertex[e[1]]
		u.Neighbors, v.Neighbors = append(u.Neighbors, v), append(v.Neighbors, u)
	}
	for i, v := range t {
		v.Rank = i
	}
	for _, v := range t {
		slices.SortFunc(v.Neighbors, func(a, b *Vertex) int { return a.Rank - b.Rank })
	}
	return t
}

// Components returns the connected components of part \ {r}, where part is a
// connected set of vertices that holds r.
func Components(part []*Vertex, r *Vertex) [][]*Vertex {
	in := SetOf(part)
	var reach func(found []*Vertex, v, from *Vertex) []*Vertex
	reach = func(found []*Vertex, v, from *Vertex) []*Vertex {
		found = append(found, v)
		for _, w := range v.Neighbors {
			if in[w] && w != from {
				found = reach(found, w, v)
			}
		}
		return found
	}
	var components [][]*Vertex
	for _, v := range r.Neighbors {
		if in[v] {
			components = append(components, reach(nil, v, r))
		}
	}
	return components
}

// A Rooted is T as a rooted, ordered tree. Its slices are indexed by Rank.
type Rooted struct {
	Root     *Node
	Nodes    []*Node
	Preorder []int // from 1
	Depth    []int // from 0
}

// RootedAt roots T at r, with the children of each vertex in label order.
func (t Tree) RootedAt(r *Vertex) *Rooted {
	out := &Rooted{Nodes: make([]*Node, len(t)), Preorder: make([]int, len(t)), Depth: make([]int, len(t))}
	count := 0
	var visit func(v *Vertex, parent *Node, depth int) *Node
	visit = func(v *Vertex, parent *Node, depth int) *Node {
		count++
		node := &Node{Vertex: v, Parent: parent}
		out.Nodes[v.Rank], out.Preorder[v.Rank], out.Depth[v.Rank] = node, count, depth
		for _, w := range v.Neighbors {
			if parent == nil || w != parent.Vertex {
				node.Children = append(node.Children, visit(w, node, depth+1))
			}
		}
		return node
	}
	out.Root = visit(r, nil, 0)
	return out
}

// Path returns P_T(u, v): the vertices from u to v.
func (t *Rooted) Path(u, v *Vertex) []*Vertex {
	var rising, falling []*Vertex
	for u != v {
		if t.Depth[u.Rank] >= t.Depth[v.Rank] {
			rising, u = append(rising, u), t.Nodes[u.Rank].Parent.Vertex
		} else {
			falling, v = append(falling, v), t.Nodes[v.Rank].Parent.Vertex
		}
	}
	slices.Reverse(falling)
	return append(append(rising, u), falling...)
}

// LCA returns the lowest common ancestor of u and v.
func (t *Rooted) LCA(u, v *Vertex) *Vertex {
	return slices.MinFunc(t.Path(u, v), func(a, b *Vertex) int { return t.Depth[a.Rank] - t.Depth[b.Rank] })
}

// Leaves returns l_1, ..., l_ℓ: the childless vertices, in preorder.
func (t *Rooted) Leaves() []*Vertex {
	var leaves []*Vertex
	for _, node := range t.Root.Preorder() {
		if len(node.Children) == 0 {
			leaves = append(leaves, node.Vertex)
		}
	}
	return leaves
}
