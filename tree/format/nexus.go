package format

import "strings"

const nexusStops = " \t\r\n,;=["

// readNexus reads the trees of all TREES blocks, and passes over the rest.
func (s *source) readNexus() (graphs []*graph, err error) {
	p := newickParser{source: s, line: 1}
	if first, err := p.word(nexusStops); err != nil || !strings.EqualFold(first, "#nexus") {
		return nil, s.errorf(p.line, "a NEXUS file starts with #NEXUS")
	}
	for inTrees := false; p.peek() != endOfText; {
		command, err := p.word(nexusStops)
		if err != nil {
			return nil, err
		}
		command = strings.ToLower(command)
		isTree, end := inTrees && (command == "tree" || command == "utree"), ';'
		if isTree {
			end = '='
		}
		words, err := p.wordsUntil(end, inTrees || command == "begin")
		switch {
		case err != nil:
			return nil, err
		case isTree:
			g, err := p.tree()
			if err != nil {
				return nil, err
			}
			graphs = append(graphs, g)
		case command == "begin":
			inTrees, p.translate = len(words) == 1 && strings.EqualFold(words[0], "trees"), nil
		case inTrees && command == "translate":
			if len(words)%2 != 0 {
				return nil, p.fail("TRANSLATE needs pairs of a token and a name; quote a name that has a space")
			}
			p.translate = map[string]string{}
			for i := 0; i < len(words); i += 2 {
				p.translate[words[i]] = words[i+1]
			}
		}
		if err := p.skip(); err != nil {
			return nil, err
		}
	}
	return graphs, nil
}

// wordsUntil reads past the end mark, and returns the words before it if asked.
func (p *newickParser) wordsUntil(end rune, keep bool) (words []string, err error) {
	for {
		switch r := p.peek(); r {
		case end:
			p.at++
			return words, nil
		case endOfText, ';':
			return nil, p.fail("the command ends without its " + string(end))
		case ',', '=':
			p.at++
			err = p.skip()
		default:
			var word string
			if word, err = p.word(nexusStops); keep {
				words = append(words, word)
			}
		}
		if err != nil {
			return nil, err
		}
	}
}
