package conform

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/sttcheck/sttcheck/checks"
)

// quickReply is the size up to which an adapter must answer in time.
const quickReply = 2000

// patience says how long to wait for an answer, and what it means if none comes.
type patience struct {
	timeout time.Duration
	quick   int // up to so many vertices a timeout fails; above, it ends the climb
}

func (o Options) patience(quick int) patience {
	if o.Only != nil {
		quick = math.MaxInt // a case that is replayed must be answered
	}
	return patience{cmp.Or(o.Timeout, 5*time.Second), quick}
}

func (p patience) timedOut(vertices int, advice string) error {
	if vertices > p.quick {
		return slow(fmt.Sprintf("no reply within %v (--timeout allows longer)", p.timeout))
	}
	return aborted{fmt.Errorf("no reply within %v; %s --timeout allows longer", p.timeout, advice)}
}

// sizeHint goes with a crash, which may come of a limit that the program has by design.
func sizeHint(vertices int) string {
	if vertices <= 100 {
		return ""
	}
	return "; if the case is larger than the program is meant for, say --max-n"
}

// aborted is a fault that would take too long to meet again and again.
type aborted struct{ error }

func (aborted) Is(target error) bool { return target == checks.ErrAbort }
func (a aborted) Unwrap() error      { return a.error }

// slow is a timeout that is no fault.
type slow string

func (s slow) Error() string      { return string(s) }
func (slow) Is(target error) bool { return target == checks.ErrSlow }
