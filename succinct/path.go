package succinct

import (
	"fmt"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/tree"
)

// fromEnd roots a path at the end with the smaller label.
func fromEnd(t *tree.Tree) (*tree.Rooted, error) {
	end := -1
	for v := range t.Len() {
		if degree := len(t.Neighbors(v)); degree > 2 {
			return nil, fmt.Errorf("%w: vertex %s has %d neighbours", ErrNotPath, tree.Quote(t.Label(v)), degree)
		} else if degree < 2 && end < 0 {
			end = v
		}
	}
	return t.RootedAt(end), nil
}

func encodePath(b *bitio.Bits, t *tree.Tree, o *tree.Ordered) error {
	line, err := fromEnd(t)
	if err != nil {
		return err
	}
	keys := make([]int32, t.Len())
	for i, v := range line.Vertex {
		keys[i] = o.Place[o.T.Number[v]]
	}
	new(shaper).write(b, keys, trimmed)
	return nil
}

func decodePath(r *bitio.Reader, t *tree.Tree) (tree.STT, error) {
	line, err := fromEnd(t)
	if err != nil {
		return nil, err
	}
	s := make(tree.STT, t.Len())
	return s, new(pathReader).read(r, s, line.Vertex, -1)
}

// A pathReader reads STTs on paths. It keeps its buffers between calls.
type pathReader struct {
	shaper
	buffer []int32
}

// read reads a trimmed shape, and sets the parents of the path's vertices.
func (p *pathReader) read(r *bitio.Reader, up, path []int32, rootParent int32) error {
	n := len(path)
	if len(p.buffer) < 2*n {
		p.buffer = make([]int32, 2*n)
	}
	nodes, parent := p.buffer[:n], p.buffer[n:2*n]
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
