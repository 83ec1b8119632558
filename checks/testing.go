package checks

import (
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/sttcheck/sttcheck/corpus"
)

// TB is the part of [testing.TB] that [Test] needs.
type TB interface {
	Helper()
	Name() string
	Errorf(format string, args ...any)
}

type logger interface {
	Logf(format string, args ...any)
}

// savedDir is where failures are kept, relative to the package under test.
var savedDir = filepath.Join("testdata", "sttcheck")

// Test is [Run] with the default options, as a test. Each failure is shrunk, saved
// in testdata/sttcheck, and reported with the command that replays it. The cases in
// that directory always run first, so commit them as regression tests. The
// [Coverage] of a pass is logged, so go test -v shows it.
func Test(t TB, subjects ...Subject) {
	t.Helper()
	TestWith(t, Options{}, subjects...)
}

// TestWith is [Test] with options. With Options.Only, a subject may skip all cases.
func TestWith(t TB, o Options, subjects ...Subject) {
	t.Helper()
	if len(subjects) == 0 {
		t.Errorf("no subject was given, so nothing was tested")
	}
	saved, err := corpus.Load(savedDir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%v", err)
	}
	if len(saved) > 0 && report(t, Run(context.Background(), Options{Only: saved}, subjects...)) {
		return
	}
	results := Run(context.Background(), o, subjects...)
	report(t, results)
	for _, r := range results {
		if r.Cases == 0 && o.Only == nil {
			t.Errorf("%s skipped every case, so nothing was tested", r.Subject)
		} else if log, ok := t.(logger); ok && r.Failure == nil && o.Only == nil {
			log.Logf("%s passes %d cases: %v", r.Subject, r.Cases, r.Coverage)
		}
	}
}

func report(t TB, results []Result) (failed bool) {
	t.Helper()
	for _, r := range results {
		if r.Failure == nil {
			continue
		}
		failed = true
		name, err := r.Failure.Case.Save(savedDir)
		if err != nil {
			t.Errorf("%s fails:\n%vnot saved: %v", r.Subject, r.Failure, err)
			continue
		}
		test, _, _ := strings.Cut(t.Name(), "/")
		t.Errorf("%s fails:\n%vsaved as %s\nreplay: go test -run '^%s$'", r.Subject, r.Failure, name, regexp.QuoteMeta(test))
	}
	return failed
}
