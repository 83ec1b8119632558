package run

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
)

// noteReplay records whether the subject has answered a case of Options.Only as that is written.
func (t *trial) noteReplay(item cases.Item, d decision) {
	var why error
	switch {
	case !t.Check.Plays(item.Make().Payload):
		why = fmt.Errorf("it was saved for another kind of subject than %s", t.Check.Name)
	case d.cause.Verdict != call.Right:
		why = d.cause.Err
	case t.Check.Omitted != nil:
		why = t.Check.Omitted(item.Make())
	}
	t.result.replays[item.Place] = why
}

// Unplayed returns an error for the first case of Options.Only that no subject has answered, unless
// a failure has ended the run.
func Unplayed(o Options, results []Result) error {
	if slices.ContainsFunc(results, func(r Result) bool { return r.Failure != nil }) {
		return nil
	}
	for item := range cases.Of(o.Only) {
		why := errors.New("there was no time or no subject for it")
		isPlayed := slices.ContainsFunc(results, func(r Result) bool {
			err, isTried := r.replays[item.Place]
			if isTried {
				why = err
			}
			return isTried && err == nil
		})
		if !isPlayed {
			return fmt.Errorf("%s: the case was not run: %w", item.Name, why)
		}
	}
	return nil
}
