package gotest

import (
	"flag"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"
)

// A test says how a new process of the test binary gets to a tester.
type test struct {
	Binary string
	Args   []string
	Name   string
	Call   int // how many testers the test has made before this one
}

// These are taken before a test can change them.
var (
	startDir, _ = os.Getwd()
	startArgs   = slices.Clone(os.Args)
	startTime   = time.Now()
)

var (
	callsMu sync.Mutex
	calls   = map[string]int{} // by test name
)

// running returns the test t, and counts a tester of it. It returns nil outside a test binary.
func running(t TB) *test {
	binary, err := os.Executable()
	if err != nil || flag.Lookup("test.run") == nil {
		return nil
	}
	name := t.Name()
	callsMu.Lock()
	defer callsMu.Unlock()
	call := calls[name]
	calls[name]++
	if call == 0 {
		atEnd(t, func() { // go test -count runs the test again
			callsMu.Lock()
			defer callsMu.Unlock()
			delete(calls, name)
		})
	}
	return &test{binary, append([]string{"-test.run=" + pattern(name)}, ownArgs(startArgs[1:])...), name, call}
}

// ownArgs drops the flags that go test has added, but for -short. The user's own stay as
// they were typed, since not every kind of flag can print its value.
func ownArgs(args []string) (own []string) {
	for len(args) > 0 {
		name, _, hasValue := strings.Cut(strings.TrimLeft(args[0], "-"), "=")
		f := flag.Lookup(name)
		if f == nil || !strings.HasPrefix(args[0], "-") {
			break // the flags have ended
		}
		words := 1
		if boolean, ok := f.Value.(interface{ IsBoolFlag() bool }); !hasValue && !(ok && boolean.IsBoolFlag()) {
			words = min(2, len(args))
		}
		if !strings.HasPrefix(name, "test.") || name == "test.short" {
			own = append(own, args[:words]...)
		}
		args = args[words:]
	}
	return append(own, args...)
}

// pattern returns the value of -run that selects one test or subtest.
func pattern(name string) string {
	parts := strings.Split(name, "/")
	for i, part := range parts {
		parts[i] = "^" + regexp.QuoteMeta(part) + "$"
	}
	return strings.Join(parts, "/")
}

// testFlag returns the value of a flag of package testing, which this package must not import.
func testFlag(name string) string {
	if f := flag.Lookup("test." + name); f != nil {
		return f.Value.String()
	}
	return ""
}

// takeVariable reads an environment variable, and keeps it from the programs that the test starts.
func takeVariable(name string) string {
	defer os.Unsetenv(name)
	return os.Getenv(name)
}
