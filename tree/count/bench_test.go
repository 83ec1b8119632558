package count_test

import (
	"fmt"
	"runtime"
	"testing"
	"time"

	"github.com/sttcheck/sttcheck/tree/count"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// BenchmarkFamily times each step from the bare tree, as the command line pays it.
func BenchmarkFamily(b *testing.B) {
	for _, n := range []int{1000, count.MaxVertices} {
		for _, name := range shape.Names() {
			t := must(shape.New(name, n, shape.Options{}))
			for _, f := range families {
				b.Run(fmt.Sprintf("n=%d/%s/%s", n, name, f.name), func(b *testing.B) {
					for b.Loop() {
						start := time.Now()
						family := must(f.of(t))
						counted := time.Since(start)
						s := family.Random(1)
						decoded := time.Since(start)
						must(family.Rank(s))
						b.ReportMetric(counted.Seconds(), "count-s")
						b.ReportMetric(decoded.Seconds(), "decode-s")
						b.ReportMetric((time.Since(start) - decoded + counted).Seconds(), "encode-s")
					}
					var m runtime.MemStats
					runtime.ReadMemStats(&m)
					b.ReportMetric(float64(m.Sys)/1e6, "peak-MB") // of the process so far
				})
			}
		}
	}
}
