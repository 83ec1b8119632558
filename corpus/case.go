package corpus

import (
	"bytes"
	"errors"
	"fmt"
	"io"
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
	Keys   []int  // by vertex, for a builder that takes keys; or nil
	// Earlier has the cases that a subject gets before this one, since its fault
	// shows only after those calls. They have no earlier cases of their own.
	Earlier []Case

	// NoSTT means that the subject gets no STT, so the file states none. STT is then any
	// valid one: [Parse] takes the tree itself, rooted at its first vertex.
	NoSTT bool
	// Built is the answer of a faulty builder, or nil. It is kept to be read and drawn.
	Built tree.STT
	// Script, if not nil, is all that the file has: the case is one for a link-cut tree.
	Script *Script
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
	for _, earlier := range c.Earlier {
		earlier.formatLines(&b)
		fmt.Fprintf(&b, "%s:\n", thenKey)
	}
	c.formatLines(&b)
	return b.Bytes()
}

// thenKey is the line between an earlier case and the next.
const thenKey = "then"

func (c Case) formatLines(w io.Writer) {
	if c.Script != nil {
		c.formatScript(w)
		return
	}
	var edges []string
	for _, e := range c.Tree.Edges() {
		edges = append(edges, c.list(e[:]...))
	}
	if edges == nil {
		edges = []string{c.list(0)}
	}
	fmt.Fprintf(w, "tree: %s\n", strings.Join(edges, ", "))
	if c.NoSTT {
		fmt.Fprintln(w, noSTTLine)
	} else {
		fmt.Fprintf(w, "stt: %s\nvalid: %t\n", c.links(c.STT), c.Valid)
	}
	if c.Valid && !c.NoSTT {
		fmt.Fprintf(w, "closed: %t\ngeneral: %s\nsteiner: %s\n", c.Closed, c.list(c.General...), c.list(c.Steiner...))
	}
	if !c.Valid && !c.NoSTT {
		return
	}
	if c.Keys != nil {
		fmt.Fprintf(w, "keys: %s\n", strings.Trim(fmt.Sprint(c.Keys), "[]"))
	}
	if c.Built != nil {
		fmt.Fprintf(w, "answer: %s\n", c.links(c.Built))
	}
	c.formatMotion(w)
}

// noSTTLine stands in place of the lines from "stt" to "steiner".
const noSTTLine = "given: no STT"

// setNoSTT takes the tree as an STT on itself, which is closed and has T's preorder.
func (c *Case) setNoSTT() {
	r := c.Tree.RootedAt(0)
	c.NoSTT, c.STT = true, r.STT(r.Parent)
	c.Answers = Answers{Valid: true, Closed: true, General: slices.Clone(r.Vertex), Steiner: slices.Clone(r.Vertex)}
}

// The lines of a case, in their order. Only a valid case goes on after "valid".
var (
	requiredLines = []string{"tree", "stt", "valid", "closed", "general", "steiner"}
	optionalLines = append([]string{"keys", "answer"}, motionKeys...)
)

// Parse reads a case. Errors name the file and line.
func Parse(name string, text []byte) (Case, error) {
	var c Case
	var reason string
	var earlier []Case
	required, optional, number, room := requiredLines, optionalLines, 0, maxAllForests
	for line := range strings.Lines(strings.TrimPrefix(string(text), "\ufeff")) {
		number++
		key, value, _ := strings.Cut(strings.TrimSpace(line), ":")
		value = strings.TrimSpace(value)
		var err error
		switch {
		case key == "" && value == "":
		case key == "reason":
			reason = strings.TrimPrefix(reason+"\n"+value, "\n")
		case len(required) == len(requiredLines) && key == "forest":
			err, required, optional = c.setForest(value, &room), []string{"steps"}, nil
		case len(required) > 0 && required[0] == "stt" && key+": "+value == noSTTLine:
			c.setNoSTT()
			required = nil
		case len(required) > 0 && key != required[0]:
			err = fmt.Errorf("want a line that starts with %q", required[0]+":")
		case len(required) > 0:
			err, required = c.set(key, value), required[1:]
			if key == "valid" && !c.Valid {
				required = nil
			}
		case key == thenKey && value == "":
			earlier = append(earlier, c)
			c, required, optional = Case{}, requiredLines, optionalLines
		case c.Valid && slices.Contains(optional, key):
			err = c.set(key, value)
			optional = optional[slices.Index(optional, key)+1:]
		case c.Valid && c.Script == nil && slices.Contains(optionalLines, key):
			err = fmt.Errorf("these lines come once each, and in this order: %s", strings.Join(optionalLines, ", "))
		default:
			err = errors.New("text after the end of the case")
		}
		if err != nil {
			return Case{}, fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	if len(required) > 0 {
		return Case{}, fmt.Errorf("%s:%d: the case ends before its %q line", name, max(number, 1), required[0]+":")
	}
	c.Name, c.Reason, c.Earlier = name, reason, earlier
	return c, nil
}

func (c *Case) set(key, value string) error {
	if slices.Contains(motionKeys, key) {
		return c.setMotion(key, value)
	}
	groups, err := split(value)
	switch {
	case err != nil:
	case key == "tree":
		c.Tree, err = parseTree(groups)
	case key == "stt":
		c.STT, err = c.parseSTT(groups)
	case key == "steps":
		c.Script.Steps, err = c.parseSteps(groups)
	case key == "answer":
		c.Built, err = c.parseSTT(groups)
	case key == "general":
		c.General, err = c.vertices(slices.Concat(groups...))
	case key == "steiner":
		c.Steiner, err = c.vertices(slices.Concat(groups...))
	case key == "keys":
		c.Keys, err = c.parseKeys(slices.Concat(groups...))
	case value != "true" && value != "false":
		err = fmt.Errorf("%s must be true or false", key)
	case key == "valid":
		c.Valid = value == "true"
	default:
		c.Closed = value == "true"
	}
	return err
}
