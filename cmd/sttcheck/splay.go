package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/dynamic"
	"github.com/sttcheck/sttcheck/tree/format"
)

func splayCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "splay TREE [STT] --access FILE",
		Short: "Apply accesses to a Steiner-closed STT, by SplayTT or move-to-root",
		Long: `Rotate each vertex of a list to the root of a Steiner-closed STT, by default the closure of the
centroid one, and write the STT that results. Standard error gets the number of rotations, and the
mean depth that the nodes had when they were accessed; the root has depth 1.`,
		Example: `  sttcheck splay species.nwk --access lookups.txt -o splayed.nwk
  seq 1000 | sttcheck splay graph.gr solution.tree --rule two-pass --access -`,
		Args: between(1, 2),
	}
	var rules []string
	for _, rule := range dynamic.Rules() {
		rules = append(rules, string(rule))
	}
	f := c.Flags()
	f.SortFlags = false
	accessFile := f.String("access", "", "the `FILE` of vertices to access, one label a line")
	ruleName := f.String("rule", string(dynamic.LocalB), strings.Join(rules, ", "))
	out, in := newOutput(c), newInput(c, true)
	choices(c, "rule", rules...)
	c.RunE = func(_ *cobra.Command, args []string) error {
		rule, err := dynamic.ParseRule(*ruleName)
		if err != nil {
			return err
		}
		if *accessFile == "" {
			return errors.New("--access FILE must name the accesses, one label a line")
		}
		t, err := in.oneTree(args[0])
		if err != nil {
			return err
		}
		forest, err := in.forest(t, args[1:], rule)
		if err != nil {
			return err
		}
		accesses, err := in.labels(*accessFile, t)
		if err != nil {
			return err
		}
		summary := splay(forest, accesses)
		if err := out.stt(in, t, forest.STT()); err != nil {
			return err
		}
		fmt.Fprintf(os.Stderr, "%s: %s\n", rule, summary)
		return nil
	}
	return c
}

// splay makes the accesses, and says what they cost.
func splay(forest *dynamic.Forest, accesses []int32) string {
	var rotations, depths int64
	for _, v := range accesses {
		depths += int64(forest.Depth(int(v)))
		rotations += int64(forest.Access(int(v)))
	}
	unit := "rotations"
	if rotations == 1 {
		unit = "rotation"
	}
	mean := float64(depths) / float64(len(accesses))
	return fmt.Sprintf("%s, %d %s, mean depth %.2f", plural(len(accesses), "access", "accesses"), rotations, unit, mean)
}

// forest starts from the STT in a file, if one is named.
func (in *input) forest(t *tree.Tree, names []string, rule dynamic.Rule) (*dynamic.Forest, error) {
	if len(names) == 0 {
		s, err := build.SteinerClosure(t, build.Centroid(t))
		if err != nil {
			return nil, err
		}
		return dynamic.New(t, s, rule)
	}
	s, err := in.oneSTT(format.ReadSTTs, names[0], t)
	if err != nil {
		return nil, err
	}
	forest, err := dynamic.New(t, s.STT, rule)
	if v, ok := errors.AsType[*tree.Violation](err); ok && v.Fault == tree.NotClosed {
		err = fmt.Errorf("the STT is not Steiner-closed: %w; build --from STT --steiner closes it", err)
	}
	if err != nil {
		return nil, failure{inFile(s.Name, err)}
	}
	return forest, nil
}

func (in *input) labels(name string, t *tree.Tree) ([]int32, error) {
	f, name, err := in.open(name)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return format.ReadLabels(name, f, t, in.options(format.Options{Encoding: in.tree.Encoding}))
}
