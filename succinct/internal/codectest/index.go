package codectest

import (
	"errors"
	"fmt"
	"testing"

	"github.com/sttcheck/sttcheck/succinct/internal/archive"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
	"github.com/sttcheck/sttcheck/tree"
)

// An Index is the functions of an index from a row of the table of codecs.
type Index struct {
	Rooting tree.Rooting
	New     func(*tree.Tree, *tree.Ordered) index.Structure
	Blank   func(index.Reference) index.Structure // nil if New makes what no file holds
	Decode  func(*bitio.Reader, *tree.Tree) (tree.STT, error)
}

// Check tests the index of a case as it is built, as it is loaded, and as it is decoded.
// It returns the first.
func (x Index) Check(t *testing.T, c Case) index.Structure {
	t.Helper()
	o := c.Order(x.Rooting)
	built := x.New(c.Tree, o)
	if err := Compare(built, c.Tree, o); err != nil {
		t.Fatalf("%s: %v", c.Name, err)
	}
	last := built
	if x.Blank != nil {
		saved := archive.Writer(nil)
		built.Store(saved)
		last = x.Blank(index.InMemory{Tree: c.Tree})
		last.Store(archive.Reader(saved.Bytes()))
		if err := Compare(last, c.Tree, o); err != nil {
			t.Fatalf("%s, once loaded: %v", c.Name, err)
		}
	}
	write := func(b *bitio.Bits, _ *tree.Tree, _ *tree.Ordered) error {
		last.Write(b)
		return nil
	}
	Encoding{x.Rooting, write, x.Decode}.RoundTrip(t, c)
	return built
}

// Compare lists a structure, walks to each node, and asks for some nodes by place.
func Compare(s index.Structure, t *tree.Tree, o *tree.Ordered) error {
	n, listed := t.Len(), 0
	s.Each(func(v int) bool {
		if v != o.Vertex(listed) {
			return false
		}
		listed++
		return true
	})
	if listed != n {
		return fmt.Errorf("the listing is wrong at place %d", listed)
	}
	for waiting := []index.Node{s.At(0)}; len(waiting) > 0; {
		node := waiting[len(waiting)-1]
		children, err := compareNode(s, t, o, node)
		if err != nil {
			return fmt.Errorf("place %d: %w", node.Place, err)
		}
		waiting = append(waiting[:len(waiting)-1], children...)
	}
	for place := n - 1; place >= 0; place -= 1 + n/20 {
		if s.Access(place) != o.Vertex(place) || s.Parent(place) != int(o.Parent[place]) || s.At(place).Place != place {
			return fmt.Errorf("place %d has vertex %d and parent %d", place, s.Access(place), s.Parent(place))
		}
	}
	return nil
}

func compareNode(s index.Structure, t *tree.Tree, o *tree.Ordered, node index.Node) (children []index.Node, err error) {
	v, size := o.Vertex(node.Place), int(o.Size[node.Place])
	if s.Vertex(node) != v || s.SubtreeSize(node) != size {
		return nil, fmt.Errorf("vertex %d and size %d, want %d and %d", s.Vertex(node), s.SubtreeSize(node), v, size)
	}
	for place := node.Place + 1; place < node.Place+size; place += int(o.Size[place]) {
		child, ok := s.Child(node, len(children))
		if !ok || child.Place != place {
			return nil, fmt.Errorf("child %d is at %d, want %d", len(children), child.Place, place)
		}
		if len(children) < 8 { // enough, and quick on a star
			stepped, ok := s.Step(node, t.Toward(v, o.Vertex(place)))
			if !ok || stepped.Place != place || s.Vertex(stepped) != o.Vertex(place) {
				return nil, fmt.Errorf("the step to %d goes to %d", place, stepped.Place)
			}
		}
		children = append(children, child)
	}
	_, before := s.Child(node, -1)
	_, after := s.Child(node, len(children))
	if before || after || s.Degree(node) != len(children) {
		return nil, fmt.Errorf("it has other children than its %d", len(children))
	}
	// An ancestor is no neighbour, or one that is outside the subtree.
	if node.Place > 0 {
		if _, ok := s.Step(node, o.Vertex(int(o.Parent[node.Place]))); ok {
			return nil, errors.New("there is a step to its parent")
		}
	}
	return children, nil
}
