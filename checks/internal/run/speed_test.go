package run

import (
	"bytes"
	"context"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/corpus"
)

// A costing is a right subject that only states its CPU time and its time by the clock, in nanoseconds.
type costing func(n float64, c *judges.Case) (cpu, took float64)

func (cost costing) Try(c *judges.Case, _ time.Duration) call.Attempt {
	a := call.Ended(c, nil)
	cpu, took := cost(float64(c.Len()), c)
	a.CPU, a.Took = time.Duration(cpu), time.Duration(took)
	return a
}

// onStars is linear, but for so many nanoseconds more on a star.
func onStars(startup float64, more func(n float64) float64) costing {
	return func(n float64, c *judges.Case) (cpu, took float64) {
		if cpu = startup + 500*n; len(c.Neighbors(0)) == c.Len()-1 {
			cpu += more(n)
		}
		return cpu, 0
	}
}

func TestVerdictsOnSpeed(t *testing.T) {
	t.Parallel()
	const top = 16_384
	square, calls := func(n float64) float64 { return 5 * n * n }, 0
	for _, c := range []struct {
		reason string
		cost   costing
		want   string // the kind and the message
	}{
		{"log² n", func(n float64, _ *judges.Case) (float64, float64) { return 100 * n * math.Pow(math.Log2(2*n), 2), 0 }, ""},
		{"noise in one timing", onStars(0, func(n float64) float64 {
			if n < top {
				return 0
			}
			calls++
			return 1e10 * float64(calls%2)
		}), ""},
		{"a cache that only the largest case misses", onStars(0, func(n float64) float64 { return 15_000 * n * math.Floor(n/top) }), ""},
		{"a cliff at the largest size", onStars(0, func(n float64) float64 { return 1e10 * math.Floor(n/top) }), "too slow not near-linear: over 50 times its own baseline on a star"},
		{"quadratic on a star", onStars(0, square), "too slow not near-linear: over 25 times its own baseline on a star"},
		{"the same after a long start", onStars(1e8, square), "too slow not near-linear: over 25 times its own baseline on a star"},
		{"quadratic on all", func(n float64, _ *judges.Case) (float64, float64) { return 1e6 + 100*n*n, 0 }, "too slow not near-linear: over 50 times its own baseline on a binary tree"},
		{"a busy machine", func(n float64, _ *judges.Case) (float64, float64) { return 1e4 * n, 40 * 1e4 * n }, ""},
		{"slow work in a server", func(n float64, c *judges.Case) (float64, float64) {
			cpu, _ := onStars(0, square)(n, c)
			return 1e6, cpu
		}, "incomplete its speed could not be judged: it used hardly any CPU time on a star"},
		{"no CPU time", func(float64, *judges.Case) (float64, float64) { return 0, 0 }, "incomplete its speed could not be judged"},
	} {
		judge := func(o Options) (Result, string) {
			s := &Subject{Check: check.Check{Speed: cases.BuilderSpeed(false, true), TreeOnly: true}, Usual: c.cost}
			r := &runner{ctx: context.Background(), options: o, list: o.List(true)}
			trial := newTrial(r, s)
			if trial.judgeSpeed(); trial.result.Failure == nil {
				return trial.result, ""
			}
			return trial.result, trial.result.Failure.Kind + " " + trial.result.Failure.Message
		}
		r, got := judge(Options{NearLinear: true, MaxVertices: top})
		if !strings.HasPrefix(got, c.want) || (got == "") != (c.want == "") || slices.Contains(r.Coverage.Promises, "near-linear") != (got == "") {
			t.Errorf("%s: got %q, want %q", c.reason, got, c.want)
		} else if strings.HasPrefix(got, TooSlow) {
			replayed, again := judge(Options{NearLinear: true, Only: []corpus.Case{r.Failure.Case}})
			if !strings.HasPrefix(again, TooSlow) || len(r.Failure.Notes) < 2 {
				t.Errorf("%s: the saved case gives %q; the notes are %q", c.reason, again, r.Failure.Notes)
			} else if !bytes.Equal(replayed.Failure.Case.Format(), r.Failure.Case.Format()) {
				t.Errorf("%s: a replay would save a second case: %s", c.reason, replayed.Failure.Case.Reason)
			}
		}
	}
}

func TestSpeedThatCannotBeJudged(t *testing.T) {
	builder := check.Check{Speed: cases.BuilderSpeed(false, true)}
	for want, err := range map[string]error{
		"only for builders": Options{}.ValidateSpeed(check.Check{}),
		"of 10000 vertices": Options{MaxVertices: 9999}.ValidateSpeed(builder),
		"of 64 vertices":    Options{MinVertices: 65}.ValidateSpeed(builder),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
