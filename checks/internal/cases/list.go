// Package cases makes the list of cases that a run goes through. The list follows
// from the options alone: the clock can end a run, and never changes what comes next.
//
// The head of the list is its core: the corpus, all small cases, and trees of every
// shape to 5,000 vertices. Its series are interleaved and rise in size together, so
// that any prefix is a fair sample. The large cases follow.
package cases

import (
	"iter"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
)

// An Item is a case that is made only if somebody wants it.
type Item struct {
	Series   string
	Shape    string // items of one shape differ mainly in size
	Vertices int
	Make     func() *judges.Case
	Name     string // of a stored case,
	Place    int    // and its place among those

	Large    bool // it comes after the core
	SameTree bool // another item has this tree too
	TreeOnly bool // it is only for subjects that get no STT
	InOrder  bool // it is the path whose STT is a chain from vertex 0; see package scripts
	Variant  bool // it is only for checks that have a variant, and they make that of it
}

// The series, by the names that reports give them.
const (
	Stored = "stored"
	Small  = "small"
	Random = "random"
	Own    = "own trees"
	Shaped = "ladder" // trees of a named shape, at rising sizes
)

const (
	// MaxCore is the size of the largest case in the core, but for a user's own.
	MaxCore = 5000
	// DefaultMax is the size at which the list ends: a star of 2^17 + 1 leaves.
	DefaultMax = 1<<17 + 2
)

// Options choose a list. They have no defaults.
type Options struct {
	Seed       uint64
	Exhaustive int // every STT up to so many vertices
	Random     int // so many random cases; it also scales the number of varied ones
	MaxRandom  int // vertices of a random case
	Own        []*tree.Tree

	Min, Max int  // vertices of any case
	Top      int  // vertices of the largest case that is not a user's own
	PathOnly bool // see IsPathInOrder
	// Thin is for a batch program, which takes far longer to start than to answer, and for
	// go test -short. It has fewer shapes and sizes.
	Thin bool
}

// Allows reports whether a tree has the size and the shape that the options ask for.
func (o Options) Allows(t *tree.Tree) bool {
	return t.Len() >= o.Min && t.Len() <= o.Max && (!o.PathOnly || IsPathInOrder(t))
}

// List yields the cases in their order.
func (o Options) List() iter.Seq[Item] {
	stored := slices.DeleteFunc(corpus.Cases(), func(c corpus.Case) bool { return !o.Allows(c.Tree) })
	ownInCore, ownBeyond := o.own()
	rising := merge(listed(o.coreExtremes()), o.coreVaried(), o.corePieces(), o.random(), listed(ownInCore))
	// The near misses stay together, since a program often has many STTs on one tree in a row.
	rest := slices.Concat(o.nearMisses(), ownBeyond, o.large())
	parts := []iter.Seq[Item]{Of(stored), interleave(o.small(), rising), slices.Values(rest)}
	return func(yield func(Item) bool) {
		for _, part := range parts {
			for item := range part {
				if item.Vertices >= o.Min && item.Vertices <= o.Max && !yield(item) {
					return
				}
			}
		}
	}
}

// Of yields cases from files. One that has both keys and operations comes with each.
func Of(stored []corpus.Case) iter.Seq[Item] {
	var items []Item
	add := func(c corpus.Case) {
		item := made(Stored, "a stored case", judges.FromStored(c))
		item.Name, item.Place = c.Name, len(items)
		items = append(items, item)
	}
	for _, c := range stored {
		if add(c); c.Keys != nil && c.Motion.Operations != nil {
			c.Motion = corpus.Motion{}
			add(c)
		}
	}
	return slices.Values(items)
}

func made(series, shape string, c *judges.Case) Item {
	return Item{Series: series, Shape: shape, Vertices: c.Len(), Make: func() *judges.Case { return c }}
}

// small yields every STT on the small trees, and then for subjects that get no STT,
// every shape of up to 4 vertices more.
func (o Options) small() iter.Seq[Item] {
	return func(yield func(Item) bool) {
		var last *judges.Tree
		for c := range judges.SmallOn(min(o.Exhaustive, o.Max), o.Allows) {
			item := made(Small, "a small tree", c)
			item.SameTree, last = c.Tree == last, c.Tree
			if !yield(item) {
				return
			}
		}
		for t := range everyShape(o.Exhaustive+1, min(o.Exhaustive+4, o.Max)) {
			if o.PathOnly {
				t = Path(t.Len())
			}
			item := made(Small, "a small tree", judges.New(t, build.Centroid(t)))
			isRepeated := o.PathOnly && last != nil && last.Len() == t.Len()
			item.TreeOnly, last = true, item.Make().Tree
			if !isRepeated && !yield(item) {
				return
			}
		}
	}
}

// A series has so many items, which it makes by number.
type series struct {
	count int
	item  func(i int) Item
}

func listed(items []Item) series { return series{len(items), func(i int) Item { return items[i] }} }

// merge yields the items of all series, so that each is equally far along at any time.
func merge(all ...series) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		taken := make([]int, len(all))
		for {
			next, least := -1, 1.0
			for i, s := range all {
				if share := (float64(taken[i]) + 0.5) / float64(s.count); share < least {
					next, least = i, share
				}
			}
			if next < 0 || !yield(all[next].item(taken[next])) {
				return
			}
			taken[next]++
		}
	}
}

// The small cases begin with all of up to tinyVertices, whose failures are the easiest
// to read. Then smallPerOther of them come for each other case, which by default
// makes the two kinds end at about the same time.
const (
	tinyVertices  = 4
	smallPerOther = 6
)

func interleave(small, others iter.Seq[Item]) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		nextOther, stop := iter.Pull(others)
		defer stop()
		count := 0
		for item := range small {
			if !yield(item) {
				return
			}
			if count++; item.Vertices > tinyVertices && count%smallPerOther == 0 {
				if other, ok := nextOther(); ok && !yield(other) {
					return
				}
			}
		}
		for other, ok := nextOther(); ok && yield(other); other, ok = nextOther() {
		}
	}
}

func must[T any](x T, err error) T {
	if err != nil {
		panic(err) // this package passes only what it has just made valid
	}
	return x
}
