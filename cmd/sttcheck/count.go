package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/sttcheck/sttcheck/tree/count"
)

func countCommand() *cobra.Command {
	c := &cobra.Command{
		Use:     "count TREE",
		Short:   "Count the STTs on a tree, and the Steiner-closed ones",
		Long:    fmt.Sprintf("Count the STTs on a tree of up to %d vertices, and the Steiner-closed ones.\nNo encoding can beat the log2 of a count on every STT.", count.MaxVertices),
		Example: "  sttcheck gen --shape star -n 8 | sttcheck count - --json",
		Args:    between(1, 1),
	}
	c.Flags().SortFlags = false
	asJSON := c.Flags().Bool("json", false, "print the counts as JSON")
	in := newInput(c, false)
	c.RunE = func(_ *cobra.Command, args []string) error {
		t, err := in.oneTree(args[0])
		if err != nil {
			return err
		}
		var all, closed *count.Family
		var workers errgroup.Group
		workers.Go(func() (err error) { all, err = count.All(t); return err })
		workers.Go(func() (err error) { closed, err = count.Closed(t); return err })
		if err := workers.Wait(); err != nil {
			return fmt.Errorf("%s: %w; the codecs general and steiner have no limit, and verify shows their sizes", args[0], err)
		}
		if *asJSON {
			return showJSON(map[string]any{"vertices": t.Len(),
				"general": all.Count().String(), "general_log2": all.Log2(), "general_bits": all.Bits(),
				"steiner": closed.Count().String(), "steiner_log2": closed.Log2(), "steiner_bits": closed.Bits()})
		}
		return show(func(w io.Writer) {
			fmt.Fprintf(w, "STTs:           %v (log2 %.3f)\n", all.Count(), all.Log2())
			fmt.Fprintf(w, "Steiner-closed: %v (log2 %.3f)\n", closed.Count(), closed.Log2())
		})
	}
	return c
}
