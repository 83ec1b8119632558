package format

import (
	"math/bits"
	"strings"
)

// sixBits is a string of nauty's printable bytes, read as bits, high bit first.
type sixBits struct {
	text string
	at   int64
}

func (b *sixBits) left() int64 { return 6*int64(len(b.text)) - b.at }

func (b *sixBits) read(width int) (x int64) {
	for ; width > 0; width, b.at = width-1, b.at+1 {
		x = x<<1 | int64((b.text[b.at/6]-63)>>(5-b.at%6)&1)
	}
	return x
}

// nautyHeader reads the number of vertices of a sparse6 or graph6 line.
func nautyHeader(line string) (b sixBits, n int64, sparse, ok bool) {
	line = strings.TrimPrefix(strings.TrimPrefix(line, ">>sparse6<<"), ">>graph6<<")
	b.text, sparse = strings.CutPrefix(line, ":")
	width := 6
	if strings.HasPrefix(b.text, "~~") {
		b.at, width = 12, 36
	} else if strings.HasPrefix(b.text, "~") {
		b.at, width = 6, 18
	}
	if b.left() < int64(width) || strings.ContainsFunc(b.text, func(r rune) bool { return r < 63 || r > 126 }) {
		return b, 0, sparse, false
	}
	n = b.read(width)
	return b, n, sparse, true
}

func graph6Fits(b sixBits, n int64) bool { return n < 1<<31 && (n*(n-1)/2+5)/6 == b.left()/6 }

// isNauty judges a line, which detection may have cut short.
func isNauty(line string) bool {
	b, n, sparse, ok := nautyHeader(line)
	return ok && (sparse || len(line) >= 1<<16 || graph6Fits(b, n))
}

// readNauty reads one graph a line, in sparse6 or graph6.
func (s *source) readNauty() (graphs []*graph, err error) {
	for number, line := range s.lines() {
		b, n, sparse, ok := nautyHeader(line)
		if err := s.checkSize(number, n); err != nil {
			return nil, err
		}
		if !ok || !sparse && !graph6Fits(b, n) {
			return nil, s.errorf(number, "%s is neither sparse6 nor graph6", excerpt(line))
		}
		g := &graph{line: number, n: int(n)}
		graphs = append(graphs, g)
		// One edge too many is enough to show that the graph is no tree.
		for v := int32(1); !sparse && int64(v) < n; v++ {
			for u := range v {
				if b.read(1) == 1 && len(g.edges) < g.n {
					g.join(u, v, number)
				}
			}
		}
		width := bits.Len(uint(max(n, 1) - 1))
		for v := int64(0); sparse && b.left() > int64(width) && len(g.edges) < g.n; {
			v += b.read(1)
			if x := b.read(width); v >= n {
				break
			} else if x > v {
				v = x
			} else {
				g.join(int32(x), int32(v), number)
			}
		}
	}
	return graphs, nil
}
