package run

import (
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
)

// This file measures a probe against its baseline, for speed.go.

const (
	// A baseline is taken to be at least this, and a share of the start-up, which it cannot be told from.
	minBaseline    = 2 * time.Millisecond
	startupShare   = 8
	startupTimings = 3
	// baselineTimeouts is how long a baseline may take. A verdict needs it even on a busy machine.
	baselineTimeouts = 12
)

// A stopwatch times one subject.
type stopwatch struct {
	*trial
	startupCPU time.Duration
	baselines  map[string]call.Attempt // by key: the quickest
	worst      float64                 // ratio at the largest size
	isOver     bool                    // the trial has its verdict, or was interrupted
}

// A timing is the CPU time of a probe beside that of its baseline, both without the start-up.
type timing struct {
	call.Attempt
	own, baseline time.Duration
	baselineName  string
}

func (m timing) ratio() float64 { return float64(m.own) / float64(m.baseline) }

func (m timing) String() string {
	own := fmt.Sprintf("%.2g s", m.own.Seconds())
	if m.Verdict == call.TimedOut {
		own = "stopped after " + own
	}
	return fmt.Sprintf("At n = %d: %s of CPU time, against %.2g s for %s.", m.Case.Len(), own, m.baseline.Seconds(), m.baselineName)
}

// measure times a probe. While that is over the limit, it times the probe and its baseline again.
func (w *stopwatch) measure(probe check.Probe, limit float64, tries int) (m timing) {
	if w.startupCPU == 0 {
		w.timeStartup()
	}
	c := probe.Make()
	baseline := probe.Baseline(c)
	easy := sync.OnceValue(baseline.Make)
	for try := 0; try < tries && !w.isOver; try++ {
		quickest, isKnown := w.baselines[baseline.Key]
		if !isKnown || try > 0 {
			quickest = quicker(quickest, w.timeEasy(baseline.Name, easy()))
			quickest.Case = nil // which is large
			w.baselines[baseline.Key] = quickest
		}
		net := max(quickest.CPU-w.startupCPU, w.startupCPU/startupShare)
		m.baseline, m.baselineName = max(time.Duration(float64(net)*baseline.Scale), minBaseline), baseline.Name
		m.Attempt = quicker(m.Attempt, w.timeHard(probe.Name, c, time.Duration(limit+1)*m.baseline, quickest.Took))
		if m.own = m.CPU - w.startupCPU; m.ratio() <= limit {
			break
		}
	}
	return m
}

func (w *stopwatch) timeStartup() {
	var quickest call.Attempt
	for range startupTimings {
		quickest = quicker(quickest, w.timeEasy("a small case", w.Check.Speed.Probes(check.FewVertices, w.run.list.PathOnly)[0].Make()))
	}
	w.startupCPU = quickest.CPU
}

func quicker(a, b call.Attempt) call.Attempt {
	if a.CPU != 0 && a.CPU < b.CPU {
		return a
	}
	return b
}

// timeEasy gives the subject a case that it must answer.
func (w *stopwatch) timeEasy(name string, c *judges.Case) call.Attempt {
	if w.isOver {
		return call.Attempt{}
	}
	c.IsTimed = true
	a := w.Usual.Try(c, baselineTimeouts*w.run.options.Limit())
	if a.Verdict != call.Right || a.CPU == 0 {
		w.giveUp(name, a)
	}
	return a
}

// timeHard lets the subject have so much CPU time, on top of its start-up.
func (w *stopwatch) timeHard(name string, c *judges.Case, cpu, baselineTook time.Duration) (a call.Attempt) {
	if w.run.ctx.Err() != nil && !w.isOver {
		w.giveUp(name, call.Ended(c, call.ErrNotReached))
	}
	if w.isOver {
		return a
	}
	c.IsTimed, cpu = true, cpu+w.startupCPU
	// A subject that takes long with hardly any CPU time has its work done where that is not counted.
	const idleShare = 100
	isIdle := func(a call.Attempt) bool {
		return a.Took > max(time.Second, maxRatio*baselineTook) && a.CPU < a.Took/idleShare
	}
	a = w.tryWithCPU(c, cpu, w.run.options.Limit()+idleShare*cpu)
	switch {
	case a.Verdict == call.TimedOut && a.CPU >= cpu:
	case a.Verdict != call.Right || a.CPU == 0 || isIdle(a):
		w.giveUp(name, a)
	}
	return a
}

// giveUp ends the timing on an attempt that gave no time. That may be a failure of any kind.
func (w *stopwatch) giveUp(name string, a call.Attempt) {
	w.isOver = true
	item := cases.Item{Series: cases.Shaped, Shape: name, Vertices: a.Case.Len()}
	if a.Verdict != call.Right {
		w.judge(item, a, false) // which also records an interruption
	}
	why := fmt.Sprintf("it used hardly any CPU time on %s, but took %.2g s; does it sleep, or leave its work to a server or to other goroutines?", name, a.Took.Seconds())
	if a.Verdict != call.Right && (a.Verdict != call.TimedOut || a.CPU == 0) {
		why = fmt.Sprintf("on %s, of %d vertices: %v", name, a.Case.Len(), a.Err)
	}
	if w.result.Failure == nil && w.largeCrash == nil && w.run.ctx.Err() == nil {
		w.incomplete(a.Case, errors.New("its speed could not be judged: "+why))
	}
}
