package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format"
)

func encodeCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "encode TREE STT -o FILE",
		Short: "Store an STT in few bits",
		Long: `Store an STT in few bits. The codecs, for n vertices and ℓ leaves:

  general          any STT, in at most ⌈n log ℓ⌉ + 2n bits
  interval         any k-cut STT, in at most n log max(1, k − 1) + 2n + ⌈log n⌉ bits
  steiner          a Steiner-closed STT, in 2n + ⌈log n⌉ bits
  path             an STT on a path, in 2n − 2 bits
  optimal          any of the N STTs on a small tree, in ⌈log N⌉ bits
  optimal-steiner  the same among the Steiner-closed ones
  general-index, steiner-index, adaptive-index   larger, for access and search
  search-index     a Steiner-closed STT in 2n + height bits, for fast search

An STT that is not valid, or not closed when it must be, exits 1.`,
		Example: `  sttcheck encode graph.gr solution.tree --codec general -o solution.stt
  sttcheck encode graph.gr closed.tree --codec optimal --steiner -o closed.stt`,
		Args: between(2, 2),
	}
	var names []string
	for _, codec := range succinct.Codecs() {
		names = append(names, string(codec))
	}
	f := c.Flags()
	f.SortFlags = false
	name := f.String("codec", "general", strings.Join(names, ", "))
	closed := f.Bool("steiner", false, "with --codec optimal, the same as optimal-steiner")
	file := f.StringP("output", "o", "", "the `FILE` to write")
	in := newInput(c, true)
	choices(c, "codec", names...)
	c.RunE = func(_ *cobra.Command, args []string) error {
		codec := succinct.Codec(*name)
		switch {
		case *file == "" || *file == "-" && isTerminal(os.Stdout):
			return errors.New("the result is binary; name a file with -o")
		case *closed && codec == succinct.Optimal:
			codec = succinct.OptimalSteiner
		case *closed && !codec.ClosedOnly():
			return errors.New("--steiner goes with --codec optimal; else use --codec steiner or steiner-index")
		}
		return encode(in, args[0], args[1], codec, *file)
	}
	return c
}

func encode(in *input, treeName, sttName string, codec succinct.Codec, file string) error {
	t, err := in.oneTree(treeName)
	if err != nil {
		return err
	}
	s, err := in.oneSTT(format.ReadSTTs, sttName, t)
	if err != nil {
		return err
	}
	p, err := succinct.Encode(t, s.STT, codec)
	if errors.Is(err, succinct.ErrNotClosed) {
		return failure{fmt.Errorf("%s: %w; build --from %[1]s --steiner makes a closed one", s.Name, err)}
	} else if _, ok := errors.AsType[*tree.Violation](err); ok {
		return failure{inFile(s.Name, err)}
	} else if err != nil {
		return err
	}
	data, err := succinct.Marshal(t, p)
	if err != nil {
		return err
	}
	err = writeTo(file, in.read, func(w io.Writer) error { _, err := w.Write(data); return err })
	if err != nil || file == "-" || strings.HasPrefix(file, "/dev/") {
		return err
	}
	return show(func(w io.Writer) {
		fmt.Fprintf(w, "%s: %s, %d bits (%.2f a vertex) in a file of %d bytes\n", file, codec, p.Bits, float64(p.Bits)/float64(t.Len()), len(data))
	})
}

func decodeCommand() *cobra.Command {
	c := &cobra.Command{
		Use:     "decode TREE FILE",
		Short:   "Turn an encoded STT or index back into text",
		Example: "  sttcheck decode graph.gr solution.stt --format newick",
		Args:    between(2, 2),
	}
	c.Flags().SortFlags = false
	out, in := newOutput(c), newInput(c, false)
	c.RunE = func(_ *cobra.Command, args []string) error {
		t, p, err := in.encoded(args[0], args[1])
		if err != nil {
			return err
		}
		s, err := succinct.Decode(t, p)
		if err != nil {
			return inFile(args[1], err)
		}
		return out.stt(in, t, s)
	}
	return c
}
