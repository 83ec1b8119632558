package format_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format"
)

// A sample is a rooted tree. Counted labels are in the order of the vertices.
type sample struct {
	kind     labelling
	label    []string
	parent   []int
	root     int
	children []int // all but the root, in the order of their edges in a file

	under    [][]int // each vertex's part of children
	vertexOf map[string]int

	weightNames []string // of the columns that a table has beside its labels
	drawWeight  func() int
}

func (s sample) n() int                  { return len(s.parent) }
func (s sample) below(v int) []int       { return slices.Clip(s.under[v]) }
func (s sample) vertex(label string) int { return s.vertexOf[label] }

var awkwardLabels = []string{"a b", "a,b", "a;b", "it's", `say "hi"`, "(x)", "[y", "a:b", "a_b", "é", "日本", "x->y", "a - b", "a/b.c", "<b>", "a&b",
	"7", "007", "1.0", "1e3", "c", "p", "graph", "{z", "a|b", "#1", "50%", "id", "-"}

var symbolLabels = []string{"+", "*", "$", "^", "&&", "!", "=", "<", ">", "~", "Na", "1.", "1.1.", "I/O", "C++", "?"}

func newSample(rng *rand.Rand, n int, kind labelling) sample {
	s := sample{kind: kind, label: make([]string, n), parent: make([]int, n)}
	order := rng.Perm(n)
	if rng.IntN(2) == 0 { // as most programs number them
		slices.Sort(order)
	}
	reach := []int{1, 3, n}[rng.IntN(3)]
	s.root, s.parent[order[0]], s.children = order[0], -1, order[1:]
	for i := 1; i < n; i++ {
		s.parent[order[i]] = order[i-1-rng.IntN(min(i, reach))]
		if i > 300 { // the writers are slow on deep trees, and one large degree is wanted
			s.parent[order[i]] = order[150]
		}
	}
	if rng.IntN(2) == 0 {
		rng.Shuffle(n-1, func(i, j int) { s.children[i], s.children[j] = s.children[j], s.children[i] })
	}
	odd := rng.Perm(max(n, len(awkwardLabels)))
	firstSymbol := odd[0]
	for v := range n {
		switch {
		case kind == fromZero:
			s.label[v] = strconv.Itoa(v)
		case kind == fromOne:
			s.label[v] = strconv.Itoa(v + 1)
		case kind == gaps:
			s.label[v] = strconv.Itoa(7*odd[v] - 17)
		case kind == awkward && odd[v] < len(awkwardLabels):
			s.label[v] = awkwardLabels[odd[v]]
		case kind == symbols && v < len(symbolLabels) && odd[v]%3 > 0:
			s.label[v] = symbolLabels[(firstSymbol+v)%len(symbolLabels)]
		case odd[v] < 130:
			s.label[v] = string(rune('a'+odd[v]%26)) + strings.Repeat("y", odd[v]/26)
		default:
			s.label[v] = "v" + strconv.Itoa(odd[v])
		}
	}
	s.under, s.vertexOf = make([][]int, n), map[string]int{}
	for _, v := range s.children {
		s.under[s.parent[v]] = append(s.under[s.parent[v]], v)
	}
	for v, label := range s.label {
		s.vertexOf[label] = v
	}
	return s
}

func (d dialect) sample(rng *rand.Rand, n int) sample {
	kind := labelling(0)
	for kind&d.labels == 0 {
		kind = 1 << rng.IntN(6)
	}
	return newSample(rng, max(n, d.least), kind)
}

// truth returns the tree, and the parents as an STT on it.
func (s sample) truth() (*tree.Tree, tree.STT) {
	var edges []tree.Edge
	for _, v := range s.children {
		edges = append(edges, tree.Edge{int32(v), int32(s.parent[v])})
	}
	t := must(tree.NewLabelled(slices.Clone(s.label), edges))
	root, _ := t.Lookup(s.label[s.root])
	r := t.RootedAt(root)
	return t, r.STT(r.Parent)
}

// A trial is a file and what it is meant to hold.
type trial struct {
	text string
	tree *tree.Tree
	stt  tree.STT // nil if the file is the tree

	needsNoFlag bool
}

// read returns whether the file is read rightly, and all that is said of it.
func (c trial) read(o format.Options) (isRight bool, said string, err error) {
	o.Note = func(note string) { said += note + "\n" }
	if c.stt == nil {
		var trees []format.Tree
		trees, err = format.ReadTrees("f", strings.NewReader(c.text), o)
		isRight = len(trees) == 1 && sameTree(trees[0].Tree, c.tree)
	} else {
		var stts []format.STT
		stts, err = format.ReadSTTs("f", strings.NewReader(c.text), c.tree, o)
		isRight = len(stts) == 1 && slices.Equal(stts[0].STT, c.stt) && (stts[0].Height < 0 || stts[0].Height == c.stt.Height())
	}
	if err != nil {
		said += err.Error()
	}
	return isRight, said, err
}

// sameTree lets one or two vertices have any labels: so short a vector does not show its base.
func sameTree(a, b *tree.Tree) bool {
	return a.Fingerprint() == b.Fingerprint() || a.Len() == b.Len() && a.Len() <= 2
}

var namedFlag = regexp.MustCompile(`--(?:tree-|stt-)?([a-z-]+) ([^\s;]*[^\s;,.])( or (?:no|1))?`)

// advice returns the options with each flag that a message names.
func advice(said string, o format.Options) (all []format.Options) {
	for _, match := range namedFlag.FindAllStringSubmatch(said, -1) {
		for _, value := range []string{match[2], strings.TrimPrefix(match[3], " or ")} {
			next := o
			field := map[string]*string{"format": &next.Format, "header": &next.Header, "comments": &next.Comments,
				"no-parent": &next.NoParent, "base": &next.Base, "direction": &next.Direction}[match[1]]
			switch {
			case value == "":
				continue
			case field != nil:
				*field = value
			case match[1] == "columns":
				next.Columns = strings.Split(value, ",")
			}
			all = append(all, next)
		}
	}
	return all
}

// settles tells whether following the advice, in so many steps, gives the right reading.
func (c trial) settles(o format.Options, steps int) bool {
	isRight, said, _ := c.read(o)
	return isRight || c.adviceSettles(said, o, steps)
}

// adviceSettles is like settles, for a file that has been read with the options, but not rightly.
func (c trial) adviceSettles(said string, o format.Options, steps int) bool {
	return steps > 0 && slices.ContainsFunc(advice(said, o), func(next format.Options) bool { return c.settles(next, steps-1) })
}

// needsNoFlag tells whether a file has no rival reading, so that no rule may refuse it. Odd labels
// and metadata are none. A bullet in every row is one, and so is a tiny file of some dialects.
func (d dialect) needsNoFlag(s sample) bool {
	isBulleted := s.n() > 2 && slices.ContainsFunc(s.children, func(v int) bool { return s.label[s.parent[v]] == "*" && len(s.below(s.parent[v])) == s.n()-1 })
	hasOddParts := s.kind == symbols || strings.Contains(d.name, "JSON") && s.kind&counted == 0 || strings.HasPrefix(d.name, "Newick")
	return hasOddParts && !isBulleted && s.n() > max(1, ambiguous[d.name])
}

// eachTrial writes a tree of every size in every dialect, and small ones many times.
func eachTrial(t *testing.T, seed uint64, check func(t *testing.T, d dialect, c trial, rng *rand.Rand)) {
	sizes := slices.Repeat([]int{1, 2, 3, 4, 5, 6, 7, 8}, 8)
	for n := 9; n <= 130; n++ {
		sizes = append(sizes, n)
	}
	for _, d := range dialects {
		t.Run(d.name, func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(seed, 11))
			for _, n := range sizes {
				if t.Failed() {
					break
				}
				s := d.sample(rng, n)
				reference, stt := s.truth()
				text := d.write(s)
				if d.role&asTree != 0 {
					check(t, d, trial{text, reference, nil, d.needsNoFlag(s)}, rng)
				}
				if d.role&asSTT != 0 {
					check(t, d, trial{text, reference, stt, d.needsNoFlag(s)}, rng)
				}
			}
		})
	}
}

func (c trial) report(t *testing.T, what string) {
	_, said, _ := c.read(format.Options{})
	t.Errorf("%.300q, as an STT: %t: %s\n%s", c.text, c.stt != nil, what, said)
}

// ambiguous has the dialects whose files may as well be a table, by the most
// vertices up to which that is so. The table stands, with a note.
var ambiguous = map[string]int{
	"METIS": 4, "a row with -1": 2, "a row with 0 or n": 3, "a row with itself": 3,
	"edges below N M":           130, // from 0, the counts are one more edge
	"edges below N":             130, // as an STT, the count is the root of a chain
	"networkx's adjacency list": 130, // a chain is also a table of parents
}

// readsBack wants a file to be read with no flag, or refused with the flag that then works.
func readsBack(t *testing.T, d dialect, c trial, _ *rand.Rand) {
	isRight, said, err := c.read(format.Options{})
	if !isRight && err == nil && c.tree.Len() > ambiguous[d.name] {
		c.report(t, "it is read as another tree")
	}
	if !isRight && c.needsNoFlag {
		c.report(t, "it needs a flag")
	}
	if !isRight && !c.adviceSettles(said, format.Options{}, 2) {
		c.report(t, "no flag that is named helps")
	}
}

func TestEveryDialectReadsBack(t *testing.T) { eachTrial(t, 1, readsBack) }

// Small weights look like labels. In a small table they often make a second tree, a
// parent vector or a list of neighbours, but no flag may be needed for their sake.
func TestEveryTableReadsBackWithSmallWeights(t *testing.T) {
	for _, d := range tables {
		t.Run(d.name, func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(4, 11))
			for i := 0; i < *weighted; i++ {
				s := d.sample(rng, 3+rng.IntN(8))
				reference, stt := s.truth()
				bare := d.write(s)
				largest := []int{2, 3, 9}[rng.IntN(3)]
				s.weightNames, s.drawWeight = []string{"cost", "size"}[:1+i%2], func() int { return 1 + rng.IntN(largest) }
				text := d.write(s)
				if text == bare {
					t.Fatalf("%q has no weights", text)
				}
				for role, stt := range map[role]tree.STT{asTree: nil, asSTT: stt} {
					if d.role&role != 0 {
						isRightWithout, _, _ := trial{text: bare, tree: reference, stt: stt}.read(format.Options{})
						readsBack(t, d, trial{text, reference, stt, isRightWithout && !hasRival.MatchString(text)}, rng)
					}
				}
			}
		})
	}
}

// hasRival matches a row that weights turn into a PACE header, a row that may be a comment,
// and the count 4 above rows that could be parent vectors of that size.
var hasRival = regexp.MustCompile(`^(c.*\n)*p\s\w+\s\d+\s\d+\s|\n#|^4\n\d \d \d \d\n`)

var weighted = flag.Int("weighted", 100, "how many tables with weights to read back in each dialect")

// The first column of a path in order numbers its rows, as an index before two columns of labels does.
func TestEveryShortPathWithWeightsOfOneAndTwo(t *testing.T) {
	for edges := 2; edges <= 7; edges++ {
		for weights := range 1 << edges {
			var text string
			var want []string
			for i := range edges {
				text += fmt.Sprintln(i+1, i+2, 1+weights>>i&1)
				want = append(want, fmt.Sprintf("%d–%d", i+1, i+2))
			}
			if got := describe(text, format.Options{}); got != strings.Join(want, " ") {
				t.Errorf("%q: got %s", text, got)
			}
		}
	}
}

// A line in front is passed over, or the file is refused. It never gives another tree without a note that helps.
func TestSlowLinesInFront(t *testing.T) {
	needsSlow(t)
	eachTrial(t, 2, func(t *testing.T, d dialect, c trial, rng *rand.Rand) {
		n := c.tree.Len()
		if d.role == either && n > 16 && (c.stt == nil) == (n%2 == 0) {
			return // larger trees take turns in the two roles
		}
		front := []string{"My tree", "Results", "Run 2 of 3, seed 7", "# a comment", "% a comment", "// a comment", fmt.Sprint(n), fmt.Sprint(n, n-1)}
		if strings.HasPrefix(d.name, "edges below") || d.name == "METIS" { // they have their count
			front = front[:len(front)-2]
		}
		c.text = front[rng.IntN(len(front))] + "\n" + c.text
		if isRight, said, err := c.read(format.Options{}); err == nil && !isRight && !c.adviceSettles(said, format.Options{}, 2) {
			c.report(t, "it is read as another tree")
		}
	})
}

// The vertices, the lines and one degree each pass 2^16. The dialects take turns in their roles.
func TestSlowLargeFilesReadBack(t *testing.T) {
	needsSlow(t)
	for i, d := range dialects {
		t.Run(d.name, func(t *testing.T) {
			t.Parallel()
			n := 66_000
			if d.name == "graph6" { // it has a bit for each pair
				n = 400
			}
			s := d.sample(rand.New(rand.NewPCG(3, uint64(i))), n)
			c := trial{text: d.write(s)}
			c.tree, c.stt = s.truth()
			if d.role == asTree || d.role == either && i%3 != 0 {
				c.stt = nil
			}
			if !c.settles(format.Options{}, 1) {
				c.report(t, "it does not read back")
			}
		})
	}
}
