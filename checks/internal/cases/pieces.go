package cases

import (
	"math/rand/v2"

	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree"
)

// Some faults need two or three plain pieces whose sizes have nothing to do with each other,
// such as a long leg beside a short one, or a hub far down a path. No single shape has that.

// piecesStream is apart from the other streams of random numbers.
const piecesStream = 64

func (o Options) corePieces() series {
	const least, most = 24, 200
	return o.pieces(min(max(o.Random/5, least), most), 20, MaxCore)
}

func (o Options) largePieces() (items []Item) {
	const count = 8
	s := o.pieces(count, max(MaxCore+1, o.Top*2/3), o.Top)
	for i := range s.count {
		items = append(items, s.item(i))
	}
	return items
}

// pieces returns so many such cases, with sizes that rise from low to high.
func (o Options) pieces(count, low, high int) series {
	if low, high = max(low, o.Min), min(high, o.Top); low > high || o.PathOnly {
		return series{}
	}
	return series{count, func(i int) Item {
		n := logUniform(float64(i+1)/float64(count), low, high)
		return Item{Series: Shaped, Shape: "paths and stars of unrelated sizes", Vertices: n, Make: func() *judges.Case {
			rng := o.rng(piecesStream, n+i)
			t := withParents(ofPieces(rng, n, i))
			plain := []tree.STT{rootedAt(t, 0), rootedAt(t, n-1), anySTT(rng, t)}
			return judges.New(t, plain[rng.IntN(len(plain))])
		}}
	}}
}

// ofPieces returns the parents of a tree. Any eight layouts in a row have each choice of: whether
// the first piece is the large one; whether the second is a star; and whether it hangs from the
// root or from the end of the first, which is a path. A third piece is left to chance.
func ofPieces(rng *rand.Rand, n, layout int) tree.STT {
	sizes := []int{0, logUniform(rng.Float64(), 2, n/3), rng.IntN(2) * logUniform(rng.Float64(), 1, n/8)}
	if sizes[0] = n - 1 - sizes[1] - sizes[2]; layout%2 == 1 {
		sizes[0], sizes[1] = sizes[1], sizes[0]
	}
	isStar := []bool{false, layout/2%2 == 1, rng.IntN(2) == 0}
	from := []int{0, layout / 4 % 2 * sizes[0], rng.IntN(3) * (sizes[0] + sizes[1]) / 2}
	parents := tree.STT{-1}
	for i, size := range sizes {
		first := len(parents)
		for v := first; v < first+size; v++ {
			switch {
			case v == first:
				parents = append(parents, int32(from[i]))
			case isStar[i]:
				parents = append(parents, int32(first))
			default:
				parents = append(parents, int32(v-1))
			}
		}
	}
	return parents
}
