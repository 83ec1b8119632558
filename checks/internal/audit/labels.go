package audit

import "cmp"

// Misplaced returns a vertex whose label should not follow that of the vertex
// before it, or 0 if all are in order: as numbers if all are integers, and
// otherwise bytewise.
func Misplaced(t Tree) int {
	asText, asNumbers, numeric := 0, 0, true
	var before label
	for v := range t.Len() {
		l := readLabel(t.Label(v))
		numeric = numeric && l.integer
		if v > 0 && before.text >= l.text {
			asText = v
		}
		if v > 0 && cmp.Or(before.compareValue(l), cmp.Compare(before.text, l.text)) >= 0 {
			asNumbers = v
		}
		before = l
	}
	if numeric {
		return asNumbers
	}
	return asText
}

// A label is read as an integer of any length, if it is one.
type label struct {
	text     string
	integer  bool
	negative bool   // and not zero
	digits   string // from the first that is not 0
}

func readLabel(text string) label {
	l := label{text: text}
	for i, c := range []byte(text) {
		switch {
		case i == 0 && (c == '+' || c == '-'):
		case c < '0' || c > '9':
			return label{text: text}
		default:
			l.integer = true
			if l.digits == "" && c != '0' {
				l.digits, l.negative = text[i:], text[0] == '-'
			}
		}
	}
	return l
}

func (a label) compareValue(b label) int {
	magnitude := cmp.Or(cmp.Compare(len(a.digits), len(b.digits)), cmp.Compare(a.digits, b.digits))
	switch {
	case a.negative && b.negative:
		return -magnitude
	case a.negative:
		return -1
	case b.negative:
		return 1
	}
	return magnitude
}
