package corpus_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/corpus"
)

func TestReplay(t *testing.T) {
	cases := corpus.Cases()
	if len(cases) < 18 {
		t.Errorf("only %d cases are built in", len(cases))
	}
	for _, c := range cases {
		if err := checks.Replay(c); err != nil || c.Reason == "" {
			t.Errorf("%s (%s): %v", c.Name, c.Reason, err)
		}
		if c.Closed = !c.Closed; c.Valid && checks.Replay(c) == nil {
			t.Errorf("%s passes with a wrong answer", c.Name)
		}
	}
}

func TestSaveAndLoad(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	if _, err := corpus.Load(dir); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("loading nothing returns %v", err)
	}
	for _, c := range corpus.Cases() {
		name, err := c.Save(dir)
		if err != nil {
			t.Fatal(err)
		}
		loaded, err := corpus.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		want, _ := os.ReadFile(filepath.Join("cases", c.Name+".case"))
		if diff := cmp.Diff(string(want), string(loaded[0].Format())); diff != "" {
			t.Errorf("%s:\n%s", c.Name, diff)
		}
	}
	if all, err := corpus.Load(dir); len(all) != len(corpus.Cases()) {
		t.Errorf("loaded %d cases; error %v", len(all), err)
	}
}

func TestBadCases(t *testing.T) {
	for text, want := range map[string]string{
		"":                                       `x:1: the case ends before its "tree:" line`,
		"stt: 0":                                 `x:1: want a line that starts with "tree:"`,
		"tree: 0 1 2":                            "x:1: want one or two labels",
		"tree: 0 1, 1 0":                         "x:1: not a tree",
		"tree: \"a":                              "x:1: a quoted label is malformed",
		"tree: 0 1\nstt: 0":                      "x:2: node 1 is neither",
		"tree: 0 1\nstt: 0, 0 1, 1":              "x:2: node 1 is placed twice",
		"tree: 0 1\nstt: 0, 0 2":                 "x:2: 2 is no vertex",
		"tree: 0\nstt: 0\nvalid: yes":            "x:3: valid must be true or false",
		"tree: 0\nstt: 0\nvalid: false\nclosed:": "x:4: text after the end",
	} {
		if _, err := corpus.Parse("x", []byte(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
