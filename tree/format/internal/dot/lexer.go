package dot

import (
	"html"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// A token's kind is one of these, or a keyword in lower case, or a mark such as { or --.
const (
	name      = "a name"
	htmlName  = "an HTML name"
	endOfText = "the end"
	junk      = "junk"
)

// A lexer holds the next token of a text.
type lexer struct {
	source.Cursor // at the start of the token
	end           source.Cursor
	kind          string
	text          string // of a name, without its quotes
	err           error  // the first fault
}

func newLexer(f *source.File) lexer {
	l := lexer{end: f.Start()}
	l.next()
	return l
}

// skip passes white space and comments, and returns the text after them.
func (l *lexer) skip() string {
	for {
		rest := l.end.Rest()
		length := len(rest) - len(strings.TrimLeft(rest, " \t\r\n\f\v"))
		switch {
		case length > 0:
		case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "#"):
			length = len(l.end.RestOfLine())
		case strings.HasPrefix(rest, "/*") && strings.Contains(rest[2:], "*/"):
			length = strings.Index(rest[2:], "*/") + len("/**/")
		default:
			return rest
		}
		l.end.Advance(length)
	}
}

var keywords = []string{"strict", "graph", "digraph", "subgraph", "node", "edge"}

// next moves on to the next token.
func (l *lexer) next() {
	rest := l.skip()
	l.Cursor, l.kind, l.text = l.end, junk, ""
	switch {
	case rest == "":
		l.kind = endOfText
	case strings.HasPrefix(rest, "--"), strings.HasPrefix(rest, "->"):
		l.kind = rest[:2]
		l.end.Advance(2)
	case strings.ContainsRune("{}[];,=:", rune(rest[0])):
		l.kind = rest[:1]
		l.end.Advance(1)
	case rest[0] == '"':
		l.readStrings(rest)
	case rest[0] == '<':
		if length := source.NestedLength(rest, '>'); length > 0 {
			l.kind, l.text = htmlName, rest[1:length-1]
			if l.Exhaustive { // the first release told <a> from a
				l.kind, l.text = name, rest[:length]
			}
			l.end.Advance(length)
		}
	default:
		length := bareLength(rest)
		if length == 0 && l.Exhaustive { // the first release split 1a in two, as Graphviz does
			_, length = source.LeadingNumber(rest)
		}
		if length > 0 {
			l.kind, l.text = name, rest[:length]
			l.end.Advance(length)
		}
		if i := slices.IndexFunc(keywords, func(k string) bool { return strings.EqualFold(k, l.text) }); i >= 0 {
			l.kind = keywords[i]
		}
	}
}

func isLetter(c byte) bool {
	return c == '_' || c >= utf8.RuneSelf || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// bareLength measures a word or a numeral. It returns 0 for one such as 1a or
// a.1, which Graphviz splits in two with a warning.
func bareLength(text string) int {
	end := 1
	for end < len(text) && (isLetter(text[end]) || isDigit(text[end]) || text[end] == '.') {
		end++
	}
	word := text[:end]
	isNumeral := source.IsDigits(strings.Replace(strings.TrimPrefix(word, "-"), ".", "", 1))
	if isNumeral || isLetter(word[0]) && !strings.Contains(word, ".") {
		return end
	}
	return 0
}

// readStrings reads a quoted string, and those that + joins to it.
func (l *lexer) readStrings(rest string) {
	var joined strings.Builder
	for {
		length := source.EscapedLength(rest)
		if length == 0 || rest[0] != '"' {
			return
		}
		joined.WriteString(unquote(rest[1 : length-1]))
		l.end.Advance(length)
		if !strings.HasPrefix(l.skip(), "+") {
			l.kind, l.text = name, joined.String()
			return
		}
		l.end.Advance(1)
		rest = l.skip()
	}
}

var (
	escapes = strings.NewReplacer(`\"`, `"`, `\\`, `\`, "\\\n", "", "\\\r\n", "")
	entity  = source.Pattern{Expr: `&(#\d{1,7}|amp|lt|gt|quot);`}
)

func unquote(text string) string {
	if !strings.ContainsAny(text, `\&`) {
		return text
	}
	return entity.Regexp().ReplaceAllStringFunc(escapes.Replace(text), func(entity string) string {
		if code, err := strconv.Atoi(entity[2 : len(entity)-1]); err == nil {
			return string(rune(code))
		}
		return html.UnescapeString(entity)
	})
}

// accept passes over the token if it is of a kind.
func (l *lexer) accept(kind string) bool {
	if l.kind != kind {
		return false
	}
	l.next()
	return true
}

func (l *lexer) atName() bool { return l.kind == name || l.kind == htmlName }

// fail keeps the first error. The token is then junk, which no rule takes, so the parser unwinds.
func (l *lexer) fail(err error) {
	if l.err == nil && err != nil {
		l.err, l.kind = err, junk
	}
}

// require fails unless the token is what is wanted, and returns whether it is.
func (l *lexer) require(isWanted bool, want string) bool {
	if isWanted || l.err != nil {
		return isWanted
	}
	found := endOfText
	if l.kind != endOfText {
		found = source.Excerpt(strings.TrimSpace(l.RestOfLine()))
	}
	l.fail(l.Fail("bad DOT: want " + want + ", not " + found))
	return false
}
