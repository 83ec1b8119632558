package foreign

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// A Contest is an input as programming contests give it: a line of counts, one of which is
// the number of vertices, and a tree among rows of values or queries. It is not read,
// since only the problem's statement says what those rows are.
type Contest struct {
	Vertices     int
	CountLine    int
	CountIsFirst bool   // on that line
	First, Last  int    // the lines of the tree
	HasValues    bool   // some row below the counts is unlike the edges
	IsNoTable    bool   // a row has a field for each vertex or is far wider than an edge, or the counts are unlike an edge
	HasOnlyTree  bool   // no row below the counts is left over
	counts       []int  // the numbers of that line
	rootMark     string // if the tree is a row of parents, what it lacks to be a parent vector
}

// mostCounts is how many numbers a line of counts may have, as in N M K Q.
const mostCounts = 4

// FindContest returns the largest tree that a count announces, or nil. Only sizes that pass the test are looked for.
func FindContest(f *source.File, isWanted func(vertices int) bool) *Contest {
	var candidates []Contest
	rows := 0
	for line, row := range f.Rows() {
		counts := source.Naturals(source.Clip(row), mostCounts)
		for i, n := range counts {
			if (n > 2 || n == 2 && i == 0) && isWanted(n) && !strings.ContainsAny(row, ",;") {
				candidates = append(candidates, Contest{Vertices: n, CountLine: line, CountIsFirst: i == 0, counts: counts})
			}
		}
		// A title or the number of tests may come first.
		if rows++; len(counts) > 1 || rows == 3 {
			break
		}
	}
	slices.SortStableFunc(candidates, func(a, b Contest) int { return cmp.Compare(b.Vertices, a.Vertices) })
	for _, c := range candidates {
		below := f.Below(c.CountLine)
		if edges := c; edges.findEdges(below) {
			return &edges
		}
		if c.CountIsFirst && c.findParents(below) {
			return &c
		}
	}
	return nil
}

// IsByChance tells whether the file is likelier a broken table, of which some rows make a tree.
// Then every row is as wide as the counts, and those do not announce the rows beside the edges.
func (c *Contest) IsByChance(f *source.File) bool {
	below := f.Below(c.CountLine)
	for _, row := range below.Rows() {
		if _, _, width := c.cutEnds(row); width != len(c.counts) {
			return false
		}
	}
	spare := below.CountRows() - (c.Vertices - 1)
	hasQueries := spare > 0 && slices.Contains(c.counts[1:], spare) // N Q
	hasParameter := c.HasOnlyTree && len(c.counts) == 2             // N K
	return c.rootMark != "" || !hasQueries && !hasParameter
}

// Advice says which lines look like the tree, and how to cut them out.
func (c *Contest) Advice() string {
	if c.rootMark != "" {
		return fmt.Sprintf("line %d looks like the parents of all %d vertices but the first, among lines of counts, values or queries; sed -n '%[1]ds/^/%[3]s /p' makes a parent vector of it",
			c.First, c.Vertices, c.rootMark)
	}
	return fmt.Sprintf("lines %d to %d look like the edges of a tree of %d vertices, and the other lines like counts, values or queries; sed -n %[1]d,%[2]dp cuts the edges out",
		c.First, c.Last, c.Vertices)
}

// An edgeRow is a row that starts with two numbers that could be vertices.
type edgeRow struct{ line, u, v int32 }

// findEdges looks for n - 1 such rows that make a tree, at either end of a run of equal width.
func (c *Contest) findEdges(f *source.File) bool {
	edges := c.Vertices - 1
	var run []edgeRow
	runWidth, treeWidth, rows := 0, 0, 0
	endRun := func() {
		for _, start := range []int{0, len(run) - edges} {
			if c.First == 0 && len(run) >= edges && c.isTree(run[start:start+edges]) {
				c.First, c.Last, treeWidth = int(run[start].line), int(run[start+edges-1].line), runWidth
			}
		}
		run = run[:0]
	}
	widths := map[int]bool{}
	for line, row := range f.Rows() {
		u, v, width := c.cutEnds(row)
		if width != runWidth || min(u, v) < 0 {
			endRun()
		}
		if min(u, v) >= 0 {
			run = append(run, edgeRow{int32(line), u, v})
		}
		runWidth, widths[width] = width, true
		rows++
	}
	endRun()
	delete(widths, treeWidth)
	for width := range widths {
		c.HasValues = true
		c.IsNoTable = c.IsNoTable || width > 2 && width == c.Vertices || width > treeWidth+1
	}
	c.HasOnlyTree = rows == edges
	c.IsNoTable = c.IsNoTable || c.HasOnlyTree && edges > 2 && len(c.counts) > 1 && len(c.counts) != treeWidth
	return c.First > 0
}

// cutEnds returns the first two fields of a row, or -1 for one that is no vertex, and the number of its fields.
func (c *Contest) cutEnds(row string) (u, v int32, width int) {
	ends := [2]int32{-1, -1}
	for field := range strings.FieldsFuncSeq(row, source.IsSeparator) {
		if x, digits := source.LeadingNumber(field); width < 2 && digits == len(field) && x <= int64(c.Vertices) {
			ends[width] = int32(x)
		}
		width++
	}
	return ends[0], ends[1], width
}

// isTree tells whether the rows are a tree on the vertices from 1, or else from 0.
func (c *Contest) isTree(rows []edgeRow) bool {
	base := int32(1)
	if slices.ContainsFunc(rows, func(e edgeRow) bool { return min(e.u, e.v) == 0 }) {
		base = 0
	}
	g := source.Graph{N: c.Vertices}
	g.Reserve(0, len(rows))
	for _, e := range rows {
		g.Join(e.u-base, e.v-base, 0)
	}
	return g.IsTree()
}

// findParents looks among the first rows for one with the parents of all vertices but the first.
func (c *Contest) findParents(f *source.File) bool {
	const leastVertices, mostRows = 4, 3 // a shorter row is likelier an edge
	rows := 0
	for line, row := range f.Rows() {
		if rows++; rows > mostRows || c.Vertices < leastVertices {
			break
		}
		parents := source.Naturals(row, c.Vertices)
		if len(parents) != c.Vertices-1 || slices.Max(parents) > c.Vertices {
			continue
		}
		base := min(1, slices.Min(parents))
		var edges []edgeRow
		for i, parent := range parents {
			edges = append(edges, edgeRow{u: int32(parent), v: int32(base + 1 + i)})
		}
		if c.isTree(edges) {
			c.First, c.Last, c.HasValues = line, line, true
			c.rootMark = strconv.Itoa(base - 1)
			return true
		}
	}
	return false
}
