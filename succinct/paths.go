package succinct

import (
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/general"
	"github.com/sttcheck/sttcheck/succinct/internal/steiner"
	"github.com/sttcheck/sttcheck/tree"
)

// Paths returns the paths into which the paper cuts t, each as its vertices from
// top to leaf, in the order of their tops. In the Steiner rooting they depend on
// s, which must be Steiner-closed. It takes O(n) time.
func Paths(t *tree.Tree, s tree.STT, rooting tree.Rooting) ([][]int32, error) {
	if rooting == tree.General {
		var paths [][]int32
		r := t.RootedAt(0)
		starts := general.PathStarts(r)
		for i := range r.Leaves {
			paths = append(paths, slices.Clone(r.Vertex[starts[i]:starts[i+1]]))
		}
		return paths, nil
	}
	o, err := Steiner.row().order(t, s)
	if err != nil {
		return nil, err
	}
	return steiner.Paths(o), nil
}
