package conform

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/run"
	"github.com/sttcheck/sttcheck/tree/format"
)

// A Batch describes a program that reads one case on its standard input, prints an
// STT in any format of package format or the answers to its queries, and exits.
type Batch struct {
	// Input is "pace"; or "edges": n, and then n-1 pairs; or "array": n, and then n
	// keys, of which the program prints the Cartesian tree. The other [BatchInputs] are for a
	// dynamic forest; docs/forests.md has those forms.
	Input string
	// Operations names those that a program for "forest" or "rooted-forest" has, with commas
	// between them. By default it has link, cut and connected, and if it is rooted, root and lca.
	Operations string
	Distinct   bool // the two vertices of a forest's operation always differ

	// What the STT must be, beyond valid; see [checks.Builder].
	Closed, Centroid, MinHeight bool
	MaxCut                      int
	Decomposition               bool // any treedepth decomposition will do

	FromZero bool            // vertices count from 0 and not from 1, in both directions
	Ties     bool            // an array may have equal keys
	Output   *format.Options // how to read what it prints; nil detects that
	// StopAfter, if not 0, is when the program gets SIGTERM, to print the best that it has.
	StopAfter time.Duration
	Jobs      int // how many cases run at once; default 1

	// For an array; see [checks.KeyedBuilder].
	MaxHeap  bool
	KeyRange [2]int
}

func (b Batch) validate() error {
	if b.form().name == "" {
		return fmt.Errorf("--batch takes one of %s; not %q", strings.Join(BatchInputs(), ", "), b.Input)
	}
	if err := b.validateFlags(); err != nil {
		return err
	}
	switch {
	case b.KeyRange[0] > b.KeyRange[1]:
		return errors.New("--key-range wants the least key first")
	case b.Operations != "":
		_, err := b.offer()
		return err
	case b.Decomposition && (b.Closed || b.Centroid || b.MaxCut > 0):
		return errors.New("steiner, centroid and cut=K are properties of an STT, so --require cannot name them with --accept decomposition")
	case b.Output == nil:
		return nil
	}
	// An error that blames no file is about the options, and is not to fail the program.
	_, err := format.ReadSTTs("", strings.NewReader("0"), cases.Path(1), *b.Output)
	if errors.As(err, new(*format.Error)) {
		return nil
	}
	return err
}

func (b Batch) outputOptions() format.Options { return *cmp.Or(b.Output, new(format.Options)) }

// Base returns the number of the first vertex. Library Checker's forms of forests always have 0.
func (b Batch) Base() int {
	if b.FromZero || b.form().fromZero {
		return 0
	}
	return 1
}

func (b Batch) input(c *judges.Case) []byte { return b.form().input(b, c) }

// An outputOf runs a program on the input of a case.
type outputOf func(c *judges.Case) ([]byte, error)

// check returns what the program must do, given the way to get its output.
func (b Batch) check(output outputOf) check.Check {
	inner := b.form().check(b, output)
	k := inner
	k.Solver = k.Solver || b.form().isSolver
	// The tree is labelled as the program sees it, so messages are in the program's numbers.
	k.Prepare = func(c *judges.Case) *judges.Case { return inner.Prepared(c).Numbered(b.Base()) }
	return k
}

// RunBatch is [Run] for a batch program, which it starts once for each case. There
// is one result. The list of cases is thinner, with a core of under 300.
func RunBatch(ctx context.Context, command []string, b Batch, o Options) ([]Result, error) {
	if len(command) == 0 {
		return nil, errNoCommand
	}
	if err := b.validate(); err != nil {
		return nil, err
	}
	o.PathsOnly = o.PathsOnly || b.form().onPath
	p, k := &program{ctx: ctx, command: command, batch: b}, b.check(nil)
	subject := &run.Subject{Check: k, Usual: p, Fresh: p, ByCPU: p.tryWithCPU, CanStop: true, IsBatch: true, IsThin: true, Jobs: b.Jobs, Flags: true}
	if o.NearLinear && b.StopAfter > 0 {
		return nil, errors.New("--near-linear does not go with --stop-after, which sets the time")
	} else if err := o.forRun().ValidateSpeed(k); o.NearLinear && err != nil {
		return nil, fmt.Errorf("--near-linear: %w", err)
	}
	r := run.Run(ctx, o.forRun(), subject)[0]
	if err := p.unstarted.Load(); err != nil {
		return nil, *err
	}
	if err := run.Unplayed(o.forRun(), []run.Result{r}); err != nil && ctx.Err() == nil {
		return nil, err
	}
	result := o.result(ctx, r)
	if f := result.Failure; f != nil {
		result.Input = string(b.input(judges.FromStored(f.Case)))
		f.Notes = append(f.Notes, p.hints(o, f)...)
	}
	o.warn(p.formWarning())
	o.warn(b.keysWarning(o))
	if k.Solver || b.Decomposition || b.StopAfter > 0 {
		o.warn(tinyWarning(r))
	}
	return []Result{result}, ctx.Err()
}

// tinyWarning is for a solver that searches for a fixed time, however small the case.
func tinyWarning(r run.Result) string {
	const noticeable = 20 * time.Second
	isCutShort := r.Coverage.Unfinished != nil && r.Coverage.Vertices <= 2*check.MaxQuick && r.Took > time.Second
	if r.Failure != nil && r.Failure.Kind != run.Incomplete || 4*r.TookOnTiny < r.Took || r.TookOnTiny < noticeable && !isCutShort {
		return ""
	}
	return fmt.Sprintf("%.0f s of %.0f s went on cases of up to %d vertices; --min-n %d leaves those out",
		r.TookOnTiny.Seconds(), r.Took.Seconds(), check.MaxQuick, check.MaxQuick+1)
}

// keysWarning is for a range that has too few distinct keys for the largest cases.
func (b Batch) keysWarning(o Options) string {
	keys := cases.KeyRange{Low: b.KeyRange[0], High: b.KeyRange[1]}
	if b.KeyRange == [2]int{} || b.Ties || o.Only != nil || keys.Fits(o.forRun().List(true).Top) {
		return ""
	}
	return fmt.Sprintf("--key-range has %d keys, so no array is longer than that; --ties allows equal keys, and with them any length", keys.High-keys.Low+1)
}
