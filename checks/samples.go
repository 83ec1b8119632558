package checks

import (
	"sync"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format"
)

// Samples builds the STTs that sttcheck verifies when it is given none: three
// kinds and the closure of one, or else the closures of all three.
func Samples(t *tree.Tree, seed uint64, closedOnly bool) []format.STT {
	centroid, lowest, random := format.STT{Name: "centroid", Height: -1}, format.STT{Name: "min-height", Height: -1}, format.STT{Name: "random", Height: -1}
	var workers sync.WaitGroup
	workers.Go(func() { centroid.STT = build.Centroid(t) })
	workers.Go(func() { lowest.STT = build.MinHeight(t) })
	random.STT = build.Random(t, seed)
	closure := func(s format.STT) format.STT {
		s.Name += "-steiner"
		s.STT, _ = build.SteinerClosure(t, s.STT) // a wrong result shows in the report
		return s
	}
	closed := closure(random)
	workers.Wait()
	if closedOnly {
		return []format.STT{closure(centroid), closure(lowest), closed}
	}
	return []format.STT{centroid, lowest, random, closed}
}
