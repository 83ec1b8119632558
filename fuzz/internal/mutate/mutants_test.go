package main

import (
	"go/parser"
	"go/token"
	"slices"
	"strings"
	"testing"
)

const source = `package p

func sum(s STT) (total int32) {
	for i := range s {
		if s[i] > 0 {
			total += s[i]
		}
	}
	return total
}
`

func TestEachKindOfMutant(t *testing.T) {
	all := must(mutantsOf("p.go", source))
	want := []string{"mutantRounds := 0; for i := range s {if mutantRounds++;", "if (s[i] > 0) && (len(s) <= ", "s[i] >= 0", "s[i] > 1", "total -= s[i]", "total += narrowed(s[i])"}
	if len(all) != len(want) {
		t.Fatalf("%d mutants, want %d: %v", len(all), len(want), all)
	}
	for i, m := range all {
		changed := m.apply(source)
		if _, err := parser.ParseFile(token.NewFileSet(), "", changed, 0); err != nil || !strings.Contains(changed, want[i]) {
			t.Errorf("%s lacks %q, or has the error %v:\n%s", m.name(), want[i], err, changed)
		}
	}
	again := must(survivors(all, strings.NewReader("killed p.go:4:2:size\nSURVIVED p.go:6:13:narrow in 16 bits\n")))
	if len(again) != 1 || again[0].name() != all[5].name() {
		t.Errorf("the survivors are %v", again)
	}
	chosen := must(sample(all, []string{"3", "1"}, func(m mutant) bool { return m.what != "> to >=" }))
	if len(chosen) != 3 || chosen[2].kind != narrowed || slices.ContainsFunc(chosen, func(m mutant) bool { return m.what == "> to >=" }) {
		t.Errorf("the sample is %v", chosen)
	}
}
