// Package draw makes pictures of an STT beside its reference tree, and a web page
// of a report. A large tree is cut down to the part around the witness, or else
// to the top of the STT; a dashed edge then stands for a longer path.
package draw

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
)

// Options vary a picture. The zero value is ready to use.
type Options struct {
	Rooting  tree.Rooting    // of the reference tree; it fixes the paths and the numbers k
	Witness  *tree.Violation // to mark; if nil, whatever keeps the STT from being valid
	MaxNodes int             // to show; default: a whole tree of up to 64, else 24
}

// A scene is what a picture shows, before any layout.
type scene struct {
	nodes   []node // in T's preorder
	t, stt  []link // by node: the way up in each tree
	order   []int  // the nodes, with siblings of the STT in their order
	caption []string
}

type node struct {
	label  string
	k      int // 0 if the STT is not valid
	colour string
	mark   mark
}

type mark int

const (
	unmarked mark = iota
	involved
	culprit
)

type link struct {
	parent int // -1 for none
	far    bool
	colour string // empty if the edge is on no path
	marked bool
}

// palette holds light colours that stay apart under common colour blindness.
var palette = []string{"#8ecbee", "#f5c55c", "#7fd3b0", "#e2a9cb", "#d9d97a", "#b5b2ee", "#c9c9c9"}

func newScene(t *tree.Tree, s tree.STT, o Options) (*scene, error) {
	n := t.Len()
	if !fits(s, n) {
		return nil, errParents(n)
	}
	limit, err := o.limit(n)
	if err != nil {
		return nil, err
	}
	rooted := t.RootedAt(0)
	ordered, err := t.Order(s, o.Rooting)
	if err == nil {
		rooted = ordered.T
	} else if o.Rooting = tree.General; o.Witness == nil {
		o.Witness, _ = err.(*tree.Violation)
	}
	paths, err := succinct.Paths(t, s, o.Rooting)
	if err != nil {
		return nil, err
	}
	shown := choose(t, s, o.Witness, limit)
	slices.SortFunc(shown, func(u, v int32) int { return cmp.Compare(rooted.Number[u], rooted.Number[v]) })
	sc := &scene{nodes: make([]node, len(shown)), t: induce(rooted.STT(rooted.Parent), shown), stt: induce(s, shown)}
	for i, v := range shown {
		sc.nodes[i].label, sc.order = printable(t.Label(int(v))), append(sc.order, i)
		if ordered != nil {
			sc.nodes[i].k = int(ordered.Place[rooted.Number[v]]) + 1
		}
	}
	slices.SortStableFunc(sc.order, func(i, j int) int { return sc.nodes[i].k - sc.nodes[j].k })
	sc.paint(shown, paths, n)
	if o.Witness != nil {
		sc.markWitness(shown, o.Witness)
	}
	sc.caption = append(sc.caption, partNote(len(shown), n)...)
	return sc, nil
}

func fits(s tree.STT, n int) bool {
	return len(s) == n && !slices.ContainsFunc(s, func(p int32) bool { return p < -1 || int(p) >= n })
}

func errParents(n int) error {
	return fmt.Errorf("the parents are not those of the tree's %d vertices", n)
}

func printable(label string) string {
	if strings.TrimSpace(label) != label || strings.ContainsFunc(label, func(r rune) bool { return !strconv.IsPrint(r) || r == '\ufffd' }) {
		return strconv.Quote(label)
	}
	return label
}

// paint gives the paths their colours in turn, but never that of the path above.
func (sc *scene) paint(shown []int32, paths [][]int32, n int) {
	pathOf := make([]int32, n)
	for i, path := range paths {
		for _, v := range path {
			pathOf[v] = int32(i)
		}
	}
	next := 0
	for i, v := range shown {
		p := sc.t[i].parent
		if p >= 0 && pathOf[shown[p]] == pathOf[v] {
			sc.nodes[i].colour, sc.t[i].colour = sc.nodes[p].colour, sc.nodes[p].colour
			continue
		}
		if p >= 0 && palette[next%len(palette)] == sc.nodes[p].colour {
			next++
		}
		sc.nodes[i].colour = palette[next%len(palette)]
		next++
	}
}

func (sc *scene) markWitness(shown []int32, w *tree.Violation) {
	sc.caption = append(sc.caption, w.Message)
	for i, v := range shown {
		switch at := slices.Index(w.Vertices, v); {
		case at < 0:
		case w.Fault == tree.NotClosed && at > 0, w.Fault == tree.NotKCut && at > 0, w.Fault == tree.Disconnected && at < 2:
			sc.nodes[i].mark = involved
		default:
			sc.nodes[i].mark = culprit
		}
	}
	links := sc.stt
	if w.Fault == tree.CrossEdge {
		links = sc.t
	}
	for i, l := range links {
		links[i].marked = l.parent >= 0 && sc.nodes[i].mark != unmarked && sc.nodes[l.parent].mark == sc.nodes[i].mark
	}
}
