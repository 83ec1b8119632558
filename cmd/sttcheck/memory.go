package main

import (
	"cmp"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"sync"

	"github.com/sttcheck/sttcheck/tree/format"
)

// collectRarely is for commands that keep a few megabytes and churn through gigabytes.
// It does nothing under ulimit, which also counts the gaps that large garbage leaves in the heap.
func collectRarely() {
	if _, limited := memoryLeft(); !limited && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(800)
	}
}

// collectOften is for reading, where each reading that is tried and dropped would
// otherwise add to the peak. A good file leaves little garbage, so the first
// collection waits until the heap has the given size, if that is not 0. It returns
// the function that ends all this.
func collectOften(after int64) (restore func()) {
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	oldPercent, oldLimit := debug.SetGCPercent(-1), debug.SetMemoryLimit(-1)
	begin := sync.OnceFunc(func() {
		debug.SetGCPercent(25)
		debug.SetMemoryLimit(oldLimit)
	})
	if after > 0 {
		debug.SetMemoryLimit(min(oldLimit, after))
		runtime.AddCleanup(new([64]byte), func(begin func()) { begin() }, begin) // runs after the first collection
	} else {
		begin()
	}
	return func() {
		begin()
		debug.SetGCPercent(oldPercent)
	}
}

// bytesPerByte is about the most memory that reading takes for a byte of text,
// when the collector knows that memory is short.
const bytesPerByte = 20

// bytesPerVertex is about the most memory that a command takes for a vertex.
const bytesPerVertex = 320

// memoryToVerify estimates the bytes that verify takes for so many given STTs, or for
// none with those that it builds. It keeps each STT and its report until it prints them.
func memoryToVerify(trees []format.Tree, given int) (bytes int64) {
	const built, perReport, perNode = 4, 64 << 10, 60
	stts := int64(cmp.Or(given, built))
	for _, t := range trees {
		n := int64(t.Tree.Len())
		bytes += n*bytesPerVertex + stts*perReport + (stts-1)*n*perNode
	}
	return bytes
}

// affordableMemory returns how many bytes the heap may take within the process's
// limits. Go cannot recover from running out of memory.
var affordableMemory = sync.OnceValue(func() int64 {
	left, limited := memoryLeft()
	if !limited {
		return math.MaxInt64
	}
	const arena = 64 << 20 // the heap grows by this much at a time
	left = max(left-arena, arena/4)
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(left / 4 * 3)
	}
	return left
})
