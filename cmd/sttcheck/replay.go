package main

import (
	"cmp"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/corpus"
)

func replayCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "replay [CASE...]",
		Short: "Run saved cases through the oracle and every implementation here",
		Long: `Run case files, or directories of them, through the oracle and every implementation here.
Without any, run the built-in corpus.`,
		Example: "  sttcheck replay sttcheck-failures",
		RunE: func(_ *cobra.Command, args []string) error {
			cases, err := loadCases(args)
			if err != nil {
				return err
			}
			if len(args) == 0 {
				cases = corpus.Cases()
			}
			ok := true
			err = show(func(w io.Writer) {
				for _, c := range cases {
					if err := checks.Replay(c); err != nil {
						fmt.Fprintf(w, "FAIL  %s: %v\n", c.Name, err)
						ok = false
					} else {
						fmt.Fprintf(w, "pass  %s\n", c.Name)
					}
				}
			})
			return cmp.Or(err, failUnless(ok))
		},
	}
}

func loadCases(names []string) (cases []corpus.Case, err error) {
	for _, name := range names {
		more, err := corpus.Load(name)
		if err != nil {
			return nil, err
		}
		if len(more) == 0 {
			return nil, fmt.Errorf("%s: the directory has no *.case file", name)
		}
		cases = append(cases, more...)
	}
	return cases, nil
}
