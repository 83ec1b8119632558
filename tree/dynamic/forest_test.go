package dynamic_test

import (
	"errors"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/dynamic"
	"github.com/sttcheck/sttcheck/tree/shape"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func parents(f naive.Rotatable, n int) tree.STT {
	s := make(tree.STT, n)
	for v := range s {
		s[v] = int32(f.Parent(v))
	}
	return s
}

func sorted(edges []tree.Edge) []tree.Edge {
	for i, e := range edges {
		edges[i] = tree.Edge{min(e[0], e[1]), max(e[0], e[1])}
	}
	slices.SortFunc(edges, func(a, b tree.Edge) int { return slices.Compare(a[:], b[:]) })
	return edges
}

// A model is the oracle, with the count of its rotations and a list of its edges.
type model struct {
	*naive.Forest
	edges     []tree.Edge
	rotations int
}

func (m *model) Rotate(v int) {
	m.rotations++
	m.Forest.Rotate(v)
}

func (m *model) climb(v int) (root, depth int) {
	for depth = 1; m.Parent(v) >= 0; depth++ {
		v = m.Parent(v)
	}
	return v, depth
}

func (m *model) connected(u, v int) bool {
	a, _ := m.climb(u)
	b, _ := m.climb(v)
	return a == b
}

// apply returns the error that a Forest must return.
func (m *model) apply(op dynamic.Op, rule dynamic.Rule) error {
	s := naive.Splayer{Rotatable: m, Rule: string(rule)}
	edge := tree.Edge{int32(min(op.U, op.V)), int32(max(op.U, op.V))}
	switch op.Kind {
	case dynamic.OpAccess:
		s.Access(op.V)
	case dynamic.OpRotate:
		if m.Parent(op.V) < 0 {
			return dynamic.ErrRoot
		}
		if !s.KeepsClosed(op.V) {
			return dynamic.ErrNotClosed
		}
		s.Rotate(op.V)
	case dynamic.OpLink:
		if m.connected(op.U, op.V) {
			return dynamic.ErrConnected
		}
		s.Link(op.U, op.V)
		m.edges = sorted(append(m.edges, edge))
	case dynamic.OpCut:
		i := slices.Index(m.edges, edge)
		if i < 0 {
			return dynamic.ErrNoEdge
		}
		s.Cut(op.U, op.V)
		m.edges = slices.Delete(m.edges, i, i+1)
	}
	return nil
}

// Many of the operations are refused, and must then change nothing.
func TestAgainstTheOracle(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for round := range 225 {
		n, rule := 1+rng.IntN(60), dynamic.Rules()[round%5]
		reference := must(shape.New(shape.Names()[round%len(shape.Names())], n, shape.Options{Seed: rng.Uint64(), Shuffle: true}))
		start := must(build.SteinerClosure(reference, build.Random(reference, rng.Uint64())))
		f := must(dynamic.New(reference, start, rule))
		m := &model{Forest: naive.NewForest(reference.Edges(), start), edges: reference.Edges()}
		for range 100 {
			op := dynamic.Op{Kind: dynamic.Kinds()[rng.IntN(4)], U: rng.IntN(n), V: rng.IntN(n)}
			if op.Kind == dynamic.OpCut && len(m.edges) > 0 && rng.IntN(4) == 0 {
				e, side := m.edges[rng.IntN(len(m.edges))], rng.IntN(2)
				op.U, op.V = int(e[side]), int(e[1-side])
			}
			if got, want := f.Apply(op), m.apply(op, rule); got != want {
				t.Fatalf("round %d, %v: the error is %v, want %v", round, op, got, want)
			}
			if got, want := f.STT(), parents(m, n); !slices.Equal(got, want) {
				t.Fatalf("round %d, %s, %v: got %v, want %v", round, rule, op, got, want)
			}
			if got := sorted(f.Edges()); !slices.Equal(got, m.edges) {
				t.Fatalf("round %d, %v: the edges are %v, want %v", round, op, got, m.edges)
			}
			if rng.IntN(4) == 0 {
				compareQueries(t, f, m, rule, rng.IntN(n), rng.IntN(n))
			}
		}
	}
}

func compareQueries(t *testing.T, f *dynamic.Forest, m *model, rule dynamic.Rule, u, v int) {
	if _, want := m.climb(u); f.Depth(u) != want {
		t.Fatalf("the depth of %d is %d, want %d", u, f.Depth(u), want)
	}
	m.rotations = 0
	oracle := naive.Splayer{Rotatable: m, Rule: string(rule)}
	oracle.Access(v)
	if got := f.Access(v); got != m.rotations {
		t.Fatalf("%s: access %d counts %d rotations, want %d", rule, v, got, m.rotations)
	}
	if want := m.connected(u, v); f.Connected(u, v) != want {
		t.Fatalf("connected(%d, %d) is not %t", u, v, want)
	}
	oracle.Access(u)
	oracle.Access(v)
}

// A tree too large for 16 bits is linked from nothing, splayed and cut apart.
func TestLarge(t *testing.T) {
	const n = 70_000
	for i, rule := range dynamic.Rules() {
		reference := must(shape.New([]string{"binary", "random", "deep", "caterpillar", "path"}[i], n, shape.Options{Shuffle: true}))
		f := must(dynamic.Isolated(n, rule))
		for _, e := range reference.Edges() {
			if err := f.Link(int(e[0]), int(e[1])); err != nil {
				t.Fatal(err)
			}
		}
		copied := must(dynamic.New(reference, f.STT(), rule))
		for v := 0; v < n; v += 17 {
			if f.Depth(v) != copied.Depth(v) || f.Access(v) != copied.Access(v) || f.Depth(v) != 1 {
				t.Fatalf("%s: the forest and its copy differ at %d", rule, v)
			}
		}
		if !slices.Equal(sorted(copied.Edges()), reference.Edges()) {
			t.Errorf("%s: the edges have changed", rule)
		}
		for _, e := range reference.Edges() {
			if err := f.Cut(int(e[0]), int(e[1])); err != nil || f.Connected(int(e[0]), int(e[1])) {
				t.Fatalf("%s: cutting %v returns %v, or leaves it connected", rule, e, err)
			}
		}
	}
}

// On a path, the chain has no separator, and the zigzag has nothing else.
func TestDeep(t *testing.T) {
	const n = 140_000
	path := must(shape.New("path", n, shape.Options{}))
	chain := path.RootedAt(0)
	fromTheFarEnd := append([]int32{n - 1}, chain.Vertex[:n-1]...)
	for name, s := range map[string]tree.STT{
		"chain": chain.STT(chain.Parent), "zigzag": build.Zigzag(path), "chain below its end": must(build.FromOrder(path, fromTheFarEnd)),
	} {
		depths := s.Depths()
		deepest := slices.Index(depths, n)
		for _, rule := range dynamic.Rules() {
			f := must(dynamic.New(path, s, rule))
			if f.Depth(deepest) != n || !slices.Equal(sorted(f.Edges()), path.Edges()) {
				t.Fatalf("%s: the depth is %d, or the edges have changed", name, f.Depth(deepest))
			}
			if rotations := f.Access(deepest); rotations < n-1 || f.Parent(deepest) >= 0 || path.Validate(f.STT()) != nil {
				t.Fatalf("%s, %s: after %d rotations the node is not the root of an STT", name, rule, rotations)
			}
		}
		f := must(dynamic.New(path, s, dynamic.Greedy))
		if err := f.Link(deepest, slices.Index(depths, 1)); err != dynamic.ErrConnected {
			t.Errorf("%s: linking its ends returns %v", name, err)
		}
		if err := f.Cut(n-2, n-1); err != nil {
			t.Errorf("%s: cutting the last edge returns %v", name, err)
		}
	}
}

func TestSpace(t *testing.T) {
	const n = 1 << 20
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f := must(dynamic.Isolated(n, dynamic.TwoPass))
	runtime.ReadMemStats(&after)
	if size := after.TotalAlloc - before.TotalAlloc; size > 12*n+1<<16 || f.Len() != n {
		t.Errorf("%d vertices take %d bytes", f.Len(), size)
	}
	for _, rule := range dynamic.Rules() {
		f := must(dynamic.Isolated(100, rule))
		allocations := testing.AllocsPerRun(3, func() {
			for v := range 300 {
				_, _, _ = f.Link(v%100, v/3), f.Rotate(v/3), f.Cut(v/7, v/21)
				f.Connected(v/3, v%100)
			}
		})
		if allocations != 0 {
			t.Errorf("%s: %v allocations", rule, allocations)
		}
	}
}

func TestBadInput(t *testing.T) {
	star := must(tree.New(4, []tree.Edge{{0, 1}, {0, 2}, {0, 3}}))
	for fault, s := range map[tree.Fault]tree.STT{tree.NotClosed: {3, -1, 1, 2}, tree.NotRooted: {-1}} {
		_, err := dynamic.New(star, s, dynamic.Greedy)
		if v, ok := errors.AsType[*tree.Violation](err); !ok || v.Fault != fault {
			t.Errorf("%v: got %v, want %s", s, err, fault)
		}
	}
	const unknown = `unknown rule "x"; choose from move-to-root, greedy, local-a, local-b, two-pass`
	if _, err := dynamic.New(star, tree.STT{-1, 0, 0, 0}, "x"); err == nil || err.Error() != unknown {
		t.Errorf("got %v, want %s", err, unknown)
	}
	if _, err := dynamic.ParseRule(""); err == nil || must(dynamic.ParseRule("greedy")) != dynamic.Greedy {
		t.Error("ParseRule takes no name, or changes one")
	}
	for n, ok := range map[int]bool{-1: false, 0: true, tree.MaxVertices + 1: false} {
		if _, err := dynamic.Isolated(n, dynamic.Greedy); (err == nil) != ok {
			t.Errorf("%d vertices: %v", n, err)
		}
	}
	f := must(dynamic.Isolated(4, dynamic.Greedy))
	for _, kind := range dynamic.Kinds() {
		for _, v := range []int{-1, 4} {
			if f.Apply(dynamic.Op{Kind: kind, V: v}) != dynamic.ErrNoVertex ||
				kind.OnEdge() && f.Apply(dynamic.Op{Kind: kind, U: v}) != dynamic.ErrNoVertex {
				t.Errorf("%s takes the vertex %d", kind, v)
			}
		}
	}
	if f.Apply(dynamic.Op{}) == nil {
		t.Error("an operation of no kind is applied")
	}
	defer func() {
		if got := recover(); got != dynamic.ErrNoVertex {
			t.Errorf("accessing -1 panics with %v", got)
		}
	}()
	f.Access(-1)
}
