package main

import (
	"io"

	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
)

// encoded reads a tree, and a file that was encoded for it.
func (in *input) encoded(treeName, name string) (t *tree.Tree, p succinct.Payload, err error) {
	if t, err = in.oneTree(treeName); err != nil {
		return nil, p, err
	}
	f, name, err := in.open(name)
	if err != nil {
		return nil, p, err
	}
	defer f.Close()
	// No codec takes 16 bytes a vertex. The slack lets a file of another tree say so.
	data, err := io.ReadAll(io.LimitReader(f, 16*int64(t.Len())+1<<28))
	if err == nil {
		p, err = succinct.Unmarshal(t, data)
	}
	return t, p, inFile(name, err)
}
