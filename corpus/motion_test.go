package corpus_test

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

// These files must open for ever, and be written back as they are.
func TestGoldenCases(t *testing.T) {
	for name, want := range map[string]corpus.Motion{
		"testdata/static.case": {},
		"testdata/motion.case": {
			Operations: []dynamic.Op{{Kind: "rotate", V: 2}, {Kind: "cut", U: 3, V: 1}, {Kind: "link", U: 3}, {Kind: "access", V: 2}},
			Rule:       dynamic.Greedy,
			End:        tree.STT{1, 2, -1, 0},
			Before:     tree.STT{-1, 0, 1, 0},
			After:      tree.STT{-1, 2, -1, 3},
		},
	} {
		cases, err := corpus.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		text, _ := os.ReadFile(name)
		if diff := cmp.Diff(want, cases[0].Motion) + cmp.Diff(string(text), string(cases[0].Format())); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func TestBadMotions(t *testing.T) {
	const start = "tree: 0 1, 1 2\nstt: 0, 0 1, 1 2\nvalid: true\nclosed: true\ngeneral: 0 1 2\nsteiner: 0 1 2\n"
	open := strings.Replace(start, "closed: true", "closed: false", 1)
	for text, want := range map[string]string{
		start + "operations:":                                 `x:7: operation 1: want "rotate V"`,
		start + "operations: splay 1":                         `x:7: operation 1: want "rotate V"`,
		start + "operations: access 1, access 1 2":            `x:7: operation 2: want "rotate V"`,
		start + "operations: cut 1":                           `x:7: operation 1: want "rotate V"`,
		start + "operations: access 3":                        "x:7: operation 1: 3 is no vertex",
		start + `operations: access "3`:                       "x:7: a quoted label is malformed",
		start + "operations: link 0 2":                        "x:7: operation 1: the vertices are in one tree",
		start + "operations: cut 0 1, cut 1 0":                "x:7: operation 2: no edge joins",
		start + "rule: greedy":                                `x:7: want a line that starts with "operations:"`,
		start + "operations: rotate 0\nrule: best":            `x:8: unknown rule "best"`,
		start + "operations: rotate 0\nend: 0":                "x:8: node 1 is neither",
		start + "operations: rotate 0\noperations: rotate 0":  "x:8: these lines come once each",
		start + "operations: rotate 0\nstart: 0":              "x:8: text after the end",
		open + "operations: rotate 0\nrule: greedy":           "x:8: a rule needs a closed STT",
		"tree: 0\nstt: 0\nvalid: false\noperations: access 0": "x:4: text after the end",
	} {
		if _, err := corpus.Parse("x", []byte(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
