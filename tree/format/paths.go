package format

import (
	"path"
	"strconv"
	"strings"
	"unicode/utf8"
)

// maxPath bounds the work on one line, each of whose prefixes is a label.
const maxPath = 8192

// readPaths reads the output of find or git ls-files. A vertex's label is its
// cleaned path. The root is the listed path that holds all others, if there is
// one, and otherwise "." or "/".
func (s *source) readPaths() (*graph, error) {
	type entry struct {
		path string
		line int
	}
	var entries []entry
	root, number, trim := "", 0, "\r\n"
	if s.padded() {
		s.notef(0, "every path ends in white space, which is dropped")
		trim += " \t"
	}
	for line := range strings.Lines(s.text) {
		number++
		if line = strings.TrimRight(line, trim); strings.TrimSpace(line) == "" {
			continue
		}
		if name, err := strconv.Unquote(line); line[0] == '"' && err == nil && utf8.ValidString(name) {
			line = name // as git quotes unusual names
		}
		if len(line) > maxPath {
			return nil, s.errorf(number, "a path is longer than %d bytes", maxPath)
		}
		if line = path.Clean(line); root == "" || len(line) < len(root) {
			root = line
		}
		entries = append(entries, entry{line, number})
	}
	for _, e := range entries {
		if len(entries) == 1 || e.path != root && !(strings.HasPrefix(e.path, root) && e.path[len(root)] == '/') {
			root = ""
			break
		}
	}
	g := &graph{line: entries[0].line}
	for _, e := range entries {
		for name, below := e.path, int32(-1); ; {
			known := g.n
			v := g.vertex(name, e.line)
			if below >= 0 {
				g.join(v, below, e.line)
			}
			if g.n == known || name == root || name == "." || name == "/" {
				break
			}
			if i := strings.LastIndexByte(name, '/'); i < 0 {
				name = "."
			} else {
				name = name[:max(i, 1)]
			}
			below = v
		}
		if err := s.checkSize(e.line, int64(g.n)); err != nil {
			return nil, err
		}
	}
	return g, nil
}

// padded reports whether every line ends in white space, as no listing of files does.
func (s *source) padded() bool {
	for line := range strings.Lines(s.text) {
		if line = strings.TrimRight(line, "\r\n"); line != "" && strings.TrimRight(line, " \t") == line {
			return false
		}
	}
	return true
}
