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

	Fingerprint *[16]byte
	TreeFormat  string
	MaxTotal    int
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
	Name      string
	Text      string
	Above     int        // the number of lines before Text
	Titled    bool       // some of those are no comments
	On        *tree.Tree // if the file is to hold STTs, their reference tree
	HoldsKeys bool       // the file holds no STT, but a key for each vertex of On

	// Exhaustive tells a reader that a fingerprint will pick the tree. It then refuses
	// nothing on suspicion, and passes on every graph that any release made of the file.
	Exhaustive bool
	*Remarks   // shared with the file's parts

	numbering func() ([]int32, int) // of On, found once
}

// Errorf returns an [*Error]. Line 0 blames no line.
func (f *File) Errorf(line int, format string, args ...any) error {
	return &Error{f.Name, line, fmt.Sprintf(format, args...)}
}

// Notef tells the user of something that was skipped or assumed. A note that comes for
// one tree after another is kept once.
func (f *File) Notef(line int, format string, args ...any) {
	note := f.Errorf(line, format, args...).Error()
	if n := len(f.Notes); n == 0 || f.Notes[n-1] != note {
		f.Notes = append(f.Notes, note)
	}
}

// Doubtf records a rival: another reading that accounts for the whole file, and gives
// another tree. It refuses a guessed reading. Any lesser doubt is for Notef.
func (f *File) Doubtf(line int, format string, args ...any) {
	if f.Doubt == nil {
		f.Doubt = f.Errorf(line, format, args...)
	}
}

// Suggest records a [Hint].
func (f *File) Suggest(condition, flag, value string) {
	f.Hints = append(f.Hints, Hint{condition, flag, value})
}

// Fresh returns a copy with its own remarks, for another reading.
func (f *File) Fresh() *File {
	fresh := *f
	fresh.Remarks = new(Remarks)
	return &fresh
}

// Flag returns the name of a flag for this file.
func (f *File) Flag(name string) string {
	switch {
	case f.HoldsKeys:
		return "--keys-" + name
	case f.On != nil:
		return "--stt-" + name
	case name == "format":
		return "--tree-format"
	}
	return "--" + name
}

// treeOverhead is about how many vertices take as much memory as an empty tree.
const treeOverhead = 10

// CheckSize refuses a tree that is over a limit.
func (f *File) CheckSize(line int, vertices int64) error {
	if vertices > int64(f.MaxVertices) {
		return f.Errorf(line, "%d vertices are over the limit of %d; --max-vertices raises it", vertices, f.MaxVertices)
	}
	if f.MaxTotal > 0 && f.Vertices+vertices > int64(f.MaxTotal) {
		return f.Errorf(line, "the file holds more than fits in memory, which is about %d vertices or %d small trees; --max-vertices sets another limit", f.MaxTotal, f.MaxTotal/treeOverhead)
	}
	return nil
}

// MostNodes is how many nodes an STT may have before it is refused for that alone. Up to
// there, the message can name a node.
func (f *File) MostNodes() int { return 2*f.On.Len() + 100 }

// CheckNodes refuses a tree that is over a limit, or an STT that is far too large for its tree.
func (f *File) CheckNodes(line, n int) error {
	switch {
	case f.On == nil:
		return f.CheckSize(line, int64(n))
	case n > f.MostNodes():
		return f.Errorf(line, "the STT has %d nodes, but the tree has %d vertices", n, f.On.Len())
	}
	return nil
}

// LinesExcept yields each line that is neither blank nor a comment, trimmed, with its number.
func (f *File) LinesExcept(isComment func(line string) bool) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := f.Above
		for line := range strings.Lines(f.Text) {
			number++
			line = strings.TrimSpace(line)
			if line != "" && !isComment(line) && !yield(number, line) {
				return
			}
		}
	}
}

// Lines yields the lines, comments too.
func (f *File) Lines() iter.Seq2[int, string] {
	return f.LinesExcept(func(string) bool { return false })
}

// Rows yields the lines, without the usual comments.
func (f *File) Rows() iter.Seq2[int, string] { return f.LinesExcept(f.IsComment) }

// CountRows returns the number of Rows.
func (f *File) CountRows() (count int) {
	for range f.Rows() {
		count++
	}
	return count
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
func Sample(lines iter.Seq2[int, string]) []string { return First(SampleLines, lines) }

// First returns the starts of up to so many lines.
func First(count int, lines iter.Seq2[int, string]) (sample []string) {
	for _, line := range lines {
		sample = append(sample, Clip(line))
		if len(sample) == count {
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
