package gotest

import (
	"context"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/run"
	"github.com/sttcheck/sttcheck/corpus"
)

// This file has the cases that come one at a time, from a fuzzer or a property.

// Begin is that of checks.Tester.
func (x *Tester) Begin(t TB, o run.Options) (goesOn bool) {
	t.Helper()
	if err := validateForInputs(o); err != nil {
		t.Errorf("%v", err)
		return false
	}
	x.inputOptions = o
	x.journal.setOptions(o)
	if x.subjects == nil || x.isWorker { // a worker's coordinator has done the rest
		return x.isWorker
	}
	if !x.runSaved(t, o) {
		return false
	}
	stored, tookNone := o, func(r run.Result) bool { return r.Cases == 0 }
	stored.Only = allowed(corpus.Cases(), o)
	results := x.Run(t, stored)
	if !hasFailed(t) && slices.ContainsFunc(results, tookNone) {
		results = x.Run(t, shortened(o))
	}
	if i := slices.IndexFunc(results, tookNone); i >= 0 && !hasFailed(t) {
		t.Errorf(skippedAll, results[i].Subject)
	}
	return !hasFailed(t)
}

// Input is that of checks.Tester.
func (x *Tester) Input(t TB, data, script []byte) (passed bool) {
	seed := hash(script, hash(data, 0))
	passed = x.tryEach(t, func(k check.Check) *judges.Case {
		if c := x.sketched(k, data, script); x.inputOptions.List(false).Allows(c.Tree.Tree) {
			return c
		}
		return x.draw(k, seed, smallVertices) // so that no input is wasted
	})
	if seed%smallEvery == 0 {
		// The fuzzer has taken its coverage before clean-up. Generated cases are nearly all new to
		// it, so it would keep them, and have no time left for the inputs that it can steer.
		atEnd(t, func() { x.tryEach(t, func(k check.Check) *judges.Case { return x.generated(k, seed) }) })
	}
	return passed
}

func (x *Tester) sketched(k check.Check, data cases.Sketch, script []byte) *judges.Case {
	if x.inputOptions.PathsOnly {
		data = data.OnPath()
	}
	if k.FromBytes != nil {
		return k.FromBytes(data, script)
	}
	reference, s := data.Case(k.Takes)
	return judges.NewFuzzedTree(reference).Case(s)
}

// One input in so many also seeds a generated case. Those take about a tenth of the time, by
// the benchmark in fuzz/internal/hunt. A forest gets fewer, since each has hundreds of operations.
const (
	smallEvery  = 16
	forestEvery = 128
	largeEvery  = 1024

	smallVertices = 64
	largeVertices = 5000
)

// generated returns the case of such a seed, or nil.
func (x *Tester) generated(k check.Check, seed uint64) *judges.Case {
	switch {
	case seed%largeEvery == 0:
		return x.draw(k, seed/largeEvery, largeVertices)
	case k.IsForest && seed%forestEvery != 0:
		return nil
	}
	return x.draw(k, seed/largeEvery, smallVertices)
}

// hash is much like FNV-1a, with a last step so that its low bits depend on all of the data.
func hash(data []byte, h uint64) uint64 {
	for _, b := range data {
		h = (h ^ uint64(b) + 1) * 0x100000001b3
	}
	return h ^ h>>29
}

// Random is that of checks.Tester.
func (x *Tester) Random(t TB, seed uint64, maxVertices int) (passed bool) {
	return x.tryEach(t, func(k check.Check) *judges.Case { return x.draw(k, seed, maxVertices) })
}

// draw goes beyond maxVertices only to leave room above the smallest size of the options.
func (x *Tester) draw(k check.Check, seed uint64, maxVertices int) *judges.Case {
	list := x.inputOptions.List(false)
	list.Seed, list.Top = seed, min(max(maxVertices, 2*list.Min, 1), list.Max)
	c := list.Draw(k.Takes)
	if k.Variant != nil && seed%2 == 1 {
		return k.Variant(c)
	}
	return c
}

// tryEach gives each subject its case, if it has one. It calls none after the first failure.
func (x *Tester) tryEach(t TB, caseFor func(check.Check) *judges.Case) (passed bool) {
	leavesReport := x.isWorker && x.journal != nil // to the coordinator
	for _, s := range x.subjects {
		if x.failed != nil {
			break
		}
		c := caseFor(s.Check)
		if c == nil {
			continue
		}
		if !leavesReport {
			t.Helper()
			o := x.inputOptions
			o.Only = []corpus.Case{c.Stored()}
			x.begin(o)
			if x.end(t, o, []*run.Subject{s}, run.Run(context.Background(), o, s))[0].Failure != nil {
				x.failed = s
			}
		} else if a := s.Usual.Try(c, x.inputOptions.Timeout); a.Failed() { // 0 leaves it to the limit of the fuzzer
			x.journal.attempt(a)
			x.failed = s
		}
	}
	if x.failed != nil && leavesReport { // also if the fuzzer runs the input again, to minimise it
		t.Helper()
		t.Errorf("%s fails; its shrunk case follows", x.failed.Check.Name)
	}
	return x.failed == nil
}
