package succinct_test

import (
	"math"
	"reflect"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

var indexCodecs = slices.DeleteFunc(succinct.Codecs(), func(c succinct.Codec) bool { return !c.IsIndex() })

func liveHeap() int {
	var m runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&m)
	return int(m.HeapAlloc)
}

func TestPartsMatchTheHeap(t *testing.T) {
	for _, legs := range []int{1, 16, 300, 100_000} {
		reference := must(shape.New("spider", 300_000, shape.Options{Legs: legs, Shuffle: true}))
		s := must(build.SteinerClosure(reference, build.Random(reference, 1)))
		for _, c := range indexCodecs {
			before := liveHeap()
			x := must(succinct.NewIndex(reference, s, c))
			// The allocator rounds each of a dozen slices up, by at most a page.
			if held := liveHeap() - before; held < size(x)-2048 || held > size(x)+size(x)/20+8192 {
				t.Errorf("%s, %d legs: it holds %d bytes, and reports %v", c, legs, held, x.Parts())
			}
			runtime.KeepAlive(s)
		}
	}
}

// reachable adds up the memory behind v, each block once, but for the reference tree's.
func reachable(v reflect.Value, seen map[uintptr]bool) (bytes int) {
	switch v.Kind() {
	case reflect.Interface:
		return reachable(v.Elem(), seen)
	case reflect.Struct:
		for i := range v.NumField() {
			bytes += reachable(v.Field(i), seen)
		}
	case reflect.Pointer, reflect.Slice:
		if v.IsNil() || seen[v.Pointer()] {
			return 0
		}
		if seen[v.Pointer()] = true; v.Kind() == reflect.Slice {
			return v.Cap() * int(v.Type().Elem().Size())
		}
		return int(v.Type().Elem().Size()) + reachable(v.Elem(), seen)
	}
	return bytes
}

func TestPartsAreExact(t *testing.T) {
	eachIndex(t, func(t *testing.T, reference *tree.Tree, x *succinct.Index) {
		free := map[uintptr]bool{reflect.ValueOf(reference).Pointer(): true, reflect.ValueOf(reference.RootedAt(0).Vertex).Pointer(): true}
		if held := reachable(reflect.ValueOf(x), free); held != size(x) {
			t.Errorf("it holds %d bytes, and reports %d: %v", held, size(x), x.Parts())
		}
	})
}

// These sizes depend on the tree alone, so any change in them is waste or a new layout.
func TestGeneralIndexSizes(t *testing.T) {
	for legs, want := range map[int]int{1: 50_000, 16: 50_000 + 62_688, 300: 50_000 + 125_000 + 32_352} {
		reference := must(shape.New("spider", 100_000, shape.Options{Legs: legs}))
		x := must(succinct.NewIndex(reference, build.Centroid(reference), succinct.GeneralIndex))
		got := 0
		for _, p := range x.Parts() {
			if p.Name != "header" && !strings.Contains(p.Name, "samples") {
				got += p.Bytes
			}
		}
		if got != want {
			t.Errorf("%d legs: %d bytes, want %d: %v", legs, got, want, x.Parts())
		}
	}
}

func TestSpaceBounds(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const n = 30_000
	for _, name := range shape.Names() {
		for kind, buildSTT := range kinds {
			reference := must(shape.New(name, n, shape.Options{Shuffle: len(kind)%2 == 0}))
			s := buildSTT(reference)
			closed := must(build.SteinerClosure(reference, s))
			if bits := 8 * size(must(succinct.NewIndex(reference, closed, succinct.SteinerIndex))); bits > 8*n {
				t.Errorf("steiner-index, %s, %s: %.2f bits a vertex", name, kind, float64(bits)/n)
			}
			if bits := 8 * size(must(succinct.NewIndex(reference, closed, succinct.GridIndex))); bits > 15*n {
				t.Errorf("grid-index, %s, %s: %.2f bits a vertex", name, kind, float64(bits)/n)
			}
			if !slices.Equal(s, closed) {
				// The proved bound is without the shape, and holds here even with it.
				bound := math.Log2(float64(must(reference.Order(s, tree.Steiner)).Cut())) + 15.6
				if kind == "centroid" || kind == "min-height" {
					bound = 15
				}
				if bits := 8 * float64(size(must(succinct.NewIndex(reference, s, succinct.GridIndex)))) / n; bits > bound {
					t.Errorf("grid-index, %s, %s, not closed: %.2f bits a vertex, want at most %.2f", name, kind, bits, bound)
				}
			}
			if bits := 8 * size(must(succinct.NewIndex(reference, s, succinct.GeneralIndex))); bits > (bitio.Width(reference.RootedAt(0).Leaves)+10)*n {
				t.Errorf("general-index, %s, %s: %.2f bits a vertex", name, kind, float64(bits)/n)
			}
		}
	}
}

// A builtIndex is an index with its tree.
type builtIndex struct {
	name      string
	reference *tree.Tree
	*succinct.Index
}

// builtIndexes are shared by the tests, which only query them.
var builtIndexes = sync.OnceValue(func() (all []builtIndex) {
	for _, legs := range []int{3, 100, 1500} { // one for each form of the general index
		reference := must(shape.New("comb", 20_000, shape.Options{Legs: legs, Shuffle: true}))
		closed := must(build.SteinerClosure(reference, build.Random(reference, 1)))
		for _, c := range indexCodecs {
			all = append(all, builtIndex{string(c), reference, must(succinct.NewIndex(reference, closed, c))})
		}
	}
	binary := must(shape.New("binary", 10_000, shape.Options{Shuffle: true}))
	wide := must(succinct.NewIndex(binary, build.Random(binary, 1), succinct.GridIndex))
	return append(all, builtIndex{"grid-index with long rows", binary, wide})
})

func eachIndex(t *testing.T, test func(*testing.T, *tree.Tree, *succinct.Index)) {
	for _, x := range builtIndexes() {
		t.Run(x.name, func(t *testing.T) { test(t, x.reference, x.Index) })
	}
}

func TestQueriesDoNotAllocate(t *testing.T) {
	eachIndex(t, func(t *testing.T, reference *tree.Tree, x *succinct.Index) {
		k, visited := 1, 0
		if allocs := testing.AllocsPerRun(100, func() {
			k += 97
			x.Child(k, x.Degree(k)-1)
			x.SubtreeSize(x.Parent(k))
			x.Find(x.Access(k), func(v int) { visited += v })
			c, _ := x.Root().Toward(k)
			c.Child(c.Degree() - 1)
			x.Search(func(v int) int { return reference.Toward(v, k) })
		}); allocs > 0 {
			t.Errorf("%v allocations", allocs)
		}
	})
}

func TestConcurrentQueries(t *testing.T) {
	eachIndex(t, func(t *testing.T, _ *tree.Tree, x *succinct.Index) {
		var workers sync.WaitGroup
		for first := range 4 {
			workers.Go(func() {
				for k := 1 + first; k <= x.Len(); k += 101 {
					if got := x.Find(x.Access(k), nil); got != k {
						t.Errorf("node %d is found at %d", k, got)
					}
				}
			})
		}
		workers.Wait()
	})
}

func TestQueriesOutOfRange(t *testing.T) {
	eachIndex(t, func(t *testing.T, reference *tree.Tree, x *succinct.Index) {
		root := x.Access(1)
		stranger := slices.IndexFunc([]int{0, 1, 2, 3, 4}, func(v int) bool { return v != root && reference.Toward(root, v) != v })
		for i, got := range []int{
			x.Child(1, -1), x.Child(1, x.Degree(1)), x.Parent(1), x.Find(-1, nil), x.Find(x.Len(), nil),
			x.Search(func(int) int { return -1 }), x.Search(func(int) int { return x.Len() }), x.Search(func(int) int { return stranger }),
			x.Search(func(v int) int { return int(reference.Neighbors(v)[0]) }), // never stops
		} {
			if got != 0 {
				t.Errorf("query %d returns %d, want 0", i, got)
			}
		}
		for _, k := range []int{0, x.Len() + 1} {
			func() {
				defer func() {
					if r := recover(); r != "succinct: k is outside 1..Len()" {
						t.Errorf("Access(%d) panics with %v", k, r)
					}
				}()
				x.Access(k)
			}()
		}
	})
}
