package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format"
)

// input holds the flags that say how to read files.
type input struct {
	tree, stt, keys   format.Options
	pickTree, pickSTT int
	read              []string // the files opened so far
	quiet             bool     // drop the notes, of a reading that is only tried
	caseMemory        int64    // of the saved cases that were read
}

func newInput(c *cobra.Command, withSTT bool) *input {
	in, f := new(input), c.Flags()
	add := func(o *format.Options, formatFlag, prefix, what, examples, numbered string) {
		f.StringVar(&o.Format, formatFlag, "", "input `format` of "+what+", such as "+examples+" (default: detect)")
		f.StringVar(&o.Encoding, prefix+"encoding", "", "text encoding of "+what+", such as windows-1252")
		f.StringVar(&o.Delimiter, prefix+"delimiter", "", "column delimiter of "+what+": a character, an arrow such as --, tab or space")
		f.StringVar(&o.Header, prefix+"header", "", "whether "+what+" has a header row: yes or no")
		f.StringVar(&o.Comments, prefix+"comments", "", "whether rows of "+what+" that start with # or % are comments: yes or no")
		f.StringSliceVar(&o.Columns, prefix+"columns", nil, "the two columns of "+what+", by name or from 1: source,target, node,parent or node,level; in DOT, GraphML and nested JSON, the attribute that holds the labels")
		f.StringVar(&o.NoParent, prefix+"no-parent", "", "what "+what+" has for the root's parent")
		f.StringVar(&o.Base, prefix+"base", "", "whether "+numbered+" in "+what+" counts the vertices from 0 or 1")
		choices(c, formatFlag, format.InputFormats()...)
		choices(c, prefix+"base", "0", "1")
	}
	add(&in.tree, "tree-format", "", "TREE", "edges or newick", "a parent vector")
	f.IntVar(&in.pickTree, "tree", 0, "take only tree `N`, from 1, of a file with several")
	if withSTT {
		add(&in.stt, "stt-format", "stt-", "STT", "vector, order (the root first), elimination (the root last), levels or ranks", "a parent vector, a list or a table")
		f.StringVar(&in.stt.Direction, "stt-direction", "", "how the edges of STT are listed: parent-child or child-parent")
		choices(c, "stt-direction", "parent-child", "child-parent")
		f.IntVar(&in.pickSTT, "stt", 0, "take only STT `N`, from 1, of a file with several")
	}
	f.IntVar(&in.tree.MaxVertices, "max-vertices", format.DefaultMaxVertices, "refuse a larger tree")
	f.IntVar(&in.tree.MaxLine, "max-line", format.DefaultMaxLine, "refuse a line of more bytes")
	f.IntVar(&in.tree.MaxBytes, "max-bytes", format.DefaultMaxBytes, "refuse a file of more bytes, once unpacked; under ulimit -v the default is what fits")
	return in
}

// addKeysFlags adds the flags that say how to read the file of --keys.
func (in *input) addKeysFlags(c *cobra.Command) {
	f := c.Flags()
	f.StringVar(&in.keys.Encoding, "keys-encoding", "", "text encoding of the keys")
	f.StringVar(&in.keys.Delimiter, "keys-delimiter", "", "column delimiter of the keys")
	f.StringVar(&in.keys.Header, "keys-header", "", "whether the keys have a header row: yes or no")
	f.StringSliceVar(&in.keys.Columns, "keys-columns", nil, "the two columns of the keys, by name or from 1: node,key")
}

func note(message string) { fmt.Fprintln(os.Stderr, "note:", plain(message)) }

// open returns the file, and the name by which to call it.
func (in *input) open(name string) (*os.File, string, error) {
	if name == "-" && slices.Contains(in.read, "-") {
		return nil, "", errors.New("only one input can be standard input")
	}
	if in.read = append(in.read, name); name == "-" {
		return os.Stdin, "stdin", nil
	}
	f, err := os.Open(name)
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("%s: %w", name, e.Err)
	}
	return f, name, err
}

// readAtMost returns all that r holds, unless that is over a limit. The remedy ends that message.
func readAtMost(r io.Reader, limit int64, remedy string) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, limit))
	if more, _ := io.CopyN(io.Discard, r, 1); err == nil && more > 0 {
		return nil, fmt.Errorf("the data is over the limit of %d bytes; %s", limit, remedy)
	}
	return data, err
}

// pick keeps item number i, or all for 0.
func pick[T any](items []T, i int, name, flag string) ([]T, error) {
	if i < 0 || i > len(items) {
		return nil, fmt.Errorf("%s: %s %d is outside 1..%d", name, flag, i, len(items))
	} else if i > 0 {
		return items[i-1 : i], nil
	}
	return items, nil
}

func (in *input) trees(name string) ([]format.Tree, error) {
	f, name, err := in.open(name)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	o := in.options(in.tree)
	defer collectOften(bytesPerByte * prepareHeap(f, o.MaxBytes))()
	trees, err := format.ReadTrees(name, f, o)
	if err != nil {
		return nil, err
	}
	in.stt.TreeFormat = trees[0].Reading.Format
	if wanted := in.tree.Fingerprint; wanted != nil && trees[0].Tree.Fingerprint() == *wanted {
		return trees, nil
	}
	return pick(trees, in.pickTree, name, "--tree")
}

// options completes a file's options with the limits, which all files share.
func (in *input) options(o format.Options) format.Options {
	o.MaxVertices = in.tree.MaxVertices
	o.MaxLine = in.tree.MaxLine
	o.MaxBytes = in.tree.MaxBytes
	if !in.quiet {
		o.Note = note
	}
	affordable := affordableMemory()
	if o.MaxBytes == format.DefaultMaxBytes {
		o.MaxBytes = int(min(int64(o.MaxBytes), affordable/bytesPerByte))
	}
	if o.MaxVertices == format.DefaultMaxVertices && affordable < math.MaxInt64 {
		o.MaxTotal = int(min(affordable/bytesPerVertex, math.MaxInt32))
	}
	return o
}

func (in *input) onlyTree(name string) (format.Tree, error) {
	trees, err := in.trees(name)
	if err != nil {
		return format.Tree{}, err
	}
	if len(trees) > 1 {
		return format.Tree{}, fmt.Errorf("%s: the file holds %d trees; --tree N picks one", name, len(trees))
	}
	return trees[0], nil
}

func (in *input) oneTree(name string) (*tree.Tree, error) {
	t, err := in.onlyTree(name)
	return t.Tree, err
}

func inFile(name string, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func parseRooting(name string) (tree.Rooting, error) {
	for _, r := range []tree.Rooting{tree.General, tree.Steiner} {
		if name == r.String() {
			return r, nil
		}
	}
	return 0, fmt.Errorf("--rooting takes general or steiner, not %q", name)
}
