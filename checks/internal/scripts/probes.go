package scripts

import (
	"fmt"
	"math/rand/v2"

	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// This file has the scripts on which speed is judged. Each builds a tree of n vertices, and then
// has n operations. Most have one kind alone, since another may repair the shape that it leaves.

// A pattern gives the vertices of operation i on the path 0, 1, ..., n-1, whose root is 0.
type pattern struct {
	isForAll   bool   // else changes of values and of the root do without it
	isDownward bool   // how the path is linked
	one, two   string // in words, for an operation of one vertex, and of two
	vertices   func(i, n int) (u, v int)
}

// Without the zig-zig step, or with a walk that no splay pays for, one pass in order leaves a
// chain for the next. So these patterns make two passes, each over half of the path.
var patterns = []pattern{
	{true, false, "each vertex in order", "each vertex and the next", func(i, n int) (int, int) { return i % (n / 2), i%(n/2) + 1 }},
	{false, true, "each vertex from the leaf up", "each vertex and the deepest", func(i, n int) (int, int) { return n - 2 - i%(n/2), n - 1 }},
	{false, true, "the deepest vertex", "the deepest vertex and the root", func(_, n int) (int, int) { return n - 1, 0 }},
	{true, false, "the two ends in turn", "the two ends, in each order in turn", func(i, n int) (int, int) { return i % 2 * (n - 1), (i + 1) % 2 * (n - 1) }},
}

var (
	middle    = pattern{isDownward: true, one: "the edge in the middle", vertices: func(_, n int) (int, int) { return n / 2, 0 }}
	linkedWay = map[bool]string{true: "linked from the root down", false: "linked from the leaf up"}
)

func (o Offer) probes(n int, pathsOnly bool) (probes []check.Probe) {
	add := func(shapeName string, s start, then string, operate func(g *generator, i int)) {
		probes = append(probes, check.Probe{Name: fmt.Sprintf("a %s %s, then %s", shapeName, linkedWay[s.isDownward], then), Baseline: o.baseline,
			Make: func() *judges.Case {
				t, _ := shape.New(shapeName, n, shape.Options{})
				return o.plainScript(t, s, n, operate)
			}})
	}
	addPattern := func(op *corpus.Operation, p pattern) {
		then := op.Word + " of " + p.one
		if op.Name == Cut {
			then = "cut and link at " + p.one
		} else if op.Vertices == 2 && op.Needs != corpus.AnEdge {
			then = op.Word + " of " + p.two
		}
		add("path", start{isDownward: p.isDownward, hasValues: isQuery(op) && op.Data != ""}, then, func(g *generator, i int) {
			u, v := p.vertices(i, n)
			g.repeat(op, u, v)
		})
	}
	all := o.rows(func(op *corpus.Operation) bool { return op.Name != Link })
	for _, op := range all {
		for _, p := range patterns {
			if p.isForAll || isQuery(op) || op.Name == Cut {
				addPattern(op, p)
			}
		}
		if op.Needs == corpus.AnEdge {
			addPattern(op, middle)
		}
	}
	if o.has(Cut) {
		add("path", start{}, "cuts of any edge, each with a link of the two ends", (*generator).swapHalves)
	}
	for _, shapeName := range []string{"path", "star", "caterpillar"} {
		if shapeName == "path" || !pathsOnly {
			add(shapeName, start{isDownward: true, hasValues: true}, "all operations on random vertices", func(g *generator, i int) {
				g.repeat(all[i%len(all)], g.choose(n), g.choose(n))
			})
		}
	}
	return probes
}

// A start says how a script builds its tree. Values are left out where no answer would show them.
type start struct{ isDownward, hasValues bool }

// plainScript returns the case that links t, and then calls operate until it has so many more steps.
func (o Offer) plainScript(t *tree.Tree, s start, count int, operate func(g *generator, i int)) *judges.Case {
	g := o.generator(rand.New(rand.NewPCG(uint64(count), 19)).IntN, t, count)
	if s.hasValues {
		g.writeValues()
	}
	for _, edge := range g.edges(s.isDownward) {
		u, v := g.ends(edge)
		g.write(corpus.Step{Op: Link, U: u, V: v})
	}
	end := len(g.steps) + count - 2*len(g.queries) - 1 // which leaves room for the last queries
	for i := 0; i < count && len(g.steps) < end; i++ {
		operate(g, i)
	}
	g.askEndToEnd()
	return judges.New(t, g.tree.STT(g.tree.Parent)).With(g.script())
}

// repeat writes a step that leaves the edges as they are. An operation on an edge takes the one
// above u, and a cut is followed by its link.
func (g *generator) repeat(op *corpus.Operation, u, v int) {
	if op.Needs == corpus.AnEdge {
		if v = g.find(parent, u); v < 0 {
			return
		}
	}
	if g.write(g.step(op, u, v)) && op.Name == Cut {
		g.write(corpus.Step{Op: Link, U: u, V: v})
	}
}

// swapHalves cuts a path whose vertices are in cyclic order, and hangs its top from its bottom.
func (g *generator) swapHalves(int) {
	before := func(v int) int { return (v + g.n - 1) % g.n }
	top, v := g.find(root, 0), g.choose(g.n)
	if g.write(corpus.Step{Op: Cut, U: v, V: before(v)}) {
		g.write(corpus.Step{Op: Link, U: top, V: before(top)})
	}
}

func (o Offer) probesOf(saved *judges.Case, _ bool) []check.Probe {
	if saved.Script() == nil || o.refusal(saved) != nil {
		return nil
	}
	return []check.Probe{{Name: "the saved script", Make: func() *judges.Case { return saved }, Baseline: o.baseline}}
}

// baseline has the operations of a script, but on random vertices of a short path. There the
// slowest forest is hardly slower than the best.
func (o Offer) baseline(hard *judges.Case) check.Baseline {
	steps := hard.Script().Steps
	if o.OneTree { // the input has no room for the start as operations
		values, links := StartLength(steps)
		steps = steps[values+links:]
	}
	counts := map[string]int{}
	for _, s := range steps {
		counts[s.Op]++
	}
	for op, count := range counts {
		counts[op] = 20 * count / len(steps) // scripts of about the same mixture share their baseline
	}
	return check.Baseline{
		Name: fmt.Sprintf("as many such operations on %d vertices", check.FewVertices), Key: fmt.Sprint(check.Rounded(len(steps)), counts),
		Scale: float64(hard.Script().Len()) / float64(len(steps)),
		Make: func() *judges.Case {
			return o.plainScript(cases.Path(check.FewVertices), start{}, len(steps), func(g *generator, i int) {
				// A cut and a link stand for every second one of either, or else a query does for each.
				op := steps[i].Operation()
				switch isEdge := op.Name == Link || op.Name == Cut; {
				case isEdge && !o.has(Cut):
					op = g.queries[0]
				case isEdge && g.choose(2) == 0:
					return
				case isEdge:
					op = corpus.Step{Op: Cut}.Operation()
				}
				g.repeat(op, g.choose(g.n), g.choose(g.n))
			})
		}}
}
