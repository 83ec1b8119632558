package draw_test

import (
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/graph/formats/dot"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/draw"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format"
	"github.com/sttcheck/sttcheck/tree/shape"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

type picture struct {
	Width    int      `xml:"width,attr"`
	Captions []string `xml:"text"`
	Panels   []struct {
		Edges []struct{} `xml:"path"`
		Nodes []struct {
			At    string   `xml:"transform,attr"`
			Label string   `xml:"title"`
			Texts []string `xml:"text"`
			Box   struct {
				Stroke string `xml:"stroke,attr"`
			} `xml:"rect"`
		} `xml:"g"`
	} `xml:"g"`
}

func svg(t *tree.Tree, s tree.STT, o draw.Options) (p picture) {
	var text bytes.Buffer
	must(0, draw.SVG(&text, t, s, o))
	must(0, xml.Unmarshal(text.Bytes(), &p))
	return p
}

func TestEveryCaseIsDrawn(t *testing.T) {
	for _, c := range corpus.Cases() {
		p := svg(c.Tree, c.STT, draw.Options{})
		for _, panel := range p.Panels {
			places := map[string]bool{}
			for _, n := range panel.Nodes {
				places[n.At] = true
			}
			if len(places) != c.Tree.Len() || c.Valid && len(panel.Edges) != c.Tree.Len()-1 {
				t.Errorf("%s: %d places and %d edges", c.Name, len(places), len(panel.Edges))
			}
		}
		for _, n := range p.Panels[1].Nodes {
			if v, ok := c.Tree.Lookup(n.Label); !ok || c.Valid && n.Texts[1] != string(rune('1'+slices.Index(c.General, int32(v)))) {
				t.Errorf("%s: node %s shows %v", c.Name, n.Label, n.Texts)
			}
		}
		var text strings.Builder
		must(0, draw.DOT(&text, c.Tree, c.STT, draw.Options{}))
		if _, err := dot.ParseString(text.String()); err != nil || c.Valid && strings.Count(text.String(), " -> ") != 2*c.Tree.Len()-2 {
			t.Errorf("%s: %v in\n%s", c.Name, err, &text)
		}
	}
}

func TestLargeTreeShowsItsWitness(t *testing.T) {
	reference := must(shape.New("random", 70_000, shape.Options{}))
	s := build.Random(reference, 1)
	depths := s.Depths()
	deepest := slices.Index(depths, slices.Max(depths))
	s[deepest] = s[s[deepest]]
	witness := reference.Validate(s).(*tree.Violation)
	p := svg(reference, s, draw.Options{MaxNodes: 20})
	for _, panel := range p.Panels {
		marked := 0
		for _, n := range panel.Nodes {
			if v, _ := reference.Lookup(n.Label); n.Box.Stroke == "#d0021b" && slices.Contains(witness.Vertices, int32(v)) {
				marked++
			}
		}
		if len(panel.Nodes) != 20 || marked != len(witness.Vertices) || !strings.Contains(strings.Join(p.Captions, " "), witness.Message) {
			t.Errorf("%d nodes, %d of them marked; captions %q", len(panel.Nodes), marked, p.Captions)
		}
	}
	if draw.SVG(io.Discard, reference, s[1:], draw.Options{}) == nil || draw.DOT(io.Discard, reference, s[1:], draw.Options{}) == nil {
		t.Error("parents of another tree are drawn")
	}
}

func TestLimitBeyondTheTreeShowsItWhole(t *testing.T) {
	reference := must(shape.New("random", 100, shape.Options{}))
	p := svg(reference, build.Random(reference, 1), draw.Options{MaxNodes: math.MaxInt})
	if len(p.Panels[0].Nodes) != 100 || len(p.Panels[1].Nodes) != 100 {
		t.Errorf("%d and %d of 100 nodes", len(p.Panels[0].Nodes), len(p.Panels[1].Nodes))
	}
}

func TestWidePictureKeepsItsNodesApart(t *testing.T) {
	const n = 9000
	star := must(shape.New("star", n, shape.Options{}))
	s, whole := build.Centroid(star), draw.Options{MaxNodes: n}
	p := svg(star, s, whole)
	for _, panel := range p.Panels {
		last := 0
		for _, leaf := range panel.Nodes[1:] {
			var x int
			must(fmt.Sscanf(leaf.At, "translate(%d", &x))
			if x <= last || x >= p.Width {
				t.Fatalf("leaf %s is at %d, after %d, in a width of %d", leaf.Label, x, last, p.Width)
			}
			last = x
		}
		if len(panel.Nodes) != n || len(panel.Edges) != n-1 {
			t.Errorf("%d nodes and %d edges", len(panel.Nodes), len(panel.Edges))
		}
	}
	var text strings.Builder
	must(0, draw.DOT(&text, star, s, whole))
	if got := strings.Count(text.String(), " -> "); got != 2*(n-1) {
		t.Errorf("DOT has %d edges", got)
	}
}

// probe points at node c of the STT, and writes what the page then holds into its title.
const probe = `<script>
const label = (node) => node.querySelector("title").textContent;
[...document.querySelectorAll(".stt .node")].find((node) => label(node) === "c").querySelector("rect")
  .dispatchEvent(new PointerEvent("pointerover", {bubbles: true}));
const bright = [...document.querySelectorAll(".t .node")].filter((node) => getComputedStyle(node).opacity === "1");
document.title = ["lit:" + bright.map(label), "elements:" + document.querySelectorAll("img").length,
  "loaded:" + performance.getEntriesByType("resource").length].join(" ");
</script>`

func TestPageInChromium(t *testing.T) {
	browser, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("there is no chromium")
	}
	hostile := `</title></svg><img src="x">` + "\x01"
	reference := must(tree.NewLabelled([]string{hostile, "a", "b", "c", "d"}, []tree.Edge{{0, 1}, {1, 2}, {2, 3}, {3, 4}}))
	stts := []format.STT{{Name: hostile, STT: tree.STT{1, -1, 3, 1, 3}, Height: -1}}
	var page bytes.Buffer
	must(0, draw.HTML(&page, draw.Section{Name: hostile, Tree: reference, Reports: must(checks.Verify(context.Background(), reference, stts, checks.VerifyOptions{}))}))
	name := filepath.Join(t.TempDir(), "page.html")
	must(0, os.WriteFile(name, append(page.Bytes(), probe...), 0o666))
	profile := must(os.MkdirTemp("", "chromium"))
	defer os.RemoveAll(profile) // the browser's helpers may still be writing
	args := []string{"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + profile, "--dump-dom", "file://" + name}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	dom, err := exec.CommandContext(ctx, browser, args...).Output()
	if got, want := regexp.MustCompile(`<title>.*</title>`).Find(dom), "<title>lit:b,c,d elements:0 loaded:0</title>"; string(got) != want {
		t.Errorf("got %s and %v, want %s", got, err, want)
	}
}

func TestPageTellsNoFromSkipped(t *testing.T) {
	star := must(shape.New("star", 4, shape.Options{}))
	reports := must(checks.Verify(context.Background(), star, []format.STT{{STT: tree.STT{1, -1, 0, 0}, Height: -1}}, checks.VerifyOptions{}))
	var page strings.Builder
	must(0, draw.HTML(&page, draw.Section{Tree: star, Reports: reports}))
	for _, want := range []string{`<td>min-height<td class="skipped">no<td>`, `<td>path<td class="skipped">skipped<td>`} {
		if !strings.Contains(page.String(), want) {
			t.Errorf("the page lacks %s", want)
		}
	}
}
