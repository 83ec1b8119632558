package audit

import "math/bits"

// IsClosed reports whether an STT is Steiner-closed, in O(n log n) time. The tree
// must be rooted at the STT's root.
//
// A root path is then closed exactly when it holds the LCA of any two of its
// vertices, and it is enough to try those that are neighbours in T's preorder. So
// each node that joins the path has two LCAs to show.
func IsClosed(rooted, stt *Order) bool {
	number, chains := rooted.Places(), newChains(rooted)
	path := newNumberSet(len(number))
	var stack []int32 // the places of the root path
	for at, v := range stt.Vertex {
		for len(stack) > 0 && stack[len(stack)-1] != stt.Parent[at] {
			path.remove(number[stt.Vertex[stack[len(stack)-1]]])
			stack = stack[:len(stack)-1]
		}
		x := number[v]
		path.add(x)
		stack = append(stack, int32(at))
		for _, neighbor := range [2]int32{path.before(x), path.after(x)} {
			if neighbor >= 0 && !path.has(chains.lca(x, neighbor)) {
				return false
			}
		}
	}
	return true
}

// chains cuts a tree into paths that follow the larger half of a subtree, so that
// O(log n) of them lie above any vertex. Vertices are named by preorder number.
type chains struct{ parent, top []int32 }

func newChains(rooted *Order) chains {
	top := make([]int32, len(rooted.Parent))
	for x, p := range rooted.Parent {
		top[x] = int32(x)
		if p >= 0 && 2*rooted.Size[x] > rooted.Size[p] {
			top[x] = top[p]
		}
	}
	return chains{rooted.Parent, top}
}

func (c chains) lca(a, b int32) int32 {
	for c.top[a] != c.top[b] {
		if c.top[a] < c.top[b] {
			a, b = b, a
		}
		a = c.parent[c.top[a]] // the later top is above only one of the two
	}
	return min(a, b)
}

// A numberSet has a bit for each number in level 0. A bit of each further level
// says that a word of the level below is not empty.
type numberSet [][]uint64

func newNumberSet(n int) (s numberSet) {
	for {
		n = (n + 63) / 64
		s = append(s, make([]uint64, n))
		if n == 1 {
			return s
		}
	}
}

func (s numberSet) has(x int32) bool { return s[0][x/64]>>(x%64)&1 == 1 }

func (s numberSet) add(x int32) {
	for _, level := range s {
		level[x/64] |= 1 << (x % 64)
		x /= 64
	}
}

func (s numberSet) remove(x int32) {
	for _, level := range s {
		level[x/64] &^= 1 << (x % 64)
		if level[x/64] != 0 {
			return
		}
		x /= 64
	}
}

// before returns the greatest member below x, or -1.
func (s numberSet) before(x int32) int32 {
	below := func(bit int32) uint64 { return 1<<bit - 1 }
	return s.nearest(x, below, func(word uint64) int { return bits.Len64(word) - 1 })
}

// after returns the least member above x, or -1.
func (s numberSet) after(x int32) int32 {
	above := func(bit int32) uint64 { return ^uint64(1) << bit }
	return s.nearest(x, above, bits.TrailingZeros64)
}

// nearest goes up until a word has a bit on the wanted side, and then down again,
// by the nearest bit of each word.
func (s numberSet) nearest(x int32, side func(bit int32) uint64, pick func(word uint64) int) int32 {
	for level := range s {
		word := s[level][x/64] & side(x%64)
		x /= 64
		if word == 0 {
			continue
		}
		x = 64*x + int32(pick(word))
		for below := level - 1; below >= 0; below-- {
			x = 64*x + int32(pick(s[below][x]))
		}
		return x
	}
	return -1
}
