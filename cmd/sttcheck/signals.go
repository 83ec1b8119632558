package main

import (
	"context"
	"io"
	"os"
	"os/signal"
	"syscall"
)

// interruptible is for commands that have something to say or clean up on Ctrl-C.
// A signal that was ignored from the start, as under nohup, stays ignored.
func interruptible() (context.Context, context.CancelFunc) {
	signals := []os.Signal{syscall.SIGTERM}
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGHUP} {
		if !ignoredAtStart[s] {
			signals = append(signals, s)
		}
	}
	return signal.NotifyContext(context.Background(), signals...)
}

var ignoredAtStart = map[os.Signal]bool{
	os.Interrupt:   signal.Ignored(os.Interrupt),
	syscall.SIGHUP: signal.Ignored(syscall.SIGHUP),
}

// writeUntil runs write, but returns as soon as the context ends, even if write
// has much left to compute.
func writeUntil(ctx context.Context, w io.Writer, write func(io.Writer) error) error {
	done := make(chan error, 1)
	go func() { done <- write(w) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}
