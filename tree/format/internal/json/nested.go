package json

import (
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

var (
	labelKeys = []string{"id", "name"}
	// sttLabelKeys may be more, since the tree's labels bear them out. In a tree, a
	// node with no other key has a made-up label, which encoded files depend on.
	sttLabelKeys = []string{"id", "name", "label", "vertex", "node", "value", "key", "v"}
)

func (d *document) isNested(v value) bool { return d.member(v, "children") != none }

// readNested reads objects within the "children" of objects.
func (d *document) readNested(root value, emit source.Emit) error {
	g := &source.Graph{Line: d.line(root)}
	keys := labelKeys
	if d.On != nil {
		keys = sttLabelKeys
	}
	// Check every node first: in a bad file, three bytes could be a vertex.
	n := 0
	err := d.eachNode(root, func(node value, _ int32) error {
		n++
		return d.checkNode(node, d.isNested(root))
	})
	if err != nil {
		return err
	}
	if d.On != nil && n > 2*d.On.Len()+100 {
		return d.Errorf(g.Line, "the STT has %d nodes, but the tree has %d vertices", n, d.On.Len())
	}
	g.Reserve(n, n-1)
	_ = d.eachNode(root, func(node value, parent int32) error {
		v := g.Add(d.label(d.member(node, keys...)), d.line(node))
		if parent >= 0 {
			g.Join(parent, v, d.line(node))
		}
		return nil
	})
	g.MakeUnique()
	if n == 1 && !d.isNested(root) {
		d.Notef(g.Line, "read as a tree of the one vertex %s", source.Excerpt(g.Labels[0]))
	}
	return emit(g)
}

// eachNode visits the nodes in preorder, each with its parent's place in that order.
func (d *document) eachNode(root value, visit func(node value, parent int32) error) error {
	type pending struct{ node, parent int32 }
	stack := []pending{{root, -1}}
	for place := int32(0); len(stack) > 0; place++ {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if err := visit(top.node, top.parent); err != nil {
			return err
		}
		first := len(stack)
		for child := range d.items(d.member(top.node, "children")) {
			stack = append(stack, pending{child, place})
		}
		slices.Reverse(stack[first:])
	}
	return nil
}

// checkNode refuses a node that has more tree under another key than "children".
// Without that key in the root, anything nested could be the children.
func (d *document) checkNode(node value, rootHasChildren bool) error {
	children := d.member(node, "children")
	if d.kind(node) != object || d.kind(children) == scalar || d.kind(children) == object {
		return d.Errorf(d.line(node), `a node must be an object, and its "children" an array`)
	}
	for key, member := range d.members(node) {
		first := d.item(member, 0)
		isNewick := d.kind(member) == scalar && strings.HasPrefix(d.raw(member), `"(`) && strings.HasSuffix(d.raw(member), `;"`)
		namesChildren := key == "left" || key == "right" || strings.HasSuffix(strings.ToLower(key), "children")
		holdsNodes := d.kind(member) == object && namesChildren || d.kind(first) == object && namesChildren ||
			d.isNested(member) || d.kind(member) == list && d.isNested(first)
		if member != children && (holdsNodes || !rootHasChildren && (first != none || isNewick)) {
			return d.Errorf(d.line(member), `%q seems to hold more of the tree, but only a list named "children" is read as such`, key)
		}
	}
	return nil
}
