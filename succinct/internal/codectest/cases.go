// Package codectest holds the tests that the families of codecs share. They compare with
// package tree, and are quick; package checks holds the codecs to the oracle.
package codectest

import (
	"fmt"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// Must returns x, and panics on an error.
func Must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

// A Case is an STT on a tree.
type Case struct {
	Name string
	Tree *tree.Tree
	STT  tree.STT
}

// Closed returns the case with the Steiner closure of its STT.
func (c Case) Closed() Case {
	c.STT = Must(build.SteinerClosure(c.Tree, c.STT))
	return c
}

// Order orders the STT.
func (c Case) Order(rooting tree.Rooting) *tree.Ordered { return Must(c.Tree.Order(c.STT, rooting)) }

// Random returns a random STT on a tree of a shape, with shuffled labels.
func Random(name string, n, legs int) Case {
	t := Must(shape.New(name, n, shape.Options{Legs: legs, Shuffle: true, Seed: uint64(n)}))
	return Case{fmt.Sprintf("%s of %d with %d legs", name, n, legs), t, build.Random(t, uint64(n))}
}

// Cases returns a random STT, a chain and a zigzag on each shape of tree in each size.
func Cases(sizes ...int) []Case {
	var cases []Case
	for _, n := range sizes {
		for _, name := range shape.Names() {
			c := Random(name, n, 0)
			chain := Case{"a chain on " + c.Name, c.Tree, build.Chain(c.Tree, uint64(n))}
			zigzag := Case{"a zigzag on " + c.Name, c.Tree, build.Zigzag(c.Tree)}
			cases = append(cases, c, chain, zigzag)
		}
	}
	return cases
}

// An Encoding is a pair of functions from a row of the table of codecs.
type Encoding struct {
	Rooting tree.Rooting
	Encode  func(*bitio.Bits, *tree.Tree, *tree.Ordered) error
	Decode  func(*bitio.Reader, *tree.Tree) (tree.STT, error)
}

// RoundTrip wants the case to decode to itself, and returns its bits.
func (e Encoding) RoundTrip(t *testing.T, c Case) bitio.Bits {
	t.Helper()
	var b bitio.Bits
	if err := e.Encode(&b, c.Tree, c.Order(e.Rooting)); err != nil {
		t.Fatalf("%s: %v", c.Name, err)
	}
	if s, err := e.Decode(&bitio.Reader{Bits: &b}, c.Tree); err != nil || !slices.Equal(s, c.STT) {
		t.Fatalf("%s does not decode to itself: %v", c.Name, err)
	}
	return b
}

// Accepted returns how many of all strings of so many bits decode on a tree.
func (e Encoding) Accepted(reference *tree.Tree, bits int) (count int64) {
	for x := range uint64(1) << bits {
		var b bitio.Bits
		b.Append(x, bits)
		if _, err := e.Decode(&bitio.Reader{Bits: &b}, reference); err == nil {
			count++
		}
	}
	return count
}
