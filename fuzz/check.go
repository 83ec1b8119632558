package fuzz

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/sttcheck/sttcheck/checks"
)

const (
	// maxVertices keeps a case to milliseconds. Larger ones come from [checks.Test].
	maxVertices = 5000
	// shortVertices takes its place under go test -short, where rapid also draws fewer cases.
	shortVertices = 100
)

// Check is a rapid property: it holds the subjects to the judges on cases of up to 5,000
// vertices, from the generators of [checks.Test]. They are called as [checks.Subject] says.
// The first failure is shrunk, saved and reported, as by [checks.Test].
func Check(t *testing.T, subjects ...checks.Subject) {
	t.Helper()
	CheckWith(t, checks.Options{}, subjects...)
}

// CheckWith is [Check] with the options that are about a single case, such as MinVertices,
// MaxVertices, PathsOnly, Timeout and NoProcesses. One that is about the list of [checks.TestWith],
// such as Seed or Cases, fails the test: RAPID_SEED and -rapid.checks take their place.
func CheckWith(t *testing.T, o checks.Options, subjects ...checks.Subject) {
	t.Helper()
	tester := checks.NewTester(t, subjects...)
	t.Cleanup(tester.Close)
	if !tester.Begin(t, o) {
		return
	}
	largest := maxVertices
	if testing.Short() {
		largest = shortVertices
		t.Log("the list of cases was shortened for -short")
	}
	seed := rapid.Custom(func(r *rapid.T) uint64 { return uint64(choices(r)(1 << 30)) })
	rapid.Check(t, func(r *rapid.T) {
		if !tester.Random(t, seed.Draw(r, "seed"), largest) {
			t.FailNow() // and not r, since rapid would shrink, save and report it once more, and less well
		}
	})
}
