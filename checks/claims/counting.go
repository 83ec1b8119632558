package claims

import (
	"fmt"
	"math"
	"math/big"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree/count"
	"github.com/sttcheck/sttcheck/tree/shape"
)

const (
	generalLower = "thm:general_lower"
	steinerLower = "thm:steiner_lower"
)

// countingGroups are the bounds, but for the general lower one. An O(·) is given a constant, which the statement names.
func countingGroups() []group {
	return []group{
		{orderedTrees(10), []claim{
			{"general-upper", "thm:general_upper", "No tree has more STTs than ⌈n log ℓ⌉ + 2n bits can tell apart.", fits((*instance).countAll, succinct.General), ""},
			{"steiner-upper", "thm:steiner", "No tree has more closed STTs than 2n + ⌈log n⌉ bits can tell apart.", fits((*instance).countClosed, succinct.Steiner), ""},
			{"steiner-lower-every-tree", steinerLower, "The closed STTs of every tree need 2n − O(log n) bits (taken as 2n − 3 log n − 2).",
				needsBits((*instance).countClosed, func(n, _ float64) float64 { return 2*n - 3*math.Log2(n) - 2 }),
				"It is true of paths, as the proof shows. By star-count no constant makes it true of stars."},
		}},
		{ofShape("path", 200), []claim{
			{"path-count", steinerLower, "A path has Catalan(n) STTs, all closed.", func(x *instance) error {
				n := int64(x.tree.Len())
				catalan := new(big.Int).Binomial(2*n, n)
				catalan.Div(catalan, big.NewInt(n+1))
				all, closed := x.countAll().Count(), x.countClosed().Count()
				return unless(all.Cmp(catalan) == 0 && closed.Cmp(catalan) == 0, "it has %v, %v of them closed", all, closed)
			}, ""},
			{"steiner-lower-path", steinerLower, "Second reading: those of some tree, the path, need 2n − 2 log n − 2 bits.",
				needsBits((*instance).countClosed, func(n, _ float64) float64 { return 2*n - 2*math.Log2(n) - 2 }), ""},
		}},
		{ofShape("star", 200), []claim{
			{"star-count", steinerLower, "Our observation: a star has (n − 1)² + 1 closed STTs.", func(x *instance) error {
				n, got := int64(x.tree.Len()), x.countClosed().Count()
				return unless(got.Cmp(big.NewInt((n-1)*(n-1)+1)) == 0, "it has %v", got)
			}, ""},
		}},
	}
}

func orderedTrees(maxVertices int) family {
	return family{fmt.Sprintf("the ordered trees to %d vertices", maxVertices), func(yield func(*instance) bool) {
		for n := 1; n <= maxVertices; n++ {
			for t := range shape.Ordered(n) {
				if !yield(&instance{tree: t}) {
					return
				}
			}
		}
	}}
}

func ofShape(name string, maxVertices int) family {
	return family{fmt.Sprintf("the %ss to %d vertices", name, maxVertices), func(yield func(*instance) bool) {
		for n := 1; n <= maxVertices && yield(&instance{tree: shaped(name, n, 0)}); n++ {
		}
	}}
}

type counter func(*instance) *count.Family

func (x *instance) countAll() *count.Family { return must(count.All(x.tree)) }

// countClosed is slow, so the claims on a tree share its result.
func (x *instance) countClosed() *count.Family {
	if x.closed == nil {
		x.closed = must(count.Closed(x.tree))
	}
	return x.closed
}

func fits(of counter, c succinct.Codec) func(*instance) error {
	return func(x *instance) error {
		f := of(x)
		return unless(f.Bits() <= checks.Bound(c)(x.tree), "it has %v", f.Count())
	}
}

func needsBits(of counter, bound func(n, legs float64) float64) func(*instance) error {
	return func(x *instance) error {
		f, want := of(x), bound(float64(x.tree.Len()), float64(x.legs))
		return unless(f.Log2() >= want, "it has %v, which need %.2f bits, not %.2f", f.Count(), f.Log2(), want)
	}
}
