package checks

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/sttcheck/sttcheck/checks/internal/oracle"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/count"
	"github.com/sttcheck/sttcheck/tree/format"
)

// VerifyOptions vary [Verify]. The zero value runs every check.
type VerifyOptions struct {
	RequireClosed bool           // an STT that is not Steiner-closed fails
	Only          []string       // if not nil, run only these of CheckNames, and "valid"
	Rootings      []tree.Rooting // whose sibling order a file may follow; nil means either
	// Progress, if not nil, is called as checks end, from any goroutine.
	Progress func(done, total int)
}

// CheckNames returns the checks of [Verify], in the order of its report.
func CheckNames() []string {
	var names []string
	for _, s := range verifyChecks(0) {
		names = append(names, s.String())
	}
	return names
}

// verifyChecks adds the check of the stated height, which judges no code of ours.
func verifyChecks(countLimit int) []Subject {
	return slices.Insert(sttChecks(countLimit), 1, Subject(rule{"height", func(c *oracle.Case, _ *evidence) error { return admit(c, false) }}))
}

// Samples builds the STTs that sttcheck verifies when it is given none: three
// kinds and the closure of one, or else the closures of all three.
func Samples(t *tree.Tree, seed uint64, closedOnly bool) []format.STT {
	centroid, lowest, random := format.STT{Name: "centroid", Height: -1}, format.STT{Name: "min-height", Height: -1}, format.STT{Name: "random", Height: -1}
	var workers sync.WaitGroup
	workers.Go(func() { centroid.STT = build.Centroid(t) })
	workers.Go(func() { lowest.STT = build.MinHeight(t) })
	random.STT = build.Random(t, seed)
	closure := func(s format.STT) format.STT {
		s.Name += "-steiner"
		s.STT, _ = build.SteinerClosure(t, s.STT) // a wrong result shows in the report
		return s
	}
	closed := closure(random)
	workers.Wait()
	if closedOnly {
		return []format.STT{closure(centroid), closure(lowest), closed}
	}
	return []format.STT{centroid, lowest, random, closed}
}

// Verify tells whether each STT is valid, closed and as its file says, and runs
// this module's encodings and indexes on it. It uses all cores. The error is about
// the options, or the end of ctx.
func Verify(ctx context.Context, t *tree.Tree, stts []format.STT, o VerifyOptions) ([]Report, error) {
	countLimit := 300
	for _, name := range o.Only {
		if !slices.Contains(CheckNames(), name) {
			return nil, fmt.Errorf("unknown check %q; choose from %s", name, strings.Join(CheckNames(), ", "))
		}
		countLimit = count.MaxVertices
	}
	subjects, pointers := verifyChecks(countLimit), oracle.NewTree(t)
	reports := make([]Report, len(stts))
	var workers errgroup.Group
	var done atomic.Int64
	// Two checks can wait on one answer of the oracle, so small trees get more
	// workers than cores. Large ones get fewer, to bound the memory.
	workers.SetLimit(max(2, min(2*runtime.GOMAXPROCS(0), 2_000_000/t.Len()), min(runtime.GOMAXPROCS(0), 40_000_000/t.Len())))
	for i, s := range stts {
		v, r := verifier{ctx, o, pointers.Case(s.STT), s}, &reports[i]
		*r = Report{Name: s.Name, STT: s.STT, Checks: make([]Outcome, len(subjects))}
		workers.Go(func() error { r.Height = v.c.Height(); return nil })
		for j, subject := range subjects {
			workers.Go(func() error {
				if ctx.Err() != nil {
					return ctx.Err()
				}
				if r.Checks[j] = v.run(subject); j == 0 {
					r.Valid, _ = v.c.Valid()
					r.Closed = r.Valid && v.c.LinearClosed() == nil
				}
				if o.Progress != nil {
					o.Progress(int(done.Add(1)), len(stts)*len(subjects))
				}
				return nil
			})
		}
	}
	return reports, workers.Wait()
}

// A verifier checks one STT.
type verifier struct {
	ctx context.Context
	VerifyOptions
	c    *oracle.Case
	file format.STT
}

func (v verifier) run(subject Subject) Outcome {
	out := Outcome{Name: subject.String(), Status: Skipped}
	required := out.Name == "valid" || out.Name == "steiner-closed" && v.RequireClosed
	if v.Only != nil && !required && !slices.Contains(v.Only, out.Name) {
		out.Reason = "not selected"
		return out
	}
	var e evidence
	err := judge(subject, v.c, &e)
	if failed(err) {
		out.Status, out.Witness, out.Failure = Fail, "a bug in sttcheck: "+err.Error(), shrink(v.ctx, subject, v.c, err)
		return out
	}
	if err == nil || err == skipTooSlow {
		if asked, fault := v.verdict(out.Name); asked {
			if err == skipTooSlow {
				e.judge = oracle.Linear
			}
			err = fault
		}
	}
	if errors.Is(err, ErrSkip) {
		out.Reason = err.Error()
		return out
	}
	out.Status, out.Judge, out.Reason = Pass, string(e.judge), e.detail
	if e.sized {
		out.Size = newSize(v.c.Len(), e)
	}
	if err != nil {
		out.Status, out.Witness = Fail, err.Error()
		out.Violation, _ = errors.AsType[*tree.Violation](err)
		if out.Name == "steiner-closed" && !v.RequireClosed {
			out.Status, out.Reason = Skipped, "not required"
		}
	}
	return out
}

// verdict gives what a check says of the user's STT, if it says anything.
func (v verifier) verdict(name string) (asked bool, fault error) {
	switch name {
	case "valid":
		_, fault = v.c.Linear(tree.General)
	case "steiner-closed":
		fault = v.c.LinearClosed()
	case "height":
		if v.file.Height < 0 {
			fault = skip("no height is stated")
		} else if v.file.Height != v.c.Height() {
			fault = fmt.Errorf("the file states height %d, but the height is %d", v.file.Height, v.c.Height())
		}
	case "sibling-order":
		if v.file.Listing == nil {
			return false, nil
		}
		fault = v.listingFault()
	default:
		return false, nil
	}
	return true, fault
}

func (v verifier) listingFault() (first error) {
	rootings := v.Rootings
	if len(rootings) == 0 {
		rootings = []tree.Rooting{tree.General, tree.Steiner}
	}
	for _, rooting := range rootings {
		o, err := v.c.Linear(rooting)
		if err == nil {
			err = o.CheckSiblings(v.file.Listing)
		}
		if err == nil {
			return nil
		} else if first == nil {
			first = err
		}
	}
	return first
}
