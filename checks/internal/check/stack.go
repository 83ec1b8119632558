package check

import (
	"fmt"
	"path"
	"runtime/debug"
	"slices"
	"strings"
)

// Recover turns a panic of code into a [Crash].
func Recover(code func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			calls := SubjectCalls(string(debug.Stack()))
			function, place, _ := strings.Cut(calls[0], ", ")
			err = Traced{Crash(fmt.Sprintf("panic: %v (in %s, %s)", r, function, path.Base(place))), calls}
		}
	}()
	return code()
}

// A Traced error is a panic or a hang, with the calls that were under way. They are no part
// of its text, from which a saved case gets its name: they differ between machines, and
// those of a hang between runs.
type Traced struct {
	Err   error
	Calls []string
}

func (t Traced) Error() string { return t.Err.Error() }
func (t Traced) Unwrap() error { return t.Err }

// ours is the package that calls subjects.
const ours = "github.com/sttcheck/sttcheck/checks"

// SubjectCalls reads the trace of one goroutine, as runtime.Stack writes it. It returns the
// calls within [Recover] as "function, file:line", innermost first. It leaves out ours,
// unless there are no others.
func SubjectCalls(trace string) (calls []string) {
	lines := strings.Split(trace, "\n")
	for i, line := range lines[1:] {
		// A call has the line "function(arguments)", and the line "\tfile:line +offset".
		place, isPlace := strings.CutPrefix(line, "\t")
		place, _, _ = strings.Cut(place, " +0x")
		function := lines[i][:max(0, strings.LastIndexByte(lines[i], '('))]
		if function == ours+"/internal/check.Recover" {
			break
		}
		if function == "panic" {
			calls = nil // they only deal with the panic
		} else if isPlace && function != "" && !strings.HasPrefix(function, "runtime.") {
			calls = append(calls, function+", "+place)
		}
	}
	isOurs := func(call string) bool { return strings.HasPrefix(call, ours+"/") || strings.HasPrefix(call, ours+".") }
	if theirs := slices.DeleteFunc(slices.Clone(calls), isOurs); len(theirs) > 0 {
		return theirs
	}
	return calls
}
