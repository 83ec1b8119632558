package dynamic

import (
	"fmt"

	"github.com/sttcheck/sttcheck/tree"
)

// A Kind names an operation.
type Kind string

// The kinds of operation; see the methods of [Forest].
const (
	OpRotate Kind = "rotate"
	OpAccess Kind = "access"
	OpLink   Kind = "link"
	OpCut    Kind = "cut"
)

// Kinds returns the four kinds.
func Kinds() []Kind { return []Kind{OpRotate, OpAccess, OpLink, OpCut} }

// OnEdge reports whether the operation takes two vertices.
func (k Kind) OnEdge() bool { return k == OpLink || k == OpCut }

// An Op is an operation as plain data: rotate(V), access(V), link(U, V) or
// cut(U, V).
type Op struct {
	Kind Kind
	U, V int
}

// Text returns the operation in the labels of t, such as "cut a b".
func (op Op) Text(t *tree.Tree) string {
	text := string(op.Kind)
	if op.Kind.OnEdge() {
		text += " " + tree.Quote(t.Label(op.U))
	}
	return text + " " + tree.Quote(t.Label(op.V))
}

// Apply carries out an operation. After an error nothing has changed.
func (f *Forest) Apply(op Op) error {
	switch op.Kind {
	case OpRotate:
		return f.Rotate(op.V)
	case OpLink:
		return f.Link(op.U, op.V)
	case OpCut:
		return f.Cut(op.U, op.V)
	case OpAccess:
		if !f.has(op.V) {
			return ErrNoVertex
		}
		f.Access(op.V)
		return nil
	}
	return fmt.Errorf("unknown operation %q", string(op.Kind))
}
