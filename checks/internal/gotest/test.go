package gotest

import (
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/run"
)

const skippedAll = "%s skipped every case, so nothing was tested"

// Test is checks.TestWith.
func Test(t TB, o run.Options, checks []check.Check) {
	t.Helper()
	x := New(t, checks)
	defer x.Close()
	if x.subjects == nil || !x.runSaved(t, o) {
		return
	}
	list := "the whole list"
	if testFlag("short") == "true" && !o.Complete && o.Only == nil {
		o, list = shortened(o), "a list that was shortened for -short"
		for _, s := range x.subjects {
			s.IsThin = true
		}
		logf(t, "the list was shortened for -short; Options.Complete overrides that")
	}
	results := x.Run(t, o)
	if err := run.Unplayed(o, results); err != nil {
		t.Errorf("%v", err)
	}
	for _, r := range results {
		switch {
		case len(o.Only) > 0 || r.Failure != nil:
		case r.Cases == 0:
			t.Errorf(skippedAll, r.Subject)
		case r.Coverage.Complete:
			logf(t, "%s passes %s, %d cases: %v", r.Subject, list, r.Cases, r.Coverage)
		default:
			logf(t, "%s has a partial pass, of %d cases: %v", r.Subject, r.Cases, r.Coverage)
		}
	}
}

// shortened returns options whose list takes a small part of the time.
func shortened(o run.Options) run.Options {
	const exhaustive, random, vertices, share = 5, 60, 600, 10
	full := o.List(false)
	o.NearLinear = false // which needs large cases; the log then says that speed was not judged
	o.Exhaustive = max(1, min(full.Exhaustive-1, exhaustive))
	o.MaxVertices = max(min(full.Top, vertices), o.MinVertices)
	if o.Time /= share; o.Time == 0 || o.Cases != 0 {
		o.Cases = max(1, min(full.Random/share, random))
	}
	return o
}

func logf(t TB, format string, args ...any) {
	if full, ok := t.(interface{ Logf(string, ...any) }); ok {
		t.Helper()
		full.Logf(format, args...)
	}
}

func hasFailed(t TB) bool {
	full, ok := t.(interface{ Failed() bool })
	return ok && full.Failed()
}

// atEnd has a function run when the test ends, and reports whether t can do that.
func atEnd(t TB, last func()) bool {
	full, ok := t.(interface{ Cleanup(func()) })
	if ok {
		full.Cleanup(last)
	}
	return ok
}
