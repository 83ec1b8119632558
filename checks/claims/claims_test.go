package claims_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/claims"
)

var update = flag.Bool("update", false, "rewrite the golden file")

func TestVerdicts(t *testing.T) {
	results, err := claims.Run(context.Background(), claims.Options{MaxVertices: 7})
	if err != nil {
		t.Fatal(err)
	}
	page, err := os.ReadFile("../../docs/reference/paper.md")
	if err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	for _, r := range results {
		if r.Ours {
			got.WriteString("ours: ")
		}
		fmt.Fprintln(&got, r.ID, r.Verdict, r.Cases)
		if x := r.Counterexample; x != nil {
			fmt.Fprintf(&got, "\tT = %s; STT %s; %s\n", x.Edges, x.Links, x.Detail)
			if r.Repair == "" || x.STT != nil && !checks.Answer(x.Tree, x.STT).Closed {
				t.Errorf("%s has no repair, or its counterexample is no closed STT", r.ID)
			}
		}
		if !strings.Contains(string(page), "`"+r.ID+"`") {
			t.Errorf("docs/reference/paper.md does not mention %s", r.ID)
		}
	}
	if *update {
		if err := os.WriteFile("testdata/verdicts.golden", []byte(got.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile("testdata/verdicts.golden")
	if diff := cmp.Diff(string(want), got.String()); diff != "" {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
}
