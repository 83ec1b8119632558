package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/draw"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format"
)

func verifyCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "verify TREE [STT]",
		Short: "Check an STT on a tree, and every encoding and index of it",
		Long: `Check that STT is a search tree on TREE, and whether it is Steiner-closed. Then hold every
encoding and index of it to the oracle. Without STT, do so for four STTs that are built.

Checks: ` + strings.Join(checks.CheckNames(), ", ") + ".",
		Example: `  sttcheck verify graph.gr solution.tree
  sttcheck verify graph.gr solution.tree --only valid,height --json
  sttcheck verify edges.csv parents.csv --require steiner --html report.html
  git ls-files | sttcheck verify -`,
		Args: between(1, 2),
	}
	var o checks.VerifyOptions
	f := c.Flags()
	f.SortFlags = false
	asJSON := f.Bool("json", false, "print the report as JSON")
	page := f.String("html", "", "also write the report, with pictures, to `FILE`")
	require := f.String("require", "", "with `steiner`, an STT that is not Steiner-closed fails")
	f.StringSliceVar(&o.Only, "only", nil, "run only these `checks`, and valid")
	rooting := f.String("rooting", "", "the sibling order that a Newick STT must follow: general or steiner (default: either)")
	seed := f.Uint64("seed", 1, "of the random STTs that are built")
	dir, in := saveFlag(c), newInput(c, true)
	choices(c, "require", "steiner")
	choices(c, "only", checks.CheckNames()...)
	choices(c, "rooting", "general", "steiner")
	c.RunE = func(c *cobra.Command, args []string) error {
		switch o.RequireClosed = *require == "steiner"; {
		case *require != "" && !o.RequireClosed:
			return fmt.Errorf("--require takes steiner, not %q", *require)
		case c.Flags().Changed("only") && len(o.Only) == 0:
			return errors.New("--only names no check")
		case *page == "-":
			return errors.New("--html needs a file name")
		case *rooting != "":
			r, err := parseRooting(*rooting)
			if o.Rootings = []tree.Rooting{r}; err != nil {
				return err
			}
		}
		sections, err := verify(in, args, *seed, o)
		if err != nil {
			return err
		}
		if *page != "" {
			if err := writeTo(*page, in.read, func(w io.Writer) error { return draw.HTML(w, sections...) }); err != nil {
				return err
			}
		}
		report := newVerifyReport(sections, *dir)
		return cmp.Or(showReport(report, *asJSON), failUnless(report.OK))
	}
	return c
}

func verify(in *input, args []string, seed uint64, o checks.VerifyOptions) (sections []draw.Section, err error) {
	trees, err := in.trees(args[0])
	if err != nil {
		return nil, err
	}
	if len(args) == 2 && len(trees) > 1 {
		return nil, severalTrees(args[0], len(trees))
	}
	bar := newProgress("checks")
	defer bar.clear()
	for i, t := range trees {
		var stts []format.STT
		if len(args) == 1 {
			stts = checks.Samples(t.Tree, seed, o.RequireClosed)
		} else if stts, err = in.stts(format.ReadSTTs, args[1], t.Tree); err != nil {
			return nil, err
		}
		o.Progress = func(done, total int) { bar.set(int64(i*total+done), int64(len(trees)*total)) }
		reports, err := checks.Verify(context.Background(), t.Tree, stts, o)
		if err != nil {
			return nil, err
		}
		sections = append(sections, draw.Section{Name: t.Name, Tree: t.Tree, Reports: reports})
	}
	return sections, nil
}
