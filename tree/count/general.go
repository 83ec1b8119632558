package count

import (
	"math/big"
	"slices"

	"github.com/sttcheck/sttcheck/tree"
)

// general numbers all STTs. It names vertices by preorder number.
//
// Cut the edge from a vertex v to its child c. An STT is then an STT on each
// side and a shuffle of the root paths of v and c. If v has i proper ancestors
// on its own side, and m nodes of c's path go before v, there are C(i+m, m)
// shuffles. So joining the sides convolves v's table with the tails of c's.
// Only the shorter operand of each join is kept, O(n log n) numbers in all;
// cutting recovers the other.
type general struct {
	*tree.Rooted
	final table
	kept  []table // by child
	upper []bool  // by child: whether kept is the parent's side
}

func newGeneral(r *tree.Rooted) *general {
	n := len(r.Size)
	g := &general{Rooted: r, kept: make([]table, n), upper: make([]bool, n)}
	tables := slices.Repeat([]table{single}, n)
	for c := n - 1; c > 0; c-- {
		short, long := tables[r.Parent[c]], tails(tables[c])
		if g.upper[c] = len(short) <= len(long); !g.upper[c] {
			short, long = long, short
		}
		g.kept[c], tables[r.Parent[c]], tables[c] = short, convolve(short, long), nil
	}
	g.final = tables[0]
	return g
}

// eachCut cuts the edges in preorder. It passes the table of v's side, and the
// table and tails of c's.
func (g *general) eachCut(visit func(v, c int32, above, below, tail table)) {
	tables := make([]table, len(g.Size))
	tables[0] = g.final
	for c := int32(1); int(c) < len(tables); c++ {
		v := g.Parent[c]
		above, tail := g.kept[c], deconvolve(g.kept[c], tables[v])
		if !g.upper[c] {
			above, tail = tail, above
		}
		tables[v], tables[c] = above, untails(tail)
		visit(v, c, above, tables[c], tail)
		for _, u := range []int32{v, c} {
			if len(tables[u]) == 1 {
				tables[u] = nil
			}
		}
	}
}

// eachSplit passes each way m to take v's k proper ancestors from c's side,
// with C(k,m) and its number of STTs, until visit returns false.
func eachSplit(k int, above, tail table, visit func(m int, shuffles, weight *big.Int) bool) {
	var shuffles, factor, weight big.Int
	m := max(0, k-len(above)+1)
	shuffles.Binomial(int64(k), int64(m))
	for ; visit(m, &shuffles, weight.Mul(factor.Mul(&shuffles, &above[k-m]), &tail[m])); m++ {
		scale(&shuffles, k-m, m+1)
	}
}

// eachTurn walks through one of the count shuffles of k nodes, m of them from
// c's side. At each turn it passes how many go on with a node from v's side,
// which come first; fromBelow says which way to go.
func eachTurn(k, m int, count *big.Int, fromBelow func(turn int, first *big.Int) bool) {
	left, first := new(big.Int).Set(count), new(big.Int)
	for turn := range k {
		if fromBelow(turn, scale(first.Set(left), k-turn-m, k-turn)) {
			left.Sub(left, first)
			m--
		} else {
			left.Set(first)
		}
	}
}

func rootPath(up []int32, v int32) []int32 {
	var path []int32
	for ; v >= 0; v = up[v] {
		path = append(path, v)
	}
	slices.Reverse(path)
	return path
}

func (g *general) rank(s tree.STT) *big.Int {
	up := make([]int32, len(s))
	for i, v := range g.Vertex {
		if up[i] = s[v]; up[i] >= 0 {
			up[i] = g.Number[up[i]]
		}
	}
	x := sum(g.final[:len(rootPath(up, 0))-1])
	unit := make([]*big.Int, len(s)) // what a step in each piece's rank is worth
	unit[0] = one
	g.eachCut(func(v, c int32, above, below, tail table) {
		path := rootPath(up, v)
		k := len(path) - 1
		if !slices.Contains(path, c) {
			path = rootPath(up, c)
		}
		last, taken, lower := [2]int32{-1, -1}, 0, 0
		for turn, u := range path {
			side := 0
			if g.Contains(c, u) {
				side, lower = 1, lower+1
				if turn < k {
					taken++
				}
			}
			up[u], last[side] = last[side], u
		}
		offset := sum(below[max(taken-1, 0) : lower-1])
		eachSplit(k, above, tail, func(m int, shuffles, weight *big.Int) bool {
			if m < taken {
				offset.Add(offset, weight)
				return true
			}
			shuffle := new(big.Int)
			eachTurn(k, m, shuffles, func(turn int, first *big.Int) bool {
				if !g.Contains(c, path[turn]) {
					return false
				}
				shuffle.Add(shuffle, first)
				return true
			})
			offset.Add(offset, shuffle.Mul(shuffle, &above[k-m]).Mul(shuffle, &tail[m]))
			return false
		})
		x.Add(x, offset.Mul(offset, unit[v]))
		unit[c], unit[v] = unit[v], new(big.Int).Mul(unit[v], &tail[taken])
	})
	return x
}

// locate finds the entry of t, from the given one on, in which x falls, and
// reduces x to its offset there.
func locate(t table, from int, x *big.Int) int {
	for ; x.Cmp(&t[from]) >= 0; from++ {
		x.Sub(x, &t[from])
	}
	return from
}

func (g *general) unrank(x *big.Int) tree.STT {
	n := len(g.Size)
	ranks, depth, turns := make([]*big.Int, n), make([]int, n), make([][]bool, n)
	ranks[0], depth[0] = x, locate(g.final, 0, x)
	g.eachCut(func(v, c int32, above, below, tail table) {
		x, k := ranks[v], depth[v]
		eachSplit(k, above, tail, func(m int, shuffles, weight *big.Int) bool {
			if x.Cmp(weight) >= 0 {
				x.Sub(x, weight)
				return true
			}
			ranks[v], ranks[c] = new(big.Int), new(big.Int)
			x.QuoRem(x, &tail[m], ranks[c])
			x.QuoRem(x, &above[k-m], ranks[v])
			depth[v], depth[c] = k-m, locate(below, max(m-1, 0), ranks[c])
			turns[c] = make([]bool, k)
			eachTurn(k, m, shuffles, func(turn int, first *big.Int) bool {
				if turns[c][turn] = x.Cmp(first) >= 0; turns[c][turn] {
					x.Sub(x, first)
				}
				return turns[c][turn]
			})
			return false
		})
	})
	up := slices.Repeat([]int32{-1}, n)
	for c := int32(n - 1); c > 0; c-- {
		mine, theirs, last := rootPath(up, g.Parent[c]), rootPath(up, c), int32(-1)
		for _, fromBelow := range turns[c] {
			side := &mine
			if fromBelow {
				side = &theirs
			}
			up[(*side)[0]], last, *side = last, (*side)[0], (*side)[1:]
		}
		up[mine[0]] = last
		if len(theirs) > 0 {
			up[theirs[0]] = mine[0]
		}
	}
	return g.STT(up)
}
