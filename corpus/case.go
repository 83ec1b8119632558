package corpus

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sttcheck/sttcheck/tree"
)

// A Case is a tree and a parent array on it, which need not be an STT.
type Case struct {
	Name   string
	Reason string // why the case is worth keeping
	Tree   *tree.Tree
	STT    tree.STT
	Answers
}

// Answers are what a case expects. All but Valid are zero if that is false.
type Answers struct {
	Valid, Closed bool
	// General and Steiner are access(1..n) in each rooting.
	General, Steiner []int32
}

// Format returns the case as the text that [Parse] reads.
func (c Case) Format() []byte {
	var b bytes.Buffer
	for line := range strings.Lines(c.Reason) {
		fmt.Fprintln(&b, strings.TrimSpace("reason: "+line))
	}
	list := func(vertices ...int32) string {
		labels := make([]string, len(vertices))
		for i, v := range vertices {
			labels[i] = tree.Quote(c.Tree.Label(int(v)))
		}
		return strings.Join(labels, " ")
	}
	var edges, links []string
	for _, e := range c.Tree.Edges() {
		edges = append(edges, list(e[:]...))
	}
	if edges == nil {
		edges = []string{list(0)}
	}
	for v, p := range c.STT {
		if p < 0 {
			links = slices.Insert(links, 0, list(int32(v)))
		} else {
			links = append(links, list(p, int32(v)))
		}
	}
	fmt.Fprintf(&b, "tree: %s\nstt: %s\nvalid: %t\n", strings.Join(edges, ", "), strings.Join(links, ", "), c.Valid)
	if c.Valid {
		fmt.Fprintf(&b, "closed: %t\ngeneral: %s\nsteiner: %s\n", c.Closed, list(c.General...), list(c.Steiner...))
	}
	return b.Bytes()
}

// Parse reads a case. Errors name the file and line.
func Parse(name string, text []byte) (Case, error) {
	c := Case{Name: name}
	keys, number := []string{"tree", "stt", "valid", "closed", "general", "steiner"}, 0
	for line := range strings.Lines(strings.TrimPrefix(string(text), "\ufeff")) {
		number++
		key, value, _ := strings.Cut(strings.TrimSpace(line), ":")
		var err error
		switch value = strings.TrimSpace(value); {
		case key == "" && value == "":
		case key == "reason":
			c.Reason = strings.TrimPrefix(c.Reason+"\n"+value, "\n")
		case len(keys) == 0:
			err = errors.New("text after the end of the case")
		case key != keys[0]:
			err = fmt.Errorf("want a line that starts with %q", keys[0]+":")
		default:
			if err, keys = c.set(key, value), keys[1:]; key == "valid" && !c.Valid {
				keys = nil
			}
		}
		if err != nil {
			return Case{}, fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	if len(keys) > 0 {
		return Case{}, fmt.Errorf("%s:%d: the case ends before its %q line", name, max(number, 1), keys[0]+":")
	}
	return c, nil
}

func (c *Case) set(key, value string) error {
	groups, err := split(value)
	switch {
	case err != nil:
	case key == "tree":
		c.Tree, err = parseTree(groups)
	case key == "stt":
		c.STT, err = c.parseSTT(groups)
	case key == "general":
		c.General, err = c.vertices(slices.Concat(groups...))
	case key == "steiner":
		c.Steiner, err = c.vertices(slices.Concat(groups...))
	case value != "true" && value != "false":
		err = fmt.Errorf("%s must be true or false", key)
	case key == "valid":
		c.Valid = value == "true"
	default:
		c.Closed = value == "true"
	}
	return err
}

// split cuts a value at its commas into groups of labels.
func split(value string) ([][]string, error) {
	groups := [][]string{nil}
	for ; value != ""; value = strings.TrimLeft(value, " \t") {
		length := strings.IndexAny(value, " \t,")
		if length < 0 {
			length = len(value)
		}
		label := value[:length]
		if value[0] == '"' {
			quoted, err := strconv.QuotedPrefix(value)
			if err != nil {
				return nil, errors.New("a quoted label is malformed")
			}
			label, _ = strconv.Unquote(quoted)
			length = len(quoted)
		}
		if length == 0 {
			groups, length = append(groups, nil), 1
		} else {
			groups[len(groups)-1] = append(groups[len(groups)-1], label)
		}
		value = value[length:]
	}
	return groups, nil
}

var errGroup = errors.New("want one or two labels between commas")

func parseTree(groups [][]string) (*tree.Tree, error) {
	var labels []string
	var edges []tree.Edge
	index := map[string]int32{}
	for _, group := range groups {
		if len(group) == 0 || len(group) > 2 {
			return nil, errGroup
		}
		for _, label := range group {
			if _, known := index[label]; !known {
				index[label], labels = int32(len(labels)), append(labels, label)
			}
		}
		if len(group) == 2 {
			edges = append(edges, tree.Edge{index[group[0]], index[group[1]]})
		}
	}
	return tree.NewLabelled(labels, edges)
}

func (c *Case) parseSTT(groups [][]string) (tree.STT, error) {
	const unset = -2
	s := slices.Repeat(tree.STT{unset}, c.Tree.Len())
	for _, group := range groups {
		if len(group) == 0 || len(group) > 2 {
			return nil, errGroup
		}
		link, err := c.vertices(group)
		if err != nil {
			return nil, err
		}
		parent, child := int32(-1), link[len(link)-1]
		if len(link) == 2 {
			parent = link[0]
		}
		if s[child] != unset {
			return nil, fmt.Errorf("node %s is placed twice", tree.Quote(group[len(group)-1]))
		}
		s[child] = parent
	}
	if v := slices.Index(s, unset); v >= 0 {
		return nil, fmt.Errorf("node %s is neither a root nor a child", tree.Quote(c.Tree.Label(v)))
	}
	return s, nil
}

func (c *Case) vertices(labels []string) (vertices []int32, err error) {
	for _, label := range labels {
		v, ok := c.Tree.Lookup(label)
		if !ok {
			return nil, fmt.Errorf("%s is no vertex of the tree", tree.Quote(label))
		}
		vertices = append(vertices, int32(v))
	}
	return vertices, nil
}
