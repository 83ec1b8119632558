package check

// AtStep is a failure that a script shows at one step, from 1. Its text is that of Err.
type AtStep struct {
	Step int
	Err  error
}

func (a AtStep) Error() string { return a.Err.Error() }
func (a AtStep) Unwrap() error { return a.Err }
