package corpus

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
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
	Motion Motion // zero unless the case has operations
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
	var edges []string
	for _, e := range c.Tree.Edges() {
		edges = append(edges, c.list(e[:]...))
	}
	if edges == nil {
		edges = []string{c.list(0)}
	}
	fmt.Fprintf(&b, "tree: %s\nstt: %s\nvalid: %t\n", strings.Join(edges, ", "), c.links(c.STT), c.Valid)
	if c.Valid {
		fmt.Fprintf(&b, "closed: %t\ngeneral: %s\nsteiner: %s\n", c.Closed, c.list(c.General...), c.list(c.Steiner...))
		c.formatMotion(&b)
	}
	return b.Bytes()
}

// Parse reads a case. Errors name the file and line.
func Parse(name string, text []byte) (Case, error) {
	c := Case{Name: name}
	keys, number := []string{"tree", "stt", "valid", "closed", "general", "steiner"}, 0
	optional := motionKeys
	for line := range strings.Lines(strings.TrimPrefix(string(text), "\ufeff")) {
		number++
		key, value, _ := strings.Cut(strings.TrimSpace(line), ":")
		var err error
		switch value = strings.TrimSpace(value); {
		case key == "" && value == "":
		case key == "reason":
			c.Reason = strings.TrimPrefix(c.Reason+"\n"+value, "\n")
		case len(keys) == 0 && c.Valid && slices.Contains(optional, key):
			err = c.setMotion(key, value)
			optional = optional[slices.Index(optional, key)+1:]
		case len(keys) == 0 && c.Valid && slices.Contains(motionKeys, key):
			err = fmt.Errorf("these lines come once each, and in this order: %s", strings.Join(motionKeys, ", "))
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
