package claims

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/count"
)

const useSpider = "By comb-bounds, a comb meets the bound only while log ℓ = O(log(n/ℓ)). A spider, a centre with ℓ legs, always does. The theorem stands."

// lowerBoundGroups are the paper's general lower bound, and the steps of our proof of it
// in docs/proofs/lower-bound.md.
func lowerBoundGroups() []group {
	return []group{
		{legged("comb", 0, 8), []claim{
			{"comb-orders", generalLower, "Removing leaves from a comb gives every arrangement of its leg labels.", combOrders, useSpider},
		}},
		{legged("comb", 0, 96), []claim{
			{"comb-count", generalLower, "A comb of ℓ legs has at least n!/((n/ℓ)!)^ℓ STTs.", hasArrangements(0), useSpider},
		}},
		{orderedTrees(8), []claim{
			{"comb-leaf", generalLower, "Our lemma: a new leaf on a tree of m vertices multiplies the number of STTs by at most m + 1.", lastLeafAddsFew, ""},
		}},
		{shortCombs(), []claim{
			{"comb-gap", generalLower, "Our theorem: a comb with ℓ legs of two vertices has at most (8ℓ)^ℓ STTs, which is (n/2) log ℓ + 3n/2 bits.", hasFewSTTs, ""},
		}},
		{legged("comb", 0, 64), []claim{
			{"comb-bounds", generalLower, "Our theorem: a comb has at least (n − ℓ)!/((n/ℓ − 1)!)^ℓ STTs, and at most 4^ℓ C(n, ℓ) (ℓ + 4)^(n − ℓ).", withinCombBounds, ""},
		}},
		{legged("spider", 1, 96), []claim{
			{"spider-count", generalLower, "Our observation: a spider with a centre and n more vertices, in ℓ equal legs, has at least n!/((n/ℓ)!)^ℓ STTs.",
				hasArrangements(1), ""},
		}},
		{spidersOfTheTheorem(32), []claim{
			{"spider-chains", generalLower, "Our lemma: a spider of n vertices, with legs as even as can be, has an STT for each of the M arrangements of its n − 1 leg labels.",
				hasArrangements(1), ""},
		}},
		{spidersOfTheTheorem(64), []claim{
			{"spider-lower", generalLower, "Our theorem: M ≥ ℓ^(n − 1)/C(n + ℓ − 2, ℓ − 1) ≥ ℓ^n/(n/ℓ)^(4ℓ), so it needs n log ℓ − 4ℓ log(n/ℓ) bits.",
				hasManyArrangements, ""},
			{"general-lower", generalLower, "Some tree with n vertices and ℓ leaves needs n log ℓ − O(ℓ log(n/ℓ)) bits (with the constant 2).",
				needsBits((*instance).countAll, func(n, l float64) float64 { return n*math.Log2(l) - 2*l*math.Log2(n/l) }), ""},
		}},
	}
}

func spidersOfTheTheorem(maxVertices int) family {
	return family{fmt.Sprintf("the spiders with 2 ≤ ℓ ≤ n/2 and n ≤ %d", maxVertices), func(yield func(*instance) bool) {
		for n := 4; n <= maxVertices; n++ {
			for legs := 2; legs <= n/2; legs++ {
				if !yield(&instance{tree: shaped("spider", n, legs), legs: legs}) {
					return
				}
			}
		}
	}}
}

func shortCombs() family {
	return family{"the combs with ℓ = 2, 4, 8, ..., 128 legs of two vertices", func(yield func(*instance) bool) {
		for legs := 2; legs <= 128 && yield(&instance{tree: shaped("comb", 2*legs, legs), legs: legs}); legs *= 2 {
		}
	}}
}

// legged yields trees with n vertices in equal legs, and so many in the centre.
func legged(name string, centre, maxVertices int) family {
	return family{fmt.Sprintf("the %ss with 2 ≤ ℓ ≤ n/2 equal legs and n ≤ %d", name, maxVertices), func(yield func(*instance) bool) {
		for n := 4; n <= maxVertices; n++ {
			for legs := 2; legs <= n/2; legs++ {
				if n%legs == 0 && !yield(&instance{tree: shaped(name, n+centre, legs), legs: legs}) {
					return
				}
			}
		}
	}}
}

func binomial(n, k int) *big.Int { return new(big.Int).Binomial(int64(n), int64(k)) }

func power(base, exponent int) *big.Int {
	return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(exponent)), nil)
}

func times(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }

// arrangements counts the orders of the leg labels of so many vertices, which the legs share
// as evenly as can be. If they are equal, that is n!/((n/ℓ)!)^ℓ.
func arrangements(vertices, legs int) *big.Int {
	product := big.NewInt(1)
	for ; legs > 0; legs-- {
		length := vertices / legs
		product = times(product, binomial(vertices, length))
		vertices -= length
	}
	return product
}

// hasArrangements is for trees with so many vertices in no leg.
func hasArrangements(centre int) func(*instance) error {
	return func(x *instance) error {
		got, want := x.countAll().Count(), arrangements(x.tree.Len()-centre, x.legs)
		return unless(got.Cmp(want) >= 0, "with ℓ = %d it has %v STTs, not %v", x.legs, got, want)
	}
}

// hasManyArrangements multiplies out both inequalities, so that they are on whole numbers.
func hasManyArrangements(x *instance) error {
	n, l := x.tree.Len(), x.legs
	terms := binomial(n+l-2, l-1)
	if times(arrangements(n-1, l), terms).Cmp(power(l, n-1)) < 0 {
		return fmt.Errorf("with ℓ = %d the first inequality fails", l)
	}
	return unless(times(terms, power(l, 4*l+1)).Cmp(power(n, 4*l)) <= 0, "with ℓ = %d the second inequality fails", l)
}

// lastLeafAddsFew needs the vertices to be in preorder, so that the last is a leaf.
func lastLeafAddsFew(x *instance) error {
	m := x.tree.Len() - 1
	if m == 0 {
		return nil
	}
	edges := slices.DeleteFunc(x.tree.Edges(), func(e tree.Edge) bool { return slices.Contains(e[:], int32(m)) })
	before, after := must(count.All(must(tree.New(m, edges)))).Count(), x.countAll().Count()
	return unless(after.Cmp(times(before, big.NewInt(int64(m+1)))) <= 0, "it has %v STTs, and %v without the last leaf", after, before)
}

func hasFewSTTs(x *instance) error {
	f := x.countAll()
	return unless(f.Count().Cmp(power(8*x.legs, x.legs)) <= 0, "with ℓ = %d they need %.2f bits", x.legs, f.Log2())
}

func withinCombBounds(x *instance) error {
	n, l := x.tree.Len(), x.legs
	least, most := arrangements(n-l, l), times(times(power(4, l), binomial(n, l)), power(l+4, n-l))
	got := x.countAll().Count()
	return unless(least.Cmp(got) <= 0 && got.Cmp(most) <= 0, "with ℓ = %d it has %v STTs, not %v to %v", l, got, least, most)
}

// combOrders lists the proof's set N_T: the STTs that are chains, by leg label.
func combOrders(x *instance) error {
	orders := map[string]bool{}
	judges.NewTree(x.tree).Each(func(c *judges.Case) bool {
		if c.Height() == c.Len() {
			order := make([]byte, c.Len())
			for v, depth := range c.Depths() {
				order[depth-1] = byte(v / (c.Len() / x.legs))
			}
			orders[string(order)] = true
		}
		return true
	})
	want := arrangements(x.tree.Len(), x.legs)
	return unless(want.Int64() == int64(len(orders)), "with ℓ = %d it gives %d of %v", x.legs, len(orders), want)
}
