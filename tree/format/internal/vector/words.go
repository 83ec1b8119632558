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
// without any brackets or banners, or a count above it. A line that is a label or is
// quoted is one entry, whatever it holds. Others are split at the separators.
// It stops once there are far too many.
func Words(f *source.File, isSeparator func(rune) bool) (words []Word) {
	part := *f
	part.Text = strings.TrimRight(f.Text, " \t\r\n")
	if _, first := f.FirstRow(); f.HasVertex(first) || !new(entries).undress(&part) {
		part = *f
	}
	for number, line := range part.Lines() {
		isQuoted := line[0] == '"' && !strings.Contains(line, `" `) && !strings.Contains(line, `",`)
		texts := strings.FieldsFuncSeq(line, isSeparator)
		if f.HasVertex(line) || isQuoted {
			texts = slices.Values([]string{line})
		} else if f.IsComment(line) {
			continue
		}
		for text := range texts {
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
