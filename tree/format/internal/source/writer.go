package source

import (
	"bufio"
	"strings"
	"unicode"

	"github.com/sttcheck/sttcheck/tree"
)

// A Writer holds a rooted tree to be written. Its buffer keeps the first error.
type Writer struct {
	*bufio.Writer
	Tree    *tree.Tree
	Parents tree.STT
	Order   *tree.Ordered
	IsSTT   bool // if not, the tree is the reference tree itself
}

// Print writes the parts, one after the other.
func (w *Writer) Print(parts ...string) {
	for _, part := range parts {
		w.WriteString(part)
	}
}

// All tells whether every vertex passes a test.
func (w *Writer) All(test func(v int, label string) bool) bool {
	for v := range w.Tree.Len() {
		if !test(v, w.Tree.Label(v)) {
			return false
		}
	}
	return true
}

// Label returns the label of the node at a place in the preorder.
func (w *Writer) Label(place int32) string { return w.Tree.Label(w.Order.Vertex(int(place))) }

// EachEdge visits the edges in preorder.
func (w *Writer) EachEdge(visit func(parent, child string)) {
	for place := int32(1); int(place) < w.Tree.Len(); place++ {
		visit(w.Label(w.Order.Parent[place]), w.Label(place))
	}
}

// IsWord tells whether a label has only letters, digits and the given marks.
func IsWord(label, marks string) bool {
	return !strings.ContainsFunc(label, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(marks, r)
	})
}
