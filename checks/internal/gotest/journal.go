package gotest

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/run"
)

// A journal tells another process what a subject is given, before each call. So the case
// outlasts a subject that ends the process. An entry is its length, its kind and its data.
// No method fails, and all do nothing on nil: a test can do without a journal.
type journal struct {
	w       io.WriteCloser
	options string // of the present run, as JSON
	entry   []byte
}

// The kinds of entry.
const (
	callEntry    = 'c' // a subject is about to get a case
	attemptEntry = 'a' // how that has ended
	idleEntry    = 'i' // no subject is running
)

func (j *journal) write(kind byte, appendData func([]byte) []byte) {
	if j == nil {
		return
	}
	const lengthBytes = 4
	j.entry = appendData(append(j.entry[:0], 0, 0, 0, 0, kind))
	binary.LittleEndian.PutUint32(j.entry, uint32(len(j.entry)-lengthBytes))
	_, _ = j.w.Write(j.entry)
}

// setOptions has each further call name the options, by which its reader is to shrink it.
func (j *journal) setOptions(o run.Options) {
	if j != nil {
		o.Trees, o.Only = nil, nil
		text, _ := json.Marshal(o) // the rest is plain data
		j.options = string(text)
	}
}

func (j *journal) call(subject int, c *judges.Case) {
	j.write(callEntry, func(b []byte) []byte { return appendCase(appendText(appendInts(b, subject), j.options), c) })
}

type wireAttempt struct {
	call.Attempt
	Cause wireError
}

// A wireError is what a reader needs of an error, beyond the verdict.
type wireError struct {
	Text    string
	IsAbort bool
}

func (e wireError) Error() string        { return e.Text }
func (e wireError) Is(target error) bool { return e.IsAbort && target == check.ErrAbort }

func (j *journal) attempt(a call.Attempt) {
	text, _ := json.Marshal(wireAttempt{a, wireError{fmt.Sprint(a.Err), errors.Is(a.Err, check.ErrAbort)}}) // plain data
	j.write(attemptEntry, func(b []byte) []byte { return append(b, text...) })
}

func (j *journal) idle() { j.write(idleEntry, func(b []byte) []byte { return b }) }

// journalBytes is about how much of a journal is kept: enough for a whole history.
const journalBytes = 16 << 20

// endsProcess begins the message of each call that its process has not outlived. Saved cases
// have it in their reason, so the words must stay.
const endsProcess = "it ends the process"

// A lastCall is the end of a journal.
type lastCall struct {
	subject     int
	options     run.Options
	attempt     call.Attempt
	hasReturned bool
	before      []wire // the entries of earlier calls
}

// readJournal reads to the end, and keeps so many bytes of calls. It returns false if no call
// was made since the last idle entry. If the journal ends in a call, so has its process, and
// death is the error of the attempt.
func readJournal(r io.Reader, room int, death error) (last lastCall, ok bool) {
	var ended []byte
	for in, kept := bufio.NewReader(r), 0; ; {
		entry, err := readEntry(in)
		if err != nil {
			break
		}
		switch kind, data := entry[0], entry[1:]; kind {
		case callEntry:
			for ; kept > room; last.before = last.before[1:] {
				kept -= len(last.before[0])
			}
			last.before, kept = append(last.before, data), kept+len(data)
			ok, ended = true, nil
		case attemptEntry:
			ended = data
		case idleEntry:
			ok = false
		}
	}
	if !ok {
		return last, false
	}
	var w wireAttempt
	if last.hasReturned = json.Unmarshal(ended, &w) == nil; last.hasReturned {
		last.attempt, last.attempt.Err = w.Attempt, w.Cause
	} else {
		last.attempt = call.Ended(nil, death)
		last.attempt.Final = true
	}
	count := len(last.before) - 1
	data := last.before[count]
	last.subject = data.int()
	_ = json.Unmarshal([]byte(data.text()), &last.options) // a child has none
	last.attempt.Case, last.before = data.judgesCase(), last.before[:count]
	return last, true
}

func readEntry(r io.Reader) ([]byte, error) {
	var length [4]byte
	if _, err := io.ReadFull(r, length[:]); err != nil {
		return nil, err
	}
	entry := make([]byte, max(1, binary.LittleEndian.Uint32(length[:])))
	_, err := io.ReadFull(r, entry)
	return entry, err
}

// afterEarlier returns the attempt, with the cases that the same subject was given before.
func (l lastCall) afterEarlier() call.Attempt {
	var earlier []*judges.Case
	for _, data := range l.before {
		if subject, _ := data.int(), data.text(); subject == l.subject {
			earlier = append(earlier, data.judgesCase())
		}
	}
	l.attempt.Case = l.attempt.Case.After(earlier)
	return l.attempt
}
