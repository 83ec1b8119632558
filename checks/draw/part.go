package draw

import (
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/tree"
)

// limit returns how many of n vertices to show.
func (o Options) limit(n int) (int, error) {
	switch {
	case o.MaxNodes < 0:
		return 0, fmt.Errorf("cannot show %d nodes", o.MaxNodes)
	case o.MaxNodes > 0:
		return min(o.MaxNodes, n), nil
	case n <= 64:
		return n, nil
	}
	return 24, nil
}

// partNote returns the caption of a picture that omits vertices.
func partNote(shown, n int) []string {
	if shown == n {
		return nil
	}
	return []string{fmt.Sprintf("%d of %d vertices are shown; a dashed edge stands for a longer path.", shown, n)}
}

// choose picks the vertices to show: the witness and what is near it in both trees.
func choose(t *tree.Tree, s tree.STT, witness *tree.Violation, limit int) (shown []int32) {
	seen := map[int32]bool{}
	add := func(vertices ...int32) {
		for _, v := range vertices {
			if len(shown) >= limit {
				return
			}
			if v >= 0 && int(v) < t.Len() && !seen[v] {
				seen[v], shown = true, append(shown, v)
			}
		}
	}
	if witness == nil || len(witness.Vertices) == 0 {
		byDepth := make([][]int32, limit+1)
		for v, depth := range s.Depths() {
			if int(depth) <= limit && len(byDepth[depth]) < limit {
				byDepth[depth] = append(byDepth[depth], int32(v))
			}
		}
		add(slices.Concat(byDepth...)...)
		add(0)
	} else {
		w := witness.Vertices
		add(w[0])
		add(w[max(0, len(w)-max(limit/2, 2)):]...) // of a long root path, the end
	}
	for i := 0; i < len(shown); i++ {
		add(s[shown[i]])
		near := t.Neighbors(int(shown[i]))
		if t.Len() > limit {
			near = near[:min(len(near), 8)] // a hub must not take all the room
		}
		add(near...)
	}
	return shown
}

// induce links each shown vertex to its nearest shown ancestor, in O(n) time.
// The parents may have cycles.
func induce(parent []int32, shown []int32) []link {
	const unknown = -2
	nearest := slices.Repeat([]int32{unknown}, len(parent))
	for i, v := range shown {
		nearest[v] = int32(i)
	}
	links := make([]link, len(shown))
	for i, v := range shown {
		var passed []int32
		p, found := parent[v], int32(-1)
		for ; p >= 0 && nearest[p] == unknown; p = parent[p] {
			nearest[p], passed = -1, append(passed, p)
		}
		if p >= 0 {
			found = nearest[p]
		}
		for _, u := range passed {
			nearest[u] = found
		}
		links[i] = link{parent: int(found), far: found >= 0 && shown[found] != parent[v]}
	}
	return links
}
