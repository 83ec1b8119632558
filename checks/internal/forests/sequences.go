package forests

import (
	"math/rand/v2"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree/dynamic"
	"github.com/sttcheck/sttcheck/tree/gen"
)

// A sequence is judged after every stride-th operation, and after its last.
type sequence struct {
	ops    []dynamic.Op
	stride int
}

const (
	everyLink      = 5 // up to so many vertices, each cut is followed by every link
	everyOperation = 8 // and up to so many, each operation is tried from the start

	// The checkpoints of a sequence show about so many parents in all.
	shownOfRandom = 20_000
	shownOfStored = 2_000_000
	// A sequence has at least so many checkpoints, however large its tree.
	fewestCheckpoints = 2
)

func checkpointsFor(n, shown int) int { return max(shown/n, fewestCheckpoints) }

func newSequence(ops []dynamic.Op, checkpoints int) sequence {
	return sequence{ops, max((len(ops)+checkpoints-1)/checkpoints, 1)}
}

func stored(c *judges.Case) sequence {
	return newSequence(c.Operations(), checkpointsFor(c.Len(), shownOfStored))
}

// sequences returns those for a case, which are the same each time.
func (o Offer) sequences(c *judges.Case) (list []sequence) {
	rng := rand.New(rand.NewPCG(c.Seed(), 13))
	if c.Len() <= everyOperation {
		list = o.singles(c, rng)
	}
	return append(list, o.random(c, rng))
}

// singles returns each operation from the start. A link needs a cut before it.
func (o Offer) singles(c *judges.Case, rng *rand.Rand) (list []sequence) {
	add := func(stride int, ops ...dynamic.Op) {
		if o.offers(ops[len(ops)-1].Kind) {
			list = append(list, sequence{ops, stride})
		}
	}
	for _, kind := range []dynamic.Kind{dynamic.OpRotate, dynamic.OpAccess} {
		for v := range c.Len() {
			add(1, dynamic.Op{Kind: kind, V: v})
		}
	}
	for u := range c.Len() {
		for _, v := range c.Neighbors(u) {
			cut := dynamic.Op{Kind: dynamic.OpCut, U: u, V: int(v)}
			if !o.offers(dynamic.OpLink) {
				add(1, cut)
				continue
			}
			links := linksAfter(c, cut)
			if o.LinksRoots {
				links = slices.DeleteFunc(links, func(link dynamic.Op) bool { return link.U != u })
			}
			first := rng.IntN(len(links))
			add(1, cut, links[first])
			for i, link := range links {
				if i != first && c.Len() <= everyLink {
					add(2, cut, link)
				}
			}
		}
	}
	return list
}

// linksAfter returns the links from the side of the cut's U to the side of its V.
func linksAfter(c *judges.Case, cut dynamic.Op) (links []dynamic.Op) {
	g := newGraph(c.Tree.Tree)
	g.change(cut)
	far := g.component(int32(cut.V))
	for _, u := range g.component(int32(cut.U)) {
		for _, v := range far {
			links = append(links, dynamic.Op{Kind: dynamic.OpLink, U: int(u), V: int(v)})
		}
	}
	return links
}

// random returns a sequence that begins at the deepest node. It ends by lifting the
// last vertex, so that the largest number is a parent at a checkpoint. Half of the
// sequences have only some kinds of operation, since cuts keep the trees small.
func (o Offer) random(c *judges.Case, rng *rand.Rand) sequence {
	kinds := o.Operations
	inOneTree := slices.DeleteFunc(slices.Clone(kinds), dynamic.Kind.OnEdge)
	if rng.IntN(2) == 0 && len(inOneTree) > 0 {
		kinds = inOneTree
	}
	var ops []dynamic.Op
	deepest := slices.Index(c.Depths(), int32(c.Height()))
	for _, kind := range inOneTree {
		ops = append(ops, dynamic.Op{Kind: kind, V: deepest})
	}
	ops = append(ops, gen.NewSequence(rng.IntN, c.Tree.Tree, o.LinksRoots).Take(kinds, o.length(c, rng))...)
	for _, kind := range inOneTree {
		ops = append(ops, dynamic.Op{Kind: kind, V: c.Len() - 1})
	}
	checkpoints := checkpointsFor(c.Len(), shownOfRandom)
	if o.Rule == "" {
		ops = limitCheckpoints(ops, checkpoints)
	}
	return newSequence(ops, checkpoints)
}

// length returns how many operations a random sequence has. A few are long, for the
// faults of counters, pools and amortized rebuilding. Those are on trees of modest
// size, so that a forest with O(n) time an operation still ends soon.
func (o Offer) length(c *judges.Case, rng *rand.Rand) int {
	length := 100
	switch n, luck := c.Len(), rng.IntN(256); {
	case n <= 6: // the small cases, of which there are thousands
		length = n
	case n > 1000:
		length = 400
	case n == 65 && c.Height() == n: // three cases of every list, and few of a fuzzer's
		length = 140_000 // over 2^16 remain if half are rotations that cannot be given
	case n > maxNaive && luck < 5:
		length = 12_000
	case luck < 12:
		length = 2000
	}
	if o.Rule == dynamic.MoveToRoot { // which may leave a deep STT as deep as it was
		length = min(length, 4+200_000/c.Height())
	}
	return length
}

// limitCheckpoints drops the rotations that would need more checkpoints than so many.
// Without a rule, each that follows another kind of operation needs one.
func limitCheckpoints(ops []dynamic.Op, checkpoints int) (kept []dynamic.Op) {
	known := true
	for _, op := range ops {
		rotation := op.Kind == dynamic.OpRotate
		if rotation && !known {
			if checkpoints == 0 {
				continue
			}
			checkpoints--
		}
		known = rotation
		kept = append(kept, op)
	}
	return kept
}
