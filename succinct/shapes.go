package succinct

import (
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/bitvec"
	"github.com/sttcheck/sttcheck/succinct/internal/cache"
	"github.com/sttcheck/sttcheck/succinct/internal/parens"
	"github.com/sttcheck/sttcheck/tree"
)

// pathShapes is the second half of the general index: T_1..T_ℓ end to end, in 2.5
// bits a vertex. A node's place in the stable sort of I is its preorder number
// here, and its inorder number here is its number in T.
type pathShapes struct {
	opens  bitvec.Selector
	closes parens.Matcher
	names  vertexTable
}

func newPathShapes(o *tree.Ordered) pathShapes {
	b := bitio.Make(2 * len(o.Place))
	writeShapes(&b, o, whole)
	return pathShapes{bitvec.New(b).Selector(1, 7), parens.Forward(b), newVertexTable(o.T)}
}

// expect prefetches what vertex will need for a node near this one.
func (s *pathShapes) expect(node int) {
	open := s.opens.Near(node)
	cache.Prefetch(s.opens.Words, open/64-3, open/64+4)
	s.names.expect(open-node-24, open-node+40)
}

func (s *pathShapes) vertex(node int) int {
	open := s.opens.Select(node)
	return s.names.vertex(open - node + (s.closes.Find(open+1)-open)/2) // the closes before its own
}

func (s *pathShapes) parts() []Part {
	data, ranks := s.opens.Size()
	return []Part{{"path shapes", data}, {"path shape samples", ranks + s.opens.SampleSize() + s.closes.Size()}}
}
