package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/sttcheck/sttcheck/checks/claims"
)

func claimsCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "claims",
		Short: "Test each statement of the paper, and ours, on all small cases",
		Long: `Test each statement of Jo and Sitchinava's "Succinct Representation of Search Trees on Trees",
taken literally, on all small cases. Statements that are not the paper's, such as the bounds
for k-cut STTs, are marked "ours". A refuted claim is a finding, not a failure: the exit status is 0.`,
		Example: `  sttcheck claims
  sttcheck claims --only extended-order,comb-count --json`,
		Args: between(0, 0),
	}
	var o claims.Options
	c.Flags().IntVar(&o.MaxVertices, "max-n", 9, "the largest Steiner-closed STTs; general ones have 2 vertices less")
	c.Flags().StringSliceVar(&o.Only, "only", nil, "test only the claims with these `ids`")
	asJSON := c.Flags().Bool("json", false, "print the verdicts as JSON")
	c.RunE = func(*cobra.Command, []string) error {
		collectRarely()
		results, err := claims.Run(context.Background(), o)
		if err != nil {
			return err
		}
		if *asJSON {
			return showJSON(map[string]any{"claims": results})
		}
		return show(func(w io.Writer) { printClaims(w, results) })
	}
	return c
}

func printClaims(w io.Writer, results []claims.Result) {
	var all, ours claimTally
	for i, r := range results {
		if i == 0 || r.Range != results[i-1].Range {
			fmt.Fprintf(w, "On %s:\n\n", r.Range)
		}
		printClaim(w, r)
		if i+1 == len(results) || r.Range != results[i+1].Range {
			fmt.Fprintln(w)
		}
		all.add(r)
		if r.Ours {
			ours.add(r)
		}
	}
	if ours != (claimTally{}) {
		fmt.Fprintf(w, "The paper's: %d hold, %d refuted. Ours: %d hold, %d refuted. In all:\n",
			all.hold-ours.hold, all.refuted-ours.refuted, ours.hold, ours.refuted)
	}
	fmt.Fprintf(w, "%d hold, %d refuted\n", all.hold, all.refuted)
}

func printClaim(w io.Writer, r claims.Result) {
	source := r.Source
	if r.Ours {
		source = "ours, beside " + source
	}
	x := r.Counterexample
	if x == nil {
		fmt.Fprintf(w, "holds    %s (%s), in %d cases\n         %s\n", r.ID, source, r.Cases, r.Statement)
		return
	}
	fmt.Fprintf(w, "refuted  %s (%s), by case %d\n         %s\n         T = %s", r.ID, source, r.Cases, r.Statement, x.Edges)
	if x.Links != "" {
		fmt.Fprintf(w, "; STT %s", x.Links)
	}
	fmt.Fprintf(w, "\n         but %s\n         repair: %s\n", x.Detail, r.Repair)
}

// A claimTally counts verdicts.
type claimTally struct{ hold, refuted int }

func (t *claimTally) add(r claims.Result) {
	if r.Verdict == claims.Holds {
		t.hold++
	} else {
		t.refuted++
	}
}
