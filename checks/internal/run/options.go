package run

import (
	"cmp"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
)

// Options has the fields of checks.Options.
type Options struct {
	Seed                        uint64
	Exhaustive, Cases           int
	Time                        time.Duration
	MaxVertices, RandomVertices int
	Trees                       []*tree.Tree
	Only                        []corpus.Case
	MinVertices                 int
	PathsOnly, Complete         bool
	Timeout                     time.Duration
	NoProcesses                 bool
	NearLinear                  bool
	ShrinkTime                  time.Duration
}

const (
	defaultTimeout = 10 * time.Second
	// defaultShrinkTime is generous, since the work of shrinking has a bound of its own.
	defaultShrinkTime = 3 * time.Minute
	// largeTime is what the large cases get, unless the options have a Time or are Complete.
	largeTime = 20 * time.Second
)

// Limit returns how long a case may take.
func (o Options) Limit() time.Duration { return cmp.Or(o.Timeout, defaultTimeout) }

// ShrinkLimit returns how long a failure may be shrunk.
func (o Options) ShrinkLimit() time.Duration { return cmp.Or(o.ShrinkTime, defaultShrinkTime) }

// List fills in the defaults. The thin list has smaller ones.
func (o Options) List(isThin bool) cases.Options {
	exhaustive, random := 6, 1000
	if isThin {
		exhaustive, random = 5, 20
	}
	largest := cmp.Or(o.MaxVertices, max(cases.DefaultMax, o.MinVertices))
	return cases.Options{
		Seed: o.Seed, Exhaustive: cmp.Or(o.Exhaustive, exhaustive), Random: max(cmp.Or(o.Cases, random), 0),
		MaxRandom: cmp.Or(o.RandomVertices, o.MaxVertices, cases.MaxCore), Own: o.Trees,
		Min: o.MinVertices, Max: cmp.Or(o.MaxVertices, tree.MaxVertices), Top: largest, PathOnly: o.PathsOnly, Thin: isThin,
	}
}
