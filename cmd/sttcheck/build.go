package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/count"
	"github.com/sttcheck/sttcheck/tree/format"
)

var kinds = []string{"centroid", "min-height", "random", "uniform", "chain", "zigzag"}

func buildCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "build TREE",
		Short: "Build an STT on a tree",
		Long: `Build an STT on a tree. The kinds:

  centroid    each subtree has at most half the nodes of its parent's (the default)
  min-height  the least height there is
  random      the root of each subtree is a random vertex of it; or with --cut K,
              a random STT whose largest boundary has K vertices
  uniform     exactly uniform among all STTs, or with --steiner among the closed ones
  chain       height n, by removing random leaves
  zigzag      the first and the last vertex of the preorder in turn`,
		Example: `  sttcheck build graph.gr --kind min-height -o solution.tree
  sttcheck build species.nwk --kind uniform --steiner --seed 7 --format newick
  sttcheck build graph.gr --kind random --cut 3
  sttcheck build graph.gr --from decomposition.tree --steiner`,
		Args: between(1, 1),
	}
	f := c.Flags()
	f.SortFlags = false
	kind := f.String("kind", "", strings.Join(kinds, ", "))
	closed := f.Bool("steiner", false, "make it Steiner-closed; no node gets more than twice as deep")
	cut := f.Int("cut", 0, "with --kind random: make the cut exactly `K`, or as large as the tree allows")
	seed := f.Uint64("seed", 1, "of the random kinds")
	from := f.String("from", "", "start from `STT`: a treedepth decomposition, or one label a line with the root first; with --stt-format elimination, the root last")
	out, in := newOutput(c), newInput(c, true)
	choices(c, "kind", kinds...)
	c.RunE = func(_ *cobra.Command, args []string) error {
		hasCut := f.Changed("cut")
		switch {
		case *from != "" && *kind != "":
			return errors.New("--from and --kind exclude each other")
		case hasCut && *from != "":
			return errors.New("--from and --cut exclude each other")
		case hasCut && *kind != "random":
			return errors.New("--cut needs --kind random")
		case hasCut && *closed && *cut > 2:
			return fmt.Errorf("--steiner and --cut %d exclude each other: a Steiner-closed STT is 2-cut", *cut)
		}
		var t *tree.Tree
		var s tree.STT
		var err error
		if *from != "" {
			t, s, err = buildFrom(in, args[0], *from)
		} else if t, err = in.oneTree(args[0]); err != nil {
			return err
		} else if hasCut {
			s, err = buildCut(t, *cut, *seed)
		} else {
			s, err = buildKind(t, *kind, *seed, *closed)
		}
		if err == nil && *closed {
			s, err = build.SteinerClosure(t, s)
		}
		if err != nil {
			return err
		}
		return out.stt(in, t, s)
	}
	return c
}

func buildKind(t *tree.Tree, kind string, seed uint64, closed bool) (tree.STT, error) {
	switch kind {
	case "", "centroid":
		return build.Centroid(t), nil
	case "min-height":
		return build.MinHeight(t), nil
	case "random":
		return build.Random(t, seed), nil
	case "chain":
		return build.Chain(t, seed), nil
	case "zigzag":
		return build.Zigzag(t), nil
	case "uniform":
		of := count.All
		if closed {
			of = count.Closed
		}
		family, err := of(t)
		if err != nil {
			return nil, fmt.Errorf("%w; use --kind random instead", err)
		}
		return family.Random(seed), nil
	}
	return nil, fmt.Errorf("unknown kind %q; choose from %s", kind, strings.Join(kinds, ", "))
}

// buildCut says so if the tree allows no cut as large as k.
func buildCut(t *tree.Tree, k int, seed uint64) (tree.STT, error) {
	s, err := build.RandomCut(t, k, seed)
	if err != nil {
		return nil, fmt.Errorf("--cut %d: %w", k, err)
	}
	o, err := t.Order(s, tree.General)
	if err != nil {
		return nil, err
	}
	if cut := o.Cut(); cut < k {
		note(fmt.Sprintf("the cut is %d, not %d: no STT on this tree has a larger one", cut, k))
	}
	return s, nil
}

func buildFrom(in *input, treeName, name string) (*tree.Tree, tree.STT, error) {
	t, d, err := in.treeAndSTT(format.ReadDecompositions, treeName, name)
	if err != nil {
		return nil, nil, err
	}
	s, err := build.FromDecomposition(t, d.STT)
	return t, s, inFile(d.Name, err)
}
