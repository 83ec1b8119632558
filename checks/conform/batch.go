package conform

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format"
)

// A Batch describes a program that reads one tree on its standard input, prints an
// STT in any format of package format, and exits. Vertices count from 1.
type Batch struct {
	// Input is "pace", or "edges": n, and then n-1 pairs.
	Input string

	// What the STT must be, beyond valid; see [checks.Builder].
	Closed, Centroid, MinHeight bool
	MaxCut                      int
}

// firstLines has the line that each input format puts above the edges.
var firstLines = map[string]func(n int) string{
	"pace":  func(n int) string { return fmt.Sprintf("p tdp %d %d", n, n-1) },
	"edges": func(n int) string { return fmt.Sprint(n) },
}

// quickBatch is the size up to which even an exact solver must answer in time.
const quickBatch = 12

// RunBatch is [Run] for a batch program, which it starts once for each case. There
// is one result.
func RunBatch(ctx context.Context, command []string, b Batch, o Options) ([]Result, error) {
	if len(command) == 0 {
		return nil, errNoCommand
	}
	if firstLines[b.Input] == nil {
		return nil, fmt.Errorf("a batch program reads pace or edges, not %q", b.Input)
	}
	p := &program{ctx: ctx, command: command, Batch: b, patience: o.patience(quickBatch)}
	subject := checks.Builder{
		Name: "builder", Build: p.build, TreeOnly: true,
		Closed: b.Closed, Centroid: b.Centroid, MinHeight: b.MinHeight, MaxCut: b.MaxCut,
	}
	result := o.result(checks.Run(ctx, o.Options, subject)[0])
	if err := cmp.Or(ctx.Err(), p.unstarted); err != nil {
		return nil, err
	}
	if result.Failure != nil {
		result.Failure = renumber(result.Failure, 1, subject, p.aborted)
		result.Message, result.Input = result.Failure.Message, p.input(result.Failure.Case.Tree)
	}
	return []Result{result}, nil
}

// A program is a batch command under test.
type program struct {
	ctx     context.Context
	command []string
	Batch
	patience

	unstarted error // why it could not be started
	aborted   bool  // it has failed in a way that is too costly to repeat
}

func (p *program) input(t *tree.Tree) string {
	var text strings.Builder
	fmt.Fprintln(&text, firstLines[p.Input](t.Len()))
	for _, e := range shuffledEdges(t) {
		fmt.Fprintln(&text, e[0]+1, e[1]+1)
	}
	return text.String()
}

func (p *program) build(t *tree.Tree, _ tree.STT) (tree.STT, error) {
	output, err := p.run(t)
	if p.aborted = p.aborted || errors.Is(err, checks.ErrAbort); err != nil {
		return nil, err
	}
	stts, err := format.ReadSTTs("the output", bytes.NewReader(output), numbered(t, 1), format.Options{})
	switch {
	case err != nil:
		return nil, fmt.Errorf("%w\noutput: %.200q", err, output)
	case len(stts) > 1:
		return nil, fmt.Errorf("the output holds %d STTs", len(stts))
	}
	s := stts[0]
	if height := s.STT.Height(); s.Height >= 0 && height > 0 && s.Height != height {
		return nil, fmt.Errorf("the output states height %d, but the height is %d", s.Height, height)
	}
	return s.STT, nil
}

// run returns the output of a program that ends well.
func (p *program) run(t *tree.Tree) ([]byte, error) {
	ctx, cancel := context.WithTimeout(p.ctx, p.timeout)
	defer cancel()
	output, stderr := &capped{limit: maxReply + 32*t.Len(), full: cancel}, new(tail)
	cmd := exec.CommandContext(ctx, p.command[0], p.command[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(p.input(t)), output, stderr
	cmd.Cancel = func() error { kill(cmd); return nil }
	cmd.WaitDelay = time.Second // for children that keep its output open
	isolate(cmd)
	if err := cmd.Start(); err != nil && ctx.Err() == nil {
		p.unstarted = fmt.Errorf("%w: %w", errStart, err)
		return nil, aborted{p.unstarted}
	} else if err != nil {
		return nil, aborted{err}
	}
	_ = cmd.Wait() // the status tells all
	kill(cmd)
	var fault error
	switch {
	case len(output.text) > output.limit:
		fault = aborted{fmt.Errorf("endless output: over %d MiB", output.limit>>20)}
	case cmd.ProcessState.Success():
		return output.text, nil
	case ctx.Err() != nil:
		fault = p.timedOut(t.Len(), "does it end when its input does?")
	default:
		fault = fmt.Errorf("the command failed (%s)%s", cmd.ProcessState, sizeHint(t.Len()))
	}
	return nil, stderr.explain(fault)
}

// capped keeps output until it is over the limit.
type capped struct {
	text  []byte
	limit int
	full  func()
}

func (c *capped) Write(p []byte) (int, error) {
	if len(c.text) > c.limit {
		c.full()
	} else {
		c.text = append(c.text, p...)
	}
	return len(p), nil
}
