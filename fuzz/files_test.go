package fuzz

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/gen"
)

// FuzzOpenWithTree forges a file that holds its tree: each four bytes of edits change one
// byte, and the checksum is then made right. No query may panic, hang or leave its
// range, and Decode must refuse all but a true file.
func FuzzOpenWithTree(f *testing.F) {
	for i, seed := range seeds() {
		f.Add(seed, seed[:min(len(seed), i%3*4)])
	}
	stopMinimizing(f)
	f.Fuzz(func(t *testing.T, choices, edits []byte) {
		choose, codecs := gen.Bytes(choices), succinct.Codecs()
		// The indexes answer in place, so they get most of the cases.
		codecs = append(codecs, succinct.SearchIndex, succinct.SearchIndex, succinct.GeneralIndex, succinct.SteinerIndex)
		codec, maxVertices := codecs[choose(len(codecs))], 40
		if codec.IsIndex() {
			maxVertices = 3000
		}
		reference, p := encodable(choose, codec, maxVertices)
		s := must(succinct.Decode(reference, p))
		file := must(succinct.EncodeWithTree(withLabels(choose, reference), s, codec))
		for edit := range slices.Chunk(edits[:len(edits)/4*4], 4) {
			at := int(binary.LittleEndian.Uint32(edit) & (1<<24 - 1))
			file[at%len(file)] ^= edit[3]
		}
		bounded(t, len(file), func() { openWithTree(t, withChecksum(file)) })
	})
}

// withLabels gives a tree one of the kinds of labels that a file stores differently.
func withLabels(choose gen.Choice, t *tree.Tree) *tree.Tree {
	patterns := []string{"%d", "%d000", "w%05d", "%05d"}
	pattern, labels := patterns[choose(len(patterns))], make([]string, t.Len())
	for v := range labels {
		labels[v] = fmt.Sprintf(pattern, v+1)
	}
	return must(tree.NewLabelled(labels, t.Edges()))
}

func openWithTree(t *testing.T, file []byte) {
	f, err := succinct.OpenBytes(file)
	if err != nil {
		wantKnownCause(t, err)
		return
	}
	if codec := f.Codec(); f.Len() > 64 && (codec == succinct.Optimal || codec == succinct.OptimalSteiner) {
		return // slow, and rightly so
	}
	var listing []int32
	x, err := f.Index()
	if err == nil {
		listing = askEverything(t, f, x)
	}
	wantKnownCause(t, cmp.Or(err, f.Err()))
	reference, s, err := f.Decode()
	if err != nil {
		wantKnownCause(t, err)
		return
	}
	if !bytes.Equal(file, must(succinct.EncodeWithTree(reference, s, f.Codec()))) || f.Err() != nil {
		t.Fatalf("a forged file decodes to %#v; its queries failed with %v", Case{reference, s}, f.Err())
	}
	o := must(reference.Order(s, x.Rooting()))
	for place := range s {
		if int(listing[place]) != o.Vertex(place) {
			t.Fatalf("a true file lists %v for %#v", listing, Case{reference, s})
		}
	}
}

// askEverything returns the listing. Each answer goes into a query that panics if it is
// out of range.
func askEverything(t *testing.T, f *succinct.File, x *succinct.Index) (listing []int32) {
	for _, v := range x.All() {
		f.Label(v)
		listing = append(listing, int32(v))
	}
	for k := x.Len(); k > 0; k -= 1 + x.Len()/5 {
		v, _ := f.Lookup(f.Label(x.Access(k)))
		found := x.Find(v, func(v int) { f.Label(v) })
		child := x.Child(k, x.Degree(k)/2)
		if x.Parent(k) >= k || child != 0 && child <= k || max(found, child, k+x.SubtreeSize(k)-1) > x.Len() {
			t.Fatalf("node %d has parent %d, child %d and size %d, and is found at %d", k, x.Parent(k), child, x.SubtreeSize(k), found)
		}
	}
	return listing
}
