package cases

import (
	"iter"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/gen"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// This file has the cases that the seed decides, with the variety of real trees.

// A family makes trees of one shape, of any size.
type family struct {
	name string
	make func(rng *rand.Rand, n int) *tree.Tree
}

var families = []family{
	named("a tree", "random"), {"a tree with several hubs", hubs}, named("a deep tree", "deep"),
	{"a k-ary tree", kary}, named("a comb", "comb"), {"a long path with hubs at its end", farHubs},
	named("a spider", "spider"), named("a path, in any order", "path"), {"a scale-free tree", scaleFree},
	named("a caterpillar", "caterpillar"), named("a broom", "broom"), named("a star", "star"),
}

var pathFamily = family{"a path, with any STT", func(_ *rand.Rand, n int) *tree.Tree { return Path(n) }}

func named(name, shapeName string) family {
	return family{name, func(rng *rand.Rand, n int) *tree.Tree {
		legs := logUniform(rng.Float64(), 1, n)
		return must(shape.New(shapeName, n, shape.Options{Seed: rng.Uint64(), Shuffle: rng.IntN(3) > 0, Legs: legs}))
	}}
}

// grown returns the tree in which each vertex v > 0 hangs from the earlier vertex
// parent(v). The labels are in that order, or shuffled, or shuffled but for the first,
// which is the root of the general rooting.
func grown(rng *rand.Rand, n int, parent func(v int) int) *tree.Tree {
	label := rng.Perm(n)
	switch rng.IntN(3) {
	case 0:
		slices.Sort(label)
	case 1:
		label[slices.Index(label, 0)], label[0] = label[0], 0
	}
	edges := make([]tree.Edge, n-1)
	for v := 1; v < n; v++ {
		edges[v-1] = tree.Edge{int32(label[parent(v)]), int32(label[v])}
	}
	return must(tree.New(n, edges))
}

// hubs joins 2 to 9 vertices at random, and hangs the others from those.
func hubs(rng *rand.Rand, n int) *tree.Tree {
	count := 2 + rng.IntN(8)
	return grown(rng, n, func(v int) int { return rng.IntN(min(v, count)) })
}

// farHubs has half of the vertices in a path, and the rest on its last 2 to 4.
func farHubs(rng *rand.Rand, n int) *tree.Tree {
	end, count := (n+1)/2, 2+rng.IntN(3)
	return grown(rng, n, func(v int) int {
		if v < end {
			return v - 1
		}
		return end - 1 - rng.IntN(min(end, count))
	})
}

// kary is complete, with k from 2 to about √n.
func kary(rng *rand.Rand, n int) *tree.Tree {
	k := logUniform(rng.Float64(), 2, 3+int(math.Sqrt(float64(n))))
	return grown(rng, n, func(v int) int { return (v - 1) / k })
}

// scaleFree picks each parent in proportion to its degree, as in taxonomies and file systems.
func scaleFree(rng *rand.Rand, n int) *tree.Tree {
	ends := []int{0}
	return grown(rng, n, func(v int) int {
		p := ends[rng.IntN(len(ends))]
		ends = append(ends, p, v)
		return p
	})
}

// logUniform returns the number that is a share of the way from low to high, in logarithms.
func logUniform(share float64, low, high int) int {
	return min(high, int(math.Round(float64(low)*math.Pow(float64(high)/float64(low), share))))
}

// anySTT returns parents of any kind: half are closed, and one in twelve is no STT.
func anySTT(rng *rand.Rand, t *tree.Tree) tree.STT {
	kinds := []func(gen.Choice, *tree.Tree) tree.STT{
		gen.Closed, gen.Closed, gen.Closed, gen.Closed, gen.Closed, gen.Splayed,
		gen.STT, gen.STT, gen.Directed, gen.Cut, gen.NearlyClosed, gen.NearlyValid,
	}
	return kinds[rng.IntN(len(kinds))](rng.IntN, t)
}

// The streams of random numbers. Each item has its own, so none depends on which
// others were made.
const (
	coreStream = iota + 1
	largeStream
	missStream
	randomStream
	ownStream
	drawStream
)

func (o Options) rng(stream, item int) *rand.Rand {
	return rand.New(rand.NewPCG(o.Seed, uint64(stream)<<48|uint64(item)))
}

// varied returns so many cases of each family in turn, with sizes that rise from low
// to high and are spread evenly in log n.
func (o Options) varied(stream, perFamily, low, high int) series {
	count, low := perFamily*len(families), max(low, o.Min)
	if high = min(high, o.Top); low > high {
		return series{}
	}
	return series{count, func(i int) Item {
		f := families[i%len(families)]
		if o.PathOnly {
			f = pathFamily
		}
		n := logUniform((float64(i)+o.rng(stream, count+i).Float64())/float64(count), low, high)
		return Item{Series: Shaped, Shape: f.name, Vertices: n, Make: func() *judges.Case {
			rng := o.rng(stream, i)
			t := f.make(rng, n)
			return judges.New(t, anySTT(rng, t))
		}}
	}}
}

func (o Options) coreVaried() series {
	const least, leastIfThin, most = 2, 6, 30 // sizes of each family
	perFamily := min(max(o.Random/len(families), least), most)
	if o.Thin {
		perFamily = max(perFamily, leastIfThin)
	}
	return o.varied(coreStream, perFamily, 10, MaxCore)
}

func (o Options) largeVaried() (items []Item) {
	s := o.varied(largeStream, 2, MaxCore+1, o.Top)
	for i := range s.count {
		items = append(items, s.item(i))
	}
	return items
}

// random returns the cases of package gen, which also vary the labels. The cap on
// their size rises with that of the other series, and is at its top for the last quarter.
func (o Options) random() series {
	high := min(o.MaxRandom, MaxCore, o.Top)
	return series{o.Random, func(i int) Item {
		share := min(1, float64(i+1)/(0.75*float64(o.Random)))
		return o.randomItem(i, logUniform(share, min(40, high), high))
	}}
}

// More yields random cases without end, none of which the list has. An item may be
// one that the options do not allow, which is to be passed over.
func (o Options) More() iter.Seq[Item] {
	return func(yield func(Item) bool) {
		for i := o.Random; yield(o.randomItem(i, min(o.MaxRandom, o.Top))); i++ {
		}
	}
}

func (o Options) randomItem(i, maxVertices int) Item {
	rng := o.rng(randomStream, i)
	t, s := gen.Mixed(rng.IntN, maxVertices)
	if o.PathOnly {
		t = Path(t.Len())
		s = anySTT(rng, t)
	}
	if rng.IntN(5) == 0 {
		t = relabelled(rng, t)
	}
	return made(Random, "a random case", judges.New(t, s))
}

// Draw returns the case of the seed, from any series that the list has at many sizes. It has
// from Min to Top vertices.
func (o Options) Draw(takes check.Input) *judges.Case {
	rng := o.rng(drawStream, 0)
	var items []Item // one, or none if the options do not allow it
	// Smaller extremes are all in the list, and some get sequences that would take a fuzzer too long.
	const firstDrawn = 7
	switch kind, lastPower := rng.IntN(8), bits.Len(uint(o.Top))-1; {
	case kind == 0 && lastPower >= firstDrawn:
		all, s := slices.Concat(bothLimits, mainExtremes, otherExtremes, combined(ordinaryInCore)), o.sizer()
		s.addOne(all[rng.IntN(len(all))], 1<<(firstDrawn+rng.IntN(1+lastPower-firstDrawn))+rng.IntN(3)-1)
		items = s.items
	case kind > 2:
		items = []Item{o.randomItem(0, o.Top)}
	}
	if items == nil || items[0].Vertices < o.Min {
		const perFamily = 8
		s := o.varied(coreStream, perFamily, 1, o.Top)
		items = []Item{s.item(rng.IntN(s.count))}
	}
	c := items[0].Make()
	if takes == check.ClosedSTTs && c.Audited().Cut > 2 {
		return c.Case(closed(c.Tree.Tree, c.STT))
	}
	return c
}

// nearMisses returns, on each of three trees, many cases that differ from one closed
// STT in one step. Only so many find the one edge or node that a checker overlooks.
func (o Options) nearMisses() (items []Item) {
	if o.Thin {
		return nil
	}
	count := min(o.Random/5, 80)
	for i, size := range []int{40, 250, 1200} {
		f, n := families[i], min(max(size, o.Min), o.Top)
		if o.PathOnly {
			f = pathFamily
		}
		right := sync.OnceValue(func() *judges.Case {
			t := f.make(o.rng(missStream, i), n)
			return judges.New(t, closed(t, build.Random(t, o.Seed)))
		})
		for j := range count {
			items = append(items, Item{Series: Shaped, Shape: f.name, Vertices: n, SameTree: j > 0, Make: func() *judges.Case {
				return right().Case(gen.NearMiss(o.rng(missStream, size+j).IntN, right().Tree.Tree, right().STT))
			}})
		}
	}
	return items
}

// own returns STTs of several kinds, and near misses, on each of a user's trees. Those
// above the size of the core come after it.
func (o Options) own() (inCore, beyond []Item) {
	kinds := []func(gen.Choice, *tree.Tree) tree.STT{
		func(_ gen.Choice, t *tree.Tree) tree.STT { return closed(t, build.Random(t, o.Seed)) },
		func(_ gen.Choice, t *tree.Tree) tree.STT { return build.Centroid(t) },
		func(_ gen.Choice, t *tree.Tree) tree.STT { return build.MinHeight(t) },
		func(_ gen.Choice, t *tree.Tree) tree.STT { return build.Random(t, o.Seed) },
		gen.NearlyClosed,
		gen.NearlyValid,
	}
	for _, t := range o.Own {
		judged := judges.NewTree(t)
		for i, kind := range kinds {
			item := Item{Series: Own, Shape: "your tree", Vertices: t.Len(), SameTree: i > 0, Make: func() *judges.Case {
				return judged.Case(kind(o.rng(ownStream, i).IntN, t))
			}}
			switch {
			case !o.Allows(t):
			case t.Len() <= MaxCore:
				inCore = append(inCore, item)
			default:
				beyond = append(beyond, item)
			}
		}
	}
	return inCore, beyond
}

func closed(t *tree.Tree, s tree.STT) tree.STT { return must(build.SteinerClosure(t, s)) }
