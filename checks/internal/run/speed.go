package run

import (
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/proc"
	"github.com/sttcheck/sttcheck/corpus"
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

	firstHalvings = 4      // lead from the largest size to the first
	minTop        = 10_000 // vertices; on fewer, slow code is not slow enough
	minProbed     = 512    // vertices of a saved case whose speed is judged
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
	switch hasTimed := w.startupCPU > 0; {
	case w.isOver:
	case !hasTimed:
		t.result.Coverage.Speed = "not judged; no case is large enough"
	default:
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
	for _, saved := range w.run.options.Only {
		for item := range cases.Of([]corpus.Case{saved}) {
			if item.Vertices >= minProbed && w.Check.Plays(item.Make().Payload) {
				w.replayOne(saved, item.Make().After(nil))
			}
			if w.isOver {
				return
			}
		}
	}
}

func (w *stopwatch) replayOne(saved corpus.Case, c *judges.Case) {
	for _, probe := range w.Check.Speed.ProbesOf(c, w.run.list.PathOnly) {
		m := w.measure(probe, maxRatio, maxTimings)
		if w.isOver {
			return
		}
		if m.ratio() > maxRatio {
			w.tooSlow(probe, maxRatio, m)
			if strings.HasPrefix(saved.Reason, w.Check.Name+": "+NotNearLinear) {
				w.result.Failure.Case = saved // whose reason says what is slow; a new one would be saved beside it
			}
			return
		}
		w.worst = max(w.worst, m.ratio())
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
