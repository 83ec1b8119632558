package audit

import "slices"

// ProvenHeight returns a height that every STT on t must reach, by a certificate: a
// list of t's edges. A bad list proves less, never more; one with a pair that is
// no edge proves nothing.
//
// The edges join the vertices into ever larger trees. One vertex needs height 1.
// A tree made of two that each need h needs h+1, since the root of an STT leaves
// one of them whole. Dvořák, Giannopoulou and Thilikos ("Forbidden graphs for
// tree-depth") show that some order of the edges proves the least height.
func ProvenHeight(t Tree, certificate [][2]int32) int {
	parts, needs := make(sets, t.Len()), slices.Repeat([]int8{1}, t.Len())
	for v := range parts {
		parts[v] = int32(v)
	}
	height := 1
	for _, edge := range certificate {
		if !isEdge(t, edge[0], edge[1]) {
			return 0
		}
		a, b := parts.leader(edge[0]), parts.leader(edge[1])
		switch {
		case a == b:
			continue
		case needs[a] == needs[b]:
			needs[a]++
		case needs[a] < needs[b]:
			a, b = b, a
		}
		parts[b] = a
		height = max(height, int(needs[a]))
	}
	return height
}

// isEdge looks from the end with fewer neighbours, which takes O(n) for all edges.
func isEdge(t Tree, u, v int32) bool {
	if min(u, v) < 0 || int(max(u, v)) >= t.Len() {
		return false
	}
	near, far := t.Neighbors(int(u)), t.Neighbors(int(v))
	if len(near) <= len(far) {
		return slices.Contains(near, v)
	}
	return slices.Contains(far, u)
}
