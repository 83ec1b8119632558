package boundary_test

import (
	"math/bits"
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/fraction"
	"github.com/sttcheck/sttcheck/tree"
)

// A model follows the words of docs/reference/file-format.md, with no regard for time. It names
// vertices by their numbers.
type model struct {
	t      *tree.Rooted
	parent []int32 // in the STT
}

func newModel(t *tree.Tree, s tree.STT) model {
	m := model{t.RootedAt(0), make([]int32, len(s))}
	for v, p := range s {
		if p >= 0 {
			p = m.t.Number[p]
		}
		m.parent[m.t.Number[v]] = p
	}
	return m
}

// holds reports whether v is in the STT's subtree of root.
func (m model) holds(root, v int32) bool {
	for v >= 0 && v != root {
		v = m.parent[v]
	}
	return v == root
}

func flag(set bool) fraction.Share {
	if set {
		return fraction.Digit(1, 2)
	}
	return fraction.Digit(0, 2)
}

// share gives symbol i its weight among all.
func share(weights []int32, i int) (s fraction.Share) {
	for j, w := range weights {
		if s.Total += w; j < i {
			s.Before += w
		}
	}
	s.Weight = weights[i]
	return s
}

func (m model) directions(predicted bool) []fraction.Share {
	n := int32(len(m.parent))
	shares, counts := []fraction.Share{flag(predicted)}, map[[2]int]int32{}
	for v := int32(1); v < n; v++ {
		larger, smaller := m.t.Parent[v], v
		if m.t.Size[v] > n-m.t.Size[v] {
			larger, smaller = smaller, larger
		}
		class, bit := bits.Len32(uint32(min(m.t.Size[v], n-m.t.Size[v]))), 0
		if m.holds(larger, smaller) {
			bit = 1
		}
		shares = append(shares, share([]int32{2*counts[[2]int{class, 0}] + 1, 2*counts[[2]int{class, 1}] + 1}, bit))
		if predicted {
			counts[[2]int{class, bit}]++
		}
	}
	return shares
}

// order lists the nodes but the root, as the climbs from the leaves finish them.
func (m model) order() (nodes []int32) {
	waiting := make([]int, len(m.parent))
	for _, p := range m.parent {
		if p >= 0 {
			waiting[p]++
		}
	}
	for leaf := range int32(len(m.parent)) {
		if slices.Contains(m.parent, leaf) {
			continue
		}
		for v := leaf; waiting[v] == 0 && m.parent[v] >= 0; v = m.parent[v] {
			nodes = append(nodes, v)
			waiting[m.parent[v]]--
		}
	}
	return nodes
}

func (m model) choices(weighted bool) (shares []fraction.Share) {
	n := int32(len(m.parent))
	lists := make([][]int32, n)
	for _, v := range m.order() {
		holes, p := lists[v], m.parent[v]
		for c := range n {
			if m.t.Parent[c] == v && m.holds(c, v) {
				holes = append(holes, c)
			}
		}
		var weights []int32
		for _, h := range holes {
			weights = append(weights, m.t.Size[h])
		}
		top := v
		for top > 0 && m.holds(v, m.t.Parent[top]) {
			top = m.t.Parent[top]
		}
		if top > 0 {
			weights = append(weights, n-m.t.Size[top])
		}
		if !weighted {
			weights = slices.Repeat([]int32{1}, len(weights))
		}
		i := slices.Index(holes, p)
		if i >= 0 {
			holes[i] = holes[len(holes)-1]
			holes = holes[:len(holes)-1]
		} else {
			i = len(holes)
		}
		if len(weights) > 1 {
			shares = append(shares, share(weights, i))
		}
		if len(holes) > len(lists[p]) {
			holes, lists[p] = lists[p], holes
		}
		lists[p] = append(lists[p], holes...)
	}
	if shares == nil {
		return nil
	}
	return slices.Insert(shares, 0, flag(weighted))
}

func written(shares ...[]fraction.Share) (b bitio.Bits) {
	w := fraction.NewWriter(&b)
	for _, s := range slices.Concat(shares...) {
		w.Write(s)
	}
	w.End(w.ShortestEnd())
	return b
}

// ways returns the two flags of the payload.
func (m model) ways() (predicted, weighted bool) {
	predicted = written(m.directions(true)).Len < len(m.parent)
	start := m.directions(predicted)
	return predicted, written(start, m.choices(true)).Len < written(start, m.choices(false)).Len
}

func (m model) payload(predicted, weighted bool) bitio.Bits {
	return written(m.directions(predicted), m.choices(weighted))
}
