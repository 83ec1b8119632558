//go:build linux || darwin || freebsd

package proc

import (
	"bytes"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"golang.org/x/sys/unix"
)

// HasCPUTime says whether this system tells the CPU time of a thread, and of a command with its children.
const HasCPUTime = true

// ThreadTime returns the CPU time that the calling thread has used.
func ThreadTime() time.Duration {
	var t unix.Timespec
	_ = unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &t) // a failure leaves 0, which is not taken for a time
	return time.Duration(t.Nano())
}

// GroupTime returns the CPU time of the command's process group so far, or 0 without Linux's /proc.
// The state of a command that was killed lacks that of the children which it had not waited for.
func (p *Process) GroupTime() (total time.Duration) {
	const group, firstTime, lastTime = 2, 11, 14 // fields after the name; see proc_pid_stat(5)
	const tick = 10 * time.Millisecond
	names, _ := filepath.Glob("/proc/[0-9]*/stat")
	for _, name := range names {
		text, _ := os.ReadFile(name) // it may be gone
		fields := bytes.Fields(text[bytes.LastIndexByte(text, ')')+1:])
		if len(fields) <= lastTime || string(fields[group]) != strconv.Itoa(p.cmd.Process.Pid) {
			continue
		}
		for _, field := range fields[firstTime : lastTime+1] {
			ticks, _ := strconv.Atoi(string(field))
			total += time.Duration(ticks) * tick
		}
	}
	return total
}
