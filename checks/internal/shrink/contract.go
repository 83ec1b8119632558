package shrink

import (
	"math/rand/v2"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
)

// Thinned returns a case of the same shape as c, with so many vertices: a random set
// of them stays. A path stays a path, a hub a hub, and a closed STT closed. A script keeps
// its steps, since a new one could be far easier. It needs its repair.
func Thinned(c *judges.Case, vertices int) *judges.Case {
	order := rand.New(rand.NewPCG(c.Seed(), 16)).Perm(c.Len())
	keeps := func(number int) bool { return order[number] < vertices }
	if c.Script() != nil {
		return merged(c, keeps)
	}
	if c.Operations() != nil { // a sequence is made for its tree
		c = c.With(nil)
	}
	candidates := contracted(c, keeps)
	if c.Audited().Cut <= 2 {
		return candidates[len(candidates)-1]
	}
	return candidates[0]
}

// contracted returns one or two cases like c, on the vertices that are kept: at least
// one, named by their numbers in T's preorder. Each other vertex merges into its parent
// in T.
func contracted(c *judges.Case, keeps func(number int) bool) (candidates []*judges.Case) {
	r := c.RootedAt(0)
	var names []string
	var edges []tree.Edge
	into := make([]int32, c.Len()) // by number: the index in names, or -1 above all
	for i, v := range r.Vertex {
		into[i] = -1
		if i > 0 {
			into[i] = into[r.Parent[i]]
		}
		if keeps(i) {
			if len(names) > 0 {
				edges = append(edges, tree.Edge{max(into[i], 0), int32(len(names))})
			}
			into[i], names = int32(len(names)), append(names, c.Label(int(v)))
		}
	}
	t, _ := tree.NewLabelled(names, edges) // each name but the first has an edge to an earlier one
	renaming := judges.Renaming{To: make([]int32, c.Len()), From: make([]int32, t.Len())}
	ofKept := slices.Repeat([]int32{-1}, c.Len())
	for v, number := range r.Number {
		survivor, _ := t.Lookup(names[max(into[number], 0)])
		if renaming.To[v] = int32(survivor); keeps(int(number)) {
			ofKept[v], renaming.From[survivor] = int32(survivor), int32(v)
		}
	}
	smaller := judges.NewTree(t)
	for _, s := range restrict(c, t, ofKept) {
		candidates = append(candidates, smaller.Case(s).With(renamed(c, renaming)))
	}
	return candidates
}

// renamed returns the payload of a case on other vertices, or nil.
func renamed(c *judges.Case, r judges.Renaming) judges.Payload {
	if c.Payload == nil {
		return nil
	}
	return c.Payload.Renamed(r)
}

// restrict returns parents on t that resemble those of c. If c is an STT, so are
// they, and one is closed.
func restrict(c *judges.Case, t *tree.Tree, to []int32) []tree.STT {
	if o, err := c.Linear(tree.General); err == nil {
		var order []int32
		for place := range c.Len() {
			if v := to[o.Vertex(place)]; v >= 0 {
				order = append(order, v)
			}
		}
		s, _ := build.FromOrder(t, order) // a permutation
		closed, _ := build.SteinerClosure(t, s)
		return slices.CompactFunc([]tree.STT{s, closed}, slices.Equal)
	}
	s, up := make(tree.STT, t.Len()), slices.Clone(c.STT)
	for v, p := range c.STT {
		if to[v] < 0 {
			continue
		}
		var climbed []int32
		for p >= 0 && to[p] < 0 {
			climbed = append(climbed, p)
			p, up[p] = up[p], -1 // which also ends a cycle of dropped nodes
		}
		for _, dropped := range climbed {
			up[dropped] = p
		}
		if s[to[v]] = -1; p >= 0 {
			s[to[v]] = to[p]
		}
	}
	return []tree.STT{s}
}
