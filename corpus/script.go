package corpus

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/sttcheck/sttcheck/tree"
)

// A Script is operations and queries on a forest that starts as isolated vertices. Of its
// case's tree, only the number of vertices and their labels count. Those are consecutive integers.
type Script struct {
	Rooted bool
	Steps  []Step
}

// A Step is an [Operation], with the operands that it takes.
type Step struct {
	Op     string
	U, V   int
	X, Y   int64
	Answer int64 // of a query; the vertex, if that is what it asks for
}

// form returns how a step is written: U, V and W stand for vertices, and X, Y and Z for numbers.
func (o *Operation) form() []string {
	form := slices.Concat([]string{o.Word}, []string{"U", "V"}[:o.Vertices], []string{"X", "Y"}[:len(o.Numbers)])
	switch o.Answer {
	case NoAnswer:
		return form
	case AVertex:
		return append(form, "=", "W")
	}
	return append(form, "=", "Z")
}

// Text returns the step in the labels of t, such as "lca 1 2 = 1".
func (s Step) Text(t *tree.Tree) string {
	if s.Operation() == nil {
		return s.Op
	}
	words := s.Operation().form()
	for i, letter := range words {
		if j := strings.Index("UVW", letter); j >= 0 {
			words[i] = labelOrNone(t, []int{s.U, s.V, int(s.Answer)}[j])
		} else if j := strings.Index("XYZ", letter); j >= 0 {
			words[i] = strconv.FormatInt([]int64{s.X, s.Y, s.Answer}[j], 10)
		}
	}
	return strings.Join(words, " ")
}

// labelOrNone goes on counting where v is no vertex, as -1 is not.
func labelOrNone(t *tree.Tree, v int) string {
	if v >= 0 && v < t.Len() {
		return t.Label(v)
	}
	first, _ := strconv.Atoi(t.Label(0))
	return strconv.Itoa(first + v)
}

func (c Case) formatScript(w io.Writer) {
	fmt.Fprintf(w, "forest: %s to %s", c.Tree.Label(0), c.Tree.Label(c.Tree.Len()-1))
	if c.Script.Rooted {
		fmt.Fprint(w, ", rooted")
	}
	texts := make([]string, len(c.Script.Steps))
	for i, step := range c.Script.Steps {
		texts[i] = step.Text(c.Tree)
	}
	fmt.Fprintf(w, "\nsteps: %s\n", strings.Join(texts, ", "))
}

// These limits keep a short text from asking for much memory. The second is for the whole file,
// and leaves room for the earlier cases of the largest forest.
const (
	maxForest     = 10_000_000
	maxAllForests = 11_000_000
)

// setForest gives the case a path as its tree, if that fits into the room that the file has left.
func (c *Case) setForest(value string, room *int) error {
	value, rooted := strings.CutSuffix(value, ", rooted")
	from, to, _ := strings.Cut(value, " to ")
	first, firstErr := strconv.Atoi(from)
	last, lastErr := strconv.Atoi(to)
	if firstErr != nil || lastErr != nil || first < 0 || last < first || last > maxForest {
		return fmt.Errorf(`want vertices such as "1 to 5" or "0 to 4, rooted", up to %d`, maxForest)
	}
	if *room -= last - first + 1; *room < 0 {
		return fmt.Errorf("the forests of one file may have %d vertices in all", maxAllForests)
	}
	edges := make([]tree.Edge, last-first)
	for v := range edges {
		edges[v] = tree.Edge{int32(v), int32(v + 1)}
	}
	c.Tree, _ = tree.NewFrom(first, len(edges)+1, edges) // a path is a tree
	c.setNoSTT()
	c.Script = &Script{Rooted: rooted}
	return nil
}

func (c *Case) parseSteps(groups [][]string) ([]Step, error) {
	steps := make([]Step, len(groups))
	for i, words := range groups {
		var err error
		if steps[i], err = c.parseStep(words); err != nil {
			return nil, fmt.Errorf("step %d: %w", i+1, err)
		}
	}
	return steps, nil
}

// operationOf returns the one that a step begins with. If it belongs to the other kind of forest,
// the step is still read, and it is for a judge to refuse it.
func (c *Case) operationOf(words []string) (*Operation, error) {
	for _, rooted := range []bool{c.Script.Rooted, !c.Script.Rooted} {
		for i := range operations {
			if o := &operations[i]; o.isIn(rooted) && len(words) > 0 && o.Word == words[0] {
				return o, nil
			}
		}
	}
	var known []string
	for _, o := range Operations(c.Script.Rooted) {
		known = append(known, o.Word)
	}
	return nil, errors.New("want " + strings.Join(known, ", "))
}

func (c *Case) parseStep(words []string) (Step, error) {
	o, err := c.operationOf(words)
	if err != nil {
		return Step{}, err
	}
	form := o.form()
	if len(words) != len(form) || slices.Index(words, "=") != slices.Index(form, "=") {
		return Step{}, fmt.Errorf("want %q", strings.Join(form, " "))
	}
	found := map[string]int64{}
	for i, letter := range form {
		switch {
		case letter == "W" && words[i] == labelOrNone(c.Tree, -1):
			found[letter] = -1
		case strings.Contains("UVW", letter):
			v, err := c.vertices(words[i : i+1])
			if err != nil {
				return Step{}, err
			}
			found[letter] = int64(v[0])
		case strings.Contains("XYZ", letter):
			x, err := strconv.ParseInt(words[i], 10, 64)
			if err != nil || x < 0 || letter != "Z" && x > maxNumber {
				return Step{}, fmt.Errorf("%s is no number from 0 to %d", tree.Quote(words[i]), maxNumber)
			}
			found[letter] = x
		}
	}
	return Step{Op: o.Name, U: int(found["U"]), V: int(found["V"]), X: found["X"], Y: found["Y"], Answer: found["W"] + found["Z"]}, nil
}
