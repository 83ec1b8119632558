package shrink

import (
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/scripts"
	"github.com/sttcheck/sttcheck/corpus"
)

// These passes are for scripts. The repair drops the steps that are no longer allowed, so they
// need not know which those are.

func (s *shrinker) steps() []corpus.Step { return s.best.Case.Script().Steps }

func (s *shrinker) withSteps(steps []corpus.Step) *judges.Case {
	return s.best.Case.With(s.best.Case.Script().With(steps))
}

func (s *shrinker) cutAfterFault() {
	if at := s.best.Step; at > 0 && at < len(s.steps()) {
		s.try(s.withSteps(s.steps()[:at]))
	}
}

// keepRelated tries only the steps on the vertices of the last one, and then on those that are
// ever more links away. It first tries them without the other vertices, which the fault may need.
func (s *shrinker) keepRelated() {
	c, steps := s.best.Case, s.steps()
	ends := func(step corpus.Step) []int { return []int{step.U, step.V}[:step.Operation().Vertices] }
	_, distance := nearest(c, ends(steps[len(steps)-1]))
	for radius := int32(0); int(radius) < c.Len() && !s.stopped(); radius = max(1, 2*radius) {
		isFar := func(v int) bool { return distance[v] < 0 || distance[v] > radius }
		related := slices.DeleteFunc(slices.Clone(steps), func(step corpus.Step) bool { return slices.ContainsFunc(ends(step), isFar) })
		if 2*len(related) > len(steps) {
			return
		}
		near := s.withSteps(related)
		if s.try(merged(near, func(v int) bool { return !isFar(v) })) || s.try(near) {
			return
		}
	}
}

// dropEdges drops a cut with the link that has made its edge. If a link follows the cut, it
// also tries that in place of the first, so that the script starts from a later tree.
func (s *shrinker) dropEdges() {
	for i := 0; i < len(s.steps()) && !s.stopped(); i++ {
		steps := s.steps()
		if steps[i].Op != scripts.Cut {
			continue
		}
		for j, earlier := range slices.Backward(steps[:i]) {
			if earlier.Op == scripts.Link && edgeOf(earlier) == edgeOf(steps[i]) {
				isRelink := i+1 < len(steps) && steps[i+1].Op == scripts.Link
				_ = isRelink && s.try(s.withSteps(slices.Concat(steps[:j], steps[i+1:i+2], steps[j+1:i], steps[i+2:]))) ||
					s.try(s.withSteps(slices.Concat(steps[:j], steps[j+1:i], steps[i+1:])))
				break
			}
		}
	}
}

func edgeOf(s corpus.Step) [2]int { return [2]int{min(s.U, s.V), max(s.U, s.V)} }

// mergeVertices merges ever smaller sets of vertices into others.
func (s *shrinker) mergeVertices() {
	s.dropRuns(s.vertices, func(from, to int) bool {
		return s.try(merged(s.best.Case, func(v int) bool { return v < from || v >= to }))
	})
	// Where no vertex can go along its links, one may still stand in for another.
	const maxPairs = 12
	for v := s.vertices() - 1; v > 0 && s.vertices() <= maxPairs; v-- {
		for u := range v {
			var into []int32
			for w := range s.vertices() {
				into = append(into, int32(w))
			}
			if into[v] = int32(u); s.try(mergedInto(s.best.Case, into)) {
				break
			}
		}
	}
}

// nearest returns for each vertex the nearest of some sources, along the links of a script, and
// how far that is. Both are -1 if there is none.
func nearest(c *judges.Case, sources []int) (source, distance []int32) {
	linked := make([][]int, c.Len())
	for _, step := range c.Script().Steps {
		if step.Op == scripts.Link {
			linked[step.U], linked[step.V] = append(linked[step.U], step.V), append(linked[step.V], step.U)
		}
	}
	source, distance = slices.Repeat([]int32{-1}, c.Len()), slices.Repeat([]int32{-1}, c.Len())
	for _, v := range sources {
		source[v], distance[v] = int32(v), 0
	}
	for queue := sources; len(queue) > 0; queue = queue[1:] {
		for _, w := range linked[queue[0]] {
			if source[w] < 0 {
				source[w], distance[w], queue = source[queue[0]], distance[queue[0]]+1, append(queue, w)
			}
		}
	}
	return source, distance
}

// merged returns a script on the vertices that are kept, of which there is at least one. Each
// other merges into the nearest, which contracts edges and keeps the shape.
func merged(c *judges.Case, keeps func(v int) bool) *judges.Case {
	var kept []int
	for v := range c.Len() {
		if keeps(v) {
			kept = append(kept, v)
		}
	}
	into, _ := nearest(c, kept)
	return mergedInto(c, into)
}

// mergedInto keeps the vertices v with into[v] = v. One with -1 is gone, with its steps.
func mergedInto(c *judges.Case, into []int32) *judges.Case {
	var r judges.Renaming
	for v, w := range into {
		if int(w) == v {
			r.From = append(r.From, w)
		}
	}
	for _, w := range into {
		place, isKept := slices.BinarySearch(r.From, w)
		if !isKept {
			place = -1
		}
		r.To = append(r.To, int32(place))
	}
	path := cases.Path(len(r.From)) // only the size of the tree counts
	return judges.New(path, path.RootedAt(0).Parent).With(renamed(c, r))
}

// lowerNumbers brings each number down to the least, or else to the least round one, that fails.
func (s *shrinker) lowerNumbers() {
	for i := 0; i < len(s.steps()); i++ {
		for which, limits := range s.steps()[i].Operation().Numbers {
			s.lowerNumber(i, which, limits[0])
		}
	}
}

func (s *shrinker) lowerNumber(i, which int, least int64) {
	for _, lower := range []int64{0, 1, 2, 3, 10, 1000, 100_000, 10_000_000, 100_000_000, 500_000_000} {
		if i >= len(s.steps()) || s.stopped() {
			return
		}
		steps := slices.Clone(s.steps())
		number := []*int64{&steps[i].X, &steps[i].Y}[which]
		if lower >= *number {
			return
		}
		if *number = lower; lower >= least && s.trySimpler(s.withSteps(steps)) {
			return
		}
	}
}
