// Package format reads and writes trees and STTs as text. The formats and the
// rules that detect them are in docs/formats.md.
//
// Messages about ambiguous input name the sttcheck flag that settles it; each
// such flag is a field of [Options].
package format

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// The limits that apply unless [Options] say otherwise.
const (
	DefaultMaxVertices = 50_000_000
	DefaultMaxLine     = 1 << 30
	DefaultMaxBytes    = math.MaxInt32
)

// Options settle what cannot be detected. The zero value detects everything.
type Options struct {
	Format    string   // one of InputFormats
	Encoding  string   // such as "windows-1252"
	Delimiter string   // of a table: one character, "tab" or "space"
	Header    string   // "yes" or "no": whether a table's first row is a header
	Comments  string   // "yes" or "no": whether rows that start with # or % are comments
	Columns   []string // two names or numbers from 1: source and target, or node and parent
	NoParent  string   // what a parent table or vector has for the root's parent

	MaxVertices int // of one tree
	MaxLine     int // in bytes
	MaxBytes    int // of a file, unpacked

	// Note, if not nil, is told of what was skipped or assumed.
	Note func(message string)

	Base      string // "0" or "1": the number of a parent vector's first vertex
	Direction string // "parent-child" or "child-parent": how an STT's edges are listed
}

// An Error says what is wrong with a file.
type Error struct {
	File   string
	Line   int // from 1; 0 if no line is to blame
	Reason string
}

func (e *Error) Error() string { return (*source.Error)(e).Error() }

// A Tree is a reference tree from a file.
type Tree struct {
	Name string // the file's, and the tree's place in it if there are several
	Tree *tree.Tree
}

// An STT is a parent array from a file. It has the right vertices, but need not
// be valid.
type STT struct {
	Name    string
	STT     tree.STT
	Listing []int32 // the vertices as the file orders them, if its format has a sibling order
	Height  int     // the height that the file states, or -1
}

// ReadTrees reads every tree in r, at least one. Errors call the input name.
func ReadTrees(name string, r io.Reader, o Options) ([]Tree, error) {
	f, err := open(name, r, nil, o)
	if err != nil {
		return nil, public(err)
	}
	found := read(f)
	return found.trees, public(found.err)
}

// ReadSTTs reads every STT on t in r, at least one.
func ReadSTTs(name string, r io.Reader, t *tree.Tree, o Options) ([]STT, error) {
	f, err := open(name, r, t, o)
	if err != nil {
		return nil, public(err)
	}
	found := read(f)
	return found.stts, public(found.err)
}

func open(name string, r io.Reader, on *tree.Tree, o Options) (*source.File, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	o.MaxVertices = min(cmp.Or(o.MaxVertices, DefaultMaxVertices), tree.MaxVertices)
	o.MaxLine = cmp.Or(o.MaxLine, DefaultMaxLine)
	o.MaxBytes = cmp.Or(o.MaxBytes, DefaultMaxBytes)
	f := &source.File{Options: source.Options(o), Name: name, On: on}
	return f, f.Load(r)
}

func (o Options) check() error {
	for _, choice := range []struct{ flags, value, either, or string }{
		{"--header and --comments take", o.Header, "yes", "no"},
		{"--header and --comments take", o.Comments, "yes", "no"},
		{"--base takes", o.Base, "0", "1"},
		{"--stt-direction takes", o.Direction, source.ParentFirst, source.ChildFirst},
	} {
		if !slices.Contains([]string{"", choice.either, choice.or}, choice.value) {
			return fmt.Errorf("%s %s or %s, not %q", choice.flags, choice.either, choice.or, choice.value)
		}
	}
	if min(o.MaxVertices, o.MaxLine, o.MaxBytes) < 0 {
		return errors.New("a limit cannot be negative")
	}
	return nil
}

// public gives a reader's error the type that callers know.
func public(err error) error {
	if e, ok := errors.AsType[*source.Error](err); ok {
		return (*Error)(e)
	}
	return err
}
