package fuzz

import (
	"testing"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/naive"
)

// oracles makes the oracle a subject, whose answers are compared with those of the second judge.
func oracles() (all []checks.Subject) {
	type forest = *naive.LinkCut
	do := func(f forest, op string, u, v int, x, y int64) int64 {
		answer, allowed := f.Do(op, u, v, x, y)
		if !allowed {
			panic("the oracle does not allow " + op)
		}
		return answer
	}
	ofOne := func(op string) func(forest, int) int {
		return func(f forest, u int) int { return int(do(f, op, u, 0, 0, 0)) }
	}
	unrooted := checks.LinkCut[forest]{Name: "unrooted oracle",
		New:       func(n int) forest { return naive.NewLinkCut(n, false) },
		Link:      func(f forest, u, v int) { do(f, "link", u, v, 0, 0) },
		Cut:       func(f forest, u, v int) { do(f, "cut", u, v, 0, 0) },
		Connected: func(f forest, u, v int) bool { return do(f, "connected", u, v, 0, 0) == 1 },
		Add:       func(f forest, u int, x int64) { do(f, "add", u, 0, x, 0) },
		AddPath:   func(f forest, u, v int, x int64) { do(f, "add-path", u, v, x, 0) },
		Sum:       func(f forest, u, v int) int64 { return do(f, "sum", u, v, 0, 0) },
		SideSum:   func(f forest, u, v int) int64 { return do(f, "side-sum", u, v, 0, 0) },
		Set:       func(f forest, u int, a, b int64) { do(f, "set", u, 0, a, b) },
		Composite: func(f forest, u, v int, x int64) int64 { return do(f, "composite", u, v, x, 0) },
	}
	rooted := unrooted
	rooted.Name, rooted.Rooted, rooted.SideSum = "rooted oracle", true, nil
	rooted.New = func(n int) forest { return naive.NewLinkCut(n, true) }
	rooted.Root, rooted.Depth, rooted.Parent = ofOne("root"), ofOne("depth"), ofOne("parent")
	rooted.LCA = func(f forest, u, v int) int { return int(do(f, "lca", u, v, 0, 0)) }
	rooted.Evert = func(f forest, u int) { do(f, "evert", u, 0, 0, 0) }
	rooted.SubtreeSum = func(f forest, u int) int64 { return do(f, "subtree-sum", u, 0, 0, 0) }
	return []checks.Subject{unrooted, rooted}
}

func FuzzScripts(f *testing.F) { Target(f, oracles()...) }
