package main

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sttcheck/sttcheck/checks/draw"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format"
)

func drawCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "draw TREE [STT]",
		Short: "Draw a tree with its paths, beside an STT with its numbers k",
		Long: `Draw a tree with its paths in colour, beside an STT (by default the centroid one) with its
numbers k. Whatever keeps the STT from being valid or Steiner-closed is marked in red.`,
		Example: `  sttcheck draw graph.gr solution.tree -o picture.svg
  sttcheck draw species.nwk --rooting steiner --format dot | dot -Tpdf > picture.pdf`,
		Args: between(1, 2),
	}
	var o draw.Options
	f := c.Flags()
	f.SortFlags = false
	file := f.StringP("output", "o", "", "write to `FILE`, not to standard output")
	name := f.String("format", "", "svg or dot (default: by the name of FILE, else svg)")
	rooting := f.String("rooting", "general", "general, or steiner for a Steiner-closed STT")
	f.IntVar(&o.MaxNodes, "max-nodes", 0, "show at most so many vertices (default: a whole tree of up to 64, else 24)")
	in := newInput(c, true)
	choices(c, "format", "svg", "dot")
	choices(c, "rooting", "general", "steiner")
	c.RunE = func(_ *cobra.Command, args []string) (err error) {
		if *name == "" {
			*name = strings.TrimPrefix(strings.ToLower(filepath.Ext(*file)), ".")
		}
		write := draw.SVG
		if *name == "dot" || *name == "gv" {
			write = draw.DOT
		} else if *name != "svg" && *name != "" {
			return fmt.Errorf("cannot draw as %q; say --format svg or dot", *name)
		}
		if o.Rooting, err = parseRooting(*rooting); err != nil {
			return err
		}
		t, err := in.oneTree(args[0])
		if err != nil {
			return err
		}
		var s format.STT
		if len(args) == 2 {
			s, err = in.oneSTT(format.ReadSTTs, args[1], t)
		} else if s.STT = build.Centroid(t); o.Rooting == tree.Steiner {
			s.STT, err = build.SteinerClosure(t, s.STT)
		}
		if err != nil {
			return err
		}
		if ordered, err := t.Order(s.STT, tree.General); err == nil {
			o.Witness, _ = ordered.CheckClosed().(*tree.Violation)
		}
		return writeTo(*file, in.read, func(w io.Writer) error { return write(w, t, s.STT, o) })
	}
	return c
}
