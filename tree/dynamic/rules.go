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

func (ns nodes) safe(x id) bool {
	p := ns[x].parent
	g := ns[p].parent
	return g == none || !ns.separator(g) || ns.separator(x) && ns.separator(p)
}

func (ns nodes) moveToRoot(v id) (rotations int) {
	for p := ns[v].parent; p != none; p = ns[v].parent {
		if !ns.separator(v) && ns.separator(p) {
			ns.rotate(p)
		} else {
			ns.rotate(v)
		}
		rotations++
	}
	return rotations
}

func (ns nodes) greedy(v id) (rotations int) {
	for p := ns[v].parent; p != none; p = ns[v].parent {
		switch {
		case ns.safe(v):
			rotations += ns.step(v)
		case ns.safe(p):
			rotations += ns.step(p)
		default:
			rotations += ns.step(ns[p].parent)
		}
	}
	return rotations
}

func (ns nodes) localA(v id) (rotations int) {
	for p := ns[v].parent; p != none; p = ns[v].parent {
		switch g := ns[p].parent; {
		case ns.safe(v):
			rotations += ns.step(v)
		case ns.separator(p):
			rotations += ns.step(p)
		case ns.safe(g):
			rotations += ns.step(g)
		default:
			ns.rotate(g)
			rotations++
		}
	}
	return rotations
}

func (ns nodes) localB(v id) (rotations int) {
	for p := ns[v].parent; p != none; p = ns[v].parent {
		switch g := ns[p].parent; {
		case ns.safe(v):
			rotations += ns.step(v)
		case ns.separator(p):
			rotations += ns.step(p)
		case ns.separator(ns[g].parent):
			rotations += ns.step(g)
		default:
			ns.rotate(g)
			rotations++
		}
	}
	return rotations
}

func (ns nodes) branches(c id) bool { return !ns.separator(c) && ns.separator(ns[c].parent) }

func (ns nodes) twoPass(v id) (rotations int) {
	x := v
	for ns[x].parent != none && !ns.branches(x) {
		x = ns[x].parent
	}
	for x = ns[x].parent; x != none; x = ns[x].parent {
		for p := ns[x].parent; p != none && !ns.branches(x); p = ns[x].parent {
			if ns[p].parent != none && ns.branches(p) {
				ns.rotate(x)
				rotations++
			} else {
				rotations += ns.step(x)
			}
		}
	}
	for ns[v].parent != none {
		rotations += ns.step(v)
	}
	return rotations
}
