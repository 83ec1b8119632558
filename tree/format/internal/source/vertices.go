package source

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree"
)

// Lookup returns the vertex of the reference tree that a label stands for. With the
// Base option, a number stands for the vertex at that place in the [File.Numbering].
func (f *File) Lookup(label string) (v int, ok bool) {
	if !f.isPlace(label) {
		return f.On.Lookup(label)
	}
	place, _ := Whole(label)
	if f.Base == "1" {
		place--
	}
	vertices, _ := f.Numbering()
	if place < 0 || place >= int64(len(vertices)) {
		return 0, false
	}
	return int(vertices[place]), true
}

func (f *File) isPlace(label string) bool { return f.Base != "" && IsWhole(label) }

// HasVertex tells whether there is a reference tree, and a label stands for one of its vertices.
func (f *File) HasVertex(label string) bool {
	if f.On == nil {
		return false
	}
	_, known := f.Lookup(label)
	return known
}

// Numbering returns the vertices of the reference tree in the order in which a
// program that read it would number them: by value if the labels are integers in
// any spelling, after any common prefix as in v1, v2; otherwise by label. If the
// labels are the integers from 0 or from 1, first says which, and otherwise is -1.
func (f *File) Numbering() (vertices []int32, first int) { return f.numbering() }

func numbering(t *tree.Tree) (vertices []int32, first int) {
	n := t.Len()
	vertices = make([]int32, n)
	for v := range vertices {
		vertices[v] = int32(v)
	}
	prefix := ""
	if !IsWhole(t.Label(0)) {
		prefix = strings.TrimRight(t.Label(0), "0123456789")
	}
	values := make([]int64, n)
	for v := range values {
		number, hasPrefix := strings.CutPrefix(t.Label(v), prefix)
		value, ok := Whole(number)
		if !hasPrefix || !ok {
			return vertices, -1
		}
		values[v] = value
	}
	slices.SortStableFunc(vertices, func(u, v int32) int { return cmp.Compare(values[u], values[v]) })
	least, most := values[vertices[0]], values[vertices[n-1]]
	if prefix != "" || least != 0 && least != 1 || most-least != int64(n-1) {
		return vertices, -1
	}
	return vertices, int(least)
}
