package format

import (
	"slices"
	"strings"
	"unicode"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
	"github.com/sttcheck/sttcheck/tree/format/internal/table"
)

// maxTitles is how many lines, comments aside, may stand above a tree.
const maxTitles = 5

// A start is the part of a file from a line at which its tree could begin. Any
// lines may stand above a signature; other formats need more.
type start struct {
	*source.File
	count       int  // what a line N or N M above it states, or 0
	mayBeData   bool // a line above it is neither a count nor has a word
	mayBeHeader bool // the line above it could head the rows below
}

// starts returns the whole file, the file below its first comments, and the
// file below each line that could be a title or a count, and is above any header.
func starts(f *source.File) []start {
	all := []start{{File: f}}
	var next start
	var above []string
	titles, aboveAt := 0, 0
	for number, line := range f.Rows() {
		fields := strings.FieldsFunc(source.Clip(line), source.IsSeparator)
		if table.Heads(above, fields) || len(above) == 2 && table.Heads(above, nil) {
			break
		}
		next.mayBeHeader = next.mayBeHeader || next.count == 0 && len(above) > 1 && len(above) == len(fields)
		if titles > 0 && aboveAt < number-1 { // a signature may look like a comment
			next.File = f.Below(aboveAt)
			next.Titled = true
			all = append(all, next)
		}
		next.File = f.Below(number - 1)
		next.Titled = titles > 0
		if next.Titled || next.Head() != f.Head() {
			all = append(all, next)
		}
		if titles == maxTitles || len(line) > source.SampleBytes || source.Unclosed(line) != 0 {
			break
		}
		if count := source.CountIn(line); count > 0 && next.count == 0 {
			next.count = count
		} else if !slices.ContainsFunc(fields, isWord) {
			next.mayBeData = true
		}
		above, aboveAt = fields, number
		titles++
	}
	return all
}

// isWord tells whether a field is more than a number or a mark for no parent.
func isWord(field string) bool {
	return strings.ContainsFunc(field, unicode.IsLetter) && !source.IsNumber(field) && !source.IsNull(field)
}

// recognise returns a format's claim to this part of the file.
func (s start) recognise(format *source.Format) source.Claim {
	if format.Recognise == nil {
		return source.None
	}
	return s.weaken(format.Recognise(s.File))
}

// weaken lowers a claim that rests on skipping lines.
func (s start) weaken(claim source.Claim) source.Claim {
	switch {
	case !s.Titled, claim == source.Certain:
		return claim
	case s.mayBeData:
		return source.None
	case s.mayBeHeader:
		return min(claim, source.Possible)
	}
	return min(claim, source.Likely)
}

// countHolds tells whether any count above is that of the vertices, or of several trees.
func (s start) countHolds(r *reading) bool {
	if s.On != nil {
		return s.count == 0 || s.count == s.On.Len()
	}
	return s.count == 0 || r.err == nil && (s.count == r.trees[0].Tree.Len() || s.count == len(r.trees) && s.count > 1)
}
