package run

import (
	"iter"
	"slices"
	"sync"

	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
)

// This file adapts the items of the list to the subjects of a run.

// withScriptsAhead makes each large script while a batch program has the one before it. That takes
// about as long as a quick program does.
func (r *runner) withScriptsAhead(list iter.Seq[cases.Item]) iter.Seq[cases.Item] {
	if len(r.trials) != 1 || !r.trials[0].IsBatch || r.trials[0].Check.Takes != check.Scripts {
		return list
	}
	return func(yield func(cases.Item) bool) {
		var waiting []cases.Item
		flush := func() bool { return !slices.ContainsFunc(waiting, func(item cases.Item) bool { return !yield(item) }) }
		for item := range list {
			t, plain := r.trials[0], item.Make
			isDue := item.Large && t.wants(item) && !t.isTooLarge(item) && !r.isOutOfTime(item)
			if isDue {
				item.Make = sync.OnceValue(func() *judges.Case { return t.Check.Prepared(plain()) })
				go item.Make()
			}
			if isDue || !item.Large {
				if !flush() {
					return
				}
				waiting = nil
			}
			waiting = append(waiting, item)
		}
		flush()
	}
}

// withVariants yields each item that is not stored a second time, as a variant. All
// subjects get the same case.
func withVariants(list iter.Seq[cases.Item]) iter.Seq[cases.Item] {
	return func(yield func(cases.Item) bool) {
		for item := range list {
			item.Make = sync.OnceValue(item.Make)
			variant := item
			variant.Variant = true
			if !yield(item) || item.Series != cases.Stored && !yield(variant) {
				return
			}
		}
	}
}
