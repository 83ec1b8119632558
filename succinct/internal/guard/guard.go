// Package guard lets structures answer from a file that nobody has checked.
//
// Checking a file's samples means decoding it. So the structures are written to end
// soon on any data, with some answer or a panic, such as an index out of range. A Guard
// turns those panics into errors, and so too the fault of reading a mapped file that
// has shrunk. It runs none of the caller's code, whose panics must pass.
package guard

import (
	"errors"
	"io/fs"
	"runtime/debug"
	"sync/atomic"

	"github.com/sttcheck/sttcheck/succinct/internal/damage"
)

// A Guard remembers the first failure. It is safe from many goroutines.
type Guard struct {
	failure atomic.Pointer[error]
	closed  atomic.Bool
}

// Err returns the first failure, or nil.
func (g *Guard) Err() error {
	if err := g.failure.Load(); err != nil {
		return *err
	}
	return nil
}

// Close makes every later Run fail without running.
func (g *Guard) Close() { g.closed.Store(true) }

// Run calls read, and returns its failure.
func (g *Guard) Run(read func()) (err error) {
	if g.closed.Load() {
		return g.fail(fs.ErrClosed)
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			err = g.fail(asDamage(cause))
		}
	}()
	read()
	return nil
}

func (g *Guard) fail(err error) error {
	g.failure.CompareAndSwap(nil, &err)
	return err
}

func asDamage(cause any) error {
	if err, ok := cause.(error); ok && errors.Is(err, damage.Err) {
		return err
	}
	return damage.Errorf("the parts of the file do not agree (%v)", cause)
}

// Within returns the answer of a query. If that fails, or is outside least..most, it
// returns least.
func (g *Guard) Within(least, most int, query func() int) int {
	result := least
	_ = g.Run(func() { result = check(query(), least, most) }) // Err has it
	return result
}

func check(answer, least, most int) int {
	if answer < least || answer > most {
		panic(damage.Errorf("the index answers %d, outside %d..%d", answer, least, most))
	}
	return answer
}
