package generalindex

import (
	"github.com/sttcheck/sttcheck/succinct/internal/archive"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/bitvec"
	"github.com/sttcheck/sttcheck/succinct/internal/bst"
	"github.com/sttcheck/sttcheck/succinct/internal/cache"
	"github.com/sttcheck/sttcheck/succinct/internal/general"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
	"github.com/sttcheck/sttcheck/succinct/internal/parens"
	"github.com/sttcheck/sttcheck/tree"
)

// A selector has a sample for every 2^shift bits that it seeks. One that most queries
// use has more.
const (
	oftenShift  = 7
	seldomShift = 8
)

// pathShapes is the second half of the general index: T_1..T_ℓ end to end, in 2.5
// bits a vertex. A node's place in the stable sort of I is its preorder number
// here, and its inorder number here is its number in T.
type pathShapes struct {
	opens  bitvec.Selector
	closes parens.Matcher
	names  index.VertexTable
}

func newPathShapes(o *tree.Ordered) pathShapes {
	b := bitio.Make(2 * len(o.Place))
	general.WriteShapes(&b, o, bst.Whole)
	return pathShapes{bitvec.New(b).Selector(1, oftenShift), parens.Forward(b), index.NewVertexTable(o.T)}
}

// expect prefetches what vertex will need for a node near this one.
func (s *pathShapes) expect(node int) {
	open := s.opens.Near(node)
	cache.Prefetch(s.opens.Words, open/64-3, open/64+4)
	s.names.Expect(open-node-24, open-node+40)
}

func (s *pathShapes) vertex(node int) int {
	open := s.opens.Select(node)
	return s.names.Vertex(open - node + (s.closes.Find(open+1)-open)/2) // the closes before its own
}

func (s *pathShapes) Store(a *archive.Archive) {
	s.opens.Store(a, 1, oftenShift)
	s.closes.StoreForward(a, s.opens.Bits)
}

func (s *pathShapes) Parts() []index.Part {
	data, ranks := s.opens.Size()
	return []index.Part{{Name: "path shapes", Bytes: data}, {Name: "path shape samples", Bytes: ranks + s.opens.SampleSize() + s.closes.Size()}}
}
