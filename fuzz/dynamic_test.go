package fuzz

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

// forgetful loses a link that comes after six rotations in a row. No stored case shows that.
type forgetful struct {
	*dynamic.Forest
	rotations int
}

func (f *forgetful) Apply(op dynamic.Op) error {
	if op.Kind == dynamic.OpLink && f.rotations >= 6 {
		return nil
	}
	if f.rotations++; op.Kind != dynamic.OpRotate {
		f.rotations = 0
	}
	return f.Forest.Apply(op)
}

var forgets = checks.Dynamic{
	Name: "forgets", Operations: []dynamic.Kind{dynamic.OpRotate, dynamic.OpCut, dynamic.OpLink}, Closed: true,
	New: func(t *tree.Tree, s tree.STT) (checks.Forest, error) {
		f, err := dynamic.New(t, s, dynamic.Greedy)
		return &forgetful{Forest: f}, err
	},
}

func TestFaultyMachine(t *testing.T) {
	if os.Getenv(faultyRun) == "" {
		t.Skip("run by TestMachinesShrinkTheirFailures")
	}
	Check(t, forgets)
}

func TestMachinesShrinkTheirFailures(t *testing.T) {
	run := exec.Command(must(os.Executable()), "-test.run", "^TestFaultyMachine$", "-rapid.checks=20000")
	run.Dir, run.Env = t.TempDir(), append(os.Environ(), faultyRun+"=1")
	out, err := run.CombinedOutput()
	saved, _ := corpus.Load(filepath.Join(run.Dir, "testdata", "sttcheck"))
	if err == nil || len(saved) != 1 || saved[0].Tree.Len() > 8 || len(saved[0].Motion.Operations) != 8 {
		t.Errorf("error %v, output:\n%s", err, out)
	}
}
