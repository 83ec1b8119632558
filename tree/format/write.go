package format

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/sttcheck/sttcheck/tree"
)

// OutputFormats returns the names of the formats that can be written.
func OutputFormats() []string {
	return []string{"pace", "parents", "csv", "edges", "newick", "dot", "json"}
}

// A writer writes a rooted tree. Its buffer keeps the first error.
type writer struct {
	*bufio.Writer
	tree  *tree.Tree
	order *tree.Ordered
	isSTT bool
}

// WriteTree writes a reference tree. The empty format means PACE if the labels
// are 1..n, and otherwise a parent table. PACE numbers the vertices in label
// order; every other format keeps the labels.
func WriteTree(w io.Writer, t *tree.Tree, format string) error {
	r := t.RootedAt(0)
	return write(w, t, r.STT(r.Parent), format, false)
}

// WriteSTT writes a valid STT so that [ReadSTTs] returns it, with siblings in
// their general order. Formats are as for [WriteTree].
func WriteSTT(w io.Writer, t *tree.Tree, s tree.STT, format string) error {
	return write(w, t, s, format, true)
}

func write(out io.Writer, t *tree.Tree, s tree.STT, format string, isSTT bool) error {
	o, err := t.Order(s, tree.General)
	if err != nil {
		return err
	}
	w := writer{bufio.NewWriterSize(out, 1<<16), t, o, isSTT}
	if format == "" {
		if format = "parents"; w.all(func(v int, label string) bool { return label == strconv.Itoa(v+1) }) {
			format = "pace"
		}
	}
	switch format {
	case "pace":
		w.pace(s)
	case "parents":
		w.parents(s, "\t")
	case "csv":
		w.parents(s, ",")
	case "edges":
		w.edges()
	case "newick":
		w.newick()
	case "dot":
		w.dot()
	case "json":
		w.json()
	default:
		return fmt.Errorf("unknown output format %q; choose from %s", format, strings.Join(OutputFormats(), ", "))
	}
	return w.Flush()
}

func (w writer) print(parts ...string) {
	for _, part := range parts {
		w.WriteString(part)
	}
}

func (w writer) all(f func(v int, label string) bool) bool {
	for v := range w.tree.Len() {
		if !f(v, w.tree.Label(v)) {
			return false
		}
	}
	return true
}

func (w writer) label(place int32) string { return w.tree.Label(w.order.Vertex(int(place))) }

func (w writer) eachEdge(visit func(parent, child string)) {
	for place := int32(1); int(place) < w.tree.Len(); place++ {
		visit(w.label(w.order.Parent[place]), w.label(place))
	}
}

func (w writer) pace(s tree.STT) {
	if w.isSTT {
		w.print(strconv.Itoa(s.Height()), "\n")
		for _, p := range s {
			w.print(strconv.Itoa(int(p)+1), "\n")
		}
		return
	}
	fmt.Fprintf(w, "p tdp %d %d\n", len(s), len(s)-1)
	for _, e := range w.tree.Edges() {
		w.print(strconv.Itoa(int(e[0])+1), " ", strconv.Itoa(int(e[1])+1), "\n")
	}
}

func isWord(label string) bool {
	return !strings.ContainsFunc(label, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_.-+/", r)
	})
}

// cell quotes a label for a table. In an STT, a label that a spreadsheet would
// run as a formula also gets an apostrophe, which reading takes off again.
func (w writer) cell(label string) string {
	if w.isSTT && strings.ContainsRune("=+-@\t\r'", rune(label[0])) && !isInteger(label) {
		label = "'" + label
	}
	switch label {
	case "node", "parent", "child", "source", "target": // our headers
	default:
		if isWord(label) {
			return label
		}
	}
	return `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
}

func (w writer) parents(s tree.STT, delimiter string) {
	w.print("node", delimiter, "parent\n")
	for v, p := range s {
		if w.print(w.cell(w.tree.Label(v)), delimiter); p >= 0 {
			w.print(w.cell(w.tree.Label(int(p))))
		}
		w.print("\n")
	}
}

func (w writer) edges() {
	delimiter := " "
	if !w.all(func(_ int, label string) bool { return isDigits(label) }) {
		delimiter = "\t"
		w.print("source\ttarget\n")
	}
	if w.tree.Len() == 1 {
		w.print(w.cell(w.label(0)), "\n")
	}
	w.eachEdge(func(parent, child string) { w.print(w.cell(parent), delimiter, w.cell(child), "\n") })
}

func (w writer) newick() {
	name := func(place int32) string {
		label := w.label(place)
		if isWord(label) {
			return label
		}
		return "'" + strings.ReplaceAll(label, "'", "''") + "'"
	}
	o := w.order
	for place := range int32(w.tree.Len()) {
		if place > 0 && o.Parent[place] != place-1 {
			w.print(",")
		}
		if o.Size[place] > 1 {
			w.print("(")
			continue
		}
		w.print(name(place))
		for p := o.Parent[place]; p >= 0 && p+o.Size[p] == place+1; p = o.Parent[p] {
			w.print(")", name(p))
		}
	}
	w.print(";\n")
}

func (w writer) dot() {
	kind, operator := "graph", " -- "
	if w.isSTT {
		kind, operator = "digraph", " -> "
	}
	w.print(kind, " {\n\t", QuoteDOT(w.label(0)), ";\n")
	w.eachEdge(func(parent, child string) { w.print("\t", QuoteDOT(parent), operator, QuoteDOT(child), ";\n") })
	w.print("}\n")
}

func (w writer) json() {
	id := func(label string) string {
		if x, err := strconv.ParseInt(label, 10, 53); err == nil && strconv.FormatInt(x, 10) == label {
			return label
		}
		text, _ := json.Marshal(label) // a string always marshals
		return string(text)
	}
	fmt.Fprintf(w, `{"directed": %t, "multigraph": false, "graph": {}, "nodes": [`, w.isSTT)
	separator := "\n"
	for v := range w.tree.Len() {
		w.print(separator, `{"id": `, id(w.tree.Label(v)), "}")
		separator = ",\n"
	}
	w.print("\n", `], "edges": [`)
	separator = "\n"
	w.eachEdge(func(parent, child string) {
		w.print(separator, `{"source": `, id(parent), `, "target": `, id(child), "}")
		separator = ",\n"
	})
	w.print("\n]}\n")
}
