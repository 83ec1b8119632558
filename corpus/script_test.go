package corpus_test

import (
	"os"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/corpus"
)

func TestCasesWithoutAnSTTComeBack(t *testing.T) {
	for _, name := range []string{"testdata/builder.case", "testdata/script.case"} {
		text, _ := os.ReadFile(name)
		c, err := corpus.Parse(name, text)
		if err != nil || string(c.Format()) != string(text) || !c.NoSTT || c.Tree.Validate(c.STT) != nil {
			t.Errorf("%s gives %v:\n%s", name, err, c.Format())
		}
	}
}

func TestBadScripts(t *testing.T) {
	for text, want := range map[string]string{
		"forest: 3":                `x:1: want vertices such as`,
		"forest: 0 to 99999999999": `x:1: want vertices such as`,
		"forest: 0 to 1000000\nsteps: add 0 1\nthen:\nforest: 1 to 10000000": `x:4: the forests of one file`,
		"forest: 0 to 2":                           `x:1: the case ends before its "steps:" line`,
		"forest: 0 to 2\nsteps:":                   `x:2: step 1: want link, cut`,
		"forest: 0 to 2\nsteps: link 0 1, lca 0 1": `x:2: step 2: want "lca U V = W"`,
		"forest: 0 to 2\nsteps: link 0 3":          `x:2: step 1: 3 is no vertex`,
		"forest: 0 to 2\nsteps: add 0 1000000001":  `x:2: step 1: 1000000001 is no number`,
		"forest: 0 to 0\nsteps: add 0 1\nkeys: 1":  `x:3: text after the end`,
		"tree: 0 1\ngiven: no STT\nanswer: 0, 0 2": `x:3: 2 is no vertex`,
	} {
		if _, err := corpus.Parse("x", []byte(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
