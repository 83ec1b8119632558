package check

import (
	"runtime"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/proc"
)

// Speed has the cases on which a subject is held to near-linear time.
type Speed struct {
	// Probes returns the same kinds of probe for any n, in the same order.
	Probes func(n int, pathsOnly bool) []Probe
	// ProbesOf returns those that judge a saved case again.
	ProbesOf func(saved *judges.Case, pathsOnly bool) []Probe
}

// A Probe is a case that is hard for a common slip.
type Probe struct {
	Name     string // says what the case is
	Make     func() *judges.Case
	Baseline func(made *judges.Case) Baseline
}

// A Baseline is an easy case. Scale times the subject's time on it is about what right code
// takes on the probe.
type Baseline struct {
	Name  string
	Key   string // equal for baselines that may stand for each other
	Scale float64
	Make  func() *judges.Case
}

// FewVertices is the size of the smallest baseline.
const FewVertices = 64

// Timed calls the code under test, and records the CPU time of its goroutine. That of the process
// would count other tests too.
func (e *Evidence) Timed(c *judges.Case, code func()) {
	if !c.IsTimed {
		code()
		return
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	start := proc.ThreadTime()
	code()
	e.CPU = max(proc.ThreadTime()-start, time.Nanosecond)
}
