package fuzz_test

import (
	"fmt"
	"testing"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/fuzz"
	"github.com/sttcheck/sttcheck/tree"
)

// In a _test.go file, name this function FuzzMyChecker, and run
// go test -fuzz FuzzMyChecker.
func ExampleTarget() {
	_ = func(f *testing.F) {
		fuzz.Target(f, checks.Checker{Name: "mine", Valid: func(t *tree.Tree, s tree.STT) (bool, error) {
			return t.Validate(s) == nil, nil
		}})
	}
}

func ExampleNearlyValid() {
	t := fuzz.Trees(100).Example(1)
	fmt.Println(t.Validate(fuzz.STTs(t).Example(1)) == nil, t.Validate(fuzz.NearlyValid(t).Example(1)) == nil)
	// Output: true false
}
