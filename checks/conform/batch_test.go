package conform

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// A batchProgram is what the test binary does, given its name.
type batchProgram struct {
	Batch
	answer func(t *tree.Tree)
	want   string // in the status, the input and the message, or the coverage
}

func printing(kind func(*tree.Tree) tree.STT, as string) func(*tree.Tree) {
	return func(t *tree.Tree) { must(0, format.WriteSTT(os.Stdout, t, kind(t), as)) }
}

func above(vertices int, act func()) func(*tree.Tree) {
	return func(t *tree.Tree) {
		if t.Len() > vertices {
			act()
		}
		printing(build.Centroid, "pace")(t)
	}
}

var batchPrograms = map[string]batchProgram{
	"solver":       {Batch{Input: "pace", MinHeight: true}, printing(build.MinHeight, "pace"), "pass n ≤ 9, ℓ ≤ 8, depth ≤ 9, degree ≤ 8; checked: valid, min-height"},
	"not lowest":   {Batch{Input: "pace", MinHeight: true}, printing(build.Zigzag, "json"), "fail p tdp 3 2\n"},
	"not centroid": {Batch{Input: "edges", Centroid: true}, printing(build.Zigzag, "newick"), "1 is no centroid: of the 3 nodes in its subtree, 2 are in that of its child 3"},
	"not closed":   {Batch{Input: "edges", Closed: true}, printing(func(t *tree.Tree) tree.STT { return build.Chain(t, 2) }, "csv"), "not Steiner-closed"},
	"cut too wide": {Batch{Input: "edges", MaxCut: 1}, printing(build.Zigzag, "dot"), "the result has cut 2: the subtree of 2 has the boundary {1, 3}"},
	"crashes": {Batch{Input: "edges"}, above(1, func() { fmt.Fprintln(os.Stderr, "out of cheese"); os.Exit(3) }),
		"fail 2\n1 2\n build: the command failed (exit status 3)\noutput:\n    (none)\nstandard error:\n    out of cheese"},
	"is silent":     {Batch{Input: "edges"}, func(*tree.Tree) {}, "the file is empty\noutput:\n    (none)"},
	"false height":  {Batch{Input: "pace"}, above(2, func() { fmt.Print("3\n0\n1\n1\n"); os.Exit(0) }), "states height 3, but the height is 2"},
	"answers twice": {Batch{Input: "pace"}, above(1, func() { fmt.Print("(2)1;\n(1)2;\n"); os.Exit(0) }), "the output holds 2 STTs"},
	"floods": {Batch{Input: "pace"}, above(0, func() {
		for block := make([]byte, 1<<20); ; {
			os.Stdout.Write(block)
		}
	}), "endless output: over 64 MiB"},
	"overflows": {Batch{Input: "edges"}, above(1, func() { fmt.Fprint(os.Stderr, "StackOverflowError\n", strings.Repeat("\tat dfs\n", 1000)); os.Exit(1) }),
		"standard error:\n    StackOverflowError\n"},
	"hangs":      {Batch{Input: "pace"}, above(1, func() { time.Sleep(time.Hour) }), "does it end when its input does? If it waits for SIGTERM, say --stop-after. --timeout allows longer"},
	"slows down": {Batch{Input: "pace"}, above(12, func() { time.Sleep(time.Hour) }), "\nslow: no answer within 1s at 1"},
}

func runBatchProgram(p batchProgram) {
	t, _ := readBatchInput(p.Batch)
	p.answer(t)
}

// readBatchInput reads standard input as the manual describes it, and nothing else.
func readBatchInput(b Batch) (t *tree.Tree, keys []int) {
	in, n, m := bufio.NewReader(os.Stdin), 0, 0
	if b.Input == "pace" {
		must(fmt.Fscanf(in, "p tdp %d %d\n", &n, &m))
	} else {
		must(fmt.Fscanf(in, "%d\n", &n))
		m = n - 1
	}
	if b.Input == "array" {
		keys = make([]int, n)
		for i := range keys {
			must(fmt.Fscan(in, &keys[i]))
		}
		return cases.Path(n), keys
	}
	edges, base := make([]tree.Edge, m), int32(b.Base())
	for i := range edges {
		must(fmt.Fscanf(in, "%d %d\n", &edges[i][0], &edges[i][1]))
		edges[i] = tree.Edge{edges[i][0] - base, edges[i][1] - base}
	}
	return must(tree.NewFrom(1, n, edges)), nil
}

func TestBatchPrograms(t *testing.T) {
	t.Parallel()
	for name, p := range batchPrograms {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			o := Options{Options: checks.Options{Exhaustive: 1, Cases: 1, MaxVertices: 9}, Timeout: time.Minute}
			if name == "slows down" {
				o.MinVertices, o.MaxVertices, o.PathsOnly = 12, 13, true
			}
			if name == "hangs" || name == "slows down" {
				o.Timeout = time.Second
			}
			r := must(RunBatch(context.Background(), []string{must(os.Executable()), "batch", name}, p.Batch, o))[0]
			got := fmt.Sprint(r.Status, " ", r.Input, " ", r.Message)
			if r.Status == checks.Pass {
				got = "pass " + r.Coverage.String()
			} else if first := r.Failure.Case.Tree.Label(0); first != "1" {
				t.Errorf("the case counts from %s", first)
			}
			if !strings.Contains(got, p.want) || (r.Status == checks.Pass) != (name == "solver" || name == "slows down") {
				t.Errorf("got %q, want %q", got, p.want)
			}
		})
	}
}

func TestBatchUsage(t *testing.T) {
	for want, command := range map[string][]string{"no command": nil, "cannot start": {"./absent"}, "one of edges, pace, array": {"true"}} {
		b := Batch{Input: "pace"}
		if want == "one of edges, pace, array" {
			b.Input = "dot"
		}
		if _, err := RunBatch(context.Background(), command, b, Options{}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestBatchInputHasEveryEdge(t *testing.T) {
	const n = 70_000
	sent := must(shape.New("random", n, shape.Options{}))
	got, err := format.ReadTrees("input", bytes.NewReader(Batch{Input: "pace"}.input(judges.New(sent, nil))), format.Options{})
	if err != nil || !slices.Equal(got[0].Tree.Edges(), sent.Edges()) {
		t.Errorf("the program gets another tree: %v", err)
	}
}
