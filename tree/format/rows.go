package format

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A field is a cell of a table.
type field struct {
	text   string
	quoted bool
}

// blanks is the delimiter that stands for any run of white space.
const blanks = ' '

// attributes matches the dictionary that networkx writes after an edge.
var attributes = regexp.MustCompile(`^\{(\}|['"].*\})\s*$`)

// cutAttributes returns the rest of the line, if that is such a dictionary.
func cutAttributes(text string) (line string, ok bool) {
	if !strings.HasPrefix(text, "{") {
		return "", false
	}
	line, _, _ = strings.Cut(text[:min(len(text), 4096)], "\n")
	return line, attributes.MatchString(line)
}

// cutRow splits the first row of text. A quoted field may span lines.
func cutRow(text string, delimiter rune, row []field) (_ []field, rest string, err error) {
	padding := func(r rune) bool { return r != '\n' && unicode.IsSpace(r) && (r != delimiter || r == blanks) }
	ends := func(r rune) bool { return r == '\n' || r == delimiter || delimiter == blanks && unicode.IsSpace(r) }
	for {
		var f field
		text = strings.TrimLeftFunc(text, padding)
		length := 0
		if f.quoted = strings.HasPrefix(text, `"`); f.quoted {
			if f.text, length = cutQuoted(text); length == 0 {
				return nil, "", errors.New("a quote is never closed")
			}
		} else if line, ok := cutAttributes(text); ok && len(row) == 2 {
			if length = len(line); strings.TrimSpace(line) != "{}" {
				f.text = line
			}
		} else {
			if length = strings.IndexFunc(text, ends); length < 0 {
				length = len(text)
			}
			f.text = strings.TrimRightFunc(text[:length], unicode.IsSpace)
		}
		row, text = append(row, f), strings.TrimLeftFunc(text[length:], padding)
		next, size := utf8.DecodeRuneInString(text)
		switch {
		case size == 0 || next == '\n':
			for len(row) > 0 && row[len(row)-1].text == "" {
				row = row[:len(row)-1]
			}
			return row, text[size:], nil
		case delimiter == blanks:
		case next == delimiter:
			text = text[size:]
		default:
			return nil, "", errors.New("text follows a closing quote")
		}
	}
}

// eachRow visits the rows that are not blank, until visit returns false. It tells
// which are comments, and reuses the slice.
func (s *source) eachRow(delimiter rune, visit func(line int, row []field, comment bool) bool) error {
	var row []field
	for text, line := s.text, 1; text != ""; {
		var rest string
		var err error
		start := strings.TrimLeft(text, " \t")
		comment := start != "" && (s.Comments != "no" && (start[0] == '#' || start[0] == '%') || line == 1 && strings.HasPrefix(start, "sep="))
		if comment {
			start, rest, _ = strings.Cut(start, "\n")
			row, _, _ = cutRow(start, delimiter, row[:0])
		} else if row, rest, err = cutRow(text, delimiter, row[:0]); err != nil {
			return s.errorf(line, "%v; %s sets the delimiter", err, s.flag("delimiter"))
		}
		if len(row) > 0 && !visit(line, row, comment) {
			return nil
		}
		line, text = line+strings.Count(text[:len(text)-len(rest)], "\n"), rest
	}
	return nil
}

const delimiters = "\t;,|"

// delimiter returns the one that is named, or else the first candidate that makes a
// header of the first row, or else the first that splits half of the first rows.
func (s *source) delimiter() (rune, error) {
	switch r, size := utf8.DecodeRuneInString(s.Delimiter); {
	case s.Delimiter == "tab" || s.Delimiter == `\t`:
		return '\t', nil
	case s.Delimiter == "space":
		return blanks, nil
	case size < len(s.Delimiter) || r == '\n' || r == '"':
		return 0, s.errorf(0, "%s takes one character, tab or space", s.flag("delimiter"))
	case size > 0:
		return r, nil
	}
	for _, candidate := range delimiters {
		if row, _, _ := cutRow(s.text, candidate, nil); s.Columns == nil && len(row) > 1 && !strings.ContainsAny(s.text[:1], "#%") {
			if _, isHeader := s.recognise(row); isHeader {
				return candidate, nil
			}
		}
	}
	for _, candidate := range delimiters {
		rows, split, mixed := 0, 0, false
		_ = s.eachRow(candidate, func(_ int, row []field, comment bool) bool { // an error just ends the sample
			if comment {
				return true
			}
			strayQuote := slices.ContainsFunc(row, func(f field) bool { return !f.quoted && strings.Count(f.text, `"`)%2 == 1 })
			if rows++; len(row) > 1 && !strayQuote {
				split++
			}
			// Numbers around a space: tabs are mixed with spaces, or this is a weight.
			// After a brace, the candidate is within networkx's attributes.
			before, after, _ := strings.Cut(row[0].text, " ")
			after, _, _ = strings.Cut(strings.TrimSpace(after), " ")
			mixed = mixed || rows > 1 && !row[0].quoted && isInteger(before) && isInteger(after) ||
				!row[0].quoted && (strings.Contains(row[0].text, " {'") || strings.Contains(row[0].text, ` {"`)) ||
				candidate == '|' && strings.Contains(row[len(row)/2].text, " ")
			return rows < 100
		})
		if split > 0 && 2*split+1 >= rows && !mixed {
			return candidate, nil
		}
	}
	return blanks, nil
}
