package main

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"syscall"
)

// prepareHeap readies the heap for the tree in a large file. Page faults are a
// third of the time of a linear check, so it asks for huge pages on a stretch of
// the heap and frees that for the work to come. No page of it is touched here.
// It returns the size of the file, or 0 if it did nothing.
func prepareHeap(f *os.File, maxBytes int) (size int64) {
	info, err := f.Stat()
	if err != nil || info.Size() <= 1<<20 || info.Size() > int64(maxBytes) {
		return 0
	}
	if _, limited := memoryLeft(); limited {
		return 0
	}
	_ = syscall.Madvise(make([]byte, min(12*info.Size(), 1<<30)), syscall.MADV_HUGEPAGE) // only a hint
	runtime.GC()
	return info.Size()
}

// memoryLeft returns how many more bytes ulimit -v and ulimit -d allow, if either is set.
func memoryLeft() (bytes int64, limited bool) {
	var total, data, other int64 // in pages
	statm, _ := os.ReadFile("/proc/self/statm")
	_, _ = fmt.Sscan(string(statm), &total, &other, &other, &other, &other, &data) // without /proc, nothing counts as used
	bytes = math.MaxInt64
	for resource, used := range map[int]int64{syscall.RLIMIT_AS: total, syscall.RLIMIT_DATA: data} {
		if limit, ok := limitOn(resource); ok {
			bytes = min(bytes, limit-used*int64(os.Getpagesize()))
			limited = true
		}
	}
	return bytes, limited
}

// limitOn returns the process's limit on a resource, if it has one.
func limitOn(resource int) (bytes int64, limited bool) {
	var limit syscall.Rlimit
	err := syscall.Getrlimit(resource, &limit)
	return int64(limit.Cur), err == nil && limit.Cur < math.MaxInt64
}
