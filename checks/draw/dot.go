package draw

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format"
)

const dotHeader = "digraph {\n\tlabel=%s; ordering=out;\n\tnode [shape=box, style=\"rounded,filled\"];\n"

// DOT writes the picture of [SVG] for Graphviz to lay out.
func DOT(w io.Writer, t *tree.Tree, s tree.STT, o Options) error {
	sc, err := newScene(t, s, o)
	if err != nil {
		return err
	}
	b := new(strings.Builder)
	fmt.Fprintf(b, dotHeader, format.QuoteDOT(strings.Join(sc.caption, " ")))
	sc.cluster(b, "t", "Tree T, with its paths", sc.t, slices.Sorted(slices.Values(sc.order)))
	sc.cluster(b, "stt", "STT, with the numbers k", sc.stt, sc.order)
	_, err = io.WriteString(w, b.String()+"}\n")
	return err
}

func (sc *scene) cluster(b *strings.Builder, name, title string, links []link, order []int) {
	fmt.Fprintf(b, "\tsubgraph cluster_%s {\n\t\tlabel=%s; edge [dir=none];\n", name, format.QuoteDOT(title))
	for _, i := range order {
		n, number := sc.nodes[i], ""
		if name == "stt" && n.k > 0 {
			number = fmt.Sprintf(", xlabel=%d", n.k)
		}
		fill, ink, stroke, thickness := n.style()
		fmt.Fprintf(b, "\t\t%s%d [label=%s, fillcolor=%q, fontcolor=%q, color=%q, penwidth=%d%s];\n", name, i, format.QuoteDOT(n.label), fill, ink, stroke, thickness, number)
	}
	for _, i := range order {
		if l := links[i]; l.parent >= 0 {
			colour, thickness, style := cmp.Or(l.colour, "#777777"), 1, "solid"
			if l.marked {
				colour = witnessColour
			}
			if l.marked || l.colour != "" {
				thickness = 3
			}
			if l.far {
				style = "dashed"
			}
			fmt.Fprintf(b, "\t\t%s%d -> %[1]s%[3]d [color=%q, penwidth=%d, style=%s];\n", name, l.parent, i, colour, thickness, style)
		}
	}
	b.WriteString("\t}\n")
}
