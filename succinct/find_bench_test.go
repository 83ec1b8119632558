package succinct_test

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/succinct/internal/cache"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
)

// plainSTT is what the search index competes with: two arrays in the STT's preorder.
type plainSTT struct {
	t              *tree.Rooted
	numbers, sizes []int32
}

// find is Index.Find. It reads nothing of T but the target's number and subtree sizes.
func (p *plainSTT) find(vertex int, visit func(v int)) int {
	numbers, sizes, treeSizes := p.numbers, p.sizes, p.t.Size
	target := p.t.Number[vertex]
	cache.Prefetch(treeSizes, int(target)-128, int(target)+128) // as the index does
	if visit != nil {
		cache.Prefetch(p.t.Vertex, int(target)-128, int(target)+128)
	}
	for place := int32(0); ; {
		v := numbers[place]
		if visit != nil {
			visit(int(p.t.Vertex[v]))
		}
		if v == target {
			return int(place) + 1
		}
		place++
		if target < v || target >= v+treeSizes[v] {
			continue // the child toward T's root is the first
		}
		top := v + 1
		for top+treeSizes[top] <= target {
			top += treeSizes[top]
		}
		for uint32(numbers[place]-top) >= uint32(treeSizes[top]) {
			place += sizes[place]
		}
	}
}

// BenchmarkFind searches closed STTs for random vertices. Each depends on the last answer.
func BenchmarkFind(b *testing.B) {
	shapes := []string{"random", "path", "binary"}
	eachInput(b, []int{1e5, 1e7}, shapes, []string{"centroid", "random"}, func(b *testing.B, t *tree.Tree, s tree.STT) {
		s, n := must(build.SteinerClosure(t, s)), t.Len()
		o := must(t.Order(s, tree.General))
		plain := &plainSTT{o.T, o.Number, o.Size}
		before := liveHeap()
		x := must(succinct.NewIndex(t, s, succinct.SearchIndex))
		held := liveHeap() - before
		for v := 0; v < n; v += 997 {
			if got, want := x.Find(v, nil), plain.find(v, nil); got != want {
				b.Fatalf("vertex %d is found at %d, and by the arrays at %d", v, got, want)
			}
		}
		sum := 0
		visit := func(v int) { sum += v }
		chase(b, "arrays", n, 8*n, func(k int) int { return plain.find(k-1, nil) })
		chase(b, "Find", n, held, func(k int) int { return x.Find(k-1, nil) })
		chase(b, "arrays-visit", n, 8*n, func(k int) int { return plain.find(k-1, visit) })
		chase(b, "Find-visit", n, held, func(k int) int { return x.Find(k-1, visit) })
		chase(b, "Access", n, held, x.Access)
		runtime.KeepAlive(s)
	})
}

// BenchmarkAll lists a search index. Its time a vertex must not grow with n, also on a chain.
func BenchmarkAll(b *testing.B) {
	eachInput(b, []int{1e5, 1e7}, []string{"path", "random"}, []string{"centroid", "zigzag"}, func(b *testing.B, t *tree.Tree, s tree.STT) {
		x := must(succinct.NewIndex(t, must(build.SteinerClosure(t, s)), succinct.SearchIndex))
		perVertex(b, t.Len(), func() {
			for range x.All() {
			}
		})
	})
}

// BenchmarkOpen opens a file that holds its tree, checksum included, and asks for one label.
func BenchmarkOpen(b *testing.B) {
	eachInput(b, []int{1e7}, []string{"random"}, []string{"centroid"}, func(b *testing.B, t *tree.Tree, s tree.STT) {
		name := filepath.Join(b.TempDir(), "index.stt")
		data := must(succinct.EncodeWithTree(t, must(build.SteinerClosure(t, s)), succinct.SearchIndex))
		if err := os.WriteFile(name, data, 0o666); err != nil {
			b.Fatal(err)
		}
		b.ReportAllocs()
		for b.Loop() {
			f := must(succinct.Open(name))
			f.Label(must(f.Index()).Access(t.Len() / 2))
			if err := errors.Join(f.Err(), f.Close()); err != nil {
				b.Fatal(err)
			}
		}
	})
}
