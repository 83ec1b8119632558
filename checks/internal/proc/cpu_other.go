//go:build !(linux || darwin || freebsd)

package proc

import "time"

// These stand for what cpu_unix.go has.

const HasCPUTime = false

func ThreadTime() time.Duration             { return 0 }
func (p *Process) GroupTime() time.Duration { return 0 }
