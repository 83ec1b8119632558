package shrink

import (
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/forests"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree"
)

// These passes are for the operations of a dynamic subject.

// startLater moves the start of the sequence forward.
func (s *shrinker) startLater() {
	for slices.ContainsFunc(forests.Shortcuts(s.best.Case, s.best.Motion), s.try) {
	}
}

// tryOtherStarts looks for a shorter sequence among all tiny cases of the same size. Neither
// dropping operations nor contracting leads to another STT on the same tree.
func (s *shrinker) tryOtherStarts() {
	const maxTiny = 5
	n := s.best.Case.Len()
	if n > maxTiny {
		return
	}
	for tiny := range judges.SmallOn(n, func(t *tree.Tree) bool { return t.Len() == n }) {
		if len(s.best.Motion.Operations) <= 1 || s.work > maxWork/2 || s.stopped() {
			return
		}
		s.try(tiny)
	}
}
