package checks_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format"
)

// dataDir holds real inputs from other projects. It is not part of the module.
const dataDir = "../../shared/data"

func openData(t *testing.T, name string) *strings.Reader {
	text, err := os.ReadFile(filepath.Join(dataDir, name))
	if _, absent := os.Stat(dataDir); absent != nil {
		t.Skip("the real inputs are not here")
	}
	return strings.NewReader(string(must(text, err)))
}

func rows(t *testing.T, name string) (all [][]string) {
	var text strings.Builder
	must(openData(t, name).WriteTo(&text))
	for line := range strings.Lines(text.String()) {
		all = append(all, strings.Split(strings.TrimSpace(line), "\t"))
	}
	return all[1:]
}

func TestSlowRealTrees(t *testing.T) {
	needsSlow(t)
	for _, row := range rows(t, "trees.tsv") {
		for _, read := range must(format.ReadTrees(row[0], openData(t, row[0]), format.Options{})) {
			if fmt.Sprint(read.Tree.Len()) != row[1] && !strings.Contains(read.Name, "#") {
				t.Errorf("%s has %d vertices, want %s", read.Name, read.Tree.Len(), row[1])
			}
			samples := checks.Samples(read.Tree, 1, false)
			if read.Tree.Len() > 10_000 {
				samples = samples[:1] // each takes a second
			}
			for _, r := range must(checks.Verify(context.Background(), read.Tree, samples, checks.VerifyOptions{})) {
				if !r.OK() {
					t.Errorf("%s: %+v", read.Name, r.Checks)
				}
			}
		}
	}
}

func TestRealSTTs(t *testing.T) {
	for _, row := range rows(t, "stts.tsv") {
		reference := must(format.ReadTrees(row[0], openData(t, row[0]), format.Options{}))[0].Tree
		stts := must(format.ReadSTTs(row[1], openData(t, row[1]), reference, format.Options{}))
		r := must(checks.Verify(context.Background(), reference, stts, checks.VerifyOptions{}))[0]
		if got := fmt.Sprint(r.Height, r.Valid, r.Closed); got != strings.Join(row[2:], " ") || r.OK() != r.Valid {
			t.Errorf("%s: got %s, want %v; %+v", row[1], got, row[2:], r.Checks)
		}
		if least := build.MinHeight(reference).Height(); strings.Contains(row[1], ".bute.") && least != r.Height {
			t.Errorf("%s has the least height, %d, but MinHeight finds %d", row[1], r.Height, least)
		}
	}
}
