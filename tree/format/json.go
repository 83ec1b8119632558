package format

import (
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"
)

// A jsonValue is one entry of a document, which lists its values in preorder so
// that no depth of nesting needs recursion.
type jsonValue struct {
	key, text string // the text of a scalar, or the source of an array
	kind      byte   // '{', '[', 's' for a scalar, 0 for null
	line      int32
	end       int32 // the entry after its last descendant
}

type jsonDocument []jsonValue

// nonFinite matches what Python writes for such a weight, and strings so as to pass them.
var nonFinite = regexp.MustCompile(`"(\\.|[^"\\])*"|NaN|-?Infinity`)

func (s *source) parseJSON() (jsonDocument, error) {
	if strings.Contains(s.text, "NaN") || strings.Contains(s.text, "Infinity") {
		s.text = nonFinite.ReplaceAllStringFunc(s.text, func(word string) string {
			if word[0] == '"' {
				return word
			}
			return `"` + word + `"`
		})
	}
	d := json.NewDecoder(strings.NewReader(s.text))
	d.UseNumber()
	type container struct{ index, offset int }
	doc, open := jsonDocument{{kind: '['}}, []container{{}}
	key, haveKey, line, offset := "", false, 1, 0
	for {
		token, err := d.Token()
		next := int(d.InputOffset())
		line, offset = line+strings.Count(s.text[offset:next], "\n"), next
		if err == io.EOF && len(open) == 1 {
			doc[0].end = int32(len(doc))
			return doc, nil
		} else if err == io.EOF {
			err = io.ErrUnexpectedEOF
		}
		if err != nil {
			return nil, s.errorf(line, "bad JSON: %v", err)
		}
		top := open[len(open)-1]
		if token == json.Delim('}') || token == json.Delim(']') {
			doc[top.index].end, doc[top.index].text = int32(len(doc)), s.text[top.offset:offset]
			open = open[:len(open)-1]
			continue
		}
		if doc[top.index].kind == '{' && !haveKey {
			key, haveKey = token.(string), true
			continue
		}
		v := jsonValue{key: key, line: int32(line), end: int32(len(doc) + 1)}
		if delim, ok := token.(json.Delim); ok {
			v.kind, open = byte(delim), append(open, container{len(doc), offset - 1})
		} else if token != nil {
			v.kind, v.text = 's', fmt.Sprint(token)
		}
		doc, key, haveKey = append(doc, v), "", false
	}
}

func (d jsonDocument) items(i int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for c := i + 1; i >= 0 && c < d[i].end && yield(c); c = d[c].end {
		}
	}
}

// member returns the first of the keys that object i has, or -1.
func (d jsonDocument) member(i int32, keys ...string) int32 {
	for _, key := range keys {
		for c := range d.items(i) {
			if d[c].key == key {
				return c
			}
		}
	}
	return -1
}

// label returns a value as a label. networkx writes a tuple as an array.
func (d jsonDocument) label(i int32) string {
	switch {
	case i < 0 || d[i].kind == '{':
		return ""
	case d[i].kind == '[':
		return strings.Join(strings.Fields(d[i].text), "")
	}
	return d[i].text
}

func (s *source) readJSON() (graphs []*graph, err error) {
	d, err := s.parseJSON()
	if err != nil {
		return nil, err
	}
	list := int32(0)
	if len(d) > 1 && d[1].kind == '[' && d[1].end == d[0].end {
		list = 1
	}
	for i := range d.items(list) {
		read := s.readNested
		if d.member(i, "nodes") >= 0 {
			read = s.readNodeLink
		} else if d.member(i, "children", "id", "name") < 0 || d.member(i, "parent", "source") >= 0 {
			return nil, s.errorf(int(d[i].line), `want an object with "nodes" and "edges", or with "id" and "children"`)
		}
		g, err := read(d, i)
		if err != nil {
			return nil, err
		}
		graphs = append(graphs, g)
	}
	return graphs, nil
}

func (s *source) readNodeLink(d jsonDocument, i int32) (*graph, error) {
	g := &graph{line: int(d[i].line), twoWay: true, guessed: true, undirected: d.label(d.member(i, "directed")) == "false"}
	for node := range d.items(d.member(i, "nodes")) {
		id, line, before := node, int(d[node].line), g.n
		if d[node].kind == '{' {
			id = d.member(node, "id", "name")
		}
		if d.label(id) == "" {
			return nil, s.errorf(line, `a node has no "id"`)
		}
		if g.vertex(d.label(id), line); g.n == before {
			return nil, s.errorf(line, "node %s is listed twice", excerpt(d.label(id)))
		}
	}
	for edge := range d.items(d.member(i, "edges", "links")) {
		var ends [2]int32
		for j, key := range []string{"source", "target"} {
			label, ok := d.label(d.member(edge, key)), false
			if ends[j], ok = g.index[label]; !ok {
				return nil, s.errorf(int(d[edge].line), `the %s %s of an edge is not among the "nodes"`, key, excerpt(label))
			}
		}
		g.join(ends[0], ends[1], int(d[edge].line))
	}
	return g, nil
}

func (s *source) readNested(d jsonDocument, i int32) (*graph, error) {
	g := &graph{line: int(d[i].line)}
	type visit struct{ value, parent int32 }
	for stack := []visit{{i, -1}}; len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		line, children := int(d[top.value].line), d.member(top.value, "children")
		if d[top.value].kind != '{' || children >= 0 && d[children].kind != '[' && d[children].kind != 0 {
			return nil, s.errorf(line, `a node must be an object, and its "children" an array`)
		}
		v := g.add(d.label(d.member(top.value, "id", "name")), line)
		if top.parent >= 0 {
			g.join(top.parent, v, line)
		}
		first := len(stack)
		for c := range d.items(children) {
			stack = append(stack, visit{c, v})
		}
		slices.Reverse(stack[first:])
	}
	g.makeUnique()
	return g, nil
}
