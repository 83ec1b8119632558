package pace

import (
	"errors"
	"testing"
	"time"
)

const ms = time.Millisecond

func TestExpect(t *testing.T) {
	for _, c := range []struct {
		reason   string
		passed   []sample
		vertices int
		want     time.Duration
	}{
		{"nothing is known", nil, 4000, 0},
		{"short times are noise", []sample{{1000, ms}, {4000, 249 * ms}}, 16000, 0},
		{"one time is taken as linear", []sample{{1000, 250 * ms}}, 4000, 1000 * ms},
		{"quadratic", []sample{{100_000, 25 * ms}, {400_000, 400 * ms}}, 1_600_000, 6400 * ms},
		{"never better than linear", []sample{{1000, 400 * ms}, {4000, 400 * ms}}, 8000, 800 * ms},
		{"never worse than cubic", []sample{{1000, 0}, {2000, 500 * ms}}, 4000, 4000 * ms},
		{"a smaller case is taken as linear", []sample{{1000, 25 * ms}, {4000, 400 * ms}}, 2000, 200 * ms},
		{"the least time of a rung counts", []sample{{1000, 300 * ms}, {1000, 900 * ms}}, 2000, 600 * ms},
		{"a later, smaller case does not", []sample{{4000, 400 * ms}, {2000, ms}}, 4000, 400 * ms},
	} {
		var w Watch
		for _, s := range c.passed {
			w.Passed("a path", s.vertices, s.took)
			w.Passed("", s.vertices, time.Hour)
		}
		if got := w.Expect("a path", c.vertices).Round(ms); got != c.want || w.Expect("", c.vertices) != 0 {
			t.Errorf("%s: got %v, want %v", c.reason, got, c.want)
		}
	}
}

func TestSlownessIsExplained(t *testing.T) {
	w := Watch{Allowed: time.Second}
	w.Passed("a path", 1000, 25*ms)
	w.Passed("a path", 4000, 400*ms)
	w.Passed("a star", 4000, time.Second)
	if !w.Admits("a path", 6000) || !w.Admits("a star", 4000) || w.Slow() != "" || w.Admits("a path", 7000) || w.Admits("a star", 4001) {
		t.Errorf("the climb ends in the wrong place: %s", w.Slow())
	}
	if want := "0.4 s at 4000 vertices (a path): 4 times the size took 16 times as long"; w.Slow() != want {
		t.Errorf("got %q, want %q", w.Slow(), want)
	}
	w.TimedOut("a path", 8000, 4*time.Second, errors.New("no reply"))
	if want := "no reply at 8000 vertices (a path): 2 times the size took over 10 times as long"; w.Slow() != want || !w.Admits("", 6000) || w.Admits("", 6001) {
		t.Errorf("got %q, want %q and a ceiling of 6000", w.Slow(), want)
	}
	if w.TimedOut("", 1, time.Second, errors.New("no reply")); w.Slow() != "no reply at 1 vertices" || w.Admits("", 2) || !w.Admits("", 1) {
		t.Errorf("got %q", w.Slow())
	}
}
