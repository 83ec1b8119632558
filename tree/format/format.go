// Package format reads and writes trees and STTs as text. The formats and the
// rules that detect them are in docs/formats.md.
//
// Messages about ambiguous input name the sttcheck flag that settles it; each
// such flag is a field of [Options].
package format

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/sttcheck/sttcheck/tree"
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
	NoParent  string   // what a parent table has for the root's parent

	MaxVertices int // of one tree
	MaxLine     int // in bytes
	MaxBytes    int // of a file, unpacked

	// Note, if not nil, is told of what was skipped or assumed.
	Note func(message string)
}

// An Error says what is wrong with a file.
type Error struct {
	File   string
	Line   int // from 1; 0 if no line is to blame
	Reason string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Reason
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Reason)
}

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

// InputFormats returns the names of the formats that can be read.
func InputFormats() []string {
	return []string{"pace", "edges", "parents", "newick", "nexus", "dot", "json", "sparse6", "graph6", "paths"}
}

// A source is a file being read.
type source struct {
	Options
	file, text string
	on         *tree.Tree // if the file is to hold STTs, their reference tree
}

func open(name string, r io.Reader, on *tree.Tree, o Options) (*source, error) {
	o.MaxVertices = min(cmp.Or(o.MaxVertices, DefaultMaxVertices), tree.MaxVertices)
	o.MaxLine, o.MaxBytes = cmp.Or(o.MaxLine, DefaultMaxLine), cmp.Or(o.MaxBytes, DefaultMaxBytes)
	s := &source{Options: o, file: name, on: on}
	for _, answer := range []string{o.Header, o.Comments} {
		if answer != "" && answer != "yes" && answer != "no" {
			return nil, fmt.Errorf("--header and --comments take yes or no, not %q", answer)
		}
	}
	if min(o.MaxVertices, o.MaxLine, o.MaxBytes) < 0 {
		return nil, fmt.Errorf("a limit cannot be negative")
	}
	return s, s.load(r)
}

func (s *source) errorf(line int, format string, args ...any) error {
	return &Error{s.file, line, fmt.Sprintf(format, args...)}
}

func (s *source) notef(line int, format string, args ...any) {
	if s.Note != nil {
		s.Note(s.errorf(line, format, args...).Error())
	}
}

// flag returns the name of a flag for this file.
func (s *source) flag(name string) string {
	switch {
	case s.on != nil:
		return "--stt-" + name
	case name == "format":
		return "--tree-format"
	}
	return "--" + name
}

func (s *source) checkSize(line int, vertices int64) error {
	if vertices > int64(s.MaxVertices) {
		return s.errorf(line, "%d vertices are over the limit of %d; --max-vertices raises it", vertices, s.MaxVertices)
	}
	return nil
}

func (s *source) graphs(format string) (graphs []*graph, err error) {
	single := func(g *graph, err error) ([]*graph, error) { return []*graph{g}, err }
	switch format {
	case "pace":
		graphs, err = s.readPACE()
	case "edges", "parents", "table":
		graphs, err = single(s.readTable(format))
	case "newick":
		graphs, err = s.readNewick()
	case "nexus":
		graphs, err = s.readNexus()
	case "dot":
		graphs, err = s.readDOT()
	case "json":
		graphs, err = s.readJSON()
	case "sparse6", "graph6":
		graphs, err = s.readNauty()
	case "paths":
		graphs, err = single(s.readPaths())
	default:
		err = fmt.Errorf("unknown input format %q; choose from %s", format, strings.Join(InputFormats(), ", "))
	}
	if err == nil && len(graphs) == 0 {
		err = s.errorf(1, "the file holds no tree")
	}
	return graphs, err
}

func (s *source) nameOf(i, count int) string {
	if count == 1 {
		return s.file
	}
	return fmt.Sprintf("%s#%d", s.file, i+1)
}

// ReadTrees reads every tree in r, at least one. Errors call the input name.
func ReadTrees(name string, r io.Reader, o Options) ([]Tree, error) {
	s, err := open(name, r, nil, o)
	if err != nil {
		return nil, err
	}
	graphs, err := s.graphs(s.detect())
	if err != nil {
		return nil, err
	}
	trees := make([]Tree, len(graphs))
	for i, g := range graphs {
		trees[i].Name = s.nameOf(i, len(graphs))
		if trees[i].Tree, err = s.toTree(g); err != nil {
			return nil, err
		}
	}
	return trees, nil
}

// ReadSTTs reads every STT on t in r, at least one.
func ReadSTTs(name string, r io.Reader, t *tree.Tree, o Options) ([]STT, error) {
	s, err := open(name, r, t, o)
	if err != nil {
		return nil, err
	}
	return s.stts()
}

func (s *source) stts() ([]STT, error) {
	format := s.detect()
	if format == "pace" {
		stt, err := s.readPACETree()
		if err != nil {
			return nil, err
		}
		return []STT{stt}, nil
	}
	graphs, err := s.graphs(format)
	if err != nil {
		return nil, err
	}
	stts := make([]STT, len(graphs))
	for i, g := range graphs {
		if stts[i], err = s.toSTT(g); err != nil {
			return nil, err
		}
		stts[i].Name = s.nameOf(i, len(graphs))
	}
	return stts, nil
}
