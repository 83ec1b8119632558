package format

import (
	"path"
	"regexp"
	"strings"
)

var (
	paceHeader  = regexp.MustCompile(`^p\s+\w+\s+\d+\s+\d+`)
	dotStart    = regexp.MustCompile(`(?is)^(\s|//[^\n]*\n|#[^\n]*\n|/\*.*?\*/)*(strict\s+)?(di)?graph\b\s*("(\\.|[^"\\])*"|[^\s{]*)\s*\{`)
	jsonStart   = regexp.MustCompile(`^(\{\s*["}]|\[\s*[\[{])`)
	singleTaxon = regexp.MustCompile(`^('([^']|'')*'|[^\s,;()]*)\s*(\[[^\]]*\]\s*)*;$`)
)

// detect names the format, from the options or else from the content.
func (s *source) detect() string {
	if s.Format != "" {
		return s.Format
	}
	if s.Delimiter != "" || s.Columns != nil {
		return "table"
	}
	text := strings.TrimSpace(s.text)
	head := text[:min(len(text), 1<<16)]
	var sample []string // the first lines, without PACE comments
	for _, line := range s.lines() {
		if !isPACEComment(line) {
			if sample = append(sample, line[:min(len(line), 1<<16)]); len(sample) == 100 {
				break
			}
		}
	}
	count := func(f func(string) bool) (lines int) {
		for _, line := range sample {
			if f(line) {
				lines++
			}
		}
		return lines
	}
	switch {
	case len(head) >= 6 && strings.EqualFold(head[:6], "#nexus"):
		return "nexus"
	case len(sample) > 0 && paceHeader.MatchString(sample[0]), len(sample) > 1 && 2*count(isDigits) > len(sample):
		return "pace"
	case jsonStart.MatchString(head):
		return "json"
	case strings.Contains(head, "{") && dotStart.MatchString(head):
		return "dot"
	case s.startsNewick(), len(text) < 1<<16 && singleTaxon.MatchString(text):
		return "newick"
	case s.on == nil && len(sample) > 0 && count(isNauty) == len(sample):
		return "sparse6"
	case s.on == nil && looksLikePaths(sample):
		return "paths"
	}
	return "table"
}

func (s *source) startsNewick() bool {
	p := newickParser{source: s, line: 1}
	return p.skip() == nil && p.peek() == '('
}

func looksLikePaths(sample []string) bool {
	if len(sample) == 0 {
		return false
	}
	var slashed, named, split, under int
	root := strings.TrimSuffix(sample[0], "/") + "/"
	for _, line := range sample {
		i := strings.IndexAny(line, " \t,;")
		switch {
		case strings.Contains(line, "\t"), i >= 0 && strings.HasPrefix(strings.TrimSpace(line[i+1:]), root):
			return false // a table of paths
		case i >= 0:
			split++
		case path.Ext(line) != "":
			named++
		}
		if strings.Contains(line, "/") {
			slashed++
		}
		if strings.HasPrefix(line, root) || strings.HasPrefix(line, "./") && !strings.Contains(line[1:], "./") {
			under++
		}
	}
	n := len(sample)
	return n > 1 && under >= n-1 || 2*split < n && (slashed > 0 || n > 1 && 2*named >= n)
}

func isDigits(s string) bool {
	for i := range len(s) {
		if s[i]-'0' > 9 {
			return false
		}
	}
	return s != ""
}

func isInteger(s string) bool { return isDigits(strings.TrimPrefix(s, "-")) }
