package fuzz

import (
	"flag"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/checks"
)

// Target makes f a fuzz target that holds the subjects to the judges. Every input is a case of
// up to 36 vertices, in which a byte is one edge, one node's rank or half a key, so that coverage
// can steer. A few inputs also seed a case of up to 5,000 vertices, from the generators of
// [checks.Test]. The cases in testdata/sttcheck and the corpus run first.
//
// A wrong answer, a panic, the end of the process and a hang all fail. When the fuzzer has
// stopped, the case is shrunk, saved and reported as by [checks.Test].
//
// With a [checks.Dynamic] among the subjects, an input has a second string, in which
// each three bytes are an operation.
//
// Since it shrinks cases itself, it turns off the fuzzer's minimising of inputs, which would
// take most of the time, unless -fuzzminimizetime is given.
func Target(f *testing.F, subjects ...checks.Subject) {
	f.Helper()
	TargetWith(f, checks.Options{}, subjects...)
}

// TargetWith is [Target] with the options that [CheckWith] takes. Under -fuzz, Go itself ends
// an input after 10 s, so only a shorter Timeout has an effect there.
func TargetWith(f *testing.F, o checks.Options, subjects ...checks.Subject) {
	f.Helper()
	tester := checks.NewTester(f, subjects...)
	f.Cleanup(tester.Close)
	if tester.Begin(f, o); f.Failed() { // or else package testing wants a call of f.Fuzz
		return
	}
	stopMinimizing(f)
	hasScript := slices.ContainsFunc(subjects, func(s checks.Subject) bool { _, ok := s.(checks.Dynamic); return ok })
	// Few seeds, since each takes its share of the time: trees of 5 to 32 vertices.
	random := slices.Concat(seeds()...)
	for _, size := range []int{14, 28, 44, 68} {
		input := []any{random[size : 2*size]}
		if hasScript {
			input = append(input, random[4*size:5*size])
		}
		f.Add(input...)
	}
	if hasScript {
		f.Fuzz(func(t *testing.T, data, script []byte) { tester.Input(t, data, script) })
	} else {
		f.Fuzz(func(t *testing.T, data []byte) { tester.Input(t, data, nil) })
	}
}

func seeds() (all [][]byte) {
	rng := rand.NewChaCha8([32]byte{})
	for range 40 {
		seed := make([]byte, 48)
		_, _ = rng.Read(seed) // never fails
		all = append(all, seed)
	}
	return all
}

// stopMinimizing changes the default of -fuzzminimizetime, if f is the target that is fuzzed.
// That is the last thing that the test binary runs. The flag takes 0 only the first time it is set.
func stopMinimizing(f *testing.F) {
	chosen, isGiven := "", false
	flag.Visit(func(given *flag.Flag) {
		isGiven = isGiven || given.Name == "test.fuzzminimizetime"
		if given.Name == "test.fuzz" {
			chosen = given.Value.String()
		}
	})
	if isFuzzed, _ := regexp.MatchString(chosen, f.Name()); isFuzzed && chosen != "" && !isGiven {
		_ = flag.Set("test.fuzzminimizetime", "0x") // if not, fuzzing is only slower
	}
}
