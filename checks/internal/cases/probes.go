package cases

import (
	"fmt"
	"strings"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
)

// This file has the cases on which the speed of a builder is judged. The baseline of each is a
// balanced case of the same size. That of the balanced case is a far smaller one, which shows code
// that is slow on every shape.

// hardExtremes are those on which a careless builder is quadratic.
var hardExtremes = []extreme{
	renamed(deepest, "a path (keys: falling)"),
	renamed(inOrder, "a path (keys: rising)"),
	onPath("a path (keys: from both ends inward)", true, build.Zigzag),
	widest,
	renamed(mirrored(widest), "a star whose hub is its last vertex"),
	chainOnStar,
	farStar,
	{name: "a path, in any order", make: onShape("path", build.Zigzag)},
	{name: "a caterpillar", make: onShape("caterpillar", func(t *tree.Tree) tree.STT { return rootedAt(t, 0) })},
	{name: "a spider", make: onShape("spider", func(t *tree.Tree) tree.STT { return rootedAt(t, 0) })},
	{name: "a random tree", make: onShape("random", randomClosed)},
}

func renamed(e extreme, name string) extreme {
	e.name = name
	return e
}

// BuilderSpeed is that of a builder. One that gets no STT or keys needs each tree only once.
func BuilderSpeed(isArray, treeOnly bool) *check.Speed {
	return &check.Speed{
		Probes: func(n int, pathsOnly bool) []check.Probe {
			first, baseline := balanced(n, pathsOnly || isArray)
			probes := []check.Probe{first}
			for _, e := range hardExtremes {
				if treeOnly && e.sameTree || (pathsOnly || isArray) && !e.isPathInOrder {
					continue
				}
				name := e.name
				if treeOnly {
					name, _, _ = strings.Cut(name, " (keys")
				}
				probes = append(probes, check.Probe{Name: name, Baseline: baseline, Make: func() *judges.Case { return judges.New(e.make(n - e.extra)) }})
			}
			return probes
		},
		ProbesOf: func(saved *judges.Case, pathsOnly bool) []check.Probe {
			first, baseline := balanced(saved.Len(), pathsOnly || isArray)
			return []check.Probe{first, {Name: "the saved case", Baseline: baseline, Make: func() *judges.Case { return saved }}}
		},
	}
}

// balanced returns the balanced case of n vertices as a probe, and as the baseline of others.
func balanced(n int, isPath bool) (check.Probe, func(*judges.Case) check.Baseline) {
	name, caseOf := "a binary tree", onShape("binary", build.Centroid)
	if isPath {
		name, caseOf = "a balanced case on a path", onPath("", false, build.Centroid).make
	}
	ofSize := func(size int) func(*judges.Case) check.Baseline {
		b := check.Baseline{Name: name, Key: fmt.Sprint(n, size), Scale: float64(n) / float64(size), Make: func() *judges.Case { return judges.New(caseOf(size)) }}
		if size < n {
			b.Name = fmt.Sprintf("%.0f times one of %d vertices", b.Scale, size)
		}
		return func(*judges.Case) check.Baseline { return b }
	}
	const smaller = 64
	return check.Probe{Name: name, Make: ofSize(n)(nil).Make, Baseline: ofSize(max(n/smaller, check.FewVertices))}, ofSize(n)
}
