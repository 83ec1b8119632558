package conform

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/run"
)

// Options vary [Run].
type Options struct {
	checks.Options
	// Timeout is for one reply, on top of the time that the smallest cases take; default
	// 5 s. A timeout is a hang, and fails, if half the case takes under a hundredth of
	// the time and a second try agrees. Otherwise larger cases of that shape are left out.
	Timeout time.Duration
	// Warn, if not nil, is told of what is no failure, but worth a look: a key in the command's
	// hello that is ignored, timeouts that did not repeat, or output that PACE would refuse.
	Warn func(message string)
}

func (o Options) forRun() run.Options {
	const defaultTimeout = 5 * time.Second
	inner := run.Options(o.Options)
	inner.Timeout = cmp.Or(o.Timeout, inner.Timeout, defaultTimeout)
	return inner
}

func (o Options) warn(message string) {
	if o.Warn != nil && message != "" {
		o.Warn(message)
	}
}

// A Result is the verdict on one thing that a command offers, or could offer.
type Result struct {
	Name     string           `json:"name"`
	Status   checks.Status    `json:"status"`
	Cases    int              `json:"cases"`
	Message  string           `json:"message,omitempty"`  // why it failed or was skipped
	Coverage *checks.Coverage `json:"coverage,omitempty"` // of a pass, or of a run that is incomplete
	Timeouts int              `json:"timeouts,omitempty"` // that did not repeat
	Time     time.Duration    `json:"-"`

	Failure *checks.Failure `json:"-"` // the shrunk case, if one is to blame
	// Numbered is the same failure in the vertex numbers that the command was sent,
	// if those are not its labels.
	Numbered *checks.Failure `json:"-"`
	Input    string          `json:"-"` // of a batch program, the failing one
}

var errNoCommand = errors.New("no command is given")

// Run judges a command with [checks.Run]. The command passes if no result is a
// failure; one that offers nothing, or skips all cases, gets such a result. The
// error means that the command could not be started, that a case of Only was not run, or that
// ctx ended; in the last case the results say how far it got. No process of the command's group outlives the call.
func Run(ctx context.Context, command []string, o Options) ([]Result, error) {
	if len(command) == 0 {
		return nil, errNoCommand
	}
	if o.NearLinear {
		return nil, errors.New("--near-linear goes with --batch: the time of an adapter is mostly that of the protocol")
	}
	a := newAdapter(ctx, command, o.forRun().Timeout)
	defer a.stopBoth(time.Second)
	protocolFault := func(message string) Result { return Result{Name: "protocol", Status: checks.Fail, Message: message} }
	err := a.main.start()
	if errors.Is(err, errStart) || ctx.Err() != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	if err != nil {
		return []Result{protocolFault(err.Error() + a.printed() + batchHint(ctx, command, o))}, ctx.Err()
	}
	for _, warning := range a.main.unknown {
		o.warn(warning)
	}
	offered, err := a.offers(a.main.hello)
	if err != nil {
		return []Result{protocolFault("hello: " + err.Error())}, nil
	}
	var all []*run.Subject
	for _, k := range offered.checks {
		all = append(all, a.subject(k))
	}
	ran := run.Run(ctx, o.forRun(), all...)
	if err := run.Unplayed(o.forRun(), ran); err != nil && ctx.Err() == nil {
		return nil, err
	}
	var results []Result
	for i, r := range ran {
		result := o.result(ctx, r)
		if f := result.Failure; f != nil && !judges.IsNumbered(f.Case.Tree, 0) {
			result.Numbered = a.renumber(f, all[i])
			result.Message = result.Numbered.Message
		}
		results = append(results, result)
	}
	if ctx.Err() == nil && !slices.ContainsFunc(results, func(r Result) bool { return r.Status != checks.Skipped }) {
		results = append(results, protocolFault("nothing was tested: the command offers nothing that takes these cases"))
	}
	return append(results, offered.skipped...), ctx.Err()
}

func (o Options) result(ctx context.Context, r run.Result) Result {
	coverage := (*checks.Coverage)(r.Coverage)
	result := Result{Name: r.Subject, Status: checks.Fail, Cases: r.Cases, Timeouts: r.Timeouts, Time: r.Took}
	switch {
	case r.Failure != nil && r.Failure.Kind == run.Incomplete: // no case is to blame
		result.Message, result.Coverage = r.Failure.Message, coverage
	case r.Failure != nil:
		result.Message, result.Failure = r.Failure.Message, (*checks.Failure)(r.Failure)
	case r.Cases > 0:
		result.Status, result.Coverage = checks.Pass, coverage
	case ctx.Err() != nil:
		result.Status, result.Message = checks.Skipped, "the run was interrupted before it took a case"
	case len(o.Only) > 0:
		result.Status, result.Message = checks.Skipped, "it does not take these cases"
	case coverage.Unfinished != nil:
		result.Message = "the time ran out before it took a case, so nothing was tested; --time allows longer"
	case coverage.Slow != "":
		result.Message = "it was too slow for every case, so nothing was tested: " + coverage.Slow
	default:
		result.Message = "it skipped every case, so nothing was tested"
	}
	if r.Timeouts > 0 {
		o.warn(fmt.Sprintf("%s: timeouts that did not repeat: %d. Does it hang now and then, or is the machine busy?", r.Subject, r.Timeouts))
	}
	return result
}
