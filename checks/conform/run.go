package conform

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/sttcheck/sttcheck/checks"
)

// Options vary [Run].
type Options struct {
	checks.Options
	Timeout time.Duration // for one reply; default 5 s
}

// A Result is the verdict on one thing that a command offers, or could offer.
type Result struct {
	Name    string        `json:"name"`
	Status  checks.Status `json:"status"`
	Cases   int           `json:"cases"`
	Message string        `json:"message,omitempty"` // why it failed or was skipped

	Failure *checks.Failure `json:"-"` // the shrunk case, if one is to blame
}

// Run judges a command with [checks.Run]. The command passes if no result is a
// failure; one that offers nothing, or skips all cases, gets such a result. The
// error means that the command could not be started, or that ctx ended. No process
// of the command's group outlives the call.
func Run(ctx context.Context, command []string, o Options) ([]Result, error) {
	if len(command) == 0 {
		return nil, errors.New("no command is given")
	}
	newProcess := func() *process {
		return &process{ctx: ctx, command: command, timeout: cmp.Or(o.Timeout, 5*time.Second)}
	}
	c := remote{newProcess(), newProcess()}
	defer c.main.stop(time.Second)
	defer c.decoder.stop(time.Second)
	err := c.main.start()
	if errors.Is(err, errStart) || ctx.Err() != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	if err != nil {
		return []Result{{Name: "protocol", Status: checks.Fail, Message: err.Error()}}, nil
	}
	subjects, skipped, err := c.subjects(c.main.hello)
	if err != nil {
		return []Result{{Name: "protocol", Status: checks.Fail, Message: "hello: " + err.Error()}}, nil
	}
	var results []Result
	for _, r := range checks.Run(ctx, o.Options, subjects...) {
		result := Result{Name: r.Subject, Status: checks.Pass, Cases: r.Cases, Failure: r.Failure}
		switch {
		case r.Failure != nil:
			result.Status, result.Message = checks.Fail, r.Failure.Message
		case r.Cases == 0 && o.Only != nil:
			result.Status, result.Message = checks.Skipped, "it does not take these cases"
		case r.Cases == 0:
			result.Status, result.Message = checks.Fail, "it skipped every case, so nothing was tested"
		}
		results = append(results, result)
	}
	if !slices.ContainsFunc(results, func(r Result) bool { return r.Status != checks.Skipped }) {
		results = append(results, Result{Name: "protocol", Status: checks.Fail, Message: "nothing was tested: the command offers nothing that takes these cases"})
	}
	return append(results, skipped...), ctx.Err()
}
