package succinct

import (
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/tree"
)

// line returns the preorder numbers along a path, from the end with the smaller label.
func line(t *tree.Tree) ([]int32, error) {
	for v := range t.Len() {
		if degree := len(t.Neighbors(v)); degree > 2 {
			return nil, fmt.Errorf("%w: vertex %s has %d neighbours", ErrNotPath, tree.Quote(t.Label(v)), degree)
		}
	}
	r, numbers := t.RootedAt(0), make([]int32, t.Len())
	for i := range numbers {
		numbers[i] = int32(i)
	}
	slices.Reverse(numbers[:slices.Index(r.Size, 1)+1]) // from the first leaf up to the root
	if r.Vertex[numbers[0]] > r.Vertex[numbers[len(numbers)-1]] {
		slices.Reverse(numbers)
	}
	return numbers, nil
}

func encodePath(b *bitio.Bits, t *tree.Tree, o *tree.Ordered) error {
	keys, err := line(t)
	if err != nil {
		return err
	}
	for i, number := range keys {
		keys[i] = o.Place[number]
	}
	new(shaper).write(b, keys, trimmed)
	return nil
}

func decodePath(r *bitio.Reader, t *tree.Tree) (tree.STT, error) {
	numbers, err := line(t)
	if err != nil {
		return nil, err
	}
	if r.Len != 2*t.Len()-2 {
		return nil, damaged("%d bits for a path of %d vertices", r.Len, t.Len())
	}
	up := make([]int32, t.Len())
	if err := new(pathReader).read(r, up, numbers, -1); err != nil {
		return nil, err
	}
	return t.RootedAt(0).STT(up), nil
}

// A pathReader reads STTs on paths. It keeps its buffers between calls.
type pathReader struct {
	shaper
	buffer []int32
}

// read reads a trimmed shape, and sets the parents of the path's vertices.
func (p *pathReader) read(r *bitio.Reader, up, path []int32, rootParent int32) error {
	n := len(path)
	buffer := room(&p.buffer, 2*n)
	nodes, parent := buffer[:n], buffer[n:]
	if err := p.shaper.read(r, nodes, parent, trimmed); err != nil {
		return err
	}
	for j, inorder := range nodes {
		nodes[j] = path[inorder]
	}
	up[nodes[0]] = rootParent
	for j := 1; j < n; j++ {
		up[nodes[j]] = nodes[parent[j]]
	}
	return nil
}
