package succinct_test

import (
	"flag"
	"fmt"
	"math/bits"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format"
	"github.com/sttcheck/sttcheck/tree/shape"
)

var peerDir = flag.String("peer", "", "directory in which BenchmarkGeneralIndex leaves inputs for the sdsl-lite peer")

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

var kinds = map[string]func(*tree.Tree) tree.STT{
	"random":     func(t *tree.Tree) tree.STT { return build.Random(t, 1) },
	"chain":      func(t *tree.Tree) tree.STT { return build.Chain(t, 1) },
	"centroid":   build.Centroid,
	"min-height": build.MinHeight,
	"zigzag":     build.Zigzag,
}

// eachInput runs a sub-benchmark for each size, shape and kind of STT. Labels are
// shuffled, which is the slow case.
func eachInput(b *testing.B, sizes []int, shapes, stts []string, run func(*testing.B, *tree.Tree, tree.STT)) {
	for _, name := range shapes {
		for _, n := range sizes {
			b.Run(fmt.Sprintf("%s/n=%d", name, n), func(b *testing.B) {
				t := must(shape.New(name, n, shape.Options{Shuffle: true}))
				for _, kind := range stts {
					b.Run(kind, func(b *testing.B) { run(b, t, kinds[kind](t)) })
				}
			})
		}
	}
}

// perVertex reports time, and all bytes allocated, which bounds the working memory.
func perVertex(b *testing.B, n int, work func()) {
	var before, after runtime.MemStats
	work()
	runtime.ReadMemStats(&before)
	for b.Loop() {
		work()
	}
	runtime.ReadMemStats(&after)
	b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(n), "ns/vertex")
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N)/float64(n), "B/vertex")
}

func BenchmarkCodec(b *testing.B) {
	shapes := []string{"path", "star", "caterpillar", "random"}
	eachInput(b, []int{1e6, 1e7}, shapes, []string{"random", "chain"}, func(b *testing.B, t *tree.Tree, s tree.STT) {
		for _, c := range []succinct.Codec{succinct.Path, succinct.General, succinct.Steiner} {
			if c.ClosedOnly() {
				s = must(build.SteinerClosure(t, s))
			}
			p, err := succinct.Encode(t, s, c)
			if err != nil && c == succinct.Path {
				continue
			}
			b.Run(string(c)+"/encode", func(b *testing.B) { perVertex(b, t.Len(), func() { must(succinct.Encode(t, s, c)) }) })
			b.Run(string(c)+"/decode", func(b *testing.B) { perVertex(b, t.Len(), func() { must(succinct.Decode(t, p)) }) })
		}
	})
}

// chase times random queries in which each k depends on the last answer.
func chase(b *testing.B, name string, n int, bytes int, query func(k int) int) {
	b.Run(name, func(b *testing.B) {
		runtime.GC()
		x := uint64(1)
		next := func() {
			x = x*6364136223846793005 + 1442695040888963407
			k, _ := bits.Mul64(x, uint64(n))
			x += uint64(query(int(k) + 1))
		}
		for range 300_000 { // warm the caches
			next()
		}
		for b.Loop() {
			next()
		}
		b.ReportMetric(8*float64(bytes)/float64(n), "bits/vertex")
	})
}

func size(x *succinct.Index) (bytes int) {
	for _, p := range x.Parts() {
		bytes += p.Bytes
	}
	return bytes
}

// chaseIndexes times Access on a plain array, and then on each index.
func chaseIndexes(b *testing.B, t *tree.Tree, s tree.STT, codecs ...succinct.Codec) {
	n := t.Len()
	plain := make([]int32, n)
	o := must(t.Order(s, codecs[0].Rooting()))
	for place := range plain {
		plain[place] = int32(o.Vertex(place))
	}
	chase(b, "array", n, 4*n, func(k int) int { return int(plain[k-1]) })
	for _, c := range codecs {
		x := must(succinct.NewIndex(t, s, c))
		chase(b, string(c), n, size(x), x.Access)
	}
}

// closedIndexes answer access(k) on a closed STT, in the same rooting.
var closedIndexes = []succinct.Codec{succinct.SteinerIndex, succinct.GridIndex}

func BenchmarkClosedIndexes(b *testing.B) {
	shapes := []string{"path", "star", "caterpillar", "deep", "binary", "random"}
	eachInput(b, []int{1e5, 1e7}, shapes, []string{"random", "centroid", "zigzag"}, func(b *testing.B, t *tree.Tree, s tree.STT) {
		chaseIndexes(b, t, must(build.SteinerClosure(t, s)), closedIndexes...)
	})
}

// anyIndexes answer access(k) on any STT in a few bits.
var anyIndexes = []succinct.Codec{succinct.AdaptiveIndex, succinct.GridIndex}

// BenchmarkNotClosed has the shapes whose centroid and least-height STTs are not closed. The
// cut of a chain on a spider is the number of legs.
func BenchmarkNotClosed(b *testing.B) {
	shapes := []string{"comb", "deep", "binary", "random"}
	eachInput(b, []int{1e5}, shapes, []string{"centroid", "min-height", "random"}, func(b *testing.B, t *tree.Tree, s tree.STT) {
		if must(t.Order(s, tree.Steiner)).CheckClosed() == nil {
			b.Fatal("the STT is closed")
		}
		chaseIndexes(b, t, s, anyIndexes...)
	})
	for _, legs := range []int{16, 200} {
		t := spider(1e5, legs)
		b.Run(fmt.Sprintf("legs=%d", legs), func(b *testing.B) { chaseIndexes(b, t, kinds["chain"](t), anyIndexes...) })
	}
}

func BenchmarkNewGridIndex(b *testing.B) {
	eachInput(b, []int{1e3, 1e6}, []string{"path", "random"}, []string{"centroid", "random"}, func(b *testing.B, t *tree.Tree, s tree.STT) {
		s = must(build.SteinerClosure(t, s))
		perVertex(b, t.Len(), func() { must(succinct.NewIndex(t, s, succinct.GridIndex)) })
	})
}

func BenchmarkAnyIndex(b *testing.B) {
	shapes := []string{"path", "star", "caterpillar", "deep", "binary", "random"}
	eachInput(b, []int{1e7}, shapes, []string{"random", "centroid", "zigzag"}, func(b *testing.B, t *tree.Tree, s tree.STT) {
		chaseIndexes(b, t, s, succinct.AdaptiveIndex)
		x := must(succinct.NewIndex(t, s, succinct.GeneralIndex))
		chase(b, fmt.Sprintf("general-index/log=%d", bitio.Width(t.RootedAt(0).Leaves)), t.Len(), size(x), x.Access)
	})
}

// BenchmarkPhylogenies needs real inputs, which are not part of the module.
func BenchmarkPhylogenies(b *testing.B) {
	for _, name := range []string{"Smith_2001_angiosperms.newick", "opentree_aves_1.6.tre", "gtdb_ar53_r207.tree"} {
		f, err := os.Open(filepath.Join("../../shared/data/newick", name))
		if err != nil {
			b.Skip(err)
		}
		t := must(format.ReadTrees(name, f, format.Options{}))[0].Tree
		f.Close()
		for _, kind := range []string{"centroid", "min-height"} {
			b.Run(fmt.Sprintf("%s/n=%d/%s", name, t.Len(), kind), func(b *testing.B) {
				s := kinds[kind](t)
				chaseIndexes(b, t, s, anyIndexes...)
				b.Run("closed", func(b *testing.B) { chaseIndexes(b, t, must(build.SteinerClosure(t, s)), closedIndexes...) })
			})
		}
	}
}

// BenchmarkGeneralIndex uses spiders, whose number of leaves is free to choose.
// The chain interleaves the legs at random, which is the hard case.
func BenchmarkGeneralIndex(b *testing.B) {
	const n = 1e7
	for _, leaves := range []int{16, 4096, 65536} {
		for _, kind := range []string{"random", "chain"} {
			b.Run(fmt.Sprintf("l=%d/%s", leaves, kind), func(b *testing.B) {
				t := spider(n, leaves)
				s := kinds[kind](t)
				chaseIndexes(b, t, s, succinct.GeneralIndex)
				if *peerDir != "" {
					name := filepath.Join(*peerDir, fmt.Sprintf("l=%d-%s", leaves, kind))
					if err := os.WriteFile(name, succinct.PeerInput(must(t.Order(s, tree.General))), 0o666); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// spider has shuffled labels, but keeps the smallest at the centre.
func spider(n, legs int) *tree.Tree {
	t := must(shape.New("spider", n, shape.Options{Legs: legs, Shuffle: true}))
	centre := int32(0)
	for len(t.Neighbors(int(centre))) != legs {
		centre++
	}
	edges := t.Edges()
	for i := range edges {
		for end, v := range edges[i] {
			edges[i][end] = (v - centre + int32(n)) % int32(n)
		}
	}
	return must(tree.New(n, edges))
}

// BenchmarkPeers compares navigation, and the plain ways to store an STT.
func BenchmarkPeers(b *testing.B) {
	eachInput(b, []int{1e7}, []string{"star", "random"}, []string{"centroid"}, func(b *testing.B, t *tree.Tree, s tree.STT) {
		s, n := must(build.SteinerClosure(t, s)), t.Len()
		o := must(t.Order(s, tree.Steiner))
		type node struct {
			vertex   int
			children []*node
		}
		nodes, width := make([]*node, n), bitio.Width(n)
		var packed bitio.Bits
		for place := range nodes {
			nodes[place] = &node{vertex: o.Vertex(place)}
			if p := o.Parent[place]; p >= 0 {
				nodes[p].children = append(nodes[p].children, nodes[place])
			}
			packed.Append(uint64(o.Vertex(place)), width)
		}
		chase(b, "packed", n, packed.Len/8, func(k int) int { return int(packed.Get((k-1)*width, width)) })
		chase(b, "pointers", n, 48*n, func(k int) int { return nodes[k-1].vertex })
		x := must(succinct.NewIndex(t, s, succinct.SteinerIndex))
		degree := x.Degree(1)
		chase(b, "Degree", n, size(x), x.Degree)
		chase(b, "Parent", n, size(x), x.Parent)
		chase(b, "SubtreeSize", n, size(x), x.SubtreeSize)
		chase(b, "ChildOfRoot", n, size(x), func(k int) int { return x.Child(1, k%degree) })
		chase(b, "Find", n, size(x), func(k int) int { return x.Find(k-1, nil) })
	})
}

// BenchmarkEveryNode asks about the shape of each node in turn, as verify does.
func BenchmarkEveryNode(b *testing.B) {
	t := must(shape.New("random", 100_000, shape.Options{Shuffle: true}))
	x := must(succinct.NewIndex(t, build.Random(t, 1), succinct.AdaptiveIndex))
	perVertex(b, t.Len(), func() {
		for k := 1; k <= x.Len(); k++ {
			x.SubtreeSize(k)
			for i := range x.Degree(k) {
				x.Child(k, i)
			}
		}
	})
}
