// Package nauty reads sparse6 and graph6, as nauty's formats.txt defines them.
package nauty

import (
	"iter"
	"math/bits"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// Sparse6 and Graph6 have one graph a line. A file may mix them.
var (
	Sparse6 = &source.Format{Name: "sparse6", What: "a graph in sparse6", Recognise: recogniseSparse, Read: read}
	Graph6  = &source.Format{Name: "graph6", What: "a graph in graph6", Recognise: recogniseDense, Read: read}
)

// sixBits is a string of nauty's printable bytes, read as bits, high bit first.
type sixBits struct {
	text string
	at   int64
}

func (b *sixBits) left() int64 { return 6*int64(len(b.text)) - b.at }

func (b *sixBits) read(width int) (x int64) {
	for range width {
		x = x<<1 | int64((b.text[b.at/6]-'?')>>(5-b.at%6)&1)
		b.at++
	}
	return x
}

func isPrintable(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < '?' || r > '~' })
}

// A line is a graph whose number of vertices has been read.
type line struct {
	sixBits
	n      int64
	sparse bool
}

func parseLine(text string) (l line, ok bool) {
	l.text, l.sparse = strings.CutPrefix(text, ":")
	width := 6
	if strings.HasPrefix(l.text, "~~") {
		l.at, width = 12, 36
	} else if strings.HasPrefix(l.text, "~") {
		l.at, width = 6, 18
	}
	if l.left() < int64(width) || !isPrintable(l.text) {
		return l, false
	}
	l.n = l.read(width)
	return l, l.sparse || l.n < 1<<31 && (l.n*(l.n-1)/2+5)/6 == l.left()/6
}

// lines yields the graphs, without headers and the >A and >Z lines of nauty's log.
func lines(f *source.File) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for number, text := range f.Lines() {
			for _, header := range []string{">>sparse6<<", ">>graph6<<", ">>digraph6<<"} {
				text = strings.TrimPrefix(text, header)
			}
			isLog := strings.HasPrefix(text, ">A ") || strings.HasPrefix(text, ">Z ")
			if text != "" && !isLog && !yield(number, text) {
				return
			}
		}
	}
}

// unread names the encodings of nauty's that are not read.
func unread(text string) string {
	switch {
	case text[0] == ';' && isPrintable(text[1:]):
		return "incremental sparse6; copyg -s writes each graph whole"
	case text[0] == '&' && len(text) > 2 && isPrintable(text[1:]):
		n := int(text[1] - '?')
		if (n*n+5)/6 == len(text)-2 || text[1] == '~' {
			return "digraph6; underlyingg makes graph6 of it"
		}
	}
	return ""
}

// recognise claims a file by its first graph, if the next lines are graphs too.
func recognise(f *source.File, sparse bool) source.Claim {
	count, isShort := 0, true
	for _, text := range lines(f) {
		l, ok := parseLine(text)
		isKnown := ok || unread(text) != "" && (count > 0 || text[0] == '&')
		if !isKnown || count == 0 && l.sparse != sparse {
			return source.None
		}
		count++
		isShort = isShort && len(text) < 30
		if count == source.SampleLines {
			break
		}
	}
	switch {
	case count == 0:
		return source.None
	case f.On != nil, f.Titled && !sparse && isShort: // many a short word is a graph, and may be a label
		return source.Likely
	}
	return source.Certain
}

func recogniseSparse(f *source.File) source.Claim { return recognise(f, true) }
func recogniseDense(f *source.File) source.Claim  { return recognise(f, false) }

func read(f *source.File, emit source.Emit) error {
	for number, text := range lines(f) {
		if what := unread(text); what != "" {
			return f.Errorf(number, "this is %s", what)
		}
		l, ok := parseLine(text)
		if err := f.CheckSize(number, l.n); err != nil {
			return err
		}
		if !ok {
			return f.Errorf(number, "%s is neither sparse6 nor graph6", source.Excerpt(text))
		}
		g := &source.Graph{Line: number, N: int(l.n), Direction: source.Undirected}
		if l.sparse {
			l.readSparse(g)
		} else {
			l.readDense(g)
		}
		if err := emit(g); err != nil {
			return err
		}
	}
	return nil
}

// readDense and readSparse stop at one edge too many, which shows that the graph is no tree.
func (l *line) readDense(g *source.Graph) {
	for v := range int32(l.n) {
		for u := range v {
			if l.read(1) == 1 && len(g.Edges) < g.N {
				g.Join(u, v, g.Line)
			}
		}
	}
}

func (l *line) readSparse(g *source.Graph) {
	width := bits.Len(uint(max(l.n, 1) - 1))
	for v := int64(0); l.left() > int64(width) && len(g.Edges) < g.N; {
		v += l.read(1)
		x := l.read(width)
		switch {
		case v >= l.n:
			return
		case x > v:
			v = x
		default:
			g.Join(int32(x), int32(v), g.Line)
		}
	}
}
