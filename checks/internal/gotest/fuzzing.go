package gotest

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/shrink"
)

// Under go test -fuzz, one process coordinates, and workers call the subjects. A worker has
// 10 s for an input, its output is discarded, and what it finds as the time ends is lost.
// So a worker only keeps a journal, and stops at a failure. When the fuzzing has ended,
// the coordinator reads the journals, and shrinks and reports.

func isWorker() bool { return testFlag("fuzzworker") == "true" }

// isCoordinator reports whether t is the target that is to be fuzzed.
func isCoordinator(t TB) bool {
	if _, isTarget := t.(interface{ Fuzz(any) }); !isTarget || isWorker() || testFlag("fuzz") == "" {
		return false
	}
	isChosen, _ := regexp.MatchString(testFlag("fuzz"), t.Name())
	return isChosen
}

// journalsVariable names the directory in which the workers of a tester keep their journals.
func (t test) journalsVariable() string { return fmt.Sprint("STTCHECK_JOURNALS_", t.Call) }

// A journalFiles is a worker's journal on disk: the latest entries, and under the name
// with oldSuffix, those before them.
type journalFiles struct {
	*os.File
	size int
}

const oldSuffix = ".old"

// workerJournal returns nil if the coordinator has no such tester.
func (t test) workerJournal() *journal {
	dir := os.Getenv(t.journalsVariable())
	if dir == "" {
		return nil
	}
	file, err := os.CreateTemp(dir, "*.journal")
	if err != nil {
		return nil
	}
	return &journal{w: &journalFiles{File: file}}
}

// Write takes one whole entry.
func (f *journalFiles) Write(entry []byte) (int, error) {
	if f.size > journalBytes/2 {
		name := f.Name()
		f.Close()
		_ = os.Rename(name, name+oldSuffix) // if not, the history is shorter
		file, err := os.Create(name)
		if err != nil {
			return 0, err
		}
		f.File, f.size = file, 0
	}
	f.size += len(entry)
	return f.File.Write(entry)
}

// coordinate makes room for the workers' journals, and has Close report on them.
func (x *Tester) coordinate(t TB) {
	dir, err := os.MkdirTemp("", "sttcheck")
	if err != nil {
		return // the workers then report by themselves
	}
	os.Setenv(x.test.journalsVariable(), dir)
	x.closers = append(x.closers, func() {
		t.Helper()
		defer os.RemoveAll(dir)
		os.Unsetenv(x.test.journalsVariable())
		x.reportWorkers(t, dir)
	})
}

// reportWorkers reports the first failure that the journals in dir show.
func (x *Tester) reportWorkers(t TB, dir string) {
	t.Helper()
	var failures, unfinished []lastCall
	names, _ := filepath.Glob(filepath.Join(dir, "*.journal"))
	for _, name := range names {
		old, _ := os.ReadFile(name + oldSuffix)
		latest, _ := os.ReadFile(name)
		// It counts as a hang, since a new process shows a crash all the same.
		death := check.Timeout(endsProcess + ", or hangs")
		if last, ok := readJournal(bytes.NewReader(append(old, latest...)), journalBytes, death); last.hasReturned {
			failures = append(failures, last)
		} else if ok {
			unfinished = append(unfinished, last)
		}
	}
	for i, last := range append(failures, unfinished...) {
		x.begin(last.options)
		s := x.subjects[last.subject]
		f, repeat := reduce(context.Background(), s, last.options, last.afterEarlier(), last.options.ShrinkLimit())
		x.journal.idle()
		// The fuzzer also stops a worker that is only slow when the time ends. That is no
		// failure, unless the fuzzer has seen one that no other journal explains.
		isLastChance := i == len(failures)+len(unfinished)-1 && hasFailed(t)
		if last.hasReturned || repeat == shrink.Repeated || isLastChance {
			t.Errorf("%s", saveAndReport(s, f, last.options, saveDir(), x.name))
			return
		}
		logf(t, "warning: 1 call of %s had not returned when the fuzzing ended; no new process has repeated that", s.Check.Name)
	}
}
