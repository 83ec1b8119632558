package corpus

import "slices"

// An Operation is a kind of [Step]. All code that reads, writes, makes or shrinks a script
// takes what it knows of the steps from here. naive.LinkCut defines what they do.
type Operation struct {
	Name string // the Op of a step
	Word string // how a file writes it

	Rooted, Unrooted bool // the forests that have it

	Vertices int        // 1 for U, or 2 for U and V
	Needs    Relation   // of two vertices
	Numbers  [][2]int64 // the least and the greatest X, and then Y, if it takes them
	Answer   Answer
	// Data is "value" or "function", if the operation reads or changes that of a vertex.
	Data string
}

// A Relation is what two vertices must have to do with each other.
type Relation int

const (
	AnyTwo   Relation = iota
	SameTree          // they are in one tree
	TwoTrees          // they are not; in a rooted forest, U is a root
	AnEdge            // an edge joins them; in a rooted forest, U is the child
)

// An Answer is the kind of a query's result.
type Answer int

const (
	NoAnswer Answer = iota // the operation is a change, and no query
	ANumber
	ATruth  // 1 or 0
	AVertex // or -1 for none, which a file writes as the number before the first vertex
)

// The limits of the numbers are those of Library Checker.
const (
	maxNumber = 1_000_000_000
	modulus   = 998244353
)

var (
	amount  = [2]int64{0, maxNumber}
	residue = [2]int64{0, modulus - 1}
	factor  = [2]int64{1, modulus - 1}
)

var operations = []Operation{
	{Name: "link", Word: "link", Rooted: true, Unrooted: true, Vertices: 2, Needs: TwoTrees},
	{Name: "cut", Word: "cut", Rooted: true, Unrooted: true, Vertices: 2, Needs: AnEdge},
	{Name: "connected", Word: "connected", Rooted: true, Unrooted: true, Vertices: 2, Answer: ATruth},

	{Name: "root", Word: "root", Rooted: true, Vertices: 1, Answer: AVertex},
	{Name: "lca", Word: "lca", Rooted: true, Vertices: 2, Needs: SameTree, Answer: AVertex},
	{Name: "evert", Word: "evert", Rooted: true, Vertices: 1},
	{Name: "depth", Word: "depth", Rooted: true, Vertices: 1, Answer: ANumber},
	{Name: "parent", Word: "parent", Rooted: true, Vertices: 1, Answer: AVertex},

	{Name: "add", Word: "add", Rooted: true, Unrooted: true, Vertices: 1, Numbers: [][2]int64{amount}, Data: "value"},
	{Name: "add-path", Word: "add-path", Rooted: true, Unrooted: true, Vertices: 2, Needs: SameTree, Numbers: [][2]int64{amount}, Data: "value"},
	{Name: "sum", Word: "sum", Rooted: true, Unrooted: true, Vertices: 2, Needs: SameTree, Answer: ANumber, Data: "value"},
	{Name: "subtree-sum", Word: "subtree-sum", Rooted: true, Vertices: 1, Answer: ANumber, Data: "value"},
	{Name: "side-sum", Word: "subtree-sum", Unrooted: true, Vertices: 2, Needs: AnEdge, Answer: ANumber, Data: "value"},

	{Name: "set", Word: "set", Rooted: true, Unrooted: true, Vertices: 1, Numbers: [][2]int64{factor, residue}, Data: "function"},
	{Name: "composite", Word: "composite", Rooted: true, Unrooted: true, Vertices: 2, Needs: SameTree, Numbers: [][2]int64{residue}, Answer: ANumber, Data: "function"},
}

// Operations returns those of a rooted forest, or of an unrooted one.
func Operations(rooted bool) []Operation {
	return slices.DeleteFunc(slices.Clone(operations), func(o Operation) bool { return !o.isIn(rooted) })
}

func (o *Operation) isIn(rooted bool) bool { return rooted && o.Rooted || !rooted && o.Unrooted }

// Operation returns the kind of the step, or nil if its Op is unknown. Do not modify it.
func (s Step) Operation() *Operation {
	for i := range operations {
		if operations[i].Name == s.Op {
			return &operations[i]
		}
	}
	return nil
}
