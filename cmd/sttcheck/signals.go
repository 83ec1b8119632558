package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// interruptible is for commands that have something to say or clean up on Ctrl-C.
func interruptible() (context.Context, context.CancelFunc) {
	return signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
}
