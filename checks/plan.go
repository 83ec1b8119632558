package checks

import (
	"cmp"
	"iter"
	"slices"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
)

// Options choose the cases of a run. A zero field means its default.
type Options struct {
	Seed       uint64
	Exhaustive int // every STT up to so many vertices; default 6
	Cases      int // random cases; default 1000, or no limit with Time
	// Time is how long to go on starting cases. Without it, only the ladder of
	// extreme cases has a limit, of 20 s.
	Time time.Duration
	// MaxVertices caps every case. By default the ladder ends just beyond 2^17.
	MaxVertices int
	// RandomVertices caps the random cases; default MaxVertices, or else 5000.
	RandomVertices int
	Trees          []*tree.Tree  // your own, on which cases of several kinds are made
	Only           []corpus.Case // if not nil, run these and no others
}

// ladderTime is what the upper ladder gets in a run without a time limit.
const ladderTime = 20 * time.Second

// A source is a series of cases that can be left and taken up again.
type source struct {
	name    string // for [Coverage.Unfinished]
	series  cases.Series
	climb   bool // its cases are large, so each subject's time is foreseen
	asked   bool // each case is tried, however slow the subject has been
	endless bool
	shapes  bool // it is only for subjects that get no STT

	next    func() (cases.Item, bool)
	stop    func()
	waiting *cases.Item // seen, and not yet taken
	done    bool
}

// peek returns the next item, until it is taken.
func (s *source) peek() (cases.Item, bool) {
	if s.next == nil {
		s.next, s.stop = iter.Pull(s.series)
	}
	if s.waiting == nil {
		item, ok := s.next()
		s.waiting, s.done = &item, !ok
	}
	return *s.waiting, !s.done
}

func (s *source) take() { s.waiting = nil }

// A stage works on a source, for at most a share of the run's time.
type stage struct {
	*source
	share float64
}

// plan orders the sources. Small cases come first, since their failures are the
// easiest to read. But they must not keep a slow subject from the top of the
// ladder, so each source has a share at first, and is finished afterwards.
func (o Options) plan() []stage {
	if o.Only != nil {
		return []stage{{&source{name: "stored", series: cases.Stored(o.Only), asked: true}, 1}}
	}
	limit := cmp.Or(o.MaxVertices, tree.MaxVertices)
	stored := slices.DeleteFunc(corpus.Cases(), func(c corpus.Case) bool { return c.Tree.Len() > limit })
	trees := slices.DeleteFunc(slices.Clone(o.Trees), func(t *tree.Tree) bool { return t.Len() > limit })
	exhaustive, ladder := cmp.Or(o.Exhaustive, 6), cases.NewLadder(o.MaxVertices)
	count, endless := cmp.Or(o.Cases, 1000), o.Cases == 0 && o.Time > 0
	if count = max(count, 0); endless {
		count = -1
	}
	var (
		small   = &source{name: "small", series: cases.Small(min(exhaustive, limit))}
		shapes  = &source{name: "small", series: cases.Shapes(exhaustive+1, min(exhaustive+4, limit)), shapes: true}
		own     = &source{name: "own trees", series: cases.On(trees, o.Seed), asked: true}
		low     = &source{name: "ladder", series: ladder.Low}
		random  = &source{name: "random", series: cases.Random(o.Seed, count, min(cmp.Or(o.RandomVertices, o.MaxVertices, 5000), limit)), endless: endless}
		pillars = &source{name: "ladder", series: ladder.Pillars, climb: true}
		peaks   = &source{name: "ladder", series: ladder.Peaks, climb: true}
		rest    = &source{name: "ladder", series: ladder.Rest, climb: true}
	)
	stages := []stage{
		{&source{name: "stored", series: cases.Stored(stored)}, 1},
		{small, 0.1}, {shapes, 0.2}, {own, 1}, {low, 0.06}, {random, 0.04},
		{pillars, 1}, {small, 0.15}, {low, 0.15}, {random, 0.04},
		{peaks, 1}, {small, 1}, {shapes, 1}, {low, 1},
	}
	if endless {
		return append(stages, stage{rest, 1}, stage{random, 1})
	}
	return append(stages, stage{random, 1}, stage{rest, 1})
}
