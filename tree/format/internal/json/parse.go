package json

import (
	"encoding/json"
	"strconv"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// A parser checks JSON, or a Python literal: that may have single quotes,
// tuples, sets, None, numbers as keys, and as NumPy prints it no commas.
type parser struct {
	source.Cursor
	open    []byte  // the state of each open container: its opening bracket, or for braces one of those below
	entries []entry // nil in the first pass, which only counts them
	count   int32
	inner   int32 // the innermost open container; until it closes, its next is the one around it
}

// Once braces have an item, it is known what comes next.
const (
	inSet   = 's'
	atKey   = 'k'
	atValue = 'v'
)

// closers has the bracket that may close a container in each state.
var closers = [256]byte{'[': ']', '(': ')', '{': '}', inSet: '}', atKey: '}'}

// parse returns the values of a file. It takes memory only once the whole text is known to be good.
func parse(f *source.File) (*document, error) {
	check := parser{Cursor: f.Start(), count: whole}
	if err := check.run(); err != nil {
		return nil, err
	}
	entriesPerVertex := 4 // with what is made of them, these take as much memory as a vertex
	if f.Exhaustive {
		entriesPerVertex = 2 // the usual reading has taken its share
	}
	if f.MaxTotal > 0 && int(check.count)/entriesPerVertex > f.MaxTotal {
		return nil, f.Errorf(0, "%d JSON values are more than fit in memory; --max-vertices sets another limit", check.count)
	}
	p := parser{Cursor: f.Start(), count: whole, entries: make([]entry, check.count+1)}
	p.entries[whole] = entry{end: len(f.Text), next: check.count + 1, line: int32(p.Line), kind: list}
	return &document{f, p.entries}, p.run()
}

func (p *parser) fail(cause string) error { return p.Errorf(p.Line, "bad JSON: %s", cause) }

// peek skips white space, and returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	for ; p.At < len(p.Text); p.At++ {
		switch c := p.Text[p.At]; c {
		case '\n':
			p.Line++
		case ' ', '\t', '\r':
		default:
			return max(c, 1)
		}
	}
	return 0
}

func (p *parser) unexpected() error {
	if p.peek() == 0 {
		p.Line -= strings.Count(p.Text[len(strings.TrimRight(p.Text, " \t\r\n")):], "\n")
		return p.fail("it ends too soon")
	}
	return p.fail("unexpected " + source.Excerpt(p.RestOfLine()))
}

func (p *parser) run() error {
	p.open = []byte{0} // the file is a list that its end closes
	for {
		switch c, state := p.peek(), p.open[len(p.open)-1]; {
		case c == 0 && state == 0:
			return nil
		case c == '{' || c == '[' || c == '(':
			p.start(c)
			continue
		case c != 0 && c == closers[state]:
			p.finish(state)
		default:
			if err := p.scalar(); err != nil {
				return err
			}
		}
		if err := p.separator(); err != nil {
			return err
		}
	}
}

// separator reads the colon after a key, or any comma after another item.
func (p *parser) separator() error {
	state := &p.open[len(p.open)-1]
	c := p.peek()
	switch {
	case c == ':' && (*state == '{' || *state == atKey):
		*state = atValue
	case c == ':' && *state != atValue && *state != inSet:
		return p.unexpected()
	case c == ':', *state == atKey && c != 0:
		return source.Advise(p.unexpected(), "want a key, a colon and a value")
	case *state == atValue:
		*state = atKey
	case *state == '{':
		*state = inSet
	}
	if c == ':' || c == ',' {
		p.At++
	}
	return nil
}

func (p *parser) add(e entry) {
	p.count++
	if p.entries != nil {
		p.entries[p.count] = e
	}
}

func (p *parser) start(bracket byte) {
	p.add(entry{start: p.At, next: p.inner, line: int32(p.Line)})
	p.inner = p.count
	p.open = append(p.open, bracket)
	p.At++
}

func (p *parser) finish(state byte) {
	p.open = p.open[:len(p.open)-1]
	p.At++
	if p.entries == nil {
		return
	}
	e := &p.entries[p.inner]
	e.kind = list
	if state == atKey || state == '{' {
		e.kind = object
	}
	p.inner = e.next
	e.end, e.next = p.At, p.count+1
}

func (p *parser) scalar() error {
	rest := p.Rest()
	e := entry{start: p.At, next: p.count + 2, line: int32(p.Line), kind: scalar}
	length := 0
	if isQuoted(rest) {
		length = source.EscapedLength(rest)
		if p.entries == nil && !isString(rest[:length]) {
			return p.fail("a string is not closed, or has a bad escape")
		}
	} else {
		for length < len(rest) && rest[length] > ' ' && strings.IndexByte(",:]})[{(", rest[length]) < 0 {
			length++
		}
		switch word := rest[:length]; word {
		case "null", "None":
			e.kind = null
		case "NaN", "nan": // as pandas writes a missing value; the first releases made a label of it
			if !p.Exhaustive {
				e.kind = null
			}
		case "true", "false", "True", "False", "Infinity", "-Infinity", "inf", "-inf":
		default:
			if !source.IsNumber(word) {
				return p.unexpected()
			}
		}
	}
	p.At += length
	e.end = p.At
	p.add(e)
	return nil
}

func isQuoted(text string) bool { return text != "" && (text[0] == '"' || text[0] == '\'') }

func isString(quoted string) bool {
	_, ok := unquote(quoted)
	return ok && quoted != "" && !strings.Contains(quoted, "\n")
}

// unquote returns the text of a scalar, which may be in JSON's or Python's quotes.
func unquote(quoted string) (text string, ok bool) {
	if !isQuoted(quoted) {
		return quoted, true
	}
	inner := quoted[1 : len(quoted)-1]
	if !strings.Contains(inner, `\`) {
		return inner, true
	}
	if decoded := new(string); quoted[0] == '"' && json.Unmarshal([]byte(quoted), decoded) == nil {
		return *decoded, true
	}
	var b strings.Builder
	for inner != "" {
		r, _, rest, err := strconv.UnquoteChar(inner, quoted[0])
		if err != nil {
			return "", false
		}
		b.WriteRune(r)
		inner = rest
	}
	return b.String(), true
}
