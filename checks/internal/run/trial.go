package run

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/shrink"
)

// A trial is one subject's part of a run.
type trial struct {
	*Subject
	run    *runner
	result Result
	passed int // cases

	// Cases are left out from these sizes on: those of one shape, and all.
	shapeEnd  map[string]int
	end       int
	firstLeft cases.Item
	// largeCrash has met a limit that the code may have by design. The smaller cases go
	// on, since their answers are still worth judging.
	largeCrash *Failure
	belowCrash int
}

func newTrial(r *runner, s *Subject) *trial {
	coverage := &Coverage{Promises: slices.Clone(s.Check.Promises)}
	if s.Check.Speed != nil && !r.options.NearLinear && r.options.Only == nil {
		coverage.Speed = "not judged; " + s.option("near-linear", "NearLinear") + " does that"
	}
	return &trial{Subject: s, run: r, shapeEnd: map[string]int{}, end: math.MaxInt,
		result: Result{Subject: s.Check.Name, Coverage: coverage, replays: map[int]error{}}}
}

// goesOn reports whether there is still something to judge or to count.
func (t *trial) goesOn() bool {
	return t.result.Failure == nil && t.result.Coverage.LeftOut < maxCounted
}

// wants reports whether an item is one for this subject.
func (t *trial) wants(item cases.Item) bool {
	switch {
	case !t.goesOn(), item.Variant && t.Check.Variant == nil:
		return false
	case t.Check.TreeOnly:
		return !item.SameTree || item.InOrder && t.Check.Takes == check.Scripts
	}
	return !item.TreeOnly
}

func (t *trial) caseOf(item cases.Item) *judges.Case {
	if item.Variant {
		return t.Check.Variant(item.Make())
	}
	return item.Make()
}

// isAsked reports whether the user has named a case, which is then tried whatever it costs.
func (t *trial) isAsked(item cases.Item) bool {
	return item.Series == cases.Own || t.run.options.Only != nil
}

func (t *trial) isTooLarge(item cases.Item) bool {
	isSlow := item.Vertices >= min(t.end, cmp.Or(t.shapeEnd[item.Shape], t.end))
	return isSlow && !t.isAsked(item) || t.largeCrash != nil && item.Vertices > t.belowCrash
}

// takes reports whether an item is to be tried, and records it if it is left out.
func (t *trial) takes(item cases.Item, isLate bool) bool {
	switch {
	case !t.wants(item):
	case t.isTooLarge(item):
		t.leaveOut(item, false)
	case isLate:
		t.leaveOut(item, true)
	default:
		return true
	}
	return false
}

func (t *trial) leaveOut(item cases.Item, outOfTime bool) {
	if t.result.Coverage.LeftOut == 0 {
		t.firstLeft = item
	}
	t.result.Coverage.leaveOut(item, outOfTime)
}

// mayBeExponential reports whether any timeout on the case is growth. A case that is
// replayed must be answered.
func (t *trial) mayBeExponential(c *judges.Case) bool {
	return t.Check.Solver && c.Len() > check.MaxQuick && t.run.options.Only == nil
}

// limit returns how long a case may take, on top of the subject's start. A call that cannot
// be stopped gets at once all the time that growth could explain. A busy machine then
// changes the wait, and not the verdict.
func (t *trial) limit(c *judges.Case) time.Duration {
	timeout := t.run.options.Limit()
	if t.CanStop || t.largest == 0 || t.mayBeExponential(c) {
		return timeout
	}
	halfOfThis := t.slowest * time.Duration(max(1, c.Len()/(2*t.largest)))
	return max(timeout, hangFactor*halfOfThis)
}

func (t *trial) try(c *judges.Case) call.Attempt { return t.Usual.Try(c, t.startup+t.limit(c)) }

// tryAll tries the items at once.
func (t *trial) tryAll(items []cases.Item) []call.Attempt {
	if len(items) == 1 {
		return []call.Attempt{t.try(t.caseOf(items[0]))}
	}
	attempts := make([]call.Attempt, len(items))
	var workers sync.WaitGroup
	for i, item := range items {
		workers.Go(func() { attempts[i] = t.try(t.caseOf(item)) })
	}
	workers.Wait()
	return attempts
}

// settle makes the further attempts that a decision on the first needs.
func (t *trial) settle(first call.Attempt, wasCrowded bool) decision {
	smallest := max(t.run.list.Min, 1)
	p := policy{timeout: t.limit(first.Case), startup: t.startup, smallest: smallest, lastHalved: max(check.MaxQuick, smallest),
		isExponential: t.mayBeExponential(first.Case), wasCrowded: wasCrowded}
	if t.run.options.Only != nil && (!t.IsBatch || t.Check.Solver) {
		p.lastHalved = math.MaxInt
	}
	attempts := []call.Attempt{first}
	d := p.decide(attempts)
	for ; d.outcome == undecided; d = p.decide(attempts) {
		c := d.cause.Case
		if d.vertices < c.Len() {
			c = t.thinned(c, d.vertices)
		}
		attempts = append(attempts, t.Usual.Try(c, t.startup+d.limit))
	}
	t.result.Timeouts += unrepeated(attempts)
	return d
}

func (t *trial) thinned(c *judges.Case, vertices int) *judges.Case {
	return t.Check.Repaired(shrink.Thinned(c, vertices))
}

// judge takes an item into the result, given the first attempt on it.
func (t *trial) judge(item cases.Item, first call.Attempt, wasCrowded bool) {
	start := time.Now()
	d := t.settle(first, wasCrowded)
	switch {
	case d.outcome == failed || d.outcome == hang:
		t.result.Cases++
		t.fail(item, d)
	case d.outcome == leftOut:
		t.leaveOut(item, t.run.ctx.Err() != nil)
	case d.outcome == growth:
		t.leaveOut(item, t.isAsked(item))
		t.stopShape(item, d.cause.Case.Len(), fmt.Sprintf("no answer within %v%s", t.run.options.Limit(), d.detail))
	case d.cause.Verdict == call.GaveUp: // it is promised smaller cases, of any shape
		t.leaveOut(item, t.isAsked(item))
		t.stopShape(item, item.Vertices, d.cause.Err.Error())
		t.end = min(t.end, t.shapeEnd[item.Shape])
	case d.cause.Verdict == call.Right:
		t.pass(item, d.cause)
	}
	if t.run.options.Only != nil && item.Series == cases.Stored {
		t.noteReplay(item, d)
	}
	if d.outcome == answered && t.Fresh != nil && !t.IsBatch {
		t.History.Add(d.cause.Case.Stored())
	}
	if d.cause.Final {
		t.end = 0
	}
	took := first.Took + time.Since(start)
	t.result.Took += took
	if item.Vertices <= check.MaxQuick {
		t.result.TookOnTiny += took
	}
}

// count takes a right answer into the result.
func (t *trial) count(a call.Attempt) {
	t.result.Cases++
	t.passed++
	t.result.Coverage.add(a.Case, t.Check.TreeOnly)
}

func (t *trial) pass(item cases.Item, a call.Attempt) {
	t.count(a)
	if t.largest == 0 || a.Took < t.startup {
		t.startup = a.Took
	}
	t.slowest, t.largest = max(t.slowest, a.Took), max(t.largest, a.Case.Len())
	// The next case of this shape may take 16 times as long. If that call could not be
	// stopped, it is better not begun.
	if o := t.run.options; !t.CanStop && item.Large && !o.Complete && a.Took > max(o.Limit()/4, o.Time/10) {
		t.stopShape(item, item.Vertices, fmt.Sprintf("%.2g s", a.Took.Seconds()))
	}
}

// stopShape leaves out the cases of an item's shape that have over three quarters of this size.
func (t *trial) stopShape(item cases.Item, vertices int, why string) {
	from := vertices*3/4 + 1
	t.shapeEnd[item.Shape] = min(from, cmp.Or(t.shapeEnd[item.Shape], from))
	if c := t.result.Coverage; c.Slow == "" {
		c.Slow = fmt.Sprintf("%s at %d vertices (%s)", why, vertices, item.Shape)
	}
}

// fail ends the trial with a failure, unless that is a crash at a limit on large cases.
func (t *trial) fail(item cases.Item, d decision) {
	final := t.Reduce(t.run.ctx, t.run.options, d.cause, d.limit, t.run.shrinkTime())
	f := t.Failure(final)
	if final.Case.Len() > maxLegible {
		f.Notes = append(f.Notes, t.describe(final.Case, item))
	}
	if final.Repeat != shrink.NotRepeated {
		if note, safe := t.likelyLimit(final.Attempt); note != "" {
			f.Notes = append(f.Notes, note)
			t.largeCrash, t.belowCrash = f, safe
			return
		}
	}
	t.result.Failure = f
}

// incomplete ends the trial with a failure for which no case is to blame. It still has one.
func (t *trial) incomplete(c *judges.Case, why error) {
	t.result.Failure = NewFailure(t.Check, call.Ended(c, why))
	t.result.Failure.Kind = Incomplete
}

// finish returns the result, once the list has ended.
func (t *trial) finish() Result {
	r, c := t.result, t.result.Coverage
	if c.LeftOut >= maxCounted { // the rest of the list has not been seen
		c.CompleteTo = 0
	}
	switch {
	case t.largeCrash != nil && r.Failure != nil:
		r.Failure.Notes = append(r.Failure.Notes, fmt.Sprintf("It also crashes on a case of %d vertices.", t.largeCrash.Case.Tree.Len()))
	case t.largeCrash != nil:
		r.Failure = t.largeCrash
		r.Failure.Notes = append(r.Failure.Notes, "It crashes on large cases only: every answer that it gave was right.")
	case r.Failure == nil && c.LeftOut > 0 && t.run.options.Complete:
		t.incomplete(t.firstLeft.Make(), errors.New("the run is incomplete; "+c.leftOut()+"; "+cmp.Or(c.Slow, "the time ran out")))
		return t.result
	}
	if r.Failure != nil && r.Failure.Kind != Incomplete && c.Vertices > 0 && r.Failure.Case.Tree.Len() > maxLegible {
		r.Failure.Notes = append(r.Failure.Notes, fmt.Sprintf("It has passed %d cases, with %s.", t.passed, c.sizes()))
	}
	c.Complete = r.Failure == nil && c.LeftOut == 0
	return r
}
