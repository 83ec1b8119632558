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
	"github.com/sttcheck/sttcheck/checks/internal/proc"
	"github.com/sttcheck/sttcheck/tree"
)

// This file holds a subject to near-linear time. The subject is its own yardstick: its CPU time
// on a probe is divided by that on the probe's baseline, so the machine, its load and the language
// all but cancel out. docs/reference/benchmarks.md has the ratios of right code and of slow code.

const (
	maxRatio = 25
	// Below the largest size a probe must be so clearly slow that it fails again in a replay.
	clearRatio = 2 * maxRatio
	// A probe that is over this at a small size is tried at twice the size at once.
	suspectRatio = 5
	maxTimings   = 2 // of a probe that is over its limit; the least counts, since noise only adds to a time

	firstHalvings = 4      // of the largest size, for the first
	minTop        = 10_000 // vertices; on fewer, slow code is not slow enough
	minProbed     = 512    // vertices of a saved case whose speed is judged
	// A baseline is taken to be at least this, and a share of the start-up, which it cannot be told from.
	minBaseline    = 2 * time.Millisecond
	startupShare   = 8
	startupTimings = 3
	// baselineTimeouts is how long a baseline may take. A verdict needs it even on a busy machine.
	baselineTimeouts = 12
)

// NotNearLinear begins the message of a subject that is too slow.
const NotNearLinear = "not near-linear"

// ValidateSpeed returns why a subject cannot be held to near-linear time, or nil.
func (o Options) ValidateSpeed(k check.Check) error {
	switch list := o.List(false); {
	case k.Speed == nil:
		return errors.New("speed is judged only for builders and link-cut trees")
	case !proc.HasCPUTime:
		return errors.New("speed is judged by CPU time, which cannot be measured on this system")
	case list.Top < minTop && o.Only == nil:
		return fmt.Errorf("speed shows only on cases of %d vertices or more, and those are left out", minTop)
	case list.Min > check.FewVertices:
		return fmt.Errorf("speed is judged against cases of %d vertices, and those are left out", check.FewVertices)
	}
	return nil
}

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

// judgeSpeed gives the subject its probes, or those of the saved cases.
func (t *trial) judgeSpeed() {
	w := &stopwatch{trial: t, baselines: map[string]call.Attempt{}}
	if err := t.run.options.ValidateSpeed(t.Check); err != nil {
		t.incomplete(judges.New(cases.Path(1), tree.STT{-1}), err)
	} else if t.run.options.Only != nil {
		w.replay()
	} else {
		w.climb()
	}
	if !w.isOver && w.worst > 0 {
		t.result.Coverage.Promises = append(t.result.Coverage.Promises, "near-linear")
		t.result.Coverage.Speed = fmt.Sprintf("near-linear; at most %.1f times its own baseline", w.worst)
	}
}

// climb goes through the probes at two sizes. Slow code mostly shows at the first, in little time.
func (w *stopwatch) climb() {
	for _, halvings := range []int{firstHalvings, 0} {
		w.worst = 0
		probes := w.probes(halvings)
		for kind, probe := range probes {
			if next := kind + 1; w.IsBatch && next < len(probes) { // it is made while the program runs
				probes[next].Make = sync.OnceValue(probes[next].Make)
				go probes[next].Make()
			}
			probes[kind].Make = nil // or all cases would stay in memory
			if w.follow(probe, kind, halvings); w.isOver {
				return
			}
		}
	}
}

// probes returns those of the largest size, halved so many times.
func (w *stopwatch) probes(halvings int) []check.Probe {
	return w.Check.Speed.Probes(w.run.list.Top>>halvings, w.run.list.PathOnly)
}

// follow judges one kind of probe at a size, and while that is suspect, at twice the size.
func (w *stopwatch) follow(probe check.Probe, kind, halvings int) {
	var timings []timing
	for ; ; halvings-- {
		limit := float64(clearRatio)
		if halvings == 0 {
			limit = maxRatio
		}
		tries := maxTimings
		if halvings > 0 && len(timings) > 0 && timings[len(timings)-1].ratio() > limit/3 {
			tries = 1 // the size before has shown the same
		}
		m := w.measure(probe, limit, tries)
		if len(timings) == 0 && m.Verdict == call.Right {
			w.count(m.Attempt)
		}
		if len(timings) == 0 && m.ratio() > limit {
			timings = append(timings, w.measure(w.probes(halvings + 1)[kind], limit, 1))
		}
		// Quadratic code has half the ratio at half the size. Without that, the excess must be clear.
		if m.ratio() > limit && limit < clearRatio && timings[len(timings)-1].ratio() <= limit/3 {
			limit = clearRatio
			m = w.measure(probe, limit, maxTimings)
		}
		if m.ratio() > limit {
			w.tooSlow(probe, limit, append(timings[max(0, len(timings)-2):], m)...)
		}
		if w.worst = max(w.worst, m.ratio()); w.isOver || halvings == 0 || m.ratio() <= suspectRatio {
			return
		}
		timings, probe = append(timings, m), w.probes(halvings - 1)[kind]
	}
}

func (w *stopwatch) replay() {
	for saved := range cases.Of(w.run.options.Only) {
		if saved.Vertices < minProbed || !w.Check.Plays(saved.Make().Payload) {
			continue
		}
		for _, probe := range w.Check.Speed.ProbesOf(saved.Make().After(nil), w.run.list.PathOnly) {
			m := w.measure(probe, maxRatio, maxTimings)
			if !w.isOver && m.ratio() > maxRatio {
				w.tooSlow(probe, maxRatio, m)
			}
			if w.isOver {
				return
			}
			w.worst = max(w.worst, m.ratio())
		}
	}
}

// tooSlow ends the trial with the last of the timings. That case is not shrunk: its size is the point.
func (w *stopwatch) tooSlow(probe check.Probe, limit float64, timings ...timing) {
	if w.isOver {
		return
	}
	why := fmt.Errorf("%s: over %.0f times its own baseline on %s", NotNearLinear, limit, probe.Name)
	f := NewFailure(w.Check, call.Ended(timings[len(timings)-1].Case, why))
	f.Kind = TooSlow
	for _, m := range timings {
		f.Notes = append(f.Notes, m.String())
	}
	w.result.Failure, w.isOver = f, true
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
