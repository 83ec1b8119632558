// Package pace watches how a subject's time grows with the size of its cases, so
// that a climb ends before it takes too long, and can say why.
package pace

import (
	"fmt"
	"math"
	"time"
)

// noise is the time below which a measurement says little about growth.
const noise = 250 * time.Millisecond

// A Watch follows one subject. Its zero value allows no time, so set Allowed.
type Watch struct {
	Allowed time.Duration // for one case

	kinds   map[string]*climb
	ceiling int // if not 0: larger cases are not tried
	slowest string
}

// A climb keeps the largest case of a kind, and one of at most about half that size.
type climb struct{ before, last sample }

type sample struct {
	vertices int
	took     time.Duration
}

// Passed records the time of a case. Only those with a kind are compared.
func (w *Watch) Passed(kind string, vertices int, took time.Duration) {
	if kind == "" {
		return
	}
	if w.kinds == nil {
		w.kinds = map[string]*climb{}
	}
	if w.kinds[kind] == nil {
		w.kinds[kind] = new(climb)
	}
	switch c := w.kinds[kind]; {
	case 2*vertices > 3*c.last.vertices:
		c.before, c.last = c.last, sample{vertices, took}
	case vertices >= c.last.vertices:
		c.last = sample{vertices, min(took, c.last.took)} // the same rung; noise only adds
	}
}

// TimedOut records that the subject gave up on a case. Cases of over three
// quarters of its size are no longer tried.
func (w *Watch) TimedOut(kind string, vertices int, took time.Duration, why error) {
	w.ceiling = max(1, vertices*3/4)
	w.slowest = fmt.Sprintf("%v at %d vertices", why, vertices)
	if c := w.kinds[kind]; c != nil && c.last.vertices < vertices {
		w.slowest += fmt.Sprintf(" (%s): %s", kind, growth(c.last, sample{vertices, took}, "over "))
	}
}

// Expect returns the time that a case should take, or 0 if that is unknown or short.
func (w *Watch) Expect(kind string, vertices int) time.Duration {
	c := w.kinds[kind]
	if c == nil || c.last.took < noise {
		return 0
	}
	exponent := 1.0
	if c.before.vertices > 0 && vertices > c.last.vertices {
		size, time := ratios(c.before, c.last)
		exponent = min(max(math.Log(time)/math.Log(size), 1), 3)
	}
	seconds := c.last.took.Seconds() * math.Pow(float64(vertices)/float64(c.last.vertices), exponent)
	return time.Duration(min(seconds, 1e9) * float64(time.Second))
}

// Admits reports whether a case is worth trying, and if not, remembers why.
func (w *Watch) Admits(kind string, vertices int) bool {
	if w.ceiling > 0 && vertices > w.ceiling {
		return false
	}
	if w.Expect(kind, vertices) <= w.Allowed {
		return true
	}
	if c := w.kinds[kind]; w.slowest == "" {
		w.slowest = fmt.Sprintf("%.2g s at %d vertices (%s)", c.last.took.Seconds(), c.last.vertices, kind)
		if c.before.vertices > 0 {
			w.slowest += ": " + growth(c.before, c.last, "")
		}
	}
	return false
}

// Slow says where and why the climb ended, or is empty.
func (w *Watch) Slow() string { return w.slowest }

func ratios(from, to sample) (size, time float64) {
	return float64(to.vertices) / float64(from.vertices), float64(to.took) / float64(max(from.took, 1))
}

func growth(from, to sample, over string) string {
	size, time := ratios(from, to)
	return fmt.Sprintf("%.2g times the size took %s%.0f times as long", size, over, time)
}
