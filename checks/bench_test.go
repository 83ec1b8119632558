package checks_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// BenchmarkVerify times each check, with its judge, on a million vertices.
func BenchmarkVerify(b *testing.B) {
	reference := must(shape.New("random", 1_000_000, shape.Options{Shuffle: true}))
	stts := []format.STT{{STT: must(build.SteinerClosure(reference, build.Random(reference, 1))), Height: -1}}
	for _, name := range checks.CheckNames() {
		b.Run(fmt.Sprint("only=", name), func(b *testing.B) {
			for b.Loop() {
				if !must(checks.Verify(context.Background(), reference, stts, checks.VerifyOptions{Only: []string{name}}))[0].OK() {
					b.Fatal("a check failed")
				}
			}
		})
	}
}
