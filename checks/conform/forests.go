package conform

import (
	"bytes"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/scripts"
	"github.com/sttcheck/sttcheck/corpus"
)

// This file has the batch forms of dynamic forests, which are judged by their answers.

// offer returns what a program for a forest can do.
func (b Batch) offer() (scripts.Offer, error) {
	o := b.form().offer
	if o.Distinct, o.Base = b.Distinct, b.Base(); b.Operations == "" {
		return o, nil
	}
	var known []string
	all := corpus.Operations(o.Rooted)
	for _, op := range all {
		known = append(known, op.Word)
	}
	o.Operations = nil
	for _, word := range strings.FieldsFunc(b.Operations, func(c rune) bool { return c == ',' || c == ' ' }) {
		i := slices.Index(known, word)
		if i < 0 {
			return o, fmt.Errorf("--operations takes %s with --batch %s, not %q", strings.Join(known, ", "), b.Input, word)
		} else if !slices.Contains(o.Operations, all[i].Name) {
			o.Operations = append(o.Operations, all[i].Name)
		}
	}
	if err := o.Validate(); err != nil {
		return o, fmt.Errorf("--operations: %w", err)
	}
	return o, nil
}

// appendLine appends a word, unless it is empty, and some numbers.
func appendLine(text []byte, word string, numbers ...int64) []byte {
	text = append(text, word...)
	for i, x := range numbers {
		if i > 0 || word != "" {
			text = append(text, ' ')
		}
		text = strconv.AppendInt(text, x, 10)
	}
	return append(text, '\n')
}

// appendStep appends a word, so many of the step's vertices, and its numbers.
func appendStep(text []byte, word string, s corpus.Step, vertices, base int) []byte {
	operands := append(make([]int64, 0, 4), int64(s.U+base), int64(s.V+base))
	operands = append(operands[:vertices], s.X, s.Y)
	return appendLine(text, word, operands[:vertices+len(s.Operation().Numbers)]...)
}

// wordInput writes n and q, and then a line for each step.
func wordInput(b Batch, c *judges.Case) []byte {
	script, base := c.Script(), b.Base()
	text := appendLine(nil, "", int64(c.Len()), int64(script.Len()))
	for _, s := range script.Steps {
		op := s.Operation()
		vertices := op.Vertices
		if script.Rooted && s.Op == scripts.Cut { // the program knows the parent
			vertices = 1
		}
		text = appendStep(text, op.Word, s, vertices, base)
	}
	return text
}

// numberInput writes Library Checker's N and Q, the values and the edges. Each further line begins
// with 0 for a cut and its link, 1 for a change, or 2 for a query.
func numberInput(b Batch, c *judges.Case) []byte {
	steps := c.Script().Steps
	values, links := scripts.StartLength(steps)
	var lines []byte
	for i, s := range steps[values+links:] {
		switch op := s.Operation(); {
		case s.Op == scripts.Link:
			cut := steps[values+links+i-1]
			lines = appendLine(lines, "0", int64(cut.U), int64(cut.V), int64(s.U), int64(s.V))
		case op.Answer != corpus.NoAnswer:
			lines = appendStep(lines, "2", s, op.Vertices, 0)
		case s.Op != scripts.Cut:
			lines = appendStep(lines, "1", s, op.Vertices, 0)
		}
	}
	text := appendLine(nil, "", int64(c.Len()), int64(bytes.Count(lines, newline)))
	text = appendValues(text, c.Len(), steps[:values], slices.Contains(b.form().offer.Operations, "set"))
	for _, s := range steps[values : values+links] {
		text = appendStep(text, "", s, 2, 0)
	}
	return append(text, lines...)
}

var newline = []byte{'\n'}

// appendValues writes one row of values, or a row for each function.
func appendValues(text []byte, n int, steps []corpus.Step, areFunctions bool) []byte {
	x, y := make([]int64, n), make([]int64, n)
	for _, s := range steps {
		x[s.U], y[s.U] = s.X, s.Y
	}
	if !areFunctions {
		return appendLine(text, "", x...)
	}
	for v := range n {
		text = appendLine(text, "", max(x[v], 1), y[v]) // a vertex that is not set has the function x
	}
	return text
}

func forestCheck(b Batch, output outputOf) check.Check {
	o, _ := b.offer() // it has been validated
	return o.Check(b.Input, func(c *judges.Case, _ *check.Evidence) error {
		text, err := output(c)
		if err != nil {
			return err
		}
		return b.compareAnswers(c, text)
	})
}

// lineOf returns the line of the input that asks for a step. It takes linear time.
func (b Batch) lineOf(c *judges.Case, step int) int {
	upToStep := c.With(c.Script().Without(step+1, c.Script().Len()))
	return bytes.Count(b.input(upToStep), newline)
}

// answers yields those of an output, each with its line. Library Checker takes any space between
// two answers, and otherwise each has a line. Blank lines do not count.
func answers(output []byte, areTokens bool) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		number := 0
		for line := range bytes.Lines(output) {
			number++
			if line = bytes.TrimSpace(line); !areTokens && len(line) > 0 && !yield(number, line) {
				return
			}
			for token := range bytes.FieldsSeq(line) {
				if areTokens && !yield(number, token) {
					return
				}
			}
		}
	}
}

// compareAnswers wants one for each query.
func (b Batch) compareAnswers(c *judges.Case, output []byte) error {
	steps, base, areTokens := c.Script().Steps, int64(b.Base()), b.form().offer.OneTree
	var queries []int
	for i, s := range steps {
		if s.Operation().Answer != corpus.NoAnswer {
			queries = append(queries, i)
		}
	}
	given := 0
	for line, answer := range answers(output, areTokens) {
		if given == len(queries) {
			return fmt.Errorf("line %d of the output is %.40q, but every query has had its answer", line, answer)
		}
		i := queries[given]
		want := steps[i].Answer
		if steps[i].Operation().Answer == corpus.AVertex {
			want += base
		}
		got, err := strconv.ParseInt(string(answer), 10, 64)
		switch {
		case err != nil:
			return check.AtStep{Step: i + 1, Err: fmt.Errorf("line %d of the output is %.40q, but the query on line %d of the input wants one number: %d", line, answer, b.lineOf(c, i), want)}
		case got != want, areTokens && string(answer) != strconv.FormatInt(want, 10): // to Library Checker, +5 is not 5
			return fmt.Errorf("answer %d, to line %d of the input: %w", given+1, b.lineOf(c, i), scripts.WrongAnswer(c, i, string(answer)))
		}
		given++
	}
	if given < len(queries) {
		return fmt.Errorf("the output ends after %d of %d answers; the query on line %d of the input has none", given, len(queries), b.lineOf(c, queries[given]))
	}
	return nil
}
