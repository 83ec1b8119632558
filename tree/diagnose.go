package tree

import (
	"fmt"
	"slices"
)

// An EdgeError says why a graph is no tree.
type EdgeError struct {
	Edge   int // index of the offending edge, or -1 if no edge is to blame
	Reason string
}

func (e *EdgeError) Error() string { return e.Reason }

func checkEnds(n int, edges []Edge) error {
	for i, e := range edges {
		if min(e[0], e[1]) < 0 || int(max(e[0], e[1])) >= n {
			return &EdgeError{i, fmt.Sprintf("edge %d–%d has an end outside 0..%d", e[0], e[1], n-1)}
		}
	}
	return nil
}

// diagnose names the first fault of a graph that is known to be no tree.
func diagnose(l labels, n int, edges []Edge) error {
	leader := make([]int32, n)
	for v := range leader {
		leader[v] = int32(v)
	}
	find := func(v int32) int32 {
		for leader[v] != v {
			leader[v] = leader[leader[v]]
			v = leader[v]
		}
		return v
	}
	for i, e := range edges {
		if a, b := find(e[0]), find(e[1]); a != b {
			leader[a] = b
			continue
		}
		fault := "closes a cycle"
		if slices.Contains(edges[:i], e) || slices.Contains(edges[:i], Edge{e[1], e[0]}) {
			fault = "is listed twice"
		}
		if e[0] == e[1] {
			fault = "is a loop"
		}
		return &EdgeError{i, fmt.Sprintf("not a tree: edge %s–%s %s", l.quoted(int(e[0])), l.quoted(int(e[1])), fault)}
	}
	stray := int32(1)
	for find(stray) == find(0) {
		stray++
	}
	blamed := slices.IndexFunc(edges, func(e Edge) bool { return e[0] == stray || e[1] == stray })
	return &EdgeError{blamed, fmt.Sprintf("not a tree: vertex %s is not connected to vertex %s (%d components)",
		l.quoted(int(stray)), l.quoted(0), n-len(edges))}
}
