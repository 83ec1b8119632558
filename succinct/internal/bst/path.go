package bst

import "github.com/sttcheck/sttcheck/succinct/internal/bitio"

// A PathReader reads STTs on paths. It keeps its buffers between calls.
type PathReader struct {
	Shaper
	buffer []int32
}

// Read reads a trimmed shape, and sets the parents of the path's vertices.
func (p *PathReader) Read(r *bitio.Reader, up, path []int32, rootParent int32) error {
	n := len(path)
	buffer := room(&p.buffer, 2*n)
	nodes, parent := buffer[:n], buffer[n:]
	if err := p.Shaper.Read(r, nodes, parent, Trimmed); err != nil {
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
