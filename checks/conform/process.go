package conform

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"

	"github.com/sttcheck/sttcheck/checks"
)

const (
	maxReply  = 64 << 20
	maxStderr = 2000
)

// A process is the command under test. It starts when first asked, and again
// after any fault that leaves its stream in doubt.
type process struct {
	ctx     context.Context
	command []string
	timeout time.Duration

	cmd     *exec.Cmd // nil if it is not running
	pipes   [3]*os.File
	out     *bufio.Reader
	stderr  *tail
	drained chan struct{} // closed at the end of stderr
	hello   reply
}

// A tail keeps the end of what is written to it.
type tail struct {
	mu   sync.Mutex
	text []byte
}

func (t *tail) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.text = append(t.text, p...)
	t.text = t.text[max(0, len(t.text)-maxStderr):]
	return len(p), nil
}

func (t *tail) take() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	text := strings.TrimSpace(strings.ToValidUTF8(string(t.text), "?"))
	t.text = nil
	return text
}

// aborted is a fault that would take too long to meet again and again.
type aborted struct{ error }

func (aborted) Is(target error) bool { return target == checks.ErrAbort }
func (a aborted) Unwrap() error      { return a.error }

// launch gives the command plain pipes, so that nothing waits for its children.
func (p *process) launch() (err error) {
	var theirs [3]*os.File
	for i := range theirs {
		if p.pipes[i], theirs[i], err = os.Pipe(); err != nil {
			break
		}
		if i == 0 {
			p.pipes[i], theirs[i] = theirs[i], p.pipes[i]
		}
		defer theirs[i].Close()
	}
	cmd := exec.Command(p.command[0], p.command[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = theirs[0], theirs[1], theirs[2]
	if isolate(cmd); err == nil {
		err = cmd.Start()
	}
	if err != nil {
		p.closePipes()
		return fmt.Errorf("%w: %w", errStart, err)
	}
	p.cmd, p.out, p.stderr, p.drained = cmd, bufio.NewReader(p.pipes[1]), new(tail), make(chan struct{})
	go func(to *tail, from io.Reader, drained chan struct{}) {
		defer close(drained)
		_, _ = io.Copy(to, from) // ends when the pipe does
	}(p.stderr, p.pipes[2], p.drained)
	return nil
}

var errStart = errors.New("cannot start the command")

func (p *process) closePipes() {
	for _, pipe := range p.pipes {
		pipe.Close()
	}
}

// stop closes the command's input, gives it some time, and kills all that it started.
// It returns how the command ended.
func (p *process) stop(grace time.Duration) (status string) {
	if p.cmd == nil {
		return ""
	}
	p.pipes[0].Close()
	drain := func(limit time.Duration) {
		select {
		case <-p.drained:
		case <-time.After(limit):
		}
	}
	drain(grace)
	kill(p.cmd)
	_ = p.cmd.Wait() // the status tells all
	drain(time.Second)
	p.closePipes()
	status, p.cmd = p.cmd.ProcessState.String(), nil
	return status
}

func (p *process) start() (err error) {
	if p.cmd != nil {
		return nil
	}
	if err := p.launch(); err != nil {
		return aborted{err}
	}
	if p.hello, err = p.exchange(request{Op: "hello", Protocol: protocolVersion}); err != nil {
		p.stop(0)
		return aborted{fmt.Errorf("hello: %v", err)}
	}
	return nil
}

func (p *process) ask(q request) (reply, error) {
	if err := p.start(); err != nil {
		return reply{}, err
	}
	return p.exchange(q)
}

func (p *process) exchange(q request) (r reply, err error) {
	line, err := p.roundTrip(q)
	if err == nil {
		switch bad := json.Unmarshal(line, &r); {
		case bad != nil:
			err = fmt.Errorf("malformed reply %.200q: %v", bytes.TrimSpace(line), bad)
		case r.Op != "":
			err = errors.New("the command echoes the request instead of answering it")
		case p.out.Buffered() > 0:
			err = errors.New("the command wrote more than one line; logs belong on stderr")
		case r.Error != "":
			err = fmt.Errorf("the command reports an error: %.500s", r.Error)
		case r.Skip != "":
			return r, fmt.Errorf("%w: %s", checks.ErrSkip, r.Skip)
		default:
			return r, nil
		}
	}
	p.stop(0)
	return r, p.withStderr(err)
}

func (p *process) withStderr(err error) error {
	if text := p.stderr.take(); text != "" {
		return fmt.Errorf("%w\nstderr: %s", err, text)
	}
	return err
}

func (p *process) roundTrip(q request) ([]byte, error) {
	text, err := json.Marshal(q)
	if err != nil {
		return nil, err
	}
	var line []byte
	done := make(chan error, 1)
	go func(in io.Writer, out *bufio.Reader) {
		_, _ = in.Write(append(text, '\n')) // if the command is gone, reading tells
		var err error
		line, err = readLine(out, maxReply)
		done <- err
	}(p.pipes[0], p.out)
	timer := time.NewTimer(p.timeout)
	defer timer.Stop()
	select {
	case <-p.ctx.Done():
		return nil, aborted{p.ctx.Err()}
	case <-timer.C:
		return nil, aborted{fmt.Errorf("no reply within %v; is each line ended and flushed? --timeout allows longer", p.timeout)}
	case err = <-done:
	}
	switch {
	case err == errLongLine:
		return nil, aborted{fmt.Errorf("an endless reply: no newline in %d MiB", maxReply>>20)}
	case err != nil:
		return nil, fmt.Errorf("the command ended without a reply (%s)", p.stop(time.Second))
	}
	return line, nil
}
