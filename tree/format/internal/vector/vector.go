// Package vector reads parent vectors, whose i-th entry is the parent of vertex i.
package vector

import (
	"math"
	"slices"
	"strconv"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// Format is a parent vector in a row, a column or brackets, or one in each row.
var Format = &source.Format{Name: "vector", What: "a parent vector", Recognise: recognise, Read: read, Suggest: source.SuggestOrders}

// wide is the fewest entries in a row that are not likelier an edge and its weight.
const wide = 4

// vectors returns the ways to take the entries as vectors: with and without a
// first number that counts the others. If each row is a vector, whole is the first.
func (e entries) vectors(f *source.File) (whole, counted []int32) {
	size := len(e.values)
	isColumn := e.widest == 1
	hasHeader := e.first == 1 && e.lines > 1
	switch {
	case f.Header == "yes" && hasHeader && !e.isWholeBelowTitle(f):
		return nil, e.values[1:]
	case f.Header != "no" && hasHeader && (int(e.values[0]) == size-1 || e.hasHeight(f)):
		counted = e.values[1:]
	}
	isWrapped := e.first == e.widest && e.widest >= wide && !e.ragged
	switch {
	case isWrapped && !e.dressed && e.narrow == e.widest && isSeveral(f, e.values, e.widest):
		whole = e.values[:e.widest]
	case isWrapped, isColumn, e.lines == 1, e.dressed:
		whole = e.values
	}
	if f.On != nil && len(counted) == f.On.Len() {
		return nil, counted
	}
	if f.On != nil && whole != nil {
		return whole, nil
	}
	return whole, counted
}

// isWholeBelowTitle knows a column such as -1, 0, 0 below "parent", whose header was that title.
func (e entries) isWholeBelowTitle(f *source.File) bool {
	hasNumberAbove := int(e.values[0]) == len(e.values)-1 || isPACE(e.values) || f.On != nil && len(e.values) > f.On.Len()
	return f.Titled && e.widest == 1 && !hasNumberAbove
}

// hasHeight knows a PACE solution whose parents are in one row. A first number that
// is the size of the tree is taken for a count.
func (e entries) hasHeight(f *source.File) bool {
	isAboveRow := f.On != nil && e.lines == 2 && e.first == 1 && e.widest == f.On.Len()
	return isAboveRow && f.Header == "" && e.widest > 2 && e.values[0] != none && int(e.values[0]) != e.widest
}

// isSeveral tells whether rows of equal width are a vector each, or one that is wrapped.
func isSeveral(f *source.File, values []int32, width int) bool {
	if f.On != nil {
		return width == f.On.Len()
	}
	return len(rootedBases(f, values)) == 0
}

// sampleEntries is how many entries are looked at to recognise a vector.
const sampleEntries = 1000

func recognise(f *source.File) source.Claim {
	e, ok := scan(f, sampleEntries)
	switch {
	case !ok:
		return source.None
	case len(e.values) < sampleEntries:
		return e.claim(f)
	case e.isSigned(f):
		return source.Certain
	case e.widest == 1 || e.widest > sampleEntries/2:
		return source.Usual
	}
	return source.ClaimIf(e.widest >= wide, source.Likely)
}

// isSigned tells whether brackets or an option show that the entries are a vector.
func (e entries) isSigned(f *source.File) bool {
	hasBase := f.Base != "" && !f.Titled
	if hasBase && f.On != nil && e.widest > 1 { // an STT's table may have a base too
		parents := e.values[max(0, len(e.values)-f.On.Len()):] // below any count
		hasBase = e.widest == f.On.Len() && rootedBases(f, parents) != nil
	}
	return hasBase || e.dressed && (!e.tuple || f.On != nil || !couldBeTips(e.values))
}

// claim weighs the evidence of the whole file.
func (e entries) claim(f *source.File) source.Claim {
	whole, counted := e.vectors(f)
	isLine := e.lines == 1 || e.widest == 1
	isOne := len(whole) == len(e.values)
	ends := e.endsOfEdges()
	switch {
	case whole == nil && counted == nil, isMatrix(e.values, len(whole)) && f.Base == "":
		return source.None
	case e.isSigned(f):
		return source.Certain
	case counted != nil:
		return source.Likely
	case f.On == nil && isOne && ends == e.lines+1: // a tree with weights, not a wrapped vector
		return source.Possible
	case f.On == nil && isOne && e.lines > 2 && (ends == e.lines || ends == e.lines+2): // with an edge more or less
		return source.None
	case f.On != nil && (len(whole) == f.On.Len() || e.lines == 1 && e.first >= wide):
		return source.Likely
	case f.On == nil && (len(rootedBases(f, whole)) > 0 || isLine && e.first != 2 && e.first != 3 && inRange(whole)):
		return source.Likely
	}
	return source.None
}

// endsOfEdges returns how many vertices the first two columns join, if the entries could be a table
// of edges and weights: no row is a loop, and the vertices count from 0 or 1. Otherwise it returns 0.
func (e entries) endsOfEdges() int {
	if e.lines == 1 || e.narrow != e.widest || e.widest < wide {
		return 0
	}
	var ends source.Words
	for row := range slices.Chunk(e.values, e.widest) {
		if ends.Number(strconv.Itoa(int(row[0]))) == ends.Number(strconv.Itoa(int(row[1]))) {
			return 0
		}
	}
	if !source.IsGapless(ends.List) {
		return 0
	}
	return len(ends.List)
}

// isMatrix knows a square with zeros on its diagonal.
func isMatrix(values []int32, width int) bool {
	if width < 2 || len(values)/width != width {
		return false
	}
	for i := range width {
		if values[i*width+i] != 0 {
			return false
		}
	}
	return true
}

// couldBeTips tells whether the values could name the tips of a Newick tree.
func couldBeTips(values []int32) bool {
	sorted := slices.Sorted(slices.Values(values))
	return sorted[0] != none && len(slices.Compact(sorted)) == len(values)
}

func inRange(values []int32) bool { return int(slices.Max(values)) <= len(values) }

// IsRow tells whether a file is one row that makes a parent vector, rather than
// an edge and what is said of it. Only the edges 0–1 and 1–2 with a weight are as likely.
func IsRow(f *source.File) bool {
	e, ok := scan(f, math.MaxInt)
	if !ok || e.lines > 1 || e.first < 3 || !inRange(e.values) {
		return false
	}
	u, v, weight := e.values[0], e.values[1], e.values[2]
	isFirstEdge := min(u, v) >= 0 && (u+v == 1 || u*v == 2) && weight > 0
	return e.first > 3 || !isFirstEdge && len(rootedBases(f, e.values)) > 0
}

func read(f *source.File, emit source.Emit) error {
	e, ok := scan(f, math.MaxInt)
	whole, counted := e.vectors(f)
	if len(e.values) >= sampleEntries && (!ok || e.claim(f) == source.None) {
		f.Claim = source.None
	}
	if !ok || whole == nil && counted == nil {
		return f.Errorf(max(e.line, f.Above+1), "want a parent vector: whole numbers in a row, a column or brackets")
	}
	detected := f.Format == "" && f.Base == "" && !e.dressed
	// To try a vector as a tree takes several times its size in memory, so only a choice is tried.
	isChoice := whole != nil && counted != nil
	asWhole := isChoice && len(rootedBases(f, whole)) > 0
	asCounted := isChoice && len(rootedBases(f, counted)) > 0
	all, size, height := e.values, len(whole), -1
	switch {
	case detected && f.On == nil && e.widest == 1 && f.Header == "" && isPACE(e.values):
		const remedy = "if the parents below the first number are the tree, say --tree-format vector --header yes"
		return f.Errorf(e.line, `no "p tdp VERTICES EDGES" header; if this is an STT, name the tree first; %s`, remedy)
	case asWhole && asCounted:
		return f.Errorf(e.line, "is the first number a parent, or the count of those that follow? Say %s no or %[1]s yes", f.Flag("header"))
	case e.hasHeight(f):
		f.Notef(e.line, "the first number is taken for the height")
		all, size, height = counted, len(counted), int(e.values[0])
	case !asWhole && counted != nil:
		f.Notef(e.line, "the first number is taken for a count")
		all, size, detected = counted, len(counted), false
	}
	for values := range slices.Chunk(all, size) {
		v := vector{File: f, values: values, line: e.line, height: height, isBareColumn: detected && e.widest == 1}
		if err := v.read(emit); err != nil {
			return err
		}
	}
	return nil
}

// isPACE tells whether a column is a height and then parents, as in a .tree file.
func isPACE(values []int32) bool {
	up, fault := parents(values[1:], 1)
	return slices.Contains(values[1:], 0) && fault == "" && up.Height() == int(values[0])
}

// A vector is one list of entries.
type vector struct {
	*source.File
	values       []int32
	line         int
	height       int  // that the file states, or -1
	isBareColumn bool // it may be a PACE file that has lost a line
}

// read passes on the tree or STT.
func (v vector) read(emit source.Emit) error {
	if v.On != nil {
		return v.readSTT(emit)
	}
	if err := v.CheckSize(v.line, int64(len(v.values))); err != nil {
		return err
	}
	base, err := v.onlyBase()
	if err != nil {
		return err
	}
	up, fault := parents(v.values, base)
	if fault != "" {
		return v.Errorf(v.line, "not a tree: as a parent vector from %d, %s", base, fault)
	}
	v.Notef(0, "read as a parent vector from %d", base)
	g := &source.Graph{Line: v.line, First: base, N: len(up)}
	g.Reserve(0, len(up))
	for child, parent := range up {
		if parent >= 0 {
			g.Join(parent, int32(child), v.line)
		}
	}
	return emit(g)
}

func (v vector) readSTT(emit source.Emit) error {
	if len(v.values) != v.On.Len() {
		return v.Errorf(v.line, "a parent vector of %d entries, but the tree has %d vertices", len(v.values), v.On.Len())
	}
	vertices, first := v.Numbering()
	base, err := v.baseOn(first)
	if err != nil {
		return err
	}
	up, fault := parents(v.values, base)
	if fault != "" && v.isBareColumn {
		fault += "; as a PACE file, it lacks a line: vertex " + source.Excerpt(v.On.Label(len(v.values)-1)) + " has no parent"
	}
	if fault != "" && (up == nil || v.isBareColumn) {
		return v.Errorf(v.line, "as a parent vector from %d, %s", base, fault)
	}
	out := source.STT{Parents: slices.Clone(up), Height: v.height}
	for i, parent := range up {
		if parent >= 0 {
			parent = vertices[parent]
		}
		out.Parents[vertices[i]] = parent
	}
	if v.isBareColumn && base == 1 && slices.Contains(v.values, 0) {
		v.Notef(0, "read as a parent vector; as a PACE solution, which starts with its height, it would lack a line")
	}
	return emit(&source.Graph{STT: &out, Reading: source.Reading{Base: strconv.Itoa(base)}})
}
