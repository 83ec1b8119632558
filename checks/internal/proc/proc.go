// Package proc starts a command, and sees to it that nothing the command starts lives on.
package proc

import (
	"cmp"
	"io"
	"os"
	"os/exec"
	"runtime"
	"time"
)

// A Process is a running command. Its pipes are plain ones, so that nothing waits for
// a child of the command that keeps them open.
type Process struct {
	In, Out *os.File
	Exited  chan struct{} // closed once the command itself has ended

	cmd     *exec.Cmd
	files   []*os.File    // our ends of all pipes
	drained chan struct{} // closed at the end of its standard error
}

// Start runs a command, and copies its standard error to stderr. Stop it in the end.
func Start(cmd *exec.Cmd, stderr io.Writer) (*Process, error) {
	theirIn, in, err0 := os.Pipe()
	out, theirOut, err1 := os.Pipe()
	errs, theirErrs, err2 := os.Pipe()
	defer closeAll(theirIn, theirOut, theirErrs)
	p := &Process{In: in, Out: out, Exited: make(chan struct{}), cmd: cmd, files: []*os.File{in, out, errs}, drained: make(chan struct{})}
	cmd.Stdin, cmd.Stdout, cmd.Stderr = theirIn, theirOut, theirErrs
	err := cmp.Or(err0, err1, err2)
	if err == nil {
		err = p.startInGroup()
	}
	if err != nil {
		closeAll(p.files...)
		return nil, err
	}
	go func() {
		defer close(p.Exited)
		_ = cmd.Wait() // the state tells all
	}()
	go func() {
		defer close(p.drained)
		_, _ = io.Copy(stderr, errs) // ends when the pipe does
	}()
	return p, nil
}

// Stop closes the command's input, gives it some time to exit, and kills all that it
// has started. It returns how the command ended.
func (p *Process) Stop(grace time.Duration) *os.ProcessState {
	p.In.Close()
	await(p.Exited, grace)
	p.Kill()
	<-p.Exited
	await(p.drained, time.Second)
	closeAll(p.files...)
	return p.cmd.ProcessState
}

// ReachesCPU waits until the command has had so much CPU time, or has exited, and reports which.
// Where that time cannot be read, it takes it for a quarter of the clock's.
func (p *Process) ReachesCPU(cpu time.Duration) bool {
	const leastWait = 20 * time.Millisecond
	for start, used := time.Now(), time.Duration(0); used < cpu; {
		select {
		case <-p.Exited:
			return false
		case <-time.After(max(cpu-used, leastWait)):
		}
		if used = p.GroupTime(); runtime.GOOS != "linux" {
			used = time.Since(start) / 4
		}
	}
	return true
}

// Kill ends the command, and all that it has started.
func (p *Process) Kill() {
	p.killGroup()
	_ = p.cmd.Process.Kill() // it may have left its group, or be gone already
}

func await(event chan struct{}, limit time.Duration) {
	select {
	case <-event:
	case <-time.After(limit):
	}
}

func closeAll(files ...*os.File) {
	for _, f := range files {
		f.Close()
	}
}
