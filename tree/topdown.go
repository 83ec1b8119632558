package tree

import "slices"

// lanes is how many steps of a long climb are in flight at once.
const lanes = 16

// topDown lists the nodes of a parent array so that parents come before their
// children, and siblings go by the smallest node below them. It also returns n
// words to reuse, and a node on a cycle or -1.
//
// It climbs from each node in turn to one seen before. That node is the smallest
// below every node of its climb, so the reversed climbs are the list.
func topDown(up []int32) (list, seen []int32, cycle int32) {
	list, seen = make([]int32, 0, len(up)), make([]int32, len(up))
	var ahead []int32
	for i := range int32(len(up)) {
		from, v, far := len(list), i, 0
		for v >= 0 && seen[v] == 0 {
			seen[v] = i + 1
			list = append(list, v)
			if ahead != nil && len(list)-from >= lanes {
				v = ahead[list[len(list)-lanes]]
				continue
			}
			// Each far step waits for memory. If they abound, jumping ahead from
			// an earlier node lets the waits overlap.
			if uint32(up[v]-v+256) > 512 {
				if far++; far > 256+len(up)/64 {
					ahead = ancestors(up)
				}
			}
			v = up[v]
		}
		if v >= 0 && seen[v] == i+1 {
			return nil, nil, v
		}
		slices.Reverse(list[from:])
	}
	return list, seen, -1
}

// ancestors returns each node's ancestor that is lanes steps up, or -1.
func ancestors(up []int32) []int32 {
	from, to := slices.Clone(up), make([]int32, len(up))
	for steps := 1; steps < lanes; steps *= 2 {
		for v, p := range from {
			if p >= 0 {
				p = from[p]
			}
			to[v] = p
		}
		from, to = to, from
	}
	return from
}
