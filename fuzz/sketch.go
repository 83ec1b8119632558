package fuzz

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"

	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/gen"
)

// A sketch is a fuzzer's input in which each byte has a small part, so that a small
// change of the bytes is a small change of the case. After the mark come a header,
// and a record for each vertex.
type sketch []byte

// mark starts a sketch. It is known with up to markSlack bits changed.
const (
	mark      = "\xf5STT"
	markSlack = 4
)

// The bytes of the header.
const (
	styleByte  = len(mark) + iota // of the labels
	closeByte                     // if odd, the STT is replaced by its Steiner closure
	faultByte                     // from faultFrom up, a node gets another parent
	nodeByte                      // that node
	parentByte                    // that parent, plus 1
	headerSize
)

const faultFrom = 0xe0

// The bytes of a record.
const (
	edgeByte  = iota // how far back the vertex hangs from an earlier one
	rankByte         // the lowest rank in each part of T is the root of its STT
	labelByte        // the labels are in this order
	recordSize
)

// maxSketch is the most vertices of a sketch. Further bytes mean nothing.
const maxSketch = 300

// decode returns the case that any bytes stand for: a sketch, the text of a case, or
// else the choices of [gen.Case], which reach larger trees.
func decode(data []byte) (c Case) {
	if len(data) >= len(mark) && bits.OnesCount32(binary.BigEndian.Uint32(data)^binary.BigEndian.Uint32([]byte(mark))) <= markSlack {
		return sketch(data).decode()
	}
	if stored, err := corpus.Parse("", data); err == nil {
		return Case{stored.Tree, stored.STT}
	}
	c.Tree, c.STT = gen.Case(gen.Bytes(data), maxVertices)
	return c
}

// at returns a byte, and 0 beyond the end.
func (s sketch) at(i int) int {
	if i >= len(s) {
		return 0
	}
	return int(s[i])
}

func (s sketch) field(record, offset int) int { return s.at(headerSize + record*recordSize + offset) }

// sortedBy lists n records by one of their bytes.
func (s sketch) sortedBy(n, offset int) []int32 {
	records := make([]int32, n)
	for i := range records {
		records[i] = int32(i)
	}
	slices.SortStableFunc(records, func(a, b int32) int { return s.field(int(a), offset) - s.field(int(b), offset) })
	return records
}

func (s sketch) decode() Case {
	n := min(max((len(s)-headerSize)/recordSize, 1), maxSketch)
	vertex := make([]int32, n) // of each record
	for v, record := range s.sortedBy(n, labelByte) {
		vertex[record] = int32(v)
	}
	edges := make([]tree.Edge, n-1)
	for i := 1; i < n; i++ {
		edges[i-1] = tree.Edge{vertex[i], vertex[i-1-s.field(i, edgeByte)%i]}
	}
	order := s.sortedBy(n, rankByte)
	for i, record := range order {
		order[i] = vertex[record]
	}
	// The edges are those of a tree, and the order a permutation, so nothing fails.
	t, _ := labelled(s.at(styleByte), n, edges)
	stt, _ := build.FromOrder(t, order)
	if s.at(closeByte)%2 == 1 {
		stt, _ = build.SteinerClosure(t, stt)
	}
	if s.at(faultByte) >= faultFrom {
		stt[s.at(nodeByte)%n] = int32(s.at(parentByte)%(n+1) - 1)
	}
	return Case{t, stt}
}

// labelled gives the vertices rising labels: mostly their numbers, or else integers
// that are out of order as text, or words.
func labelled(style, n int, edges []tree.Edge) (*tree.Tree, error) {
	if style%8 < 6 {
		return tree.New(n, edges)
	}
	labels := make([]string, n)
	for v := range labels {
		if style%8 == 6 {
			labels[v] = fmt.Sprint(7*v - 12)
		} else {
			labels[v] = fmt.Sprintf("é \"%03d", v)
		}
	}
	return tree.NewLabelled(labels, edges)
}

// sketchOf returns a sketch of a valid case of up to 256 vertices, less its labels.
func sketchOf(c Case) (s sketch, ok bool) {
	o, err := c.Tree.Order(c.STT, tree.General)
	if err != nil || c.Tree.Len() > 256 {
		return nil, false
	}
	s = append(sketch(mark), make([]byte, headerSize-len(mark))...)
	for i, v := range o.T.Vertex {
		var record [recordSize]byte
		record[edgeByte], record[rankByte], record[labelByte] = byte(i-1-int(o.T.Parent[i])), byte(o.Place[i]), byte(v)
		s = append(s, record[:]...)
	}
	return s, true
}
