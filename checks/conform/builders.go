package conform

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/subjects"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format"
)

// This file has the batch forms in which a program prints an STT.

func edgesInput(b Batch, c *judges.Case) []byte { return b.appendEdges(fmt.Appendln(nil, c.Len()), c) }

func paceInput(b Batch, c *judges.Case) []byte {
	return b.appendEdges(fmt.Appendln(nil, "p tdp", c.Len(), c.Len()-1), c)
}

func (b Batch) appendEdges(text []byte, c *judges.Case) []byte {
	base := b.Base()
	for _, e := range shuffledEdges(c.Tree.Tree) {
		text = fmt.Appendln(text, int(e[0])+base, int(e[1])+base)
	}
	return text
}

func arrayInput(_ Batch, c *judges.Case) []byte {
	return fmt.Appendf(nil, "%d\n%s\n", c.Len(), strings.Trim(fmt.Sprint(c.Keys()), "[]"))
}

func builderCheck(b Batch, output outputOf) check.Check {
	return subjects.Builder{
		Name: "builder", TreeOnly: true, Build: func(t *tree.Tree, _ tree.STT) (tree.STT, error) { return b.build(output, t, nil) },
		Closed: b.Closed, Centroid: b.Centroid, MinHeight: b.MinHeight, MaxCut: b.MaxCut, Decomposition: b.Decomposition,
	}.Check()
}

func arrayCheck(b Batch, output outputOf) check.Check {
	return subjects.KeyedBuilder{
		Name: "builder", Array: true, Build: func(t *tree.Tree, keys []int) (tree.STT, error) { return b.build(output, t, keys) },
		Ties: b.Ties, MaxHeap: b.MaxHeap, KeyRange: b.KeyRange,
	}.Check()
}

func (b Batch) build(output outputOf, t *tree.Tree, keys judges.Keys) (tree.STT, error) {
	text, err := output(judges.New(t, nil).With(keys))
	if err != nil {
		return nil, err
	}
	return b.parse(t, text)
}

// largeOutput is far more than an answer needs beyond its vertices. Such an output is read once.
const largeOutput = 1 << 20

// parse returns the STT in the program's output, on a tree that is numbered as it was sent.
func (b Batch) parse(t *tree.Tree, output []byte) (tree.STT, error) {
	if t.Len() == 1 && len(bytes.TrimSpace(output)) == 0 {
		return tree.STT{-1}, nil // the list of its edges is empty
	}
	stts, err := format.ReadSTTs("the output", bytes.NewReader(output), t, b.outputOptions())
	switch {
	case err != nil && len(output) > largeOutput+256*t.Len():
		return nil, aborted{withoutAdvice(err)}
	case err != nil:
		return nil, withoutAdvice(err)
	case len(stts) > 1:
		return nil, fmt.Errorf("the output holds %d STTs", len(stts))
	case stts[0].Fault != nil:
		return nil, stts[0].Fault
	}
	s := stts[0]
	if height := s.STT.Height(); s.Height >= 0 && height > 0 && s.Height != height {
		return nil, fmt.Errorf("the output states height %d, but the height is %d", s.Height, height)
	}
	return s.STT, nil
}
