package vector

import (
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// parents reads the values with the vertices numbered from base. A root has none,
// itself, or the number next to the vertices': 0 from 1, and n from 0. The fault
// says why the result is no rooted tree; it is nil if a value is out of range.
func parents(values []int32, base int) (up tree.STT, fault string) {
	n := len(values)
	up = make(tree.STT, n)
	var roots []int
	for v, value := range values {
		parent := int(value) - base
		switch {
		case value == none, parent == v, parent == -1, parent == n:
			parent = -1
			if len(roots) < 2 {
				roots = append(roots, v+base)
			}
		case parent > n:
			return nil, fmt.Sprintf("parent %d is outside the vertices %d..%d", value, base, base+n-1)
		}
		up[v] = int32(parent)
	}
	switch {
	case len(roots) == 0:
		return up, "it has no root"
	case len(roots) > 1:
		return up, fmt.Sprintf("it has two roots, %d and %d", roots[0], roots[1])
	case up.Depths() == nil:
		return up, "it has a cycle"
	}
	return up, ""
}

// rootedBases returns the bases, of those that the options allow, from which the
// values are a rooted tree.
func rootedBases(f *source.File, values []int32) (bases []int) {
	for base, name := range []string{"0", "1"} {
		if f.Base != "" && f.Base != name {
			continue
		}
		if _, fault := parents(values, base); fault == "" {
			bases = append(bases, base)
		}
	}
	return bases
}

// onlyBase returns the base of a vector that has no labels to go by.
func (v vector) onlyBase() (int, error) {
	bases := rootedBases(v.File, v.values)
	switch {
	case len(bases) == 1:
		return bases[0], nil
	case len(bases) == 2 && len(v.values) == 1: // either way it is one vertex
		return min(1, int(v.values[0])+1), nil
	case len(bases) == 2:
		return 0, v.Errorf(v.line, "does this parent vector count from 0 or from 1? Say %s 0 or %[1]s 1", v.Flag("base"))
	case v.Base == "0", v.Base == "" && slices.Contains(v.values, none):
		return 0, nil
	}
	return 1, nil
}

// baseOn returns the base of an STT on a tree whose labels count from first, or
// for -1 do not count. The other base is never taken unasked: 0 0 0 is a star
// from 0, but from a program that counts from 1 it is three roots.
func (v vector) baseOn(first int) (int, error) {
	if first < 0 && len(v.values) > 1 {
		v.Notef(0, "entry i of the parent vector is taken for the vertex with the i-th label")
	}
	if first < 0 || v.Base != "" {
		return v.onlyBase()
	}
	other := 1 - first
	bases := rootedBases(v.File, v.values)
	if !slices.Contains(bases, other) || len(v.values) == 1 {
		return first, nil
	}
	if len(bases) == 1 {
		_, fault := parents(v.values, first)
		return 0, v.Errorf(v.line, "the tree counts from %d, and as such a parent vector, %s; if it counts from %d, say %s %[3]d",
			first, fault, other, v.Flag("base"))
	}
	v.Notef(0, "read the parent vector from %d, like the tree; %s %d reads it from %[3]d", first, v.Flag("base"), other)
	return first, nil
}
