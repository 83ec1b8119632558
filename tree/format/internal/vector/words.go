package vector

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// A Word is an entry of a list, and its line.
type Word struct {
	Text string
	Line int
}

// Words returns the entries of a list that has one for each vertex of f.On,
// without any brackets around it, count above it, or banners and indexes within it.
// A line that is a label or is quoted is one entry, whatever it holds. Others are split
// at the separators. It stops once there are far too many.
func Words(f *source.File, isSeparator func(rune) bool) (words []Word) {
	part := *f
	part.Text = strings.TrimRight(f.Text, " \t\r\n")
	_, first := f.FirstRow()
	hasGutter := startsGutter(first)
	if f.HasVertex(first) || hasGutter || !new(entries).undress(&part) {
		part = *f
	}
	for number, line := range part.Lines() {
		isQuoted := line[0] == '"' && !strings.Contains(line, `" `) && !strings.Contains(line, `",`)
		texts := strings.FieldsFuncSeq(line, isSeparator)
		switch {
		case f.HasVertex(line) || isQuoted:
			texts = slices.Values([]string{line})
		case f.IsComment(line) || isBanner(line):
			continue
		case hasGutter:
			texts = strings.FieldsFuncSeq(cutGutter(line), isSeparator)
		}
		for text := range texts {
			if !f.HasVertex(text) {
				text = source.Unwrapped(text)
			}
			if words = append(words, Word{text, number}); len(words) > f.MostNodes() {
				return words
			}
		}
	}
	n := f.On.Len()
	if len(words) == n+1 && words[0].Text == strconv.Itoa(n) && words[0].Line < words[1].Line && f.Header != "no" {
		return words[1:]
	}
	return words
}
