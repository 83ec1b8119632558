package conform

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/scripts"
	"github.com/sttcheck/sttcheck/corpus"
)

// This file has the batch forms of dynamic forests, which are judged by their answers.

// forestOffer returns what a program of the form can do, and false if it builds an STT instead.
func (b Batch) forestOffer() (o scripts.Offer, isForest bool) {
	switch b.Input {
	case "forest":
		o.Operations = []string{scripts.Link, scripts.Cut, scripts.Connected}
	case "rooted-forest":
		o.Operations, o.Rooted = []string{scripts.Link, scripts.Cut, scripts.Connected, scripts.Root, scripts.LCA}, true
	case "path-sum":
		o.Operations, o.OneTree = []string{scripts.Link, scripts.Cut, scripts.Add, scripts.Sum}, true
	case "path-composite":
		o.Operations, o.OneTree = []string{scripts.Link, scripts.Cut, scripts.Set, scripts.Composite}, true
	}
	isForest = o.Operations != nil
	if b.Operations != "" {
		o.Operations = slices.Compact(strings.FieldsFunc(b.Operations, func(c rune) bool { return c == ',' || c == ' ' }))
	}
	return o, isForest
}

func (b Batch) validateForest() error {
	o, _ := b.forestOffer()
	all, _ := Batch{Input: b.Input}.forestOffer()
	if all.Rooted {
		all.Operations = append(all.Operations, scripts.Evert)
	}
	output := b.outputOptions()
	switch {
	case b.Closed || b.Centroid || b.MinHeight || b.MaxCut > 0 || b.Decomposition || output.Format != "" || output.Base != "":
		return fmt.Errorf("with --batch %s the program prints no STT, so --require, --accept, --stt-format and --stt-base do not apply", b.Input)
	case b.StopAfter != 0:
		return fmt.Errorf("--stop-after is for solvers, and does not go with --batch %s", b.Input)
	}
	for _, op := range o.Operations {
		if !slices.Contains(all.Operations, op) {
			return fmt.Errorf("--operations takes %s with --batch %s, not %q", strings.Join(all.Operations, ", "), b.Input, op)
		}
	}
	if err := o.Validate(); err != nil {
		return fmt.Errorf("--operations: %w", err)
	}
	return nil
}

// A query is a step that has an answer, and the line of the input that asks for it.
type query struct{ step, line int }

// A scriptText is an input that is being written.
type scriptText struct {
	text  []byte
	lines int
}

// line writes a word, unless it is empty, and some numbers.
func (t *scriptText) line(word string, numbers ...int64) {
	t.text = append(t.text, word...)
	for i, x := range numbers {
		if i > 0 || word != "" {
			t.text = append(t.text, ' ')
		}
		t.text = strconv.AppendInt(t.text, x, 10)
	}
	t.text, t.lines = append(t.text, '\n'), t.lines+1
}

// scriptInput returns what the program reads, and the queries in it.
func (b Batch) scriptInput(n int, steps []corpus.Step) (input []byte, queries []query) {
	o, _ := b.forestOffer()
	var t scriptText
	first, base := 0, int64(b.base())
	if o.OneTree {
		first = t.writeTree(b.Input == "path-sum", n, steps)
	} else {
		t.line("", int64(n), int64(len(steps)))
	}
	for i := first; i < len(steps); i++ {
		s := steps[i]
		switch u, v := int64(s.U)+base, int64(s.V)+base; {
		case o.OneTree && s.Op == scripts.Cut:
			i++
			t.line("0", u, v, int64(steps[i].U), int64(steps[i].V))
		case s.Op == scripts.Add:
			t.line("1", u, s.X)
		case s.Op == scripts.Set:
			t.line("1", u, s.X, s.Y)
		case s.Op == scripts.Sum:
			t.line("2", u, v)
		case s.Op == scripts.Composite:
			t.line("2", u, v, s.X)
		case !scripts.TakesTwo(s.Op) || o.Rooted && s.Op == scripts.Cut:
			t.line(s.Op, u)
		default:
			t.line(s.Op, u, v)
		}
		if scripts.IsQuery(s.Op) {
			queries = append(queries, query{i, t.lines})
		}
	}
	return t.text, queries
}

// writeTree writes N and Q, the values and the edges of Library Checker's problems. It returns
// how many steps those stand for.
func (t *scriptText) writeTree(isSum bool, n int, steps []corpus.Step) int {
	values, links := scripts.StartLength(steps)
	count := 0
	for _, s := range steps[values+links:] {
		if s.Op != scripts.Link { // which shares the line of its cut
			count++
		}
	}
	t.line("", int64(n), int64(count))
	x, y := make([]int64, n), make([]int64, n)
	for _, s := range steps[:values] {
		x[s.U], y[s.U] = s.X, s.Y
	}
	if isSum {
		t.line("", x...)
	}
	for v := 0; v < n && !isSum; v++ {
		t.line("", max(x[v], 1), y[v]) // a vertex that is not set has the function x
	}
	for _, s := range steps[values : values+links] {
		t.line("", int64(s.U), int64(s.V))
	}
	return values + links
}

// forestCheck returns what the program must do, given the way to get its output.
func (b Batch) forestCheck(o scripts.Offer, output outputOf) check.Check {
	return o.Check(b.Input, func(c *judges.Case, _ *check.Evidence) error {
		input, queries := b.scriptInput(c.Len(), c.Script.Steps)
		text, err := output(input, c.Len())
		if err != nil {
			return err
		}
		return b.compareAnswers(c, queries, text)
	})
}

// compareAnswers wants one line for each query. Blank lines do not count.
func (b Batch) compareAnswers(c *judges.Case, queries []query, output []byte) error {
	given, number := 0, 0
	for line := range bytes.Lines(output) {
		number++
		if line = bytes.TrimSpace(line); len(line) == 0 {
			continue
		}
		if given == len(queries) {
			return fmt.Errorf("line %d of the output is %.40q, but every query has had its answer", number, line)
		}
		q := queries[given]
		want := c.Script.Steps[q.step].Answer
		if scripts.AnswersVertex(c.Script.Steps[q.step].Op) {
			want += int64(b.base())
		}
		switch got, err := strconv.ParseInt(string(line), 10, 64); {
		case err != nil:
			return fmt.Errorf("line %d of the output is %.40q, but the query on line %d of the input wants one number: %d", number, line, q.line, want)
		case got != want:
			return fmt.Errorf("answer %d, to line %d of the input: %w", given+1, q.line, scripts.WrongAnswer(c, q.step, got))
		}
		given++
	}
	if given < len(queries) {
		return fmt.Errorf("the output ends after %d of %d answers; the query on line %d of the input has none", given, len(queries), queries[given].line)
	}
	return nil
}
