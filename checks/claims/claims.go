// Package claims tests the statements of Jo and Sitchinava's "Succinct
// Representation of Search Trees on Trees", each taken literally, on all small
// cases; and beside them our own, on its further directions. docs/reference/paper.md explains
// the verdicts.
package claims

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/sttcheck/sttcheck/tree"
)

// The verdicts. A claim that holds was true in every case tried; that is no proof.
const (
	Holds   = "holds"
	Refuted = "refuted"
)

// A Result is the verdict on one claim.
type Result struct {
	ID        string `json:"id"`
	Source    string `json:"source"` // the LaTeX label of the nearest result in the paper
	Statement string `json:"statement"`
	Verdict   string `json:"verdict"`
	Cases     int    `json:"cases"` // tried, smallest first, up to the counterexample
	Range     string `json:"range"` // where the cases come from

	Counterexample *Counterexample `json:"counterexample"`
	Repair         string          `json:"repair,omitempty"` // what this module does instead
	Ours           bool            `json:"ours"`             // the statement is this module's, not the paper's
}

// A Counterexample is the first case, in order of size, on which a claim is false.
type Counterexample struct {
	Vertices int    `json:"vertices"`
	Edges    string `json:"tree"`          // such as "0–1 1–2"
	Links    string `json:"stt,omitempty"` // from parent to child, such as "0→2 2→1"
	Detail   string `json:"detail"`

	Tree *tree.Tree `json:"-"`
	STT  tree.STT   `json:"-"` // nil if the claim is about the tree alone
}

// Options vary [Run]. The zero value is the default.
type Options struct {
	// MaxVertices is the size up to which Steiner-closed STTs are tried: 7 to 12,
	// default 9. General STTs go up to two vertices less.
	MaxVertices int
	Only        []string // if not nil, the ids to test
}

// A claim returns what is wrong on an instance, or nil.
type claim struct {
	id, source, statement string
	check                 func(*instance) error
	repair                string
}

// ours reports whether the statement is not the paper's. It says so itself.
func (c claim) ours() bool { return strings.HasPrefix(c.statement, "Our ") }

// A group is claims that share their cases.
type group struct {
	family family
	claims []claim
}

// Run tests the claims. The error is about the options, or the end of ctx.
func Run(ctx context.Context, o Options) ([]Result, error) {
	n := cmp.Or(o.MaxVertices, 9)
	if n < 7 || n > 12 { // the largest of the smallest counterexamples has 7 vertices
		return nil, fmt.Errorf("claims are tested up to a size of 7 to 12 vertices, not %d", n)
	}
	groups := slices.Concat([]group{
		{pathSTTs(n + 1), pathClaims}, {allSTTs(n - 2), generalClaims},
		{closedSTTs(n), slices.Concat(steinerClaims, accessClaims)},
	}, countingGroups(), lowerBoundGroups(), intervalGroups(n-2), boundaryGroups(n-2), compactGroups(n-2))
	unknown := slices.Clone(o.Only)
	results := make([][]Result, len(groups))
	for i, g := range groups {
		groups[i].claims = slices.DeleteFunc(slices.Clone(g.claims), func(c claim) bool {
			unknown = slices.DeleteFunc(unknown, func(id string) bool { return id == c.id })
			return o.Only != nil && !slices.Contains(o.Only, c.id)
		})
	}
	if len(unknown) > 0 {
		return nil, fmt.Errorf("there is no claim %q", unknown[0])
	}
	var workers errgroup.Group
	for i, g := range groups {
		workers.Go(func() error { results[i] = g.run(ctx); return ctx.Err() })
	}
	if err := workers.Wait(); err != nil {
		return nil, err
	}
	return slices.Concat(results...), nil
}

func (g group) run(ctx context.Context) []Result {
	results, open := make([]Result, len(g.claims)), len(g.claims)
	for i, c := range g.claims {
		results[i] = Result{ID: c.id, Source: c.source, Statement: c.statement, Verdict: Holds, Range: g.family.name, Ours: c.ours()}
	}
	for x := range g.family.each {
		if open == 0 || ctx.Err() != nil {
			break
		}
		for i, c := range g.claims {
			if r := &results[i]; r.Verdict == Holds {
				r.Cases++
				if err := c.check(x); err != nil {
					r.Verdict, r.Counterexample, r.Repair = Refuted, x.counterexample(err), c.repair
					open--
				}
			}
		}
	}
	return results
}

func (x *instance) counterexample(err error) *Counterexample {
	var edges []string
	for _, e := range x.tree.Edges() {
		edges = append(edges, x.tree.Label(int(e[0]))+"–"+x.tree.Label(int(e[1])))
	}
	c := &Counterexample{x.tree.Len(), cmp.Or(strings.Join(edges, " "), x.tree.Label(0)), "", err.Error(), x.tree, x.stt}
	if x.stt != nil {
		c.Links = links(x.root)
	}
	return c
}
