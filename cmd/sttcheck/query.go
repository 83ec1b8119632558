package main

import (
	"fmt"
	"io"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
)

// index loads an index, or makes one in the rooting of a plain encoding.
func (in *input) index(treeName, name string) (*tree.Tree, *succinct.Index, error) {
	t, p, err := in.encoded(treeName, name)
	if err != nil {
		return nil, nil, err
	}
	if p.Codec.IsIndex() {
		x, err := succinct.LoadIndex(t, p)
		return t, x, inFile(name, err)
	}
	s, err := succinct.Decode(t, p)
	if err != nil {
		return nil, nil, inFile(name, err)
	}
	codec := succinct.GeneralIndex
	if p.Codec.Rooting() == tree.Steiner && p.Codec.ClosedOnly() {
		codec = succinct.SteinerIndex
	}
	x, err := succinct.NewIndex(t, s, codec)
	return t, x, err
}

func accessCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "access TREE FILE [K...]",
		Short: "Print the label of the node with each preorder number K",
		Long: `Print the label of the node with each preorder number K, or of all from 1 to n.
The numbers follow the Steiner rooting with the codecs steiner, optimal-steiner and steiner-index,
and else the general one.`,
		Example: "  sttcheck access graph.gr solution.stt 1 2 3",
		Args:    between(2, -1),
	}
	in := newInput(c, false)
	c.RunE = func(_ *cobra.Command, args []string) error {
		t, x, err := in.index(args[0], args[1])
		if err != nil {
			return err
		}
		var numbers []int
		for _, arg := range args[2:] {
			k, err := strconv.Atoi(arg)
			if numbers = append(numbers, k); err != nil || k < 1 || k > x.Len() {
				return fmt.Errorf("each K must be a number in 1..%d, not %q", x.Len(), arg)
			}
		}
		return writeTo("", nil, func(w io.Writer) error {
			for _, k := range numbers {
				fmt.Fprintln(w, labelLine(t, x.Access(k)))
			}
			if numbers == nil {
				for _, v := range x.All() {
					fmt.Fprintln(w, labelLine(t, v))
				}
			}
			return nil
		})
	}
	return c
}

func searchCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "search TREE FILE LABEL",
		Short: "Print the labels that a search for a vertex visits",
		Example: `  sttcheck search species.nwk species.stt Homo_sapiens
  sttcheck search edges.csv solution.stt -- -5`,
		Args: between(3, 3),
	}
	in := newInput(c, false)
	c.RunE = func(_ *cobra.Command, args []string) error {
		t, x, err := in.index(args[0], args[1])
		if err != nil {
			return err
		}
		target, ok := t.Lookup(args[2])
		if !ok {
			return fmt.Errorf("%s: no vertex has the label %s", args[0], tree.Quote(args[2]))
		}
		return writeTo("", nil, func(w io.Writer) error {
			x.Find(target, func(v int) { fmt.Fprintln(w, labelLine(t, v)) })
			return nil
		})
	}
	return c
}
