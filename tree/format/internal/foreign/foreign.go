// Package foreign knows formats that are not read, so that they are refused by
// name, and not taken for a table or a list of paths.
package foreign

import (
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// Formats returns the formats, which have no names, and whose readers only fail.
func Formats() []*source.Format {
	return []*source.Format{
		refused("phyloXML", "convert it to Newick", xml(`phyloxml`)),
		refused("NeXML", "convert it to Newick", xml(`(nex:)?nexml`)),
		refused("GEXF, an XML format", "convert it to GraphML", xml(`gexf`)),
		refused("XML or HTML", "of XML formats only GraphML is read", xml(`[A-Za-z][\w:.-]*`)),
		refused("GML", toEdges, signature(`((Creator|Version)\s.*\s+)*graph\s*\[\s*(\w+\s|\])`)),
		refused("a Pajek network", toEdges, signature(`(?i)(\*network\b.*\s+)?\*vertices\s+\d`)),
		refused("a LEDA graph", toEdges, signature(`LEDA\.GRAPH\s`)),
		refused("a Tulip graph", toEdges, signature(`\(tlp\s+"`)),
		refused("what igraph prints of a graph", "write_graph writes an edge list or GraphML", signature(`IGRAPH\s.*--`)),
		refused("networkx's multiline adjacency list", "write_adjlist or write_edgelist writes one that is read", isMultiline),
		refused("a PACE tree decomposition (.td)", "an STT is a treedepth decomposition (.tree)", signature(`(c.*\s+)*s\s+td\s+\d+\s+\d+\s+\d`)),
		refused("Trivial Graph Format", "keep only the edges below the #", isTGF),
		refused("a Newick tree within quotes", "write it bare, in R with cat or write.tree", isQuotedNewick),
		refused("a count N and the parents of all vertices but the first", "put -1 in place of the count, to make a parent vector", isShortVector),
		refused("a table with ruled lines, as in Markdown", "save it as CSV", isRuled),
		refused("a drawn tree", "give the data that it draws, such as the output of find", isDrawing),
		refused("a tree drawn by indentation, or YAML", toEdges, isOutline),
		refused(SparseMatrix, "list its edges, or write it as a Matrix Market file, in SciPy with mmwrite", isSparse),
		refused("a matrix", "list its edges, or write it in Matrix Market's coordinate form", IsMatrix),
	}
}

const toEdges = "convert it to an edge list or GraphML"

func refused(what, remedy string, recognise func(*source.File) source.Claim) *source.Format {
	read := func(f *source.File, _ source.Emit) error {
		line, _ := f.FirstRow()
		return f.Errorf(line, "this is %s, which is not read; %s", what, remedy)
	}
	return &source.Format{What: what, Recognise: recognise, Read: read}
}

// signature recognises a file by a pattern at its start.
func signature(pattern string) func(*source.File) source.Claim {
	return (&source.Pattern{Expr: `^(?:` + pattern + `)`}).AsSignature
}

// xml recognises a file by its root element. Labels may be in angle brackets
// too, so the file must also have a declaration or close an element.
func xml(root string) func(*source.File) source.Claim {
	opens := signature(`(?s)(<\?.*?\?>|<!.*?>|\s)*<` + root + `(\s|/?>)`)
	return func(f *source.File) source.Claim {
		head := f.Head()
		isMarkup := strings.HasPrefix(head, "<?") || strings.Contains(head, "</") || strings.Contains(head, "/>") || strings.Contains(head, "><")
		if !isMarkup {
			return source.None
		}
		return opens(f)
	}
}

var (
	degreeRow    = source.Pattern{Expr: `^\S+ [1-9]\d*$`}
	neighbourRow = source.Pattern{Expr: `^\S+ \{('.*)?\}$`}
)

// isMultiline knows a vertex and its degree, above a neighbour and its attributes.
func isMultiline(f *source.File) source.Claim {
	rows := source.First(3, f.Rows())
	return source.ClaimIf(len(rows) > 2 && degreeRow.Matches(rows[0]) && neighbourRow.Matches(rows[1]), source.Certain)
}

// isTGF knows n vertices with their names, a lone #, and then n - 1 edges between those vertices.
func isTGF(f *source.File) source.Claim {
	if !strings.Contains(f.Text, "#\n") && !strings.Contains(f.Text, "#\r") {
		return source.None
	}
	var ids source.Words
	edges := -1
	for _, line := range f.Lines() {
		fields := strings.Fields(source.Clip(line))
		switch {
		case line == "#" && edges < 0:
			edges = 0
		case edges < 0:
			ids.Number(fields[0])
		case len(fields) < 2 || ids.Find(fields[0]) < 0 || ids.Find(fields[1]) < 0:
			return source.None
		default:
			edges++
		}
	}
	return source.ClaimIf(edges > 0 && edges == len(ids.List)-1, source.Certain)
}

// quotedNewick may be cut short by the sample. Alone on its line, it needs no semicolon.
var quotedNewick = source.Pattern{Expr: `["'](\[&\w\] ?)?\([^"]*,[^"]*(\)[^"]*;(\\n)?["']|[^"]{1000}$)|^(\[1\] )?["']\([^"']*,[^"']*\)["']$`}

func isQuotedNewick(f *source.File) source.Claim {
	isQuoted := func(row string) bool { return strings.Contains(row, "(") && quotedNewick.Matches(row) }
	found := slices.ContainsFunc(source.First(2, f.Rows()), isQuoted)
	return source.ClaimIf(found && (f.On == nil || f.CountRows() < f.On.Len()-1), source.Certain) // or else it is a label
}

// isShortVector knows N above a row of N - 1 parents, as programming contests give a tree.
func isShortVector(f *source.File) source.Claim {
	line, first := f.FirstRow()
	count := source.Naturals(first, 1)
	if count == nil || count[0] < 3 || f.Titled || f.On != nil && f.On.Len() != count[0] || len(source.First(3, f.Rows())) != 2 {
		return source.None
	}
	_, row := f.Below(line).FirstRow()
	parents := source.Naturals(row, count[0])
	return source.ClaimIf(len(parents) == count[0]-1 && slices.Max(parents) <= count[0], source.Certain)
}

// rule is the line below a table's header in Markdown, Org and the consoles of databases.
var rule = source.Pattern{Expr: `^[|+├┌]? ?:?[-=─]+:?( ?[|+┼┬ ] *:?[-=─]+:?)+ ?[|+┤┐]?$`}

func isRuled(f *source.File) source.Claim {
	rows := source.First(3, f.Rows())
	return source.ClaimIf(len(rows) > 2 && slices.ContainsFunc(rows, rule.Matches), source.Likely)
}

// branch is how tree, cargo, Maven, ete, networkx and Biopython draw one.
var branch = source.Pattern{Expr: "^[│|\\s]*([├└╙╟┣┗╰╠╚][─━═╼]|[|`+\\\\]--? ?[^\\s|-]|[/\\\\]-\\S|,?_{4,} ?\\S)"}

func isDrawing(f *source.File) source.Claim {
	rows := source.Sample(f.Rows())
	branches := 0
	for _, row := range rows {
		if !source.IsWord(row[:1], "") && branch.Matches(row) && !rule.Matches(row) {
			branches++
		}
	}
	switch {
	case 3*branches < len(rows) || branches == 0:
		return source.None
	case branches == 1 && !strings.ContainsAny(f.Head(), "─━"): // one odd label
		return source.Likely
	}
	return source.Certain
}

// isOutline knows rows that start at several depths, but are no right-aligned numbers.
func isOutline(f *source.File) source.Claim {
	if head := f.Head(); !strings.Contains(head, "\n ") && !strings.Contains(head, "\n\t") {
		return source.None
	}
	var depths []int
	for line := range strings.Lines(source.Clip(f.Text)) {
		text := strings.TrimLeft(line, " \t")
		fields := strings.FieldsFunc(text, source.IsSeparator)
		if len(fields) > 0 && !source.IsNumber(fields[0]) && !f.IsComment(text) {
			if len(fields) > 1 && !strings.ContainsAny(text, ":-*") {
				return source.None
			}
			depths = append(depths, len(line)-len(text))
		}
	}
	return source.ClaimIf(len(depths) > 1 && depths[0] == 0 && slices.Max(depths) > 0, source.Likely)
}
