package main

import (
	"os"
	"runtime"
	"syscall"
)

// Our dependencies link the C library, which reserves addresses for each thread that starts.
// Under ulimit -v these count, so a thread could take the memory that the heap was promised,
// and the limits on input would depend on how many threads had happened to start.
func init() {
	if _, limited := limitOn(syscall.RLIMIT_AS); limited {
		restartWithOneArena()
		limitThreads()
	}
}

// restartWithOneArena keeps the C library's malloc from reserving 64 MiB for each thread.
// The library reads that setting only when a process starts.
func restartWithOneArena() {
	const arenas, restarted = "MALLOC_ARENA_MAX", "STTCHECK_RESTARTED"
	if os.Getenv(restarted) != "" {
		os.Unsetenv(restarted)
		os.Unsetenv(arenas) // the programs under test get the user's environment
		return
	}
	_, isChosen := os.LookupEnv(arenas)
	if self, err := os.Executable(); err == nil && !isChosen {
		_ = syscall.Exec(self, os.Args, append(os.Environ(), arenas+"=1", restarted+"=1")) // if it fails, this process goes on
	}
}

// limitThreads uses so few cores that their threads' stacks take a small share of the memory.
func limitThreads() {
	const stack, share = 8 << 20, 32
	left, _ := memoryLeft()
	if cores := max(left/share/stack, 2); cores < int64(runtime.GOMAXPROCS(0)) {
		runtime.GOMAXPROCS(int(cores))
	}
}
