// Package run takes subjects through the list of cases. It decides from the attempts on
// each case whether that is a pass, a failure, a hang or growth, and makes a failure small
// and clear. It reaches a subject through executors alone.
package run

import (
	"context"
	"iter"
	"slices"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/shrink"
)

// A Subject is the code to be judged, and the ways to reach it. It may go through several
// runs, and remembers them.
type Subject struct {
	Check check.Check   // its Code is for the executors
	Usual call.Executor // it gets the list
	// Fresh, if not nil, gives each case to a process that has seen no other.
	Fresh call.Executor
	// Quick, if not nil, is Fresh with a small stack. It is for shrinking, where most
	// tries end as the first did, and a large stack would take seconds to overflow.
	Quick call.Executor
	// ByCPU, if not nil, is Usual that also stops the subject once it has had so much CPU time.
	ByCPU func(c *judges.Case, cpu, limit time.Duration) call.Attempt

	CanStop bool // Usual ends a call at its limit, so the case can be tried again
	IsBatch bool // each case starts a program, so no state is kept
	IsThin  bool // it gets the thin list; see cases.Options
	Jobs    int  // how many cases Usual takes at once; 0 means 1
	Flags   bool // its user sets the options by flags, and not by fields

	History shrink.History // of the cases that it has passed

	startup, slowest time.Duration // the shortest and the longest time of those
	largest          int
}

func (s *Subject) tryWithCPU(c *judges.Case, cpu, limit time.Duration) call.Attempt {
	if s.ByCPU == nil {
		return s.Usual.Try(c, limit)
	}
	return s.ByCPU(c, cpu, limit)
}

// A Result tells how a subject did; see checks.Result.
type Result struct {
	Subject  string
	Cases    int
	Failure  *Failure
	Coverage *Coverage

	Timeouts   int           // that did not repeat
	Took       time.Duration // in all
	TookOnTiny time.Duration // on cases of up to check.MaxQuick vertices

	replays map[int]error // by place in Options.Only: nil if it has answered, or else why not
}

// A runner takes some subjects through a list.
type runner struct {
	ctx     context.Context
	options Options
	list    cases.Options
	trials  []*trial

	start          time.Time
	begun          bool // a case has been tried
	hasJudgedSpeed bool
	largeTook      time.Duration // without the time that a batch program takes to start
}

func newRunner(ctx context.Context, o Options, subjects ...*Subject) *runner {
	isThin := len(subjects) > 0 && subjects[0].IsThin
	r := &runner{ctx: ctx, options: o, list: o.List(isThin), start: time.Now()}
	for _, s := range subjects {
		r.trials = append(r.trials, newTrial(r, s))
	}
	return r
}

// Run judges each subject on the list that the options choose, until it fails. If ctx
// ends, the results say how far each got.
func Run(ctx context.Context, o Options, subjects ...*Subject) (results []Result) {
	r := newRunner(ctx, o, subjects...)
	if o.Only != nil {
		r.judgeSpeed() // first, since a slow case would be taken for a hang
		r.runList(cases.Of(o.Only))
	} else {
		r.runList(r.withScriptsAhead(r.list.List()))
		r.judgeSpeed()
	}
	if o.Only == nil && o.Time > 0 && o.Cases == 0 {
		r.useRemainingTime()
	}
	for _, t := range r.trials {
		results = append(results, t.finish())
	}
	return results
}

// maxCounted bounds the work of counting the cases that are left out.
const maxCounted = 20_000

// runList gives the items to the subjects, in groups of as many as run at once.
func (r *runner) runList(list iter.Seq[cases.Item]) {
	var group []cases.Item
	for item := range withVariants(list) {
		if item.Large && !r.hasJudgedSpeed { // on which slow code would spend long
			r.runGroup(group)
			group = group[:0]
			r.judgeSpeed()
		}
		if !slices.ContainsFunc(r.trials, (*trial).goesOn) {
			return
		}
		if slices.ContainsFunc(r.trials, func(t *trial) bool { return t.wants(item) }) {
			group = append(group, item)
		}
		if len(group) >= max(1, r.trials[0].Jobs) {
			r.runGroup(group)
			group = group[:0]
		}
	}
	r.runGroup(group)
}

// judgeSpeed does so once, if that is promised, however little time the run has.
func (r *runner) judgeSpeed() {
	for _, t := range r.trials {
		if r.options.NearLinear && !r.hasJudgedSpeed && t.result.Failure == nil && t.largeCrash == nil {
			start := time.Now()
			t.judgeSpeed()
			t.result.Took += time.Since(start)
		}
	}
	r.hasJudgedSpeed = true
}

// runGroup tries the items at once, and judges them in their order, so that the
// verdict is that of trying them one by one.
func (r *runner) runGroup(group []cases.Item) {
	isLate := make([]bool, len(group))
	for i, item := range group {
		isLate[i], r.begun = r.isOutOfTime(item), true
	}
	for _, t := range r.trials {
		var due []cases.Item
		for i, item := range group {
			if t.takes(item, isLate[i]) {
				due = append(due, item)
			}
		}
		for i, first := range t.tryAll(due) {
			// An item before it may have stopped its shape. A fault counts all the same.
			isFault := first.Failed() && first.Verdict != call.TimedOut
			if isFault && t.goesOn() || t.takes(due[i], false) {
				t.judge(due[i], first, len(due) > 1)
			}
			if due[i].Large {
				r.largeTook += (first.Took - t.startup) / time.Duration(len(due))
			}
		}
	}
}

// useRemainingTime tries further random cases. They are not on the list, so none is missed.
func (r *runner) useRemainingTime() {
	for item := range withVariants(r.list.More()) {
		if r.isOutOfTime(item) || !slices.ContainsFunc(r.trials, (*trial).goesOn) {
			return
		}
		for _, t := range r.trials {
			if item.Vertices >= r.list.Min && t.wants(item) && !t.isTooLarge(item) {
				t.judge(item, t.try(t.caseOf(item)), false)
			}
		}
	}
}

// isOutOfTime reports whether it is too late for an item. The first is tried however
// short the time is.
func (r *runner) isOutOfTime(item cases.Item) bool {
	switch o := r.options; {
	case r.ctx.Err() != nil:
		return true
	case o.Time > 0:
		return r.begun && time.Since(r.start) >= o.Time
	default:
		return item.Large && !o.Complete && r.largeTook >= largeTime
	}
}

// overtime is how far shrinking may go beyond the time of a run.
const overtime = 3 * time.Second

// shrinkTime leaves half of the time that remains to later failures, unless the user has set it.
func (r *runner) shrinkTime() time.Duration {
	o := r.options
	if o.Time == 0 || o.ShrinkTime != 0 {
		return o.ShrinkLimit()
	}
	return min(o.ShrinkLimit(), (o.Time+overtime-time.Since(r.start))/2)
}

// option returns the name by which the user of a subject sets one.
func (s *Subject) option(flag, field string) string {
	if s.Flags {
		return "--" + flag
	}
	return "Options." + field
}
