package draw

import (
	"slices"

	"golang.org/x/text/width"
)

const (
	letterWidth = 8 // of the 13-pixel monospace font
	nodeHeight  = 24
	rowHeight   = 52
	maxLetters  = 16
)

// shorten cuts a label to fit a node, and returns the node's width.
func shorten(label string) (string, int) {
	letters := 0
	for i, r := range label {
		if letters >= maxLetters {
			label, letters = label[:i]+"…", letters+1
			break
		}
		if letters++; width.LookupRune(r).Kind() == width.EastAsianWide {
			letters++
		}
	}
	return label, max(nodeHeight, letters*letterWidth+12)
}

// A layout places a forest. A subtree is an interval of the preorder.
type layout struct {
	x, y, first, size []int // by node
	width, height     int
}

// arrange gives each subtree a strip of its own, with its root over the middle.
// Siblings go as in order. A cycle is cut at one of its nodes.
func (sc *scene) arrange(links []link, order []int, gap int) layout {
	n := len(links)
	parent, children := make([]int, n), make([][]int, n+1) // node n is above all roots
	for i, l := range links {
		parent[i] = l.parent
	}
	for _, i := range order {
		for p, steps := parent[i], 0; p >= 0 && p < n && steps < n; p, steps = parent[p], steps+1 {
			if p == i {
				parent[i] = -1
			}
		}
		if parent[i] < 0 {
			parent[i] = n
		}
		children[parent[i]] = append(children[parent[i]], i)
	}
	l := layout{x: make([]int, n+1), y: make([]int, n+1), first: make([]int, n+1), size: make([]int, n+1)}
	var preorder []int
	for stack := []int{n}; len(stack) > 0; {
		i := stack[len(stack)-1]
		stack, l.first[i], preorder = stack[:len(stack)-1], len(preorder), append(preorder, i)
		for _, c := range slices.Backward(children[i]) {
			stack = append(stack, c)
		}
	}
	strip, below := make([]int, n+1), make([]int, n+1)
	for _, i := range slices.Backward(preorder[1:]) {
		_, own := shorten(sc.nodes[i].label)
		strip[i] = max(below[i], own+gap)
		l.size[i]++
		below[parent[i]] += strip[i]
		l.size[parent[i]] += l.size[i]
	}
	l.width, l.x[n], l.y[n] = below[n], below[n]/2, -rowHeight/2
	for _, i := range preorder {
		left := l.x[i] - below[i]/2
		for _, c := range children[i] {
			l.x[c], l.y[c], left = left+strip[c]/2, l.y[i]+rowHeight, left+strip[c]
			l.height = max(l.height, l.y[c]+rowHeight/2)
		}
	}
	return l
}
