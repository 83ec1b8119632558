package dynamic_test

import (
	"bytes"
	"encoding/json"
	"os"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

// Each row is what Berendsohn's stt-cpp made of a sequence of accesses.
func TestSlowEndsAsSTTCppDoes(t *testing.T) {
	needsSlow(t)
	text, err := os.ReadFile("../../../shared/data/splay.jsonl")
	if err != nil {
		t.Skip(err)
	}
	rows := 0
	for line := range bytes.Lines(text) {
		rows++
		var row struct {
			Rule       dynamic.Rule
			Start, End tree.STT
			Accesses   []int
		}
		if err := json.Unmarshal(line, &row); err != nil {
			t.Fatal(err)
		}
		var edges []tree.Edge
		for v, p := range row.Start {
			if p >= 0 {
				edges = append(edges, tree.Edge{p, int32(v)})
			}
		}
		f := must(dynamic.New(must(tree.New(len(row.Start), edges)), row.Start, row.Rule))
		oracle := naive.Splayer{Rotatable: naive.NewForest(edges, row.Start), Rule: string(row.Rule)}
		for _, v := range row.Accesses {
			f.Access(v)
			oracle.Access(v)
		}
		if !slices.Equal(f.STT(), row.End) {
			t.Errorf("row %d: the forest ends otherwise", rows)
		}
		if !slices.Equal(parents(oracle, f.Len()), row.End) {
			t.Errorf("row %d: the oracle ends otherwise", rows)
		}
	}
	if rows == 0 {
		t.Error("the file has no rows")
	}
}
