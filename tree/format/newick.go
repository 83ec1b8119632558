package format

import (
	"errors"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	endOfText   = -1
	newickMarks = "(),:;["
)

// A newickParser scans Newick and NEXUS. It keeps no stack: the way up from a
// node is its edge.
type newickParser struct {
	*source
	at, line  int
	translate map[string]string // NEXUS names of leaves
}

func (p *newickParser) peek() rune {
	if p.at == len(p.text) {
		return endOfText
	}
	r, _ := utf8.DecodeRuneInString(p.text[p.at:])
	return r
}

func (p *newickParser) advance(bytes int) {
	p.line += strings.Count(p.text[p.at:p.at+bytes], "\n")
	p.at += bytes
}

func (p *newickParser) fail(cause string) error {
	column := 1 + utf8.RuneCountInString(p.text[strings.LastIndexByte(p.text[:p.at], '\n')+1:p.at])
	return p.errorf(p.line, "column %d: %s", column, cause)
}

// skip passes white space and comments, which may nest.
func (p *newickParser) skip() error {
	for {
		switch r := p.peek(); {
		case unicode.IsSpace(r):
			p.advance(utf8.RuneLen(r))
		case r == '[':
			end := p.at + 1
			for depth := 1; depth > 0; end++ {
				i := strings.IndexAny(p.text[end:], "[]")
				if i < 0 {
					return p.fail("this comment is never closed")
				}
				if end += i; p.text[end] == '[' {
					depth++
				} else {
					depth--
				}
			}
			p.advance(end - p.at)
		default:
			return nil
		}
	}
}

// word reads a quoted word, or an unquoted one up to any of the stops, and then
// skips what follows it. The word may be empty.
func (p *newickParser) word(stops string) (word string, err error) {
	if err := p.skip(); err != nil {
		return "", err
	}
	rest, length := p.text[p.at:], 0
	if r := p.peek(); r == '\'' || r == '"' {
		if word, length = cutQuoted(rest); length == 0 {
			return "", p.fail("this quote is never closed")
		}
	} else {
		if length = strings.IndexAny(rest, stops); length < 0 {
			length = len(rest)
		}
		word = strings.TrimSpace(rest[:length])
	}
	p.advance(length)
	return word, p.skip()
}

// cutQuoted reads text within the quote that starts s; a doubled quote stands
// for one. The length is 0 if the quote is not closed.
func cutQuoted(s string) (text string, length int) {
	mark := s[:1]
	for end := 1; ; end += 2 {
		i := strings.Index(s[end:], mark)
		if i < 0 {
			return "", 0
		}
		if end += i; !strings.HasPrefix(s[end+1:], mark) {
			return strings.ReplaceAll(s[1:end], mark+mark, mark), end + 1
		}
	}
}

// finish reads the name and the branch lengths of v.
func (p *newickParser) finish(g *graph, v int32) error {
	name, err := p.word(newickMarks + "\n")
	if full, ok := p.translate[name]; ok && int(v) == g.n-1 {
		name = full
	}
	g.labels[v], g.seenAt[v] = name, int32(p.line)
	for err == nil && p.peek() == ':' {
		p.at++
		var length string
		if length, err = p.word(newickMarks + "\n"); err == nil && length != "" {
			if _, bad := strconv.ParseFloat(length, 64); errors.Is(bad, strconv.ErrSyntax) {
				return p.fail("the branch length " + excerpt(length) + " is no number; quote a name that has a colon")
			}
		}
	}
	return err
}

func (p *newickParser) tree() (*graph, error) {
	g := &graph{line: p.line, ordered: true}
	for parent := int32(-1); ; {
		if err := errors.Join(p.skip(), p.checkSize(p.line, int64(g.n)+1)); err != nil {
			return nil, err
		}
		v := g.add("", p.line)
		if parent >= 0 {
			g.join(parent, v, p.line)
		}
		if p.peek() == '(' {
			p.at++
			parent = v
			continue
		}
		for {
			if err := p.finish(g, v); err != nil {
				return nil, err
			}
			if p.peek() != ')' || v == 0 {
				break
			}
			p.at++
			v = g.edges[v-1][0]
		}
		switch r := p.peek(); {
		case r == ',' && v != 0:
			p.at++
			parent = g.edges[v-1][0]
		case r == ',':
			return nil, p.fail("a comma outside all parentheses; a tree has one root")
		case r != ';' && r != endOfText:
			return nil, p.fail("unexpected " + strconv.QuoteRune(r))
		case v != 0:
			return nil, p.fail("the tree ends with a parenthesis still open")
		default:
			if r == endOfText {
				p.notef(p.line, "the last tree has no semicolon")
			} else {
				p.at++
			}
			g.makeUnique()
			return g, nil
		}
	}
}

func (s *source) readNewick() (graphs []*graph, err error) {
	for p := (newickParser{source: s, line: 1}); ; {
		if err := p.skip(); err != nil || p.peek() == endOfText {
			return graphs, err
		}
		if len(graphs) > 0 && p.peek() != '(' && len(graphs[0].edges) > 0 {
			return nil, p.fail("text after the end of a tree; quote a name that has a semicolon")
		}
		g, err := p.tree()
		if err != nil {
			return nil, err
		}
		graphs = append(graphs, g)
	}
}
