package format_test

import (
	"encoding/json"
	"fmt"
	"html"
	"math/bits"
	"slices"
	"strconv"
	"strings"
)

// The writers in this file share nothing with the package.

// A labelling is a set of the kinds of label that a dialect can hold.
type labelling int

const (
	fromZero labelling = 1 << iota
	fromOne
	gaps    // integers, some negative
	words   // letters and digits
	symbols // operators and the like, which need no quotes
	awkward // any text

	counted = fromZero | fromOne
	bare    = counted | gaps | words | symbols
	quoted  = bare | awkward
)

// A role says what a file of the dialect can be.
type role int

const (
	asTree role = 1 << iota
	asSTT
	either = asTree | asSTT
)

// A dialect is one way in which some program writes a tree.
type dialect struct {
	name   string
	labels labelling
	role   role
	least  int // vertices; below that, it writes nothing or loses the tree
	write  func(s sample) string
}

// expand repeats the part of a pattern between « and » for each column of weights,
// with the column's name for $C and a new weight for $W.
func (s sample) expand(pattern string) string {
	text, rest, _ := strings.Cut(pattern, "«")
	column, after, _ := strings.Cut(rest, "»")
	for _, name := range s.weightNames {
		text += strings.Replace(strings.Replace(column, "$C", name, 1), "$W", strconv.Itoa(s.drawWeight()), 1)
	}
	return text + after
}

// rows writes each edge, parent first, by a pattern whose third argument is the row's number from 0.
func (s sample) rows(pattern string, quote func(string) string) string {
	var b strings.Builder
	for i, v := range s.children {
		fmt.Fprintf(&b, s.expand(pattern)+"%[4]s", quote(s.label[s.parent[v]]), quote(s.label[v]), i, "")
	}
	return b.String()
}

// nodes writes each vertex with its parent's label, or the mark.
func (s sample) nodes(pattern, mark string, quote func(string) string) string {
	var b strings.Builder
	for v, p := range s.parent {
		parent := mark
		if p >= 0 {
			parent = quote(s.label[p])
		} else if mark == "itself" {
			parent = quote(s.label[v])
		}
		fmt.Fprintf(&b, s.expand(pattern)+"%[4]s", quote(s.label[v]), parent, v, "")
	}
	return b.String()
}

func (s sample) vector(separator, mark string) string {
	return strings.TrimSuffix(s.nodes("%[2]s"+separator, mark, plain), separator)
}

// beside is the number next to the vertices': 0 from 1, and n from 0.
func (s sample) beside() string {
	if s.label[0] == "1" {
		return "0"
	}
	return strconv.Itoa(s.n())
}

func (s sample) around(v int) []int {
	if s.parent[v] < 0 {
		return s.below(v)
	}
	return append(s.below(v), s.parent[v])
}

func (s sample) lists(pattern, separator string, of func(int) []int, quote func(string) string) string {
	var b strings.Builder
	for v := range s.n() {
		var labels []string
		for _, w := range of(v) {
			labels = append(labels, quote(s.label[w]))
		}
		fmt.Fprintf(&b, pattern, quote(s.label[v]), strings.Join(labels, separator))
	}
	return b.String()
}

// nest writes the subtree of v by a pattern of the label and the children.
func (s sample) nest(v int, inner, leaf string, quote func(string) string) string {
	var parts []string
	for _, c := range s.below(v) {
		parts = append(parts, s.nest(c, inner, leaf, quote))
	}
	if parts == nil {
		return fmt.Sprintf(leaf, quote(s.label[v]))
	}
	return fmt.Sprintf(inner, quote(s.label[v]), strings.Join(parts, ","))
}

func (s sample) newick() string { return s.nest(s.root, "(%[2]s)%[1]s", "%s", apostrophes) + ";\n" }

// metadata is what nodes hold in real files, beside the tree.
var metadata = []string{
	`"branch_attrs": {"mutations": {}}`, `"tags": [{"name": "red"}]`, `"owner": {"id": 9}`, `"meta": {"id": 7, "name": "Ann", "more": {"a": {}}}`,
	`"habitats": [{"name": "sea", "depth": 3}]`, `"style": {"left": {"px": 1}}`, `"stats": {"children": 2}`, `"loc": {"start": {"line": 1}, "end": {"line": 2}}`,
}

// annotated writes a label, and after it some metadata. The size of the sample picks which.
func (s sample) annotated(label string) string {
	return jsonString(label) + ", " + metadata[(s.n()+s.vertex(label))%len(metadata)]
}

func (s sample) nestedJSON() string {
	return s.nest(s.root, `{"name": %s, "children": [%s]}`, `{"name": %s}`, jsonString)
}

func (s sample) height() (height int) {
	for v := range s.n() {
		depth := 0
		for ; v >= 0; v = s.parent[v] {
			depth++
		}
		height = max(height, depth)
	}
	return height
}

// sixes packs a number of vertices and then bits as nauty does.
func sixes(n int, bits string, pad string) string {
	text := []byte{byte(63 + n)}
	if n >= 63<<12 {
		text, bits = []byte("~~"), fmt.Sprintf("%036b", n)+bits
	} else if n > 62 {
		text, bits = []byte("~"), fmt.Sprintf("%018b", n)+bits
	}
	for bits += strings.Repeat(pad, -len(bits)%6+6)[:(6-len(bits)%6)%6]; bits != ""; bits = bits[6:] {
		text = append(text, byte(63+must(strconv.ParseInt(bits[:6], 2, 8))))
	}
	return string(text) + "\n"
}

func (s sample) graph6() string {
	var b strings.Builder
	for v := range s.n() {
		for u := range v {
			b.WriteString(map[bool]string{false: "0", true: "1"}[s.parent[u] == v || s.parent[v] == u])
		}
	}
	return sixes(s.n(), b.String(), "0")
}

func (s sample) sparse6() string {
	var b strings.Builder
	width := bits.Len(uint(s.n() - 1))
	for v := 1; v < s.n(); v++ {
		fmt.Fprintf(&b, "0%0*b", width, v)
		for _, u := range s.around(v) {
			if u < v {
				fmt.Fprintf(&b, "0%0*b", width, u)
			}
		}
	}
	return ":" + sixes(s.n(), b.String(), "1")
}

func plain(label string) string       { return label }
func quotes(label string) string      { return `"` + strings.ReplaceAll(label, `"`, `""`) + `"` }
func apostrophes(label string) string { return "'" + strings.ReplaceAll(label, "'", "''") + "'" }
func jsonString(label string) string  { return string(must(json.Marshal(label))) }
func float(label string) string       { return label + ".0" }
func dotString(label string) string   { return `"` + strings.ReplaceAll(label, `"`, `\"`) + `"` }
func list(items string) string        { return "[" + strings.TrimSuffix(items, ", ") + "]" }
func object(items string) string      { return "{" + strings.TrimSuffix(items, ", ") + "}" }

// ifNeeded quotes as Python's csv module does.
func ifNeeded(label string) string {
	if strings.ContainsAny(label, ",\"\n") {
		return quotes(label)
	}
	return label
}

func edges(header, pattern string, quote func(string) string) func(sample) string {
	return func(s sample) string {
		return strings.NewReplacer("$N", strconv.Itoa(s.n()), "$M", strconv.Itoa(s.n()-1)).Replace(s.expand(header)) + s.rows(pattern, quote)
	}
}

func parents(header, pattern, mark string, quote func(string) string) func(sample) string {
	return func(s sample) string { return s.expand(header) + s.nodes(pattern, mark, quote) }
}

// numberedRows replaces each $I by the number of its line, from 1.
func numberedRows(write func(sample) string) func(sample) string {
	return func(s sample) string {
		parts := strings.Split(write(s), "$I")
		for i := 1; i < len(parts); i++ {
			parts[i] = strconv.Itoa(i) + parts[i]
		}
		return strings.Join(parts, "")
	}
}

// tables have room for more columns between « and ».
var tables = []dialect{
	{"edges", bare, either, 2, edges("", "%s %s« $W»\n", plain)},
	{"edges with tabs", bare, either, 2, edges("", "%s\t%s«\t$W»\n", plain)},
	{"edges with commas", counted | words, either, 2, edges("", "%s,%s«,$W»\n", plain)},
	{"edges with weights", bare, either, 2, edges("", "%s %s %d.5« $W»\n", plain)},
	{"edges with whole weights", bare, either, 2, edges("", "%s %s 1« $W»\n", plain)},
	{"networkx's edges", bare, either, 2, edges("", "%s %s {'weight': %d«, '$C': $W»}\n", plain)},
	{"edges below N", counted, either, 1, edges("$N\n", "%s %s« $W»\n", plain)},
	{"edges below N M", counted, asTree, 2, edges("$N $M\n", "%s %s« $W»\n", plain)},
	{"CSV", quoted, either, 2, edges("source,target«,$C»\n", "%s,%s«,$W»\n", ifNeeded)},
	{"CSV with semicolons", quoted, either, 2, edges("From;To;Weight«;$C»\r\n", "%s;%s;%d,5«;$W»\r\n", quotes)},
	{"pandas' index", quoted, either, 2, edges(",u,v«,$C»\n", "%[3]d,%[1]s,%[2]s«,$W»\n", ifNeeded)},
	{"R's write.csv", bare, either, 2, numberedRows(edges(`"","V1","V2"«,"$C"»`+"\n", "\"$I\",%s,%s«,$W»\n", plain))},
	{"R's write.table", bare, either, 2, numberedRows(edges(`"from" "to"« "$C"»`+"\n", "\"$I\" %s %s« $W»\n", plain))},
	{"R's printed matrix", bare, either, 2, numberedRows(edges("     [,1] [,2]« $C»\n", "[$I,] %s %s« $W»\n", plain))},

	{"parents", quoted, either, 1, parents("node,parent«,$C»\n", "%s,%s«,$W»\n", "", ifNeeded)},
	{"parents first", quoted, either, 1, parents("parent\tid«\t$C»\n", "%[2]s\t%[1]s«\t$W»\n", "", quotes)},
	{"parents with NA", bare, either, 1, parents(`"id","parent"«,"$C"»`+"\n", "%s,%s«,$W»\n", "NA", plain)},
	{"parents with -1", counted, either, 2, parents("", "%s %s« $W»\n", "-1", plain)},
	{"parents with None", bare, either, 2, parents("", "%s %s« $W»\n", "None", plain)},
	{"parents with 0", fromOne, either, 2, parents("id parent« $C»\n", "%s %s« $W»\n", "0", plain)},
	{"parents with itself", bare, either, 1, parents("id,parent_id«,$C»\n", "%s,%s«,$W»\n", "itself", plain)},
	{"parents as floats", counted, either, 1, func(s sample) string {
		return s.expand(",id,parent«,$C»\n") + strings.ReplaceAll(s.nodes("%[3]d,%[1]s,%[2]s.0«,$W»\n", "", plain), ",.0", ",")
	}},
	{"all as floats", counted, asSTT, 1, parents("node,parent«,$C»\n", "%s,%s«,$W.0»\n", "", float)},
	{"pandas' index as the nodes", fromZero, either, 2, parents(",parent«,$C»\n", "%s,%s«,$W»\n", "-1", plain)},
	{"nodes.dmp", counted, either, 1, parents("", "%s\t|\t%s\t|\tno rank\t|«\t$W\t|»\n", "itself", plain)},
}

var dialects = slices.Concat(tables, []dialect{
	{"PACE", fromOne, asTree, 1, edges("c a note\np tdp $N $M\n", "%s %s\n", plain)},
	{"PACE .tree", fromOne, asSTT, 1, func(s sample) string { return fmt.Sprintln(s.height()) + s.vector("\n", "0") + "\n" }},
	{"DIMACS", fromOne, asTree, 1, edges("p edge $N $M\n", "e %s %s\n", plain)},
	{"Matrix Market", fromOne, asTree, 1, edges("%%MatrixMarket matrix coordinate real symmetric\n%\n$N $N $M\n", "%s %s 1.5\n", plain)},
	{"METIS", fromOne, asTree, 2, func(s sample) string { return fmt.Sprintln(s.n(), s.n()-1) + s.lists("%[2]s\n", " ", s.around, plain) }},
	{"graph6", fromZero, asTree, 1, sample.graph6},
	{"sparse6", fromZero, asTree, 1, sample.sparse6},

	{"dashes", bare, either, 2, edges("", "%s - %s\n", plain)},
	{"arrows", bare, either, 2, edges("", "%s -> %s\n", plain)},
	{"pandas' Series", fromZero, either, 2, parents(",0\n", "%s,%s\n", "-1", plain)},

	{"a row with -1", counted, either, 1, func(s sample) string { return s.vector(" ", "-1") + "\n" }},
	{"a row with 0 or n", counted, either, 1, func(s sample) string { return s.vector(" ", s.beside()) + "\n" }},
	{"a row with itself", counted, either, 1, func(s sample) string { return s.vector(",", "itself") + "\n" }},
	{"a column with -1", counted, either, 1, func(s sample) string { return s.vector("\n", "-1") + "\n" }},
	{"a column with 0 or n", counted, either, 1, func(s sample) string { return s.vector("\n", s.beside()) + "\n" }},
	{"a column with itself", counted, either, 1, func(s sample) string { return s.vector("\n", "itself") + "\n" }},
	{"a list with -1", counted, either, 1, func(s sample) string { return "[" + s.vector(", ", "-1") + "]\n" }},
	{"a list with 0 or n", counted, either, 1, func(s sample) string { return "[" + s.vector(" ", s.beside()) + "]\n" }},
	{"a list with None", fromZero, either, 1, func(s sample) string { return "[" + s.vector(", ", "None") + "]\n" }},

	{"networkx's adjacency list", bare, either, 1, func(s sample) string { return "# a note\n" + s.lists("%s %s\n", " ", s.below, plain) }},
	{"neighbours after colons", bare, asTree, 1, func(s sample) string { return s.lists("%s: %s\n", " ", s.around, plain) }},
	{"children after colons", bare, either, 1, func(s sample) string { return s.lists("%s: %s\n", ", ", s.below, plain) }},

	{"Newick", quoted, either, 1, sample.newick},
	{"Newick with lengths", bare, either, 2, func(s sample) string { return s.nest(s.root, "(%[2]s)%[1]s:0.5", "%s:1e-3", plain) + ";" }},
	{"Newick with some whole lengths", counted, asTree, 5, func(s sample) string {
		withLength := func(label string) string { // the root and the last vertex have none
			if v := s.vertex(label); v == s.root || v == s.n()-1 {
				return label
			}
			return label + ":1"
		}
		return s.nest(s.root, "(%[2]s)%[1]s", "%s", withLength) + ";"
	}},
	{"NEXUS", quoted, either, 1, func(s sample) string { return "#NEXUS\nbegin trees;\ntree t = [&R] " + s.newick() + "end;\n" }},
	{"DOT", quoted, either, 1, func(s sample) string {
		return "digraph G {\n" + s.nodes("%[1]s [shape=box];\n", "", dotString) + s.rows("%s -> %s;\n", dotString) + "}\n"
	}},
	{"DOT with subgraphs", quoted, asTree, 1, func(s sample) string {
		return "strict graph {\n" + s.lists("%s -- {%s}\n", " ", s.below, dotString) + "}\n"
	}},
	{"GraphML", quoted, either, 1, func(s sample) string {
		return "<?xml version='1.0'?>\n<graphml><graph edgedefault=\"directed\">\n" + s.nodes("<node id=\"%[1]s\"/>\n", "", html.EscapeString) +
			s.rows("<edge source=\"%s\" target=\"%s\"/>\n", html.EscapeString) + "</graph></graphml>\n"
	}},

	{"node-link JSON", quoted, either, 1, func(s sample) string {
		return `{"directed": true, "nodes": ` + list(s.nodes(`{"id": %[1]s}, `, "", s.annotated)) + `, "links": ` + list(s.rows(`{"source": %s, "target": %s}, `, jsonString)) + "}"
	}},
	{"JSON links by index", words | awkward, either, 1, func(s sample) string {
		place := func(label string) string { return strconv.Itoa(s.vertex(label)) }
		return `{"nodes": ` + list(s.nodes(`{"name": %[1]s}, `, "", jsonString)) + `, "links": ` + list(s.rows(`{"source": %s, "target": %s}, `, place)) + "}"
	}},
	{"JSON adjacency", quoted, asTree, 1, func(s sample) string {
		id := func(label string) string { return `{"id": ` + jsonString(label) + "}" }
		return `{"directed": false, "nodes": ` + list(s.nodes("%[1]s, ", "", id)) + `, "adjacency": ` + list(s.lists("[%[2]s], ", ", ", s.around, id)) + "}"
	}},
	{"nested JSON", quoted, either, 1, sample.nestedJSON},
	{"nested JSON with metadata", quoted, either, 2, func(s sample) string {
		return s.nest(s.root, `{"name": %s, "children": [%s]}`, `{"name": %s}`, s.annotated)
	}},
	{"JSON in an envelope", quoted, either, 2, func(s sample) string { return `{"version": 2, "tree": ` + s.nestedJSON() + "}" }},
	{"JSON records of parents", quoted, either, 1, func(s sample) string {
		return list(s.nodes(`{"id": %s, "parent": %s, `+metadata[s.n()%len(metadata)]+`}, `, "null", jsonString))
	}},
	{"JSON records of edges", quoted, either, 2, func(s sample) string {
		return list(s.rows(`{"source": %s, "target": %s, `+metadata[s.n()%len(metadata)]+`}, `, jsonString))
	}},
	{"JSON records of children", quoted, either, 2, func(s sample) string {
		return list(s.lists(`{"id": %s, "children": [%s]}, `, ", ", s.below, jsonString))
	}},
	{"JSON columns", quoted, either, 2, func(s sample) string {
		return `{"id": ` + list(s.nodes("%[1]s, ", "", jsonString)) + `, "parent": ` + list(s.nodes("%[2]s, ", "null", jsonString)) + "}"
	}},
	{"pandas' JSON", quoted, either, 2, func(s sample) string {
		return `{"source": ` + object(s.rows(`"%[3]d": %[1]s, `, jsonString)) + `, "target": ` + object(s.rows(`"%[3]d": %[2]s, `, jsonString)) + "}"
	}},
	{"JSON map of parents", bare, either, 2, func(s sample) string { return object(s.nodes("%s: %s, ", "null", jsonString)) }},
	{"JSON map of children", bare, either, 2, func(s sample) string { return object(s.lists("%s: [%s], ", ", ", s.below, jsonString)) }},
	{"JSON vector in an envelope", counted, either, 2, func(s sample) string { return `{"n": 1, "parent": [` + s.vector(", ", "-1") + "]}" }},
	{"JSON pairs", quoted, either, 2, func(s sample) string { return list(s.rows("[%s, %s], ", jsonString)) }},
	{"Python's pairs", counted | gaps, either, 2, func(s sample) string { return list(s.rows("(%s, %s), ", plain)) }},
})
