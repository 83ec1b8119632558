// Package pace reads the formats that number their vertices from 1 and state how
// many there are: PACE's .gr and .tree, DIMACS and Matrix Market.
package pace

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// Format is PACE 2020's: .gr for a tree, and .tree for an STT.
var Format = &source.Format{Name: "pace", What: "a PACE file", Recognise: recognise, Read: read, Write: write}

// DIMACS is like .gr, but an edge has an e or an a before it, and may have a weight.
var DIMACS = &source.Format{Name: "dimacs", What: "a DIMACS graph", Recognise: recogniseDIMACS, Read: readGraphs}

var (
	header       = source.Pattern{Expr: `^p\s+\w+\s+\d+\s+\d+`}
	dimacsHeader = source.Pattern{Expr: `^p\s+(edges?|col|sp)\s+\d+\s+\d+`}
)

// rows yields the lines that are no comments.
func rows(f *source.File) iter.Seq2[int, string] {
	return f.LinesExcept(func(line string) bool { return line[0] == 'c' })
}

func recogniseDIMACS(f *source.File) source.Claim {
	return source.ClaimIf(slices.ContainsFunc(source.First(1, rows(f)), dimacsHeader.Matches), source.Certain)
}

func recognise(f *source.File) source.Claim {
	sample := source.Sample(rows(f))
	if len(sample) > 0 && header.Matches(sample[0]) {
		return source.Certain
	}
	return recogniseParents(f, sample)
}

func read(f *source.File, emit source.Emit) error {
	if f.On != nil {
		return readParents(f, emit)
	}
	return readGraphs(f, emit)
}

// cutNumber reads a number and the blanks after it. Large numbers saturate.
func cutNumber(s string) (x int64, rest string, ok bool) {
	x, i := source.LeadingNumber(s)
	if i+1 < len(s) && s[i] == ' ' && s[i+1]-'0' <= 9 {
		return x, s[i+1:], i > 0
	}
	return x, strings.TrimLeftFunc(s[i:], unicode.IsSpace), i > 0
}

// A counted graph is one whose header has promised so many edges.
type counted struct {
	*source.Graph
	promised int64
}

func (g counted) finish(f *source.File, emit source.Emit) error {
	if g.Graph == nil {
		return nil
	}
	listed := int64(len(g.Edges))
	if g.promised != listed && !(g.TwoWay && 2*g.promised == listed) {
		return f.Errorf(g.Line, "the header promises %d edges, but %d follow", g.promised, listed)
	}
	return emit(g.Graph)
}

func readGraphs(f *source.File, emit source.Emit) (err error) {
	if f.On != nil {
		return f.Errorf(f.Above+1, "this is a DIMACS graph, but an STT is wanted here")
	}
	var g counted
	for number, line := range rows(f) {
		switch {
		case line[0] == 'p':
			if err := g.finish(f, emit); err != nil {
				return err
			}
			g, err = readHeader(f, number, line)
		case g.Graph == nil:
			err = f.Errorf(number, `no "p tdp VERTICES EDGES" header; if this is an STT, name the tree first`)
		case line[0] == 'n' && len(g.Edges) == 0: // in DIMACS, the weight of a vertex
		default:
			err = g.readEdge(f, number, line)
		}
		if err != nil {
			return err
		}
	}
	return g.finish(f, emit)
}

func readHeader(f *source.File, number int, line string) (counted, error) {
	fields := strings.Fields(source.Clip(line))
	if len(fields) != 4 || !source.IsDigits(fields[2]) || !source.IsDigits(fields[3]) {
		return counted{}, f.Errorf(number, `want the header "p tdp VERTICES EDGES", not %s`, source.Excerpt(line))
	}
	n, _, _ := cutNumber(fields[2])
	promised, _, _ := cutNumber(fields[3])
	room := min(promised, int64(len(f.Text)/len("1 2\n")))
	g := &source.Graph{Line: number, First: 1, N: int(n), Edges: make([]tree.Edge, 0, room), Lines: make([]int32, 0, room)}
	return counted{g, promised}, f.CheckSize(number, n)
}

func (g counted) readEdge(f *source.File, number int, line string) error {
	ends, tagged := line, line[0] == 'e' || line[0] == 'a'
	if tagged {
		g.TwoWay = true
		ends = strings.TrimSpace(line[1:])
	}
	u, rest, hasFirst := cutNumber(ends)
	v, rest, hasSecond := cutNumber(rest)
	if !hasFirst || !hasSecond || rest != "" && !(tagged && source.IsNumber(rest)) {
		return f.Errorf(number, "want an edge as two vertex numbers, not %s", source.Excerpt(line))
	}
	if min(u, v) < 1 || max(u, v) > int64(g.N) {
		fields := strings.Fields(source.Clip(ends))
		edge := strings.Join(fields[:min(2, len(fields))], "–")
		return f.Errorf(number, "edge %.60s has an end outside the header's vertices 1..%d", edge, g.N)
	}
	g.Join(int32(u-1), int32(v-1), number)
	return nil
}

func write(w *source.Writer) {
	if w.IsSTT {
		w.Print(strconv.Itoa(w.Parents.Height()), "\n")
		for _, p := range w.Parents {
			w.Print(strconv.Itoa(int(p)+1), "\n")
		}
		return
	}
	fmt.Fprintf(w, "p tdp %d %d\n", w.Tree.Len(), w.Tree.Len()-1)
	for _, e := range w.Tree.Edges() {
		w.Print(strconv.Itoa(int(e[0])+1), " ", strconv.Itoa(int(e[1])+1), "\n")
	}
}
