package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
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
		Long: `Store an STT in few bits. Pick the codec by what you want to do:

  store any STT                  boundary
  search a Steiner-closed STT    search-index
  answer access(k)               grid-index
  follow the paper               general, steiner or path

docs/codecs.md compares all the codecs, with their sizes and times.

With --with-tree, access, search, decode and verify take FILE in place of both files, and
an index answers from it at once, without being decoded.

An STT that is not valid, or not closed when it must be, exits 1.`,
		Example: `  sttcheck encode graph.gr solution.tree --codec boundary -o solution.stt
  sttcheck encode graph.gr closed.tree --codec optimal --steiner -o closed.stt
  sttcheck encode graph.gr closed.tree --codec search-index --with-tree -o both.stt`,
		Args: between(2, 2),
	}
	names := codecNames(func(succinct.Codec) bool { return true })
	f := c.Flags()
	f.SortFlags = false
	name := f.String("codec", "general", strings.Join(names, ", "))
	closed := f.Bool("steiner", false, "with --codec optimal, the same as optimal-steiner")
	withTree := f.Bool("with-tree", false, "also store TREE, its labels and the samples of an index")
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
			return fmt.Errorf("--steiner goes with --codec optimal; the codecs for closed STTs are %s", strings.Join(codecNames(succinct.Codec.ClosedOnly), ", "))
		}
		write := encodeAlone
		if *withTree {
			write = encodeWithTree
		}
		return encode(in, args[0], args[1], codec, write, *file)
	}
	return c
}

// codecNames lists the codecs that have a property, for help and messages.
func codecNames(has func(succinct.Codec) bool) (names []string) {
	for _, c := range succinct.Codecs() {
		if has(c) {
			names = append(names, string(c))
		}
	}
	return names
}

func encode(in *input, treeName, sttName string, codec succinct.Codec, write encoder, file string) error {
	t, s, err := in.treeAndSTT(format.ReadSTTs, treeName, sttName)
	if err != nil {
		return err
	}
	data, report, err := write(t, s.STT, codec)
	if errors.Is(err, succinct.ErrNotClosed) {
		return failure{fmt.Errorf("%s: %w; build --from %[1]s --steiner makes a closed one", s.Name, err)}
	} else if _, ok := errors.AsType[*tree.Violation](err); ok {
		return failure{inFile(s.Name, err)}
	} else if err != nil {
		return err
	}
	err = writeTo(file, in.read, func(w io.Writer) error { _, err := w.Write(data); return err })
	if err != nil || file == "-" || strings.HasPrefix(file, "/dev/") {
		return err
	}
	return show(func(w io.Writer) { fmt.Fprintf(w, "%s: %s", file, report) })
}

// An encoder returns a file, and a report of its size.
type encoder func(*tree.Tree, tree.STT, succinct.Codec) (data []byte, report string, err error)

func encodeAlone(t *tree.Tree, s tree.STT, codec succinct.Codec) ([]byte, string, error) {
	p, err := succinct.Encode(t, s, codec)
	if err != nil {
		return nil, "", err
	}
	data, err := succinct.Marshal(t, p)
	report := fmt.Sprintf("%s, %d bits (%.2f a vertex) in a file of %d bytes\n", codec, p.Bits, float64(p.Bits)/float64(t.Len()), len(data))
	return data, report, err
}

func encodeWithTree(t *tree.Tree, s tree.STT, codec succinct.Codec) ([]byte, string, error) {
	data, err := succinct.EncodeWithTree(t, s, codec)
	if err != nil {
		return nil, "", err
	}
	f, err := succinct.OpenBytes(data)
	if err != nil {
		return nil, "", err
	}
	perVertex := func(bytes int) float64 { return 8 * float64(bytes) / float64(t.Len()) }
	report := fmt.Sprintf("%s with its tree, %d bytes (%.2f bits a vertex)\n", codec, len(data), perVertex(len(data)))
	digits := len(strconv.Itoa(len(data)))
	for _, p := range f.Parts() {
		report += fmt.Sprintf("  %-15s %*d bytes (%.2f)\n", p.Name, digits, p.Bytes, perVertex(p.Bytes))
	}
	return data, report, nil
}

func decodeCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "decode [TREE] FILE",
		Short: "Turn an encoded STT or index back into text",
		Long: `Turn an encoded STT or index back into text. A FILE that was encoded --with-tree needs no TREE,
and with --only-tree gives that back.`,
		Example: `  sttcheck decode graph.gr solution.stt --format newick
  sttcheck decode both.stt --only-tree -o graph.gr`,
		Args: between(1, 2),
	}
	c.Flags().SortFlags = false
	out := newOutput(c)
	onlyTree := c.Flags().Bool("only-tree", false, "write the reference tree, not the STT")
	in := newInput(c, false)
	c.RunE = func(_ *cobra.Command, args []string) error {
		t, s, err := in.decoded(args)
		if err != nil {
			return err
		}
		if *onlyTree {
			return writeTo(out.file, in.read, func(w io.Writer) error { return format.WriteTree(w, t, out.format()) })
		}
		return out.stt(in, t, s)
	}
	return c
}
