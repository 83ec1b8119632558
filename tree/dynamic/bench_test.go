package dynamic_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/dynamic"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// BenchmarkAccess times uniformly random accesses, after n of them, on trees
// with shuffled labels.
func BenchmarkAccess(b *testing.B) {
	for _, name := range []string{"random", "path", "binary"} {
		for _, n := range []int{1e4, 1e6} {
			for _, rule := range dynamic.Rules() {
				b.Run(fmt.Sprintf("%s/%d/%s", name, n, rule), func(b *testing.B) {
					t := must(shape.New(name, n, shape.Options{Seed: 1, Shuffle: true}))
					f := must(dynamic.New(t, must(build.SteinerClosure(t, build.Centroid(t))), rule))
					rng := rand.New(rand.NewPCG(1, 2))
					for range n {
						f.Access(rng.IntN(n))
					}
					rotations := 0
					for b.Loop() {
						rotations += f.Access(rng.IntN(n))
					}
					b.ReportMetric(float64(rotations)/float64(b.N), "rotations/op")
				})
			}
		}
	}
}
