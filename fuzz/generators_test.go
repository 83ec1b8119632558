package fuzz

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/tree"
)

func TestGeneratorsKeepTheirWord(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		reference := Trees(60).Draw(t, "tree")
		answer := func(g *rapid.Generator[tree.STT]) (valid, closed bool) {
			a := checks.Answer(reference, g.Draw(t, "stt"))
			return a.Valid, a.Closed
		}
		valid, _ := answer(STTs(reference))
		_, closed := answer(ClosedSTTs(reference))
		stillValid, _ := answer(NearlyClosed(reference))
		nearMiss, _ := answer(NearlyValid(reference))
		if reference.Len() > 60 || !valid || !closed || !stillValid || nearMiss {
			t.Fatalf("%d vertices; valid %t, closed %t, nearly closed is valid %t, near miss is valid %t", reference.Len(), valid, closed, stillValid, nearMiss)
		}
	})
}

func TestGeneratorsReachFar(t *testing.T) {
	small, largest, open := map[string]bool{}, 0, 0
	for seed := range 2000 {
		if c := Cases(3).Example(seed); c.Tree.Len() == 3 && c.Tree.Label(0) == "0" && c.Tree.Validate(c.STT) == nil {
			small[c.GoString()] = true
		}
		if seed < 150 {
			reference := Trees(70_000).Example(seed)
			largest = max(largest, reference.Len())
			if reference.Len() < 50 && !checks.Answer(reference, NearlyClosed(reference).Example(seed)).Closed {
				open++
			}
		}
	}
	if len(small) != 3*5 || largest <= 1<<16 || open < 30 {
		t.Errorf("%d of 15 labelled cases of 3 vertices; %d vertices at most; %d STTs not closed", len(small), largest, open)
	}
}

// faultyRun is set when the test binary runs itself, to watch a failure.
const faultyRun = "STTCHECK_FAULTY"

func TestFaultyProperty(t *testing.T) {
	if os.Getenv(faultyRun) == "" {
		t.Skip("run by TestFailuresAreShrunkAndSaved")
	}
	Check(t, checks.Property{Name: "small", Holds: func(t *tree.Tree, _ tree.STT) error {
		if t.Len() >= 30 {
			return fmt.Errorf("%d vertices", t.Len())
		}
		return nil
	}})
}

func TestFailuresAreShrunkAndSaved(t *testing.T) {
	run := exec.Command(must(os.Executable()), "-test.run", "^TestFaultyProperty$")
	run.Dir, run.Env = t.TempDir(), append(os.Environ(), faultyRun+"=1")
	out, err := run.CombinedOutput()
	saved := must(filepath.Glob(filepath.Join(run.Dir, "testdata", "sttcheck", "n30-*.case")))
	all := must(filepath.Glob(filepath.Join(run.Dir, "testdata", "*", "*")))
	if err == nil || len(saved) != 1 || len(all) != 1 || strings.Count(string(out), "vertices") != 1 || strings.Contains(string(out), "[rapid]") || !strings.Contains(string(out), "' go test -run '^TestFaultyProperty$'") {
		t.Errorf("error %v, saved %v, output:\n%s", err, saved, out)
	}
}
