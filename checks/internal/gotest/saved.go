package gotest

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/run"
	"github.com/sttcheck/sttcheck/checks/internal/scripts"
	"github.com/sttcheck/sttcheck/corpus"
)

// saveDir returns where failures are kept. It is absolute if the test has left the
// directory of its package, so that a printed name can be opened from there.
func saveDir() string {
	dir := filepath.Join("testdata", "sttcheck")
	if now, err := os.Getwd(); err == nil && now != startDir {
		return filepath.Join(now, dir)
	}
	return dir
}

func report(f *run.Failure) string {
	return fmt.Sprintf("%s fails (%s):\n%s", f.Subject, f.Kind, f.Report())
}

// saveAndReport returns the text with which a test fails.
func saveAndReport(s *run.Subject, f *run.Failure, o run.Options, dir, test string) string {
	if f.Kind == run.Incomplete {
		return f.Subject + " fails: " + f.Message
	}
	text := report(f) + whyUnconfirmed(s)
	name, err := f.Case.Save(dir)
	if err != nil {
		return text + notSaved(f.Case, err)
	}
	return text + fmt.Sprintf("saved as %s\nreplay: %s", name, replayLine(f, name, test, o.Limit()))
}

// notSaved has the whole case, of which a report may show only a part.
func notSaved(c corpus.Case, err error) string {
	return fmt.Sprintf("not saved: %v\nits file would be:\n%s", err, c.Format())
}

// runSaved runs the saved cases that the options allow, and reports whether all pass.
func (x *Tester) runSaved(t TB, o run.Options) bool {
	t.Helper()
	saved, err := corpus.Load(saveDir())
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%v", err)
	}
	for _, c := range saved { // any subject would skip it, as one that is for another
		if c.Script == nil {
			continue
		} else if err := scripts.Validate(c.Tree.Len(), c.Script); err != nil {
			t.Errorf("%s: %v", c.Name, err)
		}
	}
	o.MaxVertices, o.Time, o.Complete = 0, 0, false // no saved case is too large or too late
	if o.Only = allowed(saved, o); len(o.Only) == 0 {
		logf(t, "0 saved cases ran")
		return true
	}
	passed := true
	for _, r := range x.Run(t, o) {
		logf(t, "%d of %d saved cases ran on %s", r.Cases, len(o.Only), r.Subject)
		passed = passed && r.Failure == nil
	}
	return passed
}

func allowed(stored []corpus.Case, o run.Options) []corpus.Case {
	return slices.DeleteFunc(stored, func(c corpus.Case) bool { return !o.List(false).Allows(c.Tree) })
}

// messageOf returns the message with which a case was saved, and whether that was for this subject.
func messageOf(c corpus.Case, k check.Check) (message string, isOwn bool) {
	return strings.CutPrefix(c.Reason, k.Name+": ")
}

// hasEndedProcess reports whether a case was saved since a subject ended its process.
func (x *Tester) hasEndedProcess(c corpus.Case) bool {
	return slices.ContainsFunc(x.subjects, func(s *run.Subject) bool {
		message, isOwn := messageOf(c, s.Check)
		return isOwn && strings.HasPrefix(message, endsProcess)
	})
}

// runInChildFirst is for stored cases that may end this process, where the watcher might have
// no time to shrink them. One child gets them all, before this process does.
func (x *Tester) runInChildFirst(o run.Options) (results []run.Result) {
	var all []*judges.Case
	for _, stored := range o.Only {
		c := judges.FromStored(stored)
		all = append(append(all, c.Earlier...), c.After(nil))
	}
	last := len(all) - 1
	for _, s := range x.subjects {
		var a call.Attempt
		if s.Fresh != nil {
			a = s.Fresh.Try(all[last].After(all[:last]), o.Limit())
		}
		if !a.Failed() {
			results = append(results, run.Run(context.Background(), o, s)...)
			continue
		}
		f, _ := reduce(context.Background(), s, o, a, o.ShrinkLimit())
		results = append(results, run.Result{Subject: s.Check.Name, Cases: 1, Failure: f, Coverage: new(run.Coverage)})
	}
	return results
}
