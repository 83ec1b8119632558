package conform

import (
	"context"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/run"
)

// An adapter is a command that speaks the protocol. It runs twice: the decoder is a
// process of its own, which never sees an STT.
type adapter struct {
	ctx           context.Context
	command       []string
	main, decoder *process
	sender        sender
	stderr        check.Excerpt

	helloLimit time.Duration // for a new process, whose start no smaller limit foresees
	limit      time.Duration // for each reply of the present attempt
}

func newAdapter(ctx context.Context, command []string, helloLimit time.Duration) *adapter {
	a := &adapter{ctx: ctx, command: command, helloLimit: helloLimit}
	a.main, a.decoder = &process{adapter: a}, &process{adapter: a}
	return a
}

func (a *adapter) stopBoth(grace time.Duration) {
	a.main.stop(grace)
	a.decoder.stop(grace)
}

// printed returns what the adapter has written to standard error since the last call.
func (a *adapter) printed() string { return check.Labelled(stderrLabel, a.stderr.Take()) }

const stderrLabel = "standard error"

// An overProtocol is the executor of one thing that an adapter offers.
type overProtocol struct {
	*adapter
	check   check.Check // its functions send the requests
	isFresh bool        // each case goes to new processes
}

// Try implements [call.Executor].
func (o overProtocol) Try(c *judges.Case, limit time.Duration) call.Attempt {
	o.limit = limit
	if o.isFresh {
		o.stopBoth(0)
	}
	return call.InOrder(o.check, c, func(c *judges.Case) call.Attempt {
		a := call.Judge(o.check, c)
		a.Printed = o.printed()
		return a
	})
}

func (a *adapter) subject(k check.Check) *run.Subject {
	return &run.Subject{Check: k, Usual: overProtocol{a, k, false}, Fresh: overProtocol{a, k, true}, CanStop: true, Flags: true}
}
