package gotest

import (
	"encoding/binary"
	"strconv"

	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

// This file writes a case as bytes, for a process of the same binary. A fuzzer does that for
// each input, so it is much quicker than the text of a case, and has few branches.

func appendInts[T int | int64](b []byte, numbers ...T) []byte {
	for _, x := range numbers {
		b = binary.LittleEndian.AppendUint64(b, uint64(x))
	}
	return b
}

// appendVertices takes half the bytes of appendInts, which counts on a large tree.
func appendVertices(b []byte, list []int32) []byte {
	b, _ = binary.Append(appendInts(b, len(list)), binary.LittleEndian, list) // it takes this type
	return b
}

func appendText(b []byte, text string) []byte { return append(appendInts(b, len(text)), text...) }

func asInt(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// appendCase leaves out the earlier cases.
func appendCase(b []byte, c *judges.Case) []byte {
	rooted := c.RootedAt(0)
	b = appendVertices(appendVertices(appendVertices(b, rooted.Vertex), rooted.Parent), c.STT)
	first, _ := strconv.Atoi(c.Label(0))
	isNumbered := judges.IsNumbered(c.Tree.Tree, first)
	b = appendInts(b, asInt(isNumbered), first)
	for v := 0; v < c.Len() && !isNumbered; v++ {
		b = appendText(b, c.Label(v))
	}
	stored := c.After(nil).Stored()
	b = appendInts(appendInts(b, len(stored.Keys)), stored.Keys...)
	b = appendInts(b, len(stored.Motion.Operations))
	for _, op := range stored.Motion.Operations {
		b = appendInts(appendText(b, string(op.Kind)), op.U, op.V)
	}
	b = appendInts(b, asInt(stored.Script != nil))
	if stored.Script != nil {
		b = appendInts(b, asInt(stored.Script.Rooted), len(stored.Script.Steps))
		for _, s := range stored.Script.Steps {
			b = appendInts(appendText(b, s.Op), int64(s.U), int64(s.V), s.X, s.Y, s.Answer)
		}
	}
	return b
}

// A wire is the bytes that have not been read. They are whole, so reading has no errors.
type wire []byte

func (w *wire) take(count int) []byte {
	taken := (*w)[:count]
	*w = (*w)[count:]
	return taken
}

func (w *wire) int64() int64 { return int64(binary.LittleEndian.Uint64(w.take(8))) }
func (w *wire) int() int     { return int(w.int64()) }
func (w *wire) text() string { return string(w.take(w.int())) }

func (w *wire) vertices() []int32 {
	list := make([]int32, w.int())
	_, _ = binary.Decode(w.take(4*len(list)), binary.LittleEndian, list)
	return list
}

func (w *wire) judgesCase() *judges.Case {
	vertex, parent, s := w.vertices(), w.vertices(), w.vertices()
	isNumbered, first := w.int() == 1, w.int()
	labels, edges := make([]string, len(vertex)), make([]tree.Edge, len(vertex)-1)
	for i := range vertex {
		labels[i] = strconv.Itoa(first + i)
		if !isNumbered {
			labels[i] = w.text()
		}
		if i > 0 {
			edges[i-1] = tree.Edge{vertex[i], vertex[parent[i]]}
		}
	}
	t, _ := tree.NewLabelled(labels, edges) // they come from a tree
	c := corpus.Case{Tree: t, STT: s}
	for range w.int() {
		c.Keys = append(c.Keys, w.int())
	}
	for range w.int() {
		c.Motion.Operations = append(c.Motion.Operations, dynamic.Op{Kind: dynamic.Kind(w.text()), U: w.int(), V: w.int()})
	}
	if w.int() == 1 {
		c.Script = &corpus.Script{Rooted: w.int() == 1}
		for range w.int() {
			c.Script.Steps = append(c.Script.Steps, corpus.Step{Op: w.text(), U: w.int(), V: w.int(), X: w.int64(), Y: w.int64(), Answer: w.int64()})
		}
	}
	return judges.FromStored(c)
}
