package gotest

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/run"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
)

type buffer struct{ bytes.Buffer }

func (*buffer) Close() error { return nil }

func TestJournalKeepsEachKindOfCase(t *testing.T) {
	stored := corpus.Cases()
	for _, name := range []string{"builder", "motion", "script"} {
		stored = append(stored, must(corpus.Load("../../../corpus/testdata/"+name+".case"))...)
	}
	var written buffer
	j, o := &journal{w: &written}, run.Options{MinVertices: 2, PathsOnly: true, Timeout: time.Minute}
	j.setOptions(o)
	death := check.Crash("dead")
	for i, c := range stored {
		j.call(i%2, judges.FromStored(c))
		// A process may end in the middle of an entry.
		last, ok := readJournal(strings.NewReader(written.String()+"\x09\x00\x00\x00c"), journalBytes, death)
		got, want := last.attempt.Case.Stored().Format(), judges.FromStored(c).Stored().Format()
		if !ok || last.attempt.Err != death || !last.attempt.Final || !cmp.Equal(last.options, o) || len(last.afterEarlier().Case.Earlier) != i/2 || !bytes.Equal(got, want) || !slices.Equal(last.attempt.Case.Stored().Keys, c.Keys) {
			t.Errorf("%s comes back as %+v:\n%s", c.Name, last, got)
		}
	}
	j.idle()
	if _, ok := readJournal(&written, journalBytes, death); ok {
		t.Error("a tester that is idle has a last call")
	}
}

func TestJournalKeepsTheKindOfAnError(t *testing.T) {
	c := judges.FromStored(corpus.Cases()[0])
	for _, err := range []error{errors.New("aborted"), fmt.Errorf("costly: %w", check.ErrAbort), check.Crash("panic"), check.Timeout("late")} {
		var written buffer
		j, sent := &journal{w: &written}, call.Ended(c, err)
		j.call(0, c)
		j.attempt(sent)
		last, _ := readJournal(&written, journalBytes, nil)
		if got := last.attempt; got.Verdict != sent.Verdict || got.Message() != sent.Message() || errors.Is(got.Err, check.ErrAbort) != errors.Is(err, check.ErrAbort) {
			t.Errorf("%v comes back as %+v", err, got)
		}
	}
}

func TestOnlyTheEndOfAProcessIsTakenForOne(t *testing.T) {
	x := newTester([]check.Check{{Name: "mine"}})
	for reason, want := range map[string]bool{
		"mine: it ends the process (exit status 3)":  true, // as releases have saved it
		"other: it ends the process (exit status 3)": false,
		"mine: build: a cycle ends the processing":   false,
	} {
		if x.hasEndedProcess(corpus.Case{Reason: reason}) != want {
			t.Errorf("%s: want %t", reason, want)
		}
	}
}

func TestWorkerKeepsItsJournalShort(t *testing.T) {
	dir := t.TempDir()
	t.Setenv(test{}.journalsVariable(), dir)
	const caseBytes = journalBytes / 16
	j, c := test{}.workerJournal(), judges.New(must(tree.NewLabelled([]string{strings.Repeat("x", caseBytes)}, nil)), tree.STT{-1})
	defer j.w.Close()
	for range 3 * journalBytes / caseBytes {
		j.call(0, c)
	}
	var size int64
	for _, entry := range must(os.ReadDir(dir)) {
		size += must(entry.Info()).Size()
	}
	if size < journalBytes/2 || size > journalBytes*5/4 {
		t.Errorf("the files have %d bytes", size)
	}
}
