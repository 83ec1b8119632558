package checks

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/sttcheck/sttcheck/checks/internal/builtin"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/count"
	"github.com/sttcheck/sttcheck/tree/format"
)

// VerifyOptions vary [Verify]. The zero value runs every check.
type VerifyOptions struct {
	RequireClosed bool           // an STT that is not Steiner-closed fails
	Only          []string       // if not nil, run only these of CheckNames, "valid", and what is required
	Rootings      []tree.Rooting // whose sibling order a file may follow; nil means either
	// Progress, if not nil, is called as checks end, from any goroutine.
	Progress func(done, total int)

	RequireCentroid  bool // a subtree with over half the nodes of its parent's fails
	RequireMinHeight bool // an STT fails if a lower one exists
	RequireCut       int  // if not 0: a subtree with more vertices next to it fails

	// Keys, if not nil, has a number for each vertex, as [format.ReadValues] returns
	// them. A node with a smaller key than its parent fails.
	Keys []string
	// MaxHeap turns that round: a node with a greater key than its parent fails.
	MaxHeap bool
	// AcceptDecomposition lets any treedepth decomposition pass the check "valid". Its
	// height is judged, and the checks that need an STT are skipped.
	AcceptDecomposition bool
	// Complete fails each check that Only names and that would be skipped.
	Complete bool
}

// CheckNames returns the checks of [Verify], in the order of its report.
func CheckNames() []string {
	var names []string
	for _, k := range (builtin.Wanted{}).Checks(0) {
		names = append(names, k.Name)
	}
	return names
}

// defaultCount is the largest tree for the optimal codecs, unless Only names them.
const defaultCount = 300

func (o VerifyOptions) checks(t *tree.Tree) ([]check.Check, error) {
	isNoNumber := func(key string) bool { return tree.CompareNumbers(key, "") == 0 }
	switch {
	case o.RequireCut < 0:
		return nil, fmt.Errorf("no STT has the cut %d", o.RequireCut)
	case o.AcceptDecomposition && (o.RequireClosed || o.RequireCentroid || o.RequireCut > 0):
		return nil, errors.New("steiner, centroid and cut=K are properties of an STT, so cannot be required where any decomposition is accepted")
	case o.Keys != nil && (len(o.Keys) != t.Len() || slices.ContainsFunc(o.Keys, isNoNumber)):
		return nil, fmt.Errorf("the keys must be %d numbers, one for each vertex", t.Len())
	}
	countLimit := defaultCount
	for _, name := range o.Only {
		if !slices.Contains(CheckNames(), name) {
			return nil, fmt.Errorf("unknown check %q; choose from %s", name, strings.Join(CheckNames(), ", "))
		}
		countLimit = count.MaxVertices
	}
	return builtin.Wanted{
		Closed: o.RequireClosed, Centroid: o.RequireCentroid, MinHeight: o.RequireMinHeight, MaxCut: o.RequireCut,
		Keys: o.Keys, MaxHeap: o.MaxHeap, Decomposition: o.AcceptDecomposition, Rootings: o.Rootings,
	}.Checks(countLimit), nil
}

// workersFor returns how many checks may run at once on a tree of n vertices. Each
// takes memory in proportion to n, so these limits are on the vertices in work.
func workersFor(n int) int {
	const (
		withSpareWorkers = 2_000_000  // two checks can wait for one answer, so spare ones keep the cores busy
		withOneEachCore  = 40_000_000 // some GB
		fewest           = 2
	)
	cores := runtime.GOMAXPROCS(0)
	spare, oneEach := min(2*cores, withSpareWorkers/n), min(cores, withOneEachCore/n)
	return max(fewest, spare, oneEach)
}

// Verify tells whether each STT is valid, closed and as its file says, and runs
// this module's encodings and indexes on it. It uses all cores. The error is about
// the options, or the end of ctx.
func Verify(ctx context.Context, t *tree.Tree, stts []format.STT, o VerifyOptions) ([]Report, error) {
	checks, err := o.checks(t)
	if err != nil {
		return nil, err
	}
	judged, reports := judges.NewThoroughTree(t), make([]Report, len(stts))
	var workers errgroup.Group
	var done atomic.Int64
	workers.SetLimit(workersFor(t.Len()))
	for i, s := range stts {
		c, r := judged.Case(s.STT), &reports[i]
		*r = Report{Name: s.Name, STT: s.STT, Checks: make([]Outcome, len(checks))}
		workers.Go(func() error { r.summarize(c, o.AcceptDecomposition); return nil })
		for j, k := range checks {
			workers.Go(func() error {
				if ctx.Err() != nil {
					return ctx.Err()
				}
				r.Checks[j] = Outcome{Name: k.Name, Status: Skipped, Reason: NotSelected}
				if k.Always || o.Only == nil || slices.Contains(o.Only, k.Name) {
					r.Checks[j] = outcome(ctx, k, c, s)
				}
				if out := &r.Checks[j]; o.Complete && slices.Contains(o.Only, k.Name) && out.Status == Skipped && out.Witness == "" {
					out.Status, out.Witness = Fail, "it is named, but was skipped"
				}
				if o.Progress != nil {
					o.Progress(int(done.Add(1)), len(stts)*len(checks))
				}
				return nil
			})
		}
	}
	return reports, workers.Wait()
}

// summarize takes the head of a report from the judges.
func (r *Report) summarize(c *judges.Case, acceptDecomposition bool) {
	r.Height = c.Height()
	if r.Valid, _ = c.Valid(); r.Valid {
		cut := c.Audited().Cut
		r.Cut, r.Closed = &cut, cut <= 2
	} else if acceptDecomposition {
		r.Decomposition, _ = c.Decomposition()
	}
}

// outcome runs a check: first on this module's code, and then on the user's STT.
func outcome(ctx context.Context, k check.Check, c *judges.Case, file format.STT) Outcome {
	var e check.Evidence
	err := k.Run(c, &e)
	if check.Failed(err) {
		failure := shrunkFailure(ctx, k, c, err)
		return Outcome{Name: k.Name, Status: Fail, Witness: "a bug in sttcheck: " + check.Abridge(err.Error()), Failure: failure}
	}
	if err == nil && k.Verdict != nil {
		err = k.Verdict(c, file, &e)
	}
	if errors.Is(err, ErrSkip) {
		return Outcome{Name: k.Name, Status: Skipped, Reason: err.Error()}
	}
	out := Outcome{Name: k.Name, Status: Pass, Judge: string(e.Judge), Reason: e.Detail}
	if e.Sized {
		out.Size = newSize(c.Len(), e)
	}
	if err != nil {
		out.Status, out.Witness = Fail, err.Error()
		out.Violation, _ = errors.AsType[*tree.Violation](err)
		if k.Optional {
			out.Status, out.Reason = Skipped, "not required"
		}
	}
	return out
}
