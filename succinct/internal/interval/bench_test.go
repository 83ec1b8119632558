package interval

import (
	"fmt"
	"testing"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// benchmark times all that a user waits for: encoding includes validating and
// ordering the STT, and decoding includes rooting the tree.
func benchmark(b *testing.B, reference *tree.Tree, s tree.STT) {
	payload, n := encode(reference, s), float64(len(s))
	report := func(b *testing.B) {
		b.ReportMetric(n*float64(b.N)/b.Elapsed().Seconds()/1e6, "Mvertices/s")
		b.ReportMetric(float64(payload.Len)/n, "bits/vertex")
	}
	b.Run("encode", func(b *testing.B) {
		for b.Loop() {
			encode(reference, s)
		}
		report(b)
	})
	b.Run("decode", func(b *testing.B) {
		for b.Loop() {
			must(decode(reference, payload))
		}
		report(b)
	})
}

func BenchmarkRandomCut(b *testing.B) {
	for _, name := range []string{"random", "binary", "caterpillar"} {
		for _, k := range []int{2, 3, 8} {
			b.Run(fmt.Sprintf("%s/k=%d", name, k), func(b *testing.B) {
				reference := must(shape.New(name, 1_000_000, shape.Options{Shuffle: true}))
				benchmark(b, reference, must(build.RandomCut(reference, k, 1)))
			})
		}
	}
}

func BenchmarkChain(b *testing.B) {
	for _, c := range []struct {
		shape string
		n     int
	}{{"spider", 1e6}, {"star", 1e5}, {"star", 1e6}, {"star", 1e7}} {
		b.Run(fmt.Sprintf("%s/n=%d", c.shape, c.n), func(b *testing.B) {
			reference := must(shape.New(c.shape, c.n, shape.Options{Shuffle: true, Legs: 8}))
			benchmark(b, reference, build.Chain(reference, 1))
		})
	}
}
