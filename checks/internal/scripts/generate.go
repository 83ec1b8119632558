package scripts

import (
	"math/rand/v2"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/dynamic"
	"github.com/sttcheck/sttcheck/tree/gen"
)

// length returns how many operations follow the links of the tree. A tree of n vertices gets
// 20n, up to 300. A larger one gets n. A few small trees get many, for the faults that need a rare state.
func length(n int, rng *rand.Rand) int {
	const least, long, most = 300, 5000, 100_000
	if n <= 100 && rng.IntN(16) == 0 {
		return long
	}
	return min(max(n, min(least, 20*n)), most)
}

// A fuzzer's input starts with a small tree, unless it has a script of its own. An operation
// takes about five bytes.
const (
	maxTreeBytes = 20
	bytesPerStep = 5
	maxFuzzed    = 48
)

func (o Offer) fromBytes(data, script []byte) *judges.Case {
	if script == nil {
		size := min(len(data)/3, maxTreeBytes)
		data, script = data[:size], data[size:]
	}
	t, s := cases.Sketch(data).Case(check.Trees)
	c := judges.NewFuzzedTree(t).Case(s)
	if o.Validate() == nil {
		plain := func(n int) int { return n - 1 } // variety in the links of the tree would only distract the fuzzer
		c.Payload = o.generate(plain, gen.Bytes(script), c, min(len(script)/bytesPerStep, maxFuzzed))
	}
	return c
}

// A generator writes a script that begins by building a tree.
type generator struct {
	*writer
	tree     *tree.Rooted
	choose   gen.Choice
	sequence *gen.Sequence
	queries  []*corpus.Operation
}

// generator has room for so many steps after the links.
func (o Offer) generator(choose gen.Choice, t *tree.Tree, count int) *generator {
	g := &generator{writer: o.writer(t.Len()), tree: t.RootedAt(0), choose: choose, queries: o.rows(isQuery)}
	g.steps = make([]corpus.Step, 0, (1+len(o.rows(isValue)))*g.n+count+4*len(g.queries))
	return g
}

func (g *generator) writeValues() {
	for _, op := range g.rows(isValue) {
		for v := range g.n {
			g.write(g.step(op, v, 0))
		}
	}
}

// budget is how many edges a program that walks its paths may have to walk. A deep tree therefore
// gets fewer operations than a bushy one, and code that promises no speed is still quick.
func (g *generator) budget() int64 { return 1_000_000 + 100*int64(g.n) }

// generate returns the steps that build the tree of c, and then about so many operations. Each
// part has its own choices.
func (o Offer) generate(ofTree, choose gen.Choice, c *judges.Case, count int) *judges.Script {
	// With evert, any vertex can be made a root, and then be linked.
	sequence := gen.NewSequence(choose, c.Tree.Tree, o.Rooted && !o.has(evert))
	g := o.generator(ofTree, c.Tree.Tree, count)
	g.writeValues()
	g.build(c.STT[0] < 0)
	g.choose, g.sequence, g.judge.Walked = choose, sequence, 0
	// Each query is twice as likely as each change.
	mix := append(o.rows(func(op *corpus.Operation) bool { return !o.OneTree || op.Name != Link }), g.queries...)
	for i := 0; i < count && g.judge.Walked < g.budget(); i++ {
		g.operate(mix[choose(len(mix))])
	}
	g.askEndToEnd() // which shows what the last changes have spoilt
	return g.script()
}

// edges returns the numbers of their lower ends, from the root down or from the leaves up.
func (g *generator) edges(isDownward bool) []int {
	order := make([]int, g.n-1)
	for i := range order {
		order[i] = i + 1
	}
	if !isDownward {
		slices.Reverse(order)
	}
	return order
}

func (g *generator) ends(edge int) (child, parent int) {
	return int(g.tree.Vertex[edge]), int(g.tree.Vertex[g.tree.Parent[edge]])
}

// build links the edges of the tree: from the root down, from the leaves up, or in any order.
// A deep tree takes one of the first two ways, as the caller says, so that the list has both.
func (g *generator) build(isDownward bool) {
	var totalDepth int64
	for _, size := range g.tree.Size[1:] {
		totalDepth += int64(size)
	}
	isDeep, way := 8*totalDepth >= g.budget(), g.choose(3)
	if !isDeep {
		isDownward = way == 0
	}
	order := g.edges(isDownward)
	for i := 0; i < len(order) && !isDeep && way == 1; i++ {
		j := g.choose(i + 1)
		order[i], order[j] = order[j], order[i]
	}
	// Without cuts, these are the only queries on a forest of several trees.
	asksBetween := !g.OneTree && !isDeep && (!g.has(Cut) || g.choose(2) == 0)
	// To turn some links round would have a plain program turn a long path round each time.
	mayTurn := !g.Rooted && !(isDeep && isDownward)
	for _, edge := range order {
		u, v := g.ends(edge)
		if asksBetween && g.choose(2) == 1 {
			g.ask(g.queries[g.choose(len(g.queries))], u, []int{u, v, g.choose(g.n)}[g.choose(3)])
		}
		if mayTurn && g.choose(2) == 0 {
			u, v = v, u
		}
		g.write(corpus.Step{Op: Link, U: u, V: v})
	}
	if isDeep || g.choose(2) == 0 { // before anything has shortened the paths
		g.askEndToEnd()
	}
}

// askEndToEnd asks each query of the deepest vertex, the root and the last vertex.
func (g *generator) askEndToEnd() {
	depth := make([]int32, g.n)
	for i := 1; i < g.n; i++ {
		depth[i] = depth[g.tree.Parent[i]] + 1
	}
	deepest := int(g.tree.Vertex[slices.Index(depth, slices.Max(depth))])
	for _, query := range g.queries {
		g.ask(query, deepest, 0)
		g.ask(query, 0, g.n-1)
	}
}

func (g *generator) operate(op *corpus.Operation) {
	switch {
	case op.Name == Link:
		g.link()
	case op.Name == Cut:
		if g.cut() && g.OneTree {
			g.link()
		}
	case op.Vertices == 1:
		g.ask(op, g.vertex(), 0)
	default:
		u := g.vertex()
		g.ask(op, u, g.partner(u))
	}
}

func (g *generator) vertex() int {
	op, _ := g.sequence.Next(dynamic.OpAccess)
	return op.V
}

// partner returns the other vertex of a step: u itself, its neighbour, its root, or any.
func (g *generator) partner(u int) int {
	switch kind := g.choose(8); {
	case kind == 0 && !g.Distinct:
		return u
	case kind == 1 && g.find(parent, u) >= 0:
		return g.find(parent, u)
	case kind == 2:
		return g.find(root, u)
	}
	return g.vertex()
}

func (g *generator) link() {
	if op, ok := g.sequence.Next(dynamic.OpLink); ok {
		if g.Rooted && g.find(parent, op.U) >= 0 {
			g.write(corpus.Step{Op: evert, U: op.U})
		}
		g.write(corpus.Step{Op: Link, U: op.U, V: op.V})
	}
}

func (g *generator) cut() bool {
	op, ok := g.sequence.Next(dynamic.OpCut)
	if g.Rooted && g.find(parent, op.U) != op.V { // an evert has turned the edge round
		op.U, op.V = op.V, op.U
	}
	return ok && g.write(corpus.Step{Op: Cut, U: op.U, V: op.V})
}

// ask writes a step on u and v, in either order. If that is not allowed, u's parent or its root
// takes the place of v.
func (g *generator) ask(op *corpus.Operation, u, v int) {
	inEitherOrder := func(u, v int) bool {
		if op.Vertices == 2 && (u+v+len(g.steps))%2 == 1 {
			u, v = v, u
		}
		return min(u, v) >= 0 && g.write(g.step(op, u, v))
	}
	switch {
	case inEitherOrder(u, v):
	case op.Needs == corpus.AnEdge:
		_ = inEitherOrder(u, g.find(parent, u)) || inEitherOrder(v, g.find(parent, v))
	default:
		inEitherOrder(u, g.find(root, u))
	}
}

// step chooses the numbers of an operation.
func (g *generator) step(op *corpus.Operation, u, v int) corpus.Step {
	var numbers [2]int64
	for i, limits := range op.Numbers {
		numbers[i] = max(limits[0], g.number(limits[1]))
	}
	if op.Vertices == 1 {
		v = 0
	}
	return corpus.Step{Op: op.Name, U: u, V: v, X: numbers[0], Y: numbers[1]}
}

// number returns one from 0 to most. A third are at the two ends.
func (g *generator) number(most int64) int64 {
	x := int64(g.choose(256))
	switch x % 6 {
	case 0:
		return x / 6 % 3
	case 1:
		return most - x/6%2
	}
	const scatter = 0x9e3779b1 // so that one byte of a fuzzer reaches far
	return (x + 256*int64(len(g.steps))) * scatter % (most + 1)
}
