package proc

import (
	"os"
	"syscall"
)

// startTied starts the command so that its whole group dies with this process, even by
// SIGKILL. This process holds both ends of a pipe, and Linux is told to send the group SIGKILL
// when either closes. The command has no end, which it might close or reuse. A parent-death
// signal would reach the command alone, and not a solver behind a shell script.
func (p *Process) startTied() error {
	r, w, err := os.Pipe()
	if err != nil {
		return err
	}
	p.files = append(p.files, r, w)
	if err := p.cmd.Start(); err != nil {
		return err
	}
	for _, end := range []*os.File{r, w} { // the one that is left sends the signal
		set := func(what, value int) { // a kernel that refuses only leaves the group untied
			_, _, _ = syscall.Syscall(syscall.SYS_FCNTL, end.Fd(), uintptr(what), uintptr(value))
		}
		set(syscall.F_SETOWN, -p.cmd.Process.Pid)
		set(syscall.F_SETSIG, int(syscall.SIGKILL))
		set(syscall.F_SETFL, syscall.O_ASYNC)
	}
	return nil
}
