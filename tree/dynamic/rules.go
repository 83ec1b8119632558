package dynamic

import (
	"fmt"
	"strings"
)

// A Rule says by which rotations an access brings a vertex to the root.
type Rule string

// All rules but the first are forms of SplayTT. On a path they are Splay.
const (
	MoveToRoot Rule = "move-to-root"
	Greedy     Rule = "greedy"
	LocalA     Rule = "local-a"
	LocalB     Rule = "local-b"
	TwoPass    Rule = "two-pass"
)

var rules = []struct {
	name   Rule
	access func(nodes, id) (rotations int)
}{
	{MoveToRoot, nodes.moveToRoot},
	{Greedy, nodes.greedy},
	{LocalA, nodes.localA},
	{LocalB, nodes.localB},
	{TwoPass, nodes.twoPass},
}

// Rules returns the five rules.
func Rules() []Rule {
	names := make([]Rule, len(rules))
	for i, r := range rules {
		names[i] = r.name
	}
	return names
}

// ParseRule returns the rule of this name, or an error that lists the names.
func ParseRule(name string) (Rule, error) {
	_, err := Rule(name).access()
	if err != nil {
		return "", err
	}
	return Rule(name), nil
}

func (rule Rule) access() (func(nodes, id) int, error) {
	var names []string
	for _, r := range rules {
		if r.name == rule {
			return r.access, nil
		}
		names = append(names, string(r.name))
	}
	return nil, fmt.Errorf("unknown rule %q; choose from %s", string(rule), strings.Join(names, ", "))
}
