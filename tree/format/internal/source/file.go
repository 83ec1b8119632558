package source

import (
	"fmt"
	"iter"
	"strings"

	"github.com/sttcheck/sttcheck/tree"
)

// Options are those of package format, which documents them.
type Options struct {
	Format    string
	Encoding  string
	Delimiter string
	Header    string
	Comments  string
	Columns   []string
	NoParent  string

	MaxVertices int
	MaxLine     int
	MaxBytes    int

	Note func(message string)

	Base      string
	Direction string
}

// An Error says what is wrong with a file. Package format exports its twin.
type Error struct {
	File   string
	Line   int
	Reason string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Reason
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Reason)
}

// A File is the text being read, or a part of it.
type File struct {
	Options
	Name   string
	Text   string
	Above  int        // the number of lines before Text
	Titled bool       // some of those are no comments
	On     *tree.Tree // if the file is to hold STTs, their reference tree
}

// Errorf returns an [*Error]. Line 0 blames no line.
func (f *File) Errorf(line int, format string, args ...any) error {
	return &Error{f.Name, line, fmt.Sprintf(format, args...)}
}

// Notef tells the user of something that was skipped or assumed.
func (f *File) Notef(line int, format string, args ...any) {
	if f.Note != nil {
		f.Note(f.Errorf(line, format, args...).Error())
	}
}

// Quiet returns a copy that drops its notes, for a reading that is only tried.
func (f *File) Quiet() *File {
	quiet := *f
	quiet.Note = nil
	return &quiet
}

// Flag returns the name of a flag for this file.
func (f *File) Flag(name string) string {
	switch {
	case f.On != nil:
		return "--stt-" + name
	case name == "format":
		return "--tree-format"
	}
	return "--" + name
}

// CheckSize refuses a tree that is over the limit.
func (f *File) CheckSize(line int, vertices int64) error {
	if vertices > int64(f.MaxVertices) {
		return f.Errorf(line, "%d vertices are over the limit of %d; --max-vertices raises it", vertices, f.MaxVertices)
	}
	return nil
}

// HasVertex tells whether there is a reference tree, and it has a label.
func (f *File) HasVertex(label string) bool {
	if f.On == nil {
		return false
	}
	_, known := f.On.Lookup(label)
	return known
}

// Lines yields each line that is not blank, trimmed, with its number.
func (f *File) Lines() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := f.Above
		for line := range strings.Lines(f.Text) {
			number++
			line = strings.TrimSpace(line)
			if line != "" && !yield(number, line) {
				return
			}
		}
	}
}

// Rows is like Lines, but passes over comments.
func (f *File) Rows() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for number, line := range f.Lines() {
			if !f.IsComment(line) && !yield(number, line) {
				return
			}
		}
	}
}

// IsComment tells whether a line starts with # or %, where these make comments.
func (f *File) IsComment(line string) bool {
	return f.Comments != "no" && line != "" && (line[0] == '#' || line[0] == '%')
}

// FirstRow returns the first line that is no comment, or "".
func (f *File) FirstRow() (number int, row string) {
	for number, row := range f.Rows() {
		return number, row
	}
	return f.Above + 1, ""
}

// Below returns the part of the file below a line.
func (f *File) Below(line int) *File {
	part := *f
	for ; part.Above < line; part.Above++ {
		_, part.Text, _ = strings.Cut(part.Text, "\n")
	}
	return &part
}

// Recognisers look at so many lines, and so many bytes of each.
const (
	SampleLines = 100
	SampleBytes = 1 << 16
)

// Head returns the start of the text, without white space.
func (f *File) Head() string { return Clip(strings.TrimSpace(f.Text)) }

// Clip cuts a text down to what recognisers look at.
func Clip(text string) string { return text[:min(len(text), SampleBytes)] }

// Sample returns the starts of the first lines.
func Sample(lines iter.Seq2[int, string]) []string {
	var sample []string
	for _, line := range lines {
		sample = append(sample, Clip(line))
		if len(sample) == SampleLines {
			break
		}
	}
	return sample
}

// Excerpt shortens and quotes input for a message.
func Excerpt(text string) string {
	if len(text) > 60 {
		text = strings.ToValidUTF8(text[:60], "") + "…"
	}
	return tree.Quote(text)
}
