package format_test

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// many is more than 16 bits can count.
const many = 66_000

// each writes the pattern for 1..count, with the number for $ and the one before it for @.
func each(count int, pattern string) string {
	var b strings.Builder
	for i := 1; i <= count && pattern != ""; i++ {
		b.WriteString(strings.ReplaceAll(strings.ReplaceAll(pattern, "$", strconv.Itoa(i)), "@", strconv.Itoa(i-1)))
	}
	return b.String()
}

// summary gives the size of what was read, and the label and degree of the last tree's last vertex.
func summary(text string) string {
	trees, err := format.ReadTrees("f", strings.NewReader(text), format.Options{})
	if err != nil {
		return err.Error()
	}
	t := trees[len(trees)-1].Tree
	last := t.Len() - 1
	return fmt.Sprintf("%d of %d, %s has %d", len(trees), t.Len(), t.Label(last), len(t.Neighbors(last)))
}

// Whatever a grammar lets repeat is read to its end.
func TestSlowLongConstructs(t *testing.T) {
	needsSlow(t)
	const star, path = "1 of 66001, z has 66000", "1 of 66001, 66000 has 1"
	long := strings.Repeat("a", many)
	for name, c := range map[string]struct{ before, pattern, after, want string }{
		"DOT, a chain":            {"graph { 0", " -- $", "}", path},
		"DOT, tails in braces":    {"graph { {", " $", "} -- z }", star},
		"DOT, tails with commas":  {"graph { ", "$, ", "1 -- z }", star},
		"DOT, attributes":         {"graph { a [", "x$=1 ", "] a -- z }", "1 of 2, z has 1"},
		"DOT, comments":           {"graph { a ", "/* $ */ ", "-- z }", "1 of 2, z has 1"},
		"DOT, long comments":      {"graph { // " + long + "\n/* " + long + " */ a [label=<" + long + ">] a -- z }", "", "", "1 of 2, z has 1"},
		"DOT, a late typo":        {"graph {\n", "@ -- $\n", "  -- }", "f:66002: column 6"},
		"DOT, siblings in braces": {"graph {", " {@} -- {$}", "}", path},
		"Newick, long names":      {"(" + long + ",[" + strings.Repeat("\n", many) + "]b:x)z;", "", "", "f:66001: column 5"},
		"JSON, behind much else":  {`{"graph": [`, "$,\n", `0], "nodes": [{"id": "a"}, {"id": "z"}], "links": [{"source": 0, "target": 1}]}`, "1 of 2, z has 1"},
		"JSON, cut short":         {"[", "[@, $],\n", "", "f:66000: bad JSON"},
		"2^16 rows below a count": {"65537\n" + each(1<<16, "@ $\n"), "", "", "1 of 65537, 65536 has 1"},
		"a late bad byte":         {"", "@ $\n", "0 \xff\n", "f:66001: "},
		"DOT, graphs":             {"", "graph { @ -- $ }\n", "", "66000 of 2, 66000 has 1"},
		"DOT, long names":         {"graph { " + long + "1 -- " + long + `2 -- "` + long + `3" -- z }`, "", "", "1 of 4, z has 1"},
		"find":                    {"z\n", "z/$\n", "z/z\nz/z/a\n", "1 of 66003, z/z/a has 1"},
		"git ls-files":            {"", "a/$.go\n", "z.go\n", "1 of 66003, z.go has 1"},
		"JSON, dict of dicts":     {"{" + each(many, `"$": {}, `) + `"z": {`, `"$": {}, `, `"0": {}}, "0": {}}`, "1 of 66002, z has 66001"},
		"JSON, trees":             {"[", `{"id": @, "children": [{"id": $}]}, `, `{"id": "a", "children": [{"id": "z"}]}]`, "66001 of 2, z has 1"},
		"JSON, a late typo":       {`{"0": null`, ",\n\"$\": \"0\"", `, "z" "0"}`, "f:66001: bad JSON"},
		"JSON, long names":        {`[["` + long + `\u0031", '` + long + `\x32'], ["` + long + `1", "z"]]`, "", "", "1 of 3, z has 1"},
		"sparse6, graphs":         {"", ":An\n", ":Ccf\n", "66001 of 4, 3 has 1"},
		"NEXUS, trees":            {"#NEXUS\nbegin trees;\n", "tree t$ = (@)$;\n", "end;\n", "66000 of 2, 66000 has 1"},
		"NEXUS, translations":     {"#NEXUS\nbegin trees;\ntranslate ", "$ x$, ", "0 z;\ntree t = (1,0)a;\nend;\n", "1 of 3, z has 1"},
		"an adjacency row":        {"z:", " $", "\n1: z\n", star},
		"counts over adjacency":   {"66003 66002\n66001 0 66002\n", "@ $\n", "66000\n66002\n", "1 of 66003, 66002 has 1"},
		"a late cycle":            {"", "@ $\n", "66000 0\n", "f:66001: not a tree: edge 66000–0 closes a cycle"},
		"a late forest":           {"", "@ $\n", "66001 66002\n", "f:66001: not a tree: vertex 66001 is not connected to vertex 0"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if got := summary(c.before + each(many, c.pattern) + c.after); !strings.HasPrefix(got, c.want) {
				t.Errorf("got %.200s, want %s", got, c.want)
			}
		})
	}
}

func TestLongOrder(t *testing.T) {
	path := must(shape.New("path", many, shape.Options{}))
	r := path.RootedAt(0)
	got, err := format.ReadDecompositions("f", strings.NewReader(each(many, "$\n")), path, format.Options{})
	if err != nil || !slices.Equal(got[0].STT, r.STT(r.Parent)) {
		t.Errorf("the order of a path is not read as its chain: %v", err)
	}
}

func TestLateMismatchesAreNamed(t *testing.T) {
	path := must(shape.New("path", many, shape.Options{}))
	chain := each(many-1, "@ $\n")[len("0 1\n"):] // from 1, and one edge short
	undirected := strings.Repeat("\n", many) + `{"directed": false, "nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2}]}`
	for text, want := range map[string]string{
		undirected:                      "f:66001: ",
		chain:                           "f:1: vertex 66000 of the tree is missing",
		"0 1\n" + chain:                 "the STT counts from 0, and the tree from 1",
		each(many-1, "$\n") + "65999\n": "f:66000: the order names 65999 twice",
		"":                              "f: the file is empty",
	} {
		if _, err := format.ReadDecompositions("f", strings.NewReader(text), path, format.Options{}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%.20q: got %v, want %s", text, err, want)
		}
	}
	if _, err := format.ReadSTTs("f", strings.NewReader(chain), path, format.Options{Header: "maybe"}); !strings.Contains(fmt.Sprint(err), "maybe") {
		t.Errorf("a bad option gives %v", err)
	}
	var notes string
	describe(fmt.Sprintln(many+1, many)+each(many, "@ $\n"), format.Options{Note: func(note string) { notes += note }})
	if !strings.Contains(notes, "--tree-format counted") {
		t.Errorf("counts that were read as an edge give the notes %q", notes)
	}
	if format.WriteTree(io.Discard, path, "zip") == nil {
		t.Error("an unknown format is written")
	}
	if got, err := format.ReadLabels("f", strings.NewReader("\"66000\"\n"), path, format.Options{}); err != nil || got[0] != many-1 {
		t.Errorf("a quoted label gives %v and %v", got, err)
	}
}

func TestLateColumns(t *testing.T) {
	text := each(300, "x$,") + "u,v\n" + each(300, "0,") + "a,b\n"
	if got := describe(text, format.Options{Columns: []string{"u", "v"}}); got != "a–b" {
		t.Errorf("got %.200s", got)
	}
}

func TestLongFilesAreWrittenWhole(t *testing.T) {
	want := must(shape.New("random", many, shape.Options{}))
	for _, name := range format.OutputFormats() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			treeRoundTrip(t, want, name)
			roundTrip(t, want, build.Centroid(want), name)
		})
	}
}
