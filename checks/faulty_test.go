package checks_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

// Each faulty implementation must be caught with the default options, and shrunk
// to the case in the golden file.
func TestFaultyImplementationsAreCaught(t *testing.T) {
	t.Parallel()
	catchAll(t, "testdata/faulty.golden", false)
}

func TestSlowFaultyImplementationsAreCaught(t *testing.T) {
	needsSlow(t)
	catchAll(t, "testdata/faulty-large.golden", true)
}

// catchAll takes either the few faults that need hundreds of vertices, or all others.
func catchAll(t *testing.T, golden string, large bool) {
	faulty := slices.DeleteFunc(slices.Concat(faultyCheckers, faultyCodecs, faultyIndexes, faultyBuilders), func(s checks.Subject) bool {
		return large != slices.Contains([]string{"index: off by one where a block of 512 ends", "index: child numbers in a byte", "index: search fails only at the foot of 1,023 levels"}, fmt.Sprint(s))
	})
	lines := make([]string, len(faulty))
	for i, subject := range faulty {
		results, _ := timed(t, checks.Options{}, subject) // on whose clock nothing times out
		f := results[0].Failure
		if f == nil {
			t.Errorf("%s is not caught", subject)
			continue
		}
		if checks.Check(f.Case.Tree, f.Case.STT, subject) == nil {
			t.Errorf("%s passes its shrunk case", subject)
		}
		lines[i] = fmt.Sprintf("%s\n\tn = %d", subject, f.Case.Tree.Len())
		if text := strings.Split(f.Error(), "\n"); f.Case.Tree.Len() < 10 {
			message, _, _ := strings.Cut(f.Message, " (in ")
			lines[i] += fmt.Sprintf("; %s; %s\n\t%s", text[1], text[2], message)
		}
	}
	got := strings.Join(lines, "\n") + "\n"
	if *update {
		if err := os.WriteFile(golden, []byte(got), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if diff := cmp.Diff(string(must(os.ReadFile(golden))), got); diff != "" || large && len(faulty) != 3 || !large && len(faulty) < 30 {
		t.Errorf("%d faults (-want +got):\n%s", len(faulty), diff)
	}
}

func maxDegree(t *tree.Tree) (degree int) {
	for v := range t.Len() {
		degree = max(degree, len(t.Neighbors(v)))
	}
	return degree
}

func isClosed(t *tree.Tree, s tree.STT) bool {
	return must(t.Order(s, tree.General)).CheckClosed() == nil
}

func closedChecker(name string, closed func(*tree.Tree, tree.STT) bool) checks.Subject {
	return checks.Checker{Name: name, Closed: func(t *tree.Tree, s tree.STT) (bool, error) { return closed(t, s), nil }}
}

func forgiving(name string, faults ...tree.Fault) checks.Subject {
	return checks.Checker{Name: name, Valid: func(t *tree.Tree, s tree.STT) (bool, error) {
		v, ok := errors.AsType[*tree.Violation](t.Validate(s))
		return !ok || slices.Contains(faults, v.Fault), nil
	}}
}

var faultyCheckers = []checks.Subject{
	closedChecker("closed: always yes", func(*tree.Tree, tree.STT) bool { return true }),
	closedChecker("closed: always no", func(*tree.Tree, tree.STT) bool { return false }),
	closedChecker("closed: only on paths", func(t *tree.Tree, _ tree.STT) bool { return maxDegree(t) < 3 }),
	closedChecker("closed: blind at degree 4", func(t *tree.Tree, s tree.STT) bool { return maxDegree(t) >= 4 || isClosed(t, s) }),
	closedChecker("closed: blind past 64 vertices", func(t *tree.Tree, s tree.STT) bool { return t.Len() > 64 || isClosed(t, s) }),
	closedChecker("closed: looks only 5 levels deep", func(t *tree.Tree, s tree.STT) bool {
		v, ok := errors.AsType[*tree.Violation](must(t.Order(s, tree.General)).CheckClosed())
		return !ok || len(v.Vertices) > 6
	}),
	closedChecker("closed: panics on one vertex", func(t *tree.Tree, s tree.STT) bool { return t.Neighbors(0)[0] > 0 && isClosed(t, s) }),
	forgiving("valid: takes any treedepth decomposition", tree.Disconnected),
	forgiving("valid: takes any rooted tree", tree.Disconnected, tree.CrossEdge),
	forgiving("valid: takes cycles and forests", tree.NotRooted),
}

// codec is a true codec, to be spoilt.
func codec(name string, c succinct.Codec, spoil func(*checks.Codec)) checks.Subject {
	k := checks.Codec{
		Name: name, ClosedOnly: c.ClosedOnly(), MaxBits: checks.Bound(c),
		Encode: func(t *tree.Tree, s tree.STT) ([]byte, int, error) {
			p, err := succinct.Encode(t, s, c)
			return p.Data, p.Bits, err
		},
		Decode: func(t *tree.Tree, data []byte, bits int) (tree.STT, error) {
			return succinct.Decode(t, succinct.Payload{Codec: c, Bits: bits, Data: data})
		},
	}
	spoil(&k)
	return k
}

func afterEncode(change func(t *tree.Tree, data []byte, bits int) ([]byte, int)) func(*checks.Codec) {
	return func(k *checks.Codec) {
		encode := k.Encode
		k.Encode = func(t *tree.Tree, s tree.STT) ([]byte, int, error) {
			data, bits, err := encode(t, s)
			data, bits = change(t, data, bits)
			return data, bits, err
		}
	}
}

func afterDecode(change func(tree.STT)) func(*checks.Codec) {
	return func(k *checks.Codec) {
		decode := k.Decode
		k.Decode = func(t *tree.Tree, data []byte, bits int) (tree.STT, error) {
			s, err := decode(t, data, bits)
			change(s)
			return s, err
		}
	}
}

// literalTPrime is the paper's T′: the depth and the path of each node in preorder.
// Its decoder takes an only child for a right one, as it must take it for something.
func literalTPrime(k *checks.Codec) {
	k.MaxBits = nil
	k.Encode = func(t *tree.Tree, s tree.STT) (data []byte, bits int, err error) {
		o, paths := must(t.Order(s, tree.General)), must(succinct.Paths(t, s, tree.General))
		for place, p := range o.Parent {
			data = append(data, byte(p), byte(slices.IndexFunc(paths, func(path []int32) bool { return slices.Contains(path, int32(o.Vertex(place))) })))
		}
		return data, 8 * len(data), nil
	}
	k.Decode = func(t *tree.Tree, data []byte, _ int) (tree.STT, error) {
		paths := must(succinct.Paths(t, nil, tree.General))
		var order []int32
		for node := range slices.Chunk(data, 2) {
			order, paths[node[1]] = append(order, paths[node[1]][0]), paths[node[1]][1:]
		}
		return build.FromOrder(t, order)
	}
}

var faultyCodecs = []checks.Subject{
	codec("codec: the paper's literal T′", succinct.General, literalTPrime),
	codec("codec: one bit over its bound", succinct.Steiner, afterEncode(func(_ *tree.Tree, data []byte, bits int) ([]byte, int) { return append(data, 0), bits + 1 })),
	codec("codec: whole bits for each path index", succinct.General, func(k *checks.Codec) {
		decode := k.Decode
		afterEncode(func(t *tree.Tree, data []byte, _ int) ([]byte, int) {
			width := 0
			for 1<<width < t.RootedAt(0).Leaves {
				width++
			}
			return append(data, make([]byte, t.Len())...), t.Len() * (width + 2)
		})(k)
		k.Decode = func(t *tree.Tree, data []byte, _ int) (tree.STT, error) {
			bits := must(succinct.Encode(t, build.Centroid(t), succinct.General)).Bits
			return decode(t, data[:(bits+7)/8], bits)
		}
	}),
	codec("codec: hides its last bits in the padding", succinct.Steiner, func(k *checks.Codec) {
		decode := k.Decode
		afterEncode(func(_ *tree.Tree, data []byte, bits int) ([]byte, int) { return data, bits - (bits+7)%8 })(k)
		k.Decode = func(t *tree.Tree, data []byte, _ int) (tree.STT, error) { return decode(t, data, k.MaxBits(t)) }
	}),
	codec("codec: counts bytes as bits", succinct.General, afterEncode(func(_ *tree.Tree, data []byte, bits int) ([]byte, int) { return data[:len(data)/8], bits })),
	codec("codec: loses the second word", succinct.Steiner, afterEncode(func(_ *tree.Tree, data []byte, bits int) ([]byte, int) {
		clear(data[min(8, len(data)):])
		return data, bits
	})),
	codec("codec: takes every STT for closed", succinct.Steiner, func(k *checks.Codec) { k.ClosedOnly = false }),
	codec("codec: closes the STT first", succinct.General, func(k *checks.Codec) {
		encode := k.Encode
		k.Encode = func(t *tree.Tree, s tree.STT) ([]byte, int, error) {
			return encode(t, must(build.SteinerClosure(t, s)))
		}
	}),
	codec("codec: the root is its own parent", succinct.General, afterDecode(func(s tree.STT) { s[s.Root()] = int32(s.Root()) })),
	codec("codec: parents in a signed byte", succinct.General, afterDecode(func(s tree.STT) {
		for v, p := range s {
			s[v] = int32(int8(p))
		}
	})),
	codec("codec: a bound for closed STTs only", succinct.Interval, func(k *checks.Codec) {
		k.MaxBitsAtCut = func(t *tree.Tree, cut int) int { return 2*t.Len() + 3 - 4*max(0, cut-2) }
	}),
	codec("codec: will not decode", succinct.General, func(k *checks.Codec) {
		k.Decode = func(*tree.Tree, []byte, int) (tree.STT, error) { return nil, checks.ErrSkip }
	}),
}

func accessOnly(name string, rooting tree.Rooting, order func(*tree.Tree, tree.STT) []int32) checks.Subject {
	return checks.Index{Name: name, Rooting: rooting, ClosedOnly: rooting == tree.Steiner, New: func(t *tree.Tree, s tree.STT) (checks.Queries, error) {
		vertices := order(t, s)
		return checks.Queries{Access: func(k int) int { return int(vertices[k-1]) }}, nil
	}}
}

func preorder(t *tree.Tree, s tree.STT, rooting tree.Rooting) (vertices []int32) {
	o := must(t.Order(s, rooting))
	for place := range s {
		vertices = append(vertices, int32(o.Vertex(place)))
	}
	return vertices
}

// walk lists a tree in preorder, with siblings sorted by a key.
func walk(s tree.STT, v int32, key func(int32) int32) []int32 {
	var children []int32
	for c, p := range s {
		if p == v {
			children = append(children, int32(c))
		}
	}
	slices.SortFunc(children, func(a, b int32) int { return int(key(a) - key(b)) })
	order := []int32{v}
	for _, c := range children {
		order = append(order, walk(s, c, key)...)
	}
	return order
}

// throughExtended looks k up in the paper's T^e. As the paper says, a node with
// no copied ancestor keeps its number; the others are granted the right answer.
func throughExtended(t *tree.Tree, s tree.STT) []int32 {
	o, order := must(t.Order(s, tree.Steiner)), preorder(t, s, tree.Steiner)
	copied := func(place int32) bool { return place > 0 && o.Number[place] < o.Number[o.Parent[place]] }
	var extended []int32 // subtrees that move to a copy stay below the same parent, so are left in place
	for place := range int32(len(s)) {
		extended = append(extended, order[place])
		for p := place; p >= 0 && p+o.Size[p] == place+1; p = o.Parent[p] {
			if o.Size[p] > 1 && copied(p+1) {
				extended = append(extended, order[p+1])
			}
		}
	}
	for place := range order {
		p := o.Parent[place]
		for p >= 0 && !copied(p) {
			p = o.Parent[p]
		}
		if p < 0 {
			order[place] = extended[place]
		}
	}
	return order
}

// index is a true index, to be spoilt.
func index(name string, spoil func(q *checks.Queries, x *succinct.Index)) checks.Subject {
	return checks.Index{Name: name, New: func(t *tree.Tree, s tree.STT) (q checks.Queries, err error) {
		if t.Len() > 100 && t.Len() < 5000 {
			time.Sleep(time.Duration(t.Len()) * 20 * time.Microsecond) // so that shrinking ends soon, on the test's clock
		}
		spoil(&q, must(succinct.NewIndex(t, s, succinct.AdaptiveIndex)))
		return q, nil
	}}
}

func atBlockEdge(size int) func(*checks.Queries, *succinct.Index) {
	return func(q *checks.Queries, x *succinct.Index) {
		q.Access = func(k int) int { return x.Access(k - (size-k%size)/size) }
	}
}

var faultyIndexes = []checks.Subject{
	accessOnly("index: the paper's literal T^e access", tree.Steiner, throughExtended),
	accessOnly("index: the Steiner rooting for the general one", tree.General, func(t *tree.Tree, s tree.STT) []int32 { return preorder(t, s, tree.Steiner) }),
	accessOnly("index: the general rooting for the Steiner one", tree.Steiner, func(t *tree.Tree, s tree.STT) []int32 { return preorder(t, s, tree.General) }),
	accessOnly("index: siblings by label", tree.General, func(_ *tree.Tree, s tree.STT) []int32 {
		return walk(s, int32(s.Root()), func(v int32) int32 { return v })
	}),
	accessOnly("index: siblings by their own preorder number", tree.General, func(t *tree.Tree, s tree.STT) []int32 {
		return walk(s, int32(s.Root()), func(v int32) int32 { return t.RootedAt(0).Number[v] })
	}),
	accessOnly("index: labels sorted as text", tree.General, func(t *tree.Tree, s tree.STT) []int32 {
		labels, renamed := make([]string, len(s)), slices.Repeat(tree.STT{-1}, len(s))
		for v := range labels {
			labels[v] = "x" + t.Label(v)
		}
		other := must(tree.NewLabelled(labels, t.Edges()))
		rename := func(v int32) int32 { w, _ := other.Lookup(labels[v]); return int32(w) }
		for v, p := range s {
			if p >= 0 {
				renamed[rename(int32(v))] = rename(p)
			}
		}
		order := preorder(other, renamed, tree.General)
		for i, w := range order {
			order[i] = int32(slices.Index(labels, other.Label(int(w))))
		}
		return order
	}),
	index("index: k counts from 0", func(q *checks.Queries, x *succinct.Index) {
		q.Access = func(k int) int { return x.Access(k%x.Len() + 1) }
	}),
	index("index: off by one where a block of 64 ends", atBlockEdge(64)),
	index("index: off by one where a block of 512 ends", atBlockEdge(512)),
	index("index: degree stops at 3", func(q *checks.Queries, x *succinct.Index) { q.Degree = func(k int) int { return min(x.Degree(k), 3) } }),
	index("index: degree in 5 bits", func(q *checks.Queries, x *succinct.Index) { q.Degree = func(k int) int { return x.Degree(k) & 31 } }),
	index("index: children are consecutive", func(q *checks.Queries, _ *succinct.Index) { q.Child = func(k, i int) int { return k + 1 + i } }),
	index("index: only two children are right", func(q *checks.Queries, x *succinct.Index) {
		q.Child = func(k, i int) int { return x.Child(k, min(i, 1)) }
	}),
	index("index: child numbers in a byte", func(q *checks.Queries, x *succinct.Index) { q.Child = func(k, i int) int { return x.Child(k, i&255) } }),
	index("index: search fails only at the foot of 1,023 levels", func(q *checks.Queries, x *succinct.Index) {
		q.Search = func(target int) (visited []int32) {
			x.Find(target, func(v int) { visited = append(visited, int32(v)) })
			return visited[:min(len(visited), 1022)]
		}
	}),
	index("index: the root's parent is 1", func(q *checks.Queries, x *succinct.Index) { q.Parent = func(k int) int { return max(x.Parent(k), 1) } }),
	index("index: size leaves out the node", func(q *checks.Queries, x *succinct.Index) {
		q.SubtreeSize = func(k int) int { return x.SubtreeSize(k) - 1 }
	}),
	index("index: search gives up after 20 steps", func(q *checks.Queries, x *succinct.Index) {
		q.Search = func(target int) (visited []int32) {
			x.Find(target, func(v int) { visited = append(visited, int32(v)) })
			return visited[:min(len(visited), 20)]
		}
	}),
	index("index: answers nothing", func(*checks.Queries, *succinct.Index) {}),
}

func builder(promises checks.Builder, name string, f func(*tree.Tree, tree.STT) tree.STT) checks.Subject {
	promises.Name, promises.Build = name, func(t *tree.Tree, s tree.STT) (tree.STT, error) { return f(t, s), nil }
	return promises
}

func centroid(t *tree.Tree, _ tree.STT) tree.STT { return build.Centroid(t) }

var faultyBuilders = []checks.Subject{
	builder(checks.Builder{MinHeight: true}, "builder: the centroid tree as the lowest", centroid),
	builder(checks.Builder{Closed: true}, "builder: the centroid tree as closed", centroid),
	builder(checks.Builder{Centroid: true}, "builder: the lowest tree as a centroid tree", func(t *tree.Tree, _ tree.STT) tree.STT { return build.MinHeight(t) }),
	builder(checks.Builder{Closed: true, MaxStretch: 2}, "builder: T itself as the closure", func(t *tree.Tree, s tree.STT) tree.STT {
		r := t.RootedAt(s.Root())
		return r.STT(r.Parent)
	}),
	builder(checks.Builder{Centroid: true}, "builder: a centroid that may leave one node over half", func(t *tree.Tree, _ tree.STT) tree.STT {
		if t.Len() == 3 {
			return build.Chain(t, 1) // 2 of 3 nodes, and then 1 of 2
		}
		return build.Centroid(t)
	}),
	builder(checks.Builder{MaxCut: 2}, "builder: a cut too large by one", func(t *tree.Tree, _ tree.STT) tree.STT { return must(build.RandomCut(t, 3, 1)) }),
	builder(checks.Builder{MaxStretch: 1}, "builder: one level deeper", func(t *tree.Tree, s tree.STT) tree.STT {
		if t.Len() == 2 {
			s[0], s[1] = -1, 0
		}
		return s
	}),
	builder(checks.Builder{MinHeight: true, TreeOnly: true}, "builder: the centroid tree as the lowest above 100 vertices", func(t *tree.Tree, _ tree.STT) tree.STT {
		if t.Len() > 100 {
			return build.Centroid(t)
		}
		return build.MinHeight(t)
	}),
	builder(checks.Builder{MaxStretch: 2, TreeOnly: true}, "builder: a stretch of no STT", centroid),
	builder(checks.Builder{}, "builder: a chain in label order", func(_ *tree.Tree, s tree.STT) tree.STT {
		for v := range s {
			s[v] = int32(v - 1)
		}
		return s
	}),
}
