// Package format reads and writes trees, and search trees on them (STTs), as text:
// PACE files, edge lists, parent tables and vectors, adjacency lists, Newick, NEXUS,
// DOT, GraphML, JSON and more. [InputFormats] and [OutputFormats] list them all.
//
// [ReadTrees] reads the reference tree, whose vertices are numbered in the order of
// their labels. [ReadSTTs] then reads a rooted tree on the same labels, as an array of
// parents, and leaves it to the caller to judge whether that is a valid STT.
//
// The format is detected, and a reading is taken only if it accounts for the whole
// file. Each result comes with a [Reading] that says how the file was understood. A file
// that is ambiguous or holds no tree gives an [*Error] with the line and the cause.
// Where a flag of the sttcheck command would settle it, the message names that flag;
// each is a field of [Options]. The module's docs/formats.md has the rules in full.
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
	Delimiter string   // of a table: one character, an arrow such as "--", "tab" or "space"
	Header    string   // "yes" or "no": whether a table's first row is a header
	Comments  string   // "yes" or "no": whether rows that start with # or % are comments
	Columns   []string // two names or numbers from 1: source and target, node and parent, or label and number; or the one attribute that holds the labels
	NoParent  string   // what a parent table or vector has for the root's parent

	MaxVertices int // of one tree
	MaxLine     int // in bytes
	MaxBytes    int // of a file, unpacked

	// Note, if not nil, is told of what was skipped or assumed.
	Note func(message string)

	Base      string // "0" or "1": the number of the first vertex, in a parent vector or in any STT that numbers the vertices
	Direction string // "parent-child" or "child-parent": how an STT's edges are listed

	// Fingerprint, if not nil, is that of the tree that is wanted, as an encoded file
	// states it. If any reading of the file gives that tree, ReadTrees returns it alone.
	Fingerprint *[16]byte
	// TreeFormat is the format in which the STT's reference tree was read. Beside
	// "pace", a column of numbers in a file called .tree must be a PACE solution.
	TreeFormat string
	// MaxTotal, if not 0, limits the vertices of all trees or STTs of a file together,
	// to bound memory. Each counts 10 more than it has.
	MaxTotal int
}

// An Error says what is wrong with a file.
type Error struct {
	File   string
	Line   int // from 1; 0 if no line is to blame
	Reason string
}

func (e *Error) Error() string { return (*source.Error)(e).Error() }

// A Reading says how a file was understood, so that a person can check it.
type Reading struct {
	Format    string      `json:"format"`              // one of InputFormats, or "keys"
	Delimiter string      `json:"delimiter,omitempty"` // of a table; " " is any white space
	Columns   []int       `json:"columns,omitempty"`   // from 1: the two ends of an edge, or node and parent
	Names     []string    `json:"names,omitempty"`     // of those columns, or of the attribute that holds the labels
	Base      string      `json:"base,omitempty"`      // the number of the first vertex, if the file numbers them
	Edges     [][2]string `json:"edges"`               // the first few that the file gives; in an STT, parent and child
	Values    [][2]string `json:"values,omitempty"`    // of keys, levels or ranks: the first few labels, each with its number
	Root      string      `json:"root,omitempty"`      // of a list of the vertices: where the root is, "first" or "last"
}

// A Tree is a reference tree from a file.
type Tree struct {
	Name    string // the file's, and the tree's place in it if there are several
	Tree    *tree.Tree
	Reading *Reading

	origin *origin // nil unless it may have had other labels
}

// An STT is a parent array from a file. It has the right vertices, but need not
// be valid.
type STT struct {
	Name    string
	STT     tree.STT
	Listing []int32 // the vertices as the file orders them, if its format has a sibling order
	Height  int     // the height that the file states, or -1
	Reading *Reading
	Fault   *tree.Violation // if the file has levels or ranks that determine no STT, why; STT is then not valid
}

// ReadTrees reads every tree in r, at least one. Errors call the input name.
func ReadTrees(name string, r io.Reader, o Options) ([]Tree, error) {
	found, err := read(name, r, nil, o, choose)
	return found.trees, err
}

// ReadSTTs reads every STT on t in r, at least one.
func ReadSTTs(name string, r io.Reader, t *tree.Tree, o Options) ([]STT, error) {
	found, err := read(name, r, t, o, choose)
	return found.stts, err
}

// read returns the reading that is chosen, and passes on its notes.
func read(name string, input io.Reader, on *tree.Tree, o Options, choose func(*source.File) *reading) (*reading, error) {
	f, err := open(&source.File{Name: name, On: on}, input, o)
	if err != nil {
		return new(reading), public(err)
	}
	r := choose(f)
	for i := range r.trees {
		r.trees[i].Name = nameOf(name, i, len(r.trees))
		if r.format.Relabelled {
			r.trees[i].origin = &origin{r.format, r.start.File, i}
		}
	}
	for i := range r.stts {
		r.stts[i].Name = nameOf(name, i, len(r.stts))
	}
	if on == nil && o.Fingerprint != nil {
		r = byFingerprint(f, r)
	}
	if r.err != nil {
		if err := f.CheckWhole(); err != nil { // then no flag can help
			return new(reading), public(err)
		}
	}
	r.addHints(f, choose)
	if r.start.Titled && r.format != nil {
		line, _ := f.FirstRow()
		f.Notef(line, "skipped the text above line %d, where %s starts", r.start.Above+1, r.format.What)
	}
	o.tell(append(f.Notes, r.Notes...))
	return r, public(r.err)
}

func nameOf(file string, i, count int) string {
	if count == 1 {
		return file
	}
	return fmt.Sprintf("%s#%d", file, i+1)
}

// open gives a file its options and its text.
func open(f *source.File, r io.Reader, o Options) (*source.File, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	o.MaxVertices = min(cmp.Or(o.MaxVertices, DefaultMaxVertices), tree.MaxVertices)
	o.MaxLine = cmp.Or(o.MaxLine, DefaultMaxLine)
	o.MaxBytes = cmp.Or(o.MaxBytes, DefaultMaxBytes)
	f.Options, f.Remarks = source.Options(o), new(source.Remarks)
	return f, f.Load(r)
}

func (o Options) tell(notes []string) {
	for _, note := range notes {
		if o.Note != nil {
			o.Note(note)
		}
	}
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
	if min(o.MaxVertices, o.MaxLine, o.MaxBytes, o.MaxTotal) < 0 {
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
