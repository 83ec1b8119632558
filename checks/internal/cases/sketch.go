package cases

import (
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
)

// A Sketch is a fuzzer's input. Each byte has one small meaning, so a small change of the
// bytes is a small change of the case. After the header comes a record for each vertex.
//
// The fuzzer keeps every input that takes a new branch, also in our own code, and has less
// time for each of the others. So the code here avoids branches that depend on the bytes.
type Sketch []byte

// The bytes of the header.
const (
	numbersByte = iota // from 128 up, the vertices are numbered in an order that this seeds
	kindByte           // if odd, the STT is replaced by its Steiner closure; from faultFrom up, a node gets another parent
	nodeByte           // that node
	parentByte         // that parent, plus 1
	headerSize
)

const faultFrom = 0xc0

// maxSketch is the most vertices of a sketch. Further bytes mean nothing.
const maxSketch = 36

// at returns a byte, and 0 beyond the end.
func (s Sketch) at(i int) int {
	if i >= len(s) {
		return 0
	}
	return int(s[i])
}

// records returns how many vertices there are, and a function that returns a byte of a record.
func (s Sketch) records(size int) (n int, field func(record, offset int) int) {
	return min(max((len(s)-headerSize)/size, 1), maxSketch), func(record, offset int) int { return s.at(headerSize + record*size + offset) }
}

// tree returns the tree in which the first byte of each record names an earlier vertex, and
// the vertex of each record.
func (s Sketch) tree(size int) (t *tree.Tree, vertex []int32) {
	n, field := s.records(size)
	vertex = make([]int32, n)
	isShuffled := s.at(numbersByte) / 128
	for i := range n {
		j := i - isShuffled*((s.at(numbersByte)*(i+3)*(i+5)/7)%(i+1))
		vertex[i] = vertex[j]
		vertex[j] = int32(i)
	}
	edges, parent := make([]tree.Edge, n-1), 0
	for i := 1; i < n; i++ {
		// Runs of equal bytes, which the fuzzer likes to write, make hubs and paths.
		b := field(i, 0)
		parent = [...]int{b % i, parent, i - 1, b % i}[b/64]
		edges[i-1] = tree.Edge{vertex[i], vertex[parent]}
	}
	return must(tree.New(n, edges)), vertex
}

// OnPath returns a sketch whose tree is the path 0, 1, ..., n-1, whatever the size of a record.
// Each byte of a record keeps its low bits, which are enough for a rank.
func (s Sketch) OnPath() Sketch {
	path := slices.Clone(s)
	for i, b := range s {
		if i == numbersByte {
			path[i] = 0
		} else if i >= headerSize {
			path[i] = 2*64 + b%64 // as an edge, it names the vertex before
		}
	}
	return path
}

// Case returns a case that a check takes. A record is an edge and a rank, and the lowest rank
// in each part of the tree is the root of its STT.
func (s Sketch) Case(takes check.Input) (*tree.Tree, tree.STT) {
	if takes == check.Trees {
		t, _ := s.tree(1)
		return t, rootedAt(t, 0)
	}
	t, vertex := s.tree(2)
	n, field := s.records(2)
	var next [257]uint8 // a counting sort, by rank
	for i := range n {
		next[1+field(i, 1)]++
	}
	for rank := range 256 {
		next[rank+1] += next[rank]
	}
	order := make([]int32, n)
	for i, v := range vertex {
		order[next[field(i, 1)]] = v
		next[field(i, 1)]++
	}
	stt := must(build.FromOrder(t, order))
	if takes == check.ClosedSTTs || s.at(kindByte)%2 == 1 {
		stt = closed(t, stt)
	}
	if takes == check.AnyParents && s.at(kindByte) >= faultFrom {
		stt[s.at(nodeByte)%n] = int32(s.at(parentByte)%(n+1) - 1)
	}
	return t, stt
}

// Keyed returns a tree with a key for each vertex. A record is an edge, unless the tree is
// the path of an array, and two bytes for the key. Without ties, the range must fit them.
func (s Sketch) Keyed(r KeyRange, isArray, ties bool) (*tree.Tree, []int) {
	size := 3
	if isArray {
		size = 2
	}
	n, field := s.records(size)
	var t *tree.Tree
	var vertex []int32
	if isArray {
		t = Path(n)
		vertex = t.RootedAt(0).Vertex
	} else {
		t, vertex = s.tree(size)
	}
	// The header says whether keys go beyond the first 256, and with ties, how few there are.
	isWide, choices := s.at(kindByte)%2, 256
	if ties {
		choices >>= s.at(nodeByte) % 8
	}
	keys, taken := make([]int, n), map[int]bool{}
	for i, v := range vertex {
		key := r.keyOf(field(i, size-2)*isWide, field(i, size-1)%choices)
		for !ties && r.Fits(n) && taken[key] {
			key = r.after(key, 1)
		}
		keys[v], taken[key] = key, true
	}
	return t, keys
}

// keyOf returns one of the first 256 keys; or one near a landmark; or a multiple of a landmark.
func (r KeyRange) keyOf(kind, b int) int {
	switch {
	case kind < 128:
		return r.after(r.Low, uint64(b))
	case kind < 224:
		mark, offset := r.landmark(kind), b%8-4
		if offset < 0 {
			return mark - int(min(uint64(-offset), KeyRange{r.Low, mark}.span()))
		}
		return mark + int(min(uint64(offset), KeyRange{mark, r.High}.span()))
	}
	return min(max(r.landmark(kind)*(1+b%16), r.Low), r.High)
}

// after returns the key so many steps on, where Low follows High.
func (r KeyRange) after(key int, steps uint64) int {
	distance := KeyRange{r.Low, key}.span() + steps
	if distance > r.span() {
		distance %= r.span() + 1
	}
	return r.Low + int(distance)
}
