package main

import (
	"math"
	"os"
	"runtime/debug"
	"sync"
)

// collectRarely is for commands that keep a few megabytes and churn through gigabytes.
func collectRarely() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(800)
	}
}

// collectOften is for reading, where each reading that is tried and dropped would
// otherwise add to the peak. It returns the function that ends it.
func collectOften() (restore func()) {
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	old := debug.SetGCPercent(25)
	return func() { debug.SetGCPercent(old) }
}

// bytesPerByte is about the most memory that reading takes for a byte of text,
// when the collector knows that memory is short.
const bytesPerByte = 20

// affordableBytes returns the size of the largest file that can be read within
// the process's limits. Go cannot recover from running out of memory.
var affordableBytes = sync.OnceValue(func() int {
	left, limited := memoryLeft()
	if !limited {
		return math.MaxInt
	}
	const arena = 64 << 20 // the heap grows by this much at a time
	left = max(left-arena, arena/4)
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(left / 4 * 3)
	}
	return int(min(left/bytesPerByte, math.MaxInt32))
})
