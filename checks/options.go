package checks

import (
	"time"

	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
)

// Options choose the list of cases of a run. The same options give the same list on
// any machine. A zero field means its default.
type Options struct {
	Seed       uint64
	Exhaustive int // every STT up to so many vertices; default 6
	// Cases is the number of random cases; default 1000. With fewer, there are fewer
	// of each shape too. With Time and no Cases, random cases go on to the end of it.
	Cases int
	// Time is how long to go on starting cases. Without it, the core of the list runs
	// to its end, and the large cases after it get 20 s.
	Time time.Duration
	// MaxVertices caps every case. By default the list ends just beyond 2^17.
	MaxVertices int
	// RandomVertices caps the random cases; default MaxVertices, or else 5000. Only
	// those that go on to the end of Time have more than 5000.
	RandomVertices int
	Trees          []*tree.Tree  // your own, on which cases of several kinds are made
	Only           []corpus.Case // if not nil, run these and no others; a test fails if no subject takes one

	// MinVertices leaves out smaller cases, also in shrinking. The other STT that a
	// codec, an index or a forest gets may be smaller, but nothing about it is judged.
	MinVertices int
	// PathsOnly is for code for binary search trees: each tree is the path 0, 1, ..., n-1.
	PathsOnly bool
	// Complete makes it a failure if any case of the list is left out, and lifts the
	// 20 s. With MaxVertices, that gives a CI gate the same verdict on every machine.
	Complete bool
	// Timeout is how long one case may take before it is a hang; default 10 s. If an
	// earlier case took over a hundredth of that, the limit is 100 times as long as that case.
	Timeout time.Duration
	// NoProcesses keeps [Test] from starting the test binary again, for a test whose set-up
	// cannot be repeated. It then has the limits of [Run].
	NoProcesses bool

	// NearLinear promises that the whole work of a [LinkCut], a [Builder] or a [KeyedBuilder] grows
	// about as n log n; any other subject then fails. It adds cases that are hard for the usual slips.
	// A subject is "too slow" if its CPU time on one is over 25 times its own on an easy case. Only
	// the goroutine that calls the subject is timed. MaxVertices must allow 10,000.
	NearLinear bool
	// ShrinkTime is how long a failure may be shrunk; default 3 minutes, or less if Time is set.
	// Shrinking mostly ends far sooner, at a case that does not depend on the machine.
	ShrinkTime time.Duration
}
