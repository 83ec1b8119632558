package draw

import (
	"cmp"
	"fmt"
	"html"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sttcheck/sttcheck/tree"
)

const (
	witnessColour = "#d0021b"
	margin        = 16
	titleHeight   = 30
	panelWidth    = 200  // at least, for the title
	sideBySide    = 1300 // the widest picture whose trees are not stacked
	lineHeight    = 18
)

// SVG draws the reference tree with its paths in colour, beside the STT with its
// numbers k. The parents need not be an STT.
func SVG(w io.Writer, t *tree.Tree, s tree.STT, o Options) error {
	sc, err := newScene(t, s, o)
	if err == nil {
		_, err = io.WriteString(w, sc.svg())
	}
	return err
}

func (sc *scene) svg() string {
	left, right := sc.arrange(sc.t, slices.Sorted(slices.Values(sc.order)), 10), sc.arrange(sc.stt, sc.order, 22)
	split := 2*margin + max(left.width, panelWidth)
	width, bottom := split+max(right.width, panelWidth)+2*margin, titleHeight+max(left.height, right.height)
	drop := 0
	if width > sideBySide {
		split, drop = margin, titleHeight+left.height
		width, bottom = 2*margin+max(left.width, right.width), drop+titleHeight+right.height
	}
	b := new(strings.Builder)
	title := "STT, with the numbers k"
	if sc.nodes[0].k == 0 {
		title = "The parents: no STT"
	}
	sc.panel(b, "t", "Tree T, with its paths", sc.t, left, right, margin, 0)
	sc.panel(b, "stt", title, sc.stt, right, right, split, drop)
	return framed(b.String(), width, bottom, sc.caption)
}

// framed returns the picture with this body, and a caption below it.
func framed(body string, width, bottom int, paragraphs []string) string {
	var caption []string
	for _, text := range paragraphs {
		caption = append(caption, wrap(text, (width-2*margin)/letterWidth)...)
	}
	b := new(strings.Builder)
	fmt.Fprintf(b, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="monospace" font-size="13" role="img">
<rect width="100%%" height="100%%" fill="white"/>
`, width, bottom+len(caption)*lineHeight+margin/2)
	b.WriteString(body)
	for i, line := range caption {
		fmt.Fprintf(b, "<text x=\"%d\" y=\"%d\">%s</text>\n", margin, bottom+(i+1)*lineHeight-4, html.EscapeString(line))
	}
	return b.String() + "</svg>\n"
}

// panel draws one tree. Each node carries its interval in the STT's layout.
func (sc *scene) panel(b *strings.Builder, class, title string, links []link, l, stt layout, x, y int) {
	fmt.Fprintf(b, "<text x=\"%d\" y=\"%d\" font-weight=\"bold\">%s</text>\n", x, y+22, title)
	fmt.Fprintf(b, "<g class=\"%s\" transform=\"translate(%d %d)\" text-anchor=\"middle\">\n", class, x+max(panelWidth-l.width, 0)/2, y+titleHeight)
	for i, edge := range links {
		p := edge.parent
		if p < 0 {
			continue
		}
		colour, thickness, dashes := cmp.Or(edge.colour, "#777"), 1, ""
		if edge.marked {
			colour, thickness = witnessColour, 3
		} else if edge.colour != "" {
			thickness = 5
		}
		if edge.far {
			dashes = ` stroke-dasharray="5 4"`
		}
		curve := "L"
		if l.y[p] >= l.y[i] { // this edge closes a cycle
			curve = fmt.Sprintf("C%d %d %d %d ", l.x[i]+50, l.y[i]-30, l.x[p]+50, l.y[p]+30)
		}
		fmt.Fprintf(b, `<path d="M%d %d%s%d %d" fill="none" stroke="%s" stroke-width="%d"%s/>`+"\n", l.x[i], l.y[i], curve, l.x[p], l.y[p], colour, thickness, dashes)
	}
	for i, n := range sc.nodes {
		text, width := shorten(n.label)
		fill, ink, stroke, thickness := n.style()
		fmt.Fprintf(b, `<g class="node" data-first="%d" data-size="%d" transform="translate(%d %d)"><title>%s</title>`, stt.first[i], stt.size[i], l.x[i], l.y[i], html.EscapeString(n.label))
		fmt.Fprintf(b, `<rect x="%d" y="%d" width="%d" height="%d" rx="12" fill="%s" stroke="%s" stroke-width="%d"/>`, -width/2, -nodeHeight/2, width, nodeHeight, fill, stroke, thickness)
		fmt.Fprintf(b, `<text y="4" fill="%s">%s</text>`, ink, html.EscapeString(text))
		if class == "stt" && n.k > 0 {
			fmt.Fprintf(b, `<text x="%d" y="-13" font-size="10" fill="#444" stroke="white" stroke-width="3" paint-order="stroke">%d</text>`, width/2+3, n.k)
		}
		b.WriteString("</g>\n")
	}
	b.WriteString("</g>\n")
}

func (n node) style() (fill, ink, stroke string, thickness int) {
	switch n.mark {
	case culprit:
		return witnessColour, "white", witnessColour, 3
	case involved:
		return n.colour, "black", witnessColour, 3
	}
	return n.colour, "black", "#555555", 1
}

func wrap(text string, letters int) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+word) < letters {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
