// Package json reads trees from JSON and from Python literals, and writes JSON.
//
// JSON has no one way to hold a tree. Each shape here is a test of a value and
// a reader of it.
package json

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// Format is a value of any of the shapes, a list of such, or an envelope around one.
var Format = &source.Format{Name: "json", What: "JSON", Recognise: recognise, Read: read, Write: write, Relabelled: true}

var (
	signature = source.Pattern{Expr: `^(\{\s*["}]|\[\s*[\[{])`}
	// Python's literals and lines of pairs start as a table's odd labels may.
	literal = source.Pattern{Expr: `^(\{\s*['(\d-]|\[\s*[('"\d-]|\(\s*['\d-][^()]*\)\s*(,?\s*\(|$))`}
)

func recognise(f *source.File) source.Claim {
	switch head := f.Head(); {
	case signature.Matches(head):
		return source.Certain
	case literal.Matches(head):
		return source.Likely
	}
	return source.None
}

// A reader reads a value of one shape.
type reader func(v value, emit source.Emit) error

// shape returns the reader of a value that shows the links of a tree, or nil.
func (d *document) shape(v value) reader {
	switch {
	case d.isNodeLink(v):
		return d.readNodeLink
	case d.isNested(v):
		return d.readNested
	case d.isRecords(v):
		return d.readRecords
	case d.isColumns(v):
		return d.readColumns
	case d.isPairs(v):
		return d.readPairs
	}
	return nil
}

func read(f *source.File, emit source.Emit) error {
	d, err := parse(f)
	if err != nil {
		return err
	}
	top := whole
	if d.length(top) == 1 {
		top = d.item(top, 0)
	}
	if d.Exhaustive { // the first release read an object, or each in a list, by its "children" alone
		for _, root := range append([]value{top}, slices.Collect(d.items(top))...) {
			if d.kind(root) != object {
				continue
			}
			if err := d.readNested(root, emit); err != nil {
				return err
			}
		}
	}
	err = d.readAny(top, emit)
	if tupleEnds.Matches(f.Head()) {
		return source.Advise(err, "if each pair of brackets is one label, put a tab between the two of a row")
	}
	return err
}

// tupleEnds is an edge between two tuples, as networkx writes those of a grid: (0, 0) (0, 1).
var tupleEnds = source.Pattern{Expr: `^([(\[][^()\[\]\n]*[)\]][ ,]*){2}[^(\[\n]*(\n|$)`}

// readAny reads a value of any shape.
func (d *document) readAny(v value, emit source.Emit) error {
	switch read := d.shape(v); {
	case read != nil:
		return read(v, emit)
	case d.kind(v) == object:
		return d.readObject(v, emit)
	case d.isListOf(v, list):
		return d.readLists(v, emit)
	case d.isListOf(v, object):
		return d.readSeveral(v, emit)
	}
	return d.shapeless(v)
}

// readSeveral reads a list of trees. One of bare vertices is likelier a list of
// records whose keys are unknown.
func (d *document) readSeveral(trees value, emit source.Emit) error {
	isBare := func(v value) bool { return d.shape(v) == nil && len(d.contents(v)) == 0 }
	if d.length(trees) > 1 && d.all(trees, isBare) {
		return d.shapeless(d.item(trees, 0))
	}
	for v := range d.items(trees) {
		if err := d.readAny(v, emit); err != nil {
			return err
		}
	}
	return nil
}

// readObject reads an object that has none of the usual keys for links.
func (d *document) readObject(v value, emit source.Emit) error {
	contents := d.contents(v)
	switch {
	case len(contents) > 1:
		return d.Errorf(d.line(v), "both %q and %q hold a tree; keep one of them", contents[0].key, contents[1].key)
	case len(contents) == 1:
		if key := d.unreadNodes(v, contents[0]); key != "" {
			return d.Errorf(d.line(v), `%q seems to list the nodes that %q refers to, but only "nodes" is read as such`, key, contents[0].key)
		}
		d.checkEnvelope(v, contents[0])
		return contents[0].read(contents[0].value, emit)
	case d.member(v, labelKeys...) != none && d.member(v, "parent", "source") == none:
		return d.readNested(v, emit)
	case d.isMap(v):
		return d.readMap(v, emit)
	}
	return d.shapeless(v)
}

func (d *document) shapeless(v value) error {
	keys := d.keys(v, 5)
	for i, key := range keys {
		keys[i] = source.Excerpt(key)
	}
	err := d.Errorf(d.line(v), `want an object with "nodes" and "edges", or with "id" and "children"; or a list of edges, or of records with "id" and "parent"`)
	if keys != nil {
		return source.Advise(err, "this has the keys "+strings.Join(keys, ", "))
	}
	return err
}

// write gives the edges under two keys: networkx 2.8 wants "links", and its latest releases "edges".
func write(w *source.Writer) {
	fmt.Fprintf(w, `{"directed": %t, "multigraph": false, "graph": {}, "nodes": [`, w.IsSTT)
	separator := "\n"
	for v := range w.Tree.Len() {
		w.Print(separator, `{"id": `, id(w.Tree.Label(v)), "}")
		separator = ",\n"
	}
	for _, key := range []string{"edges", "links"} {
		w.Print("\n", `], "`, key, `": [`)
		separator = "\n"
		w.EachEdge(func(parent, child string) {
			w.Print(separator, `{"source": `, id(parent), `, "target": `, id(child), "}")
			separator = ",\n"
		})
	}
	w.Print("\n]}\n")
}

// id writes a label as a number if every reader keeps it so, and otherwise as a string.
func id(label string) string {
	if x, err := strconv.ParseInt(label, 10, 53); err == nil && strconv.FormatInt(x, 10) == label {
		return label
	}
	text, _ := json.Marshal(label) // a string always marshals
	return string(text)
}
