package main

import (
	"cmp"
	"errors"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/draw"
	"github.com/sttcheck/sttcheck/tree"
)

func verifyCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "verify TREE [STT]",
		Short: "Check an STT on a tree, and every encoding and index of it",
		Long: `Check that STT is a search tree on TREE, and whether it is Steiner-closed, a centroid tree,
and of the least height. Then hold every encoding and index of it to the oracle. Without STT, do so
for four STTs that are built. A file of encode --with-tree stands for both TREE and STT.

STT may also be given in one of these ways, which --stt-format must name:

  order        each vertex once, the root first
  elimination  each vertex once, the root last, as a sparse solver eliminates them
  levels       a number for each vertex, the least at the root
  ranks        a number for each vertex, the greatest at the root

Checks: ` + strings.Join(checks.CheckNames(), ", ") + ".",
		Example: `  sttcheck verify graph.gr solution.tree
  sttcheck verify graph.gr solution.tree --only valid,height --json
  sttcheck verify edges.csv parents.csv --require steiner --html report.html
  sttcheck verify graph.gr solution.tree --require min-height,cut=3
  sttcheck verify graph.gr solution.tree --accept decomposition
  sttcheck verify matrix.mtx permutation.txt --stt-format elimination --stt-base 0
  sttcheck verify path.txt cartesian.txt --keys array.txt
  git ls-files | sttcheck verify -`,
		Args: between(1, 2),
	}
	var o checks.VerifyOptions
	f := c.Flags()
	groups := newFlagGroups(c)
	require := requireFlag(c, "fail an STT that lacks")
	accept := acceptFlag(c)
	keys := f.String("keys", "", "fail a node with a smaller key than its parent; `FILE` has a number for each vertex")
	heap := heapFlag(c, "of --keys")
	f.StringSliceVar(&o.Only, "only", nil, "run only these `checks`, and valid")
	f.BoolVar(&o.Complete, "complete", false, "fail if a check that --only names is skipped")
	asJSON := f.Bool("json", false, "print the report as JSON")
	page := f.String("html", "", "also write the report, with pictures, to `FILE`")
	groups.end("Common flags")

	rooting := f.String("rooting", "", "the sibling order that a Newick STT must follow: general or steiner (default: either)")
	seed := f.Uint64("seed", 1, "of the random STTs that are built")
	dir := saveFlag(c)
	groups.end("Other flags")

	in := newInput(c, true)
	in.addKeysFlags(c)
	groups.moveTo("Common flags", "tree-format", "stt-format")
	groups.end("Reading TREE and STT, where detection does not do")
	choices(c, "only", checks.CheckNames()...)
	choices(c, "rooting", "general", "steiner")
	c.RunE = func(c *cobra.Command, args []string) error {
		o.RequireClosed, o.RequireCentroid, o.RequireMinHeight, o.RequireCut = require.closed, require.centroid, require.minHeight, require.cut
		o.AcceptDecomposition, o.MaxHeap = bool(*accept), bool(*heap)
		switch {
		case o.Complete && o.Only == nil:
			return errors.New("--complete needs --only, to name the checks that must run; no input suits them all")
		case c.Flags().Changed("keys") && *keys == "":
			return errors.New("--keys needs a file name")
		case c.Flags().Changed("heap") && *keys == "":
			return errors.New("--heap goes with --keys")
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
		sections, keysRead, err := verify(in, args, *keys, *seed, o)
		if err != nil {
			return err
		}
		if *page != "" {
			err = writeTo(*page, in.read, func(w io.Writer) error { return draw.HTML(w, sections...) })
		}
		report := newVerifyReport(sections, *dir)
		report.Keys = keysRead
		return cmp.Or(showReport(report, *asJSON), err, failUnless(report.OK))
	}
	return c
}
