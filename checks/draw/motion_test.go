package draw_test

import (
	"bytes"
	"encoding/xml"
	"flag"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/graph/formats/dot"

	"github.com/sttcheck/sttcheck/checks/draw"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/dynamic"
	"github.com/sttcheck/sttcheck/tree/shape"
)

var update = flag.Bool("update", false, "rewrite the golden pictures")

func TestMotionGolden(t *testing.T) {
	c := must(corpus.Load("testdata/link.case"))[0]
	for name, write := range map[string]func(io.Writer, corpus.Case, draw.Options) error{
		"testdata/link.svg": draw.MotionSVG, "testdata/link.dot": draw.MotionDOT,
	} {
		var got bytes.Buffer
		must(0, write(&got, c, draw.Options{}))
		if *update {
			must(0, os.WriteFile(name, got.Bytes(), 0o666))
		}
		if diff := cmp.Diff(string(must(os.ReadFile(name))), got.String()); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
	must(dot.ParseFile("testdata/link.dot"))
}

func motion(c corpus.Case) (p picture) {
	var text bytes.Buffer
	must(0, draw.MotionSVG(&text, c, draw.Options{}))
	must(0, xml.Unmarshal(text.Bytes(), &p))
	return p
}

// Without its forests, a case is drawn as its operations determine it.
func TestMotionIsPlayed(t *testing.T) {
	saved := must(corpus.Load("testdata/link.case"))[0]
	bare := saved
	bare.Motion.Before, bare.Motion.End = nil, nil
	if diff := cmp.Diff(motion(saved), motion(bare)); diff != "" {
		t.Error(diff)
	}

	const n = 70_000
	path := must(shape.New("path", n, shape.Options{}))
	c := corpus.Case{Tree: path, STT: build.Centroid(path)}
	c.Motion.Operations = []dynamic.Op{{Kind: dynamic.OpRotate, V: n - 1}, {Kind: dynamic.OpRotate, V: n - 1}}
	p := motion(c)
	want := []string{"The edges", "Before rotate 70000", "What must come of it"}
	if !slices.Equal(p.Captions[:3], want) || !strings.HasPrefix(p.Captions[3], "24 of 70000") || cmp.Equal(p.Panels[1], p.Panels[2]) {
		t.Errorf("the large picture has the captions %q, or shows no change", p.Captions)
	}
}

func TestBadMotions(t *testing.T) {
	for want, change := range map[string]func(*corpus.Case){
		"the case has no operations":   func(c *corpus.Case) { c.Motion.Operations = nil },
		"operation 1: no such vertex":  func(c *corpus.Case) { c.Motion.Operations[0].V = 4 },
		"operation 2: no such vertex":  func(c *corpus.Case) { c.Motion.Operations[1].U = -1 },
		"the parents are not those of": func(c *corpus.Case) { c.Motion.After[0] = 4 },
		"the STT has two roots":        func(c *corpus.Case) { c.STT = tree.STT{-1, -1, -1, -1} },
		"the operations determine no":  func(c *corpus.Case) { c.Motion.Rule, c.Motion.Before = "", nil },
	} {
		c := must(corpus.Load("testdata/link.case"))[0]
		change(&c)
		for _, err := range []error{draw.MotionSVG(io.Discard, c, draw.Options{}), draw.MotionDOT(io.Discard, c, draw.Options{})} {
			if err == nil || !strings.HasPrefix(err.Error(), want) {
				t.Errorf("got %v, want %s", err, want)
			}
		}
	}
}
