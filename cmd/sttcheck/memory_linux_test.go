//go:build !race

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// littleMemory starts a script. It leaves the heap about 800 MiB, and so allows a file of
// 33 to 39 MB. It fixes the size of a stack too, since the threads' stacks count.
const littleMemory = "ulimit -s 8192; ulimit -v 2097152; "

// needsSlow leaves a test to the gate, which runs all whose names begin with TestSlow.
func needsSlow(t *testing.T) {
	if os.Getenv("STTCHECK_SLOW") == "" {
		t.Skip("it needs STTCHECK_SLOW=1")
	}
}

// A few bytes can be a vertex or a whole tree, so the size of a file does not bound its memory.
func TestSlowSmallFilesDoNotExhaustMemory(t *testing.T) {
	needsSlow(t)
	for name, text := range map[string]string{
		"many trees":    strings.Repeat("();", 1_600_000),
		"many vertices": "(" + strings.Repeat(",", 5_000_000) + ");",
		"many reports":  strings.Repeat("graph{a}", 20_000),
	} {
		dir, run := shell(t, littleMemory+"exec sttcheck verify big")
		if err := os.WriteFile(filepath.Join(dir, "big"), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		got, _ := run.CombinedOutput()
		if !strings.HasPrefix(string(got), "sttcheck: big") || !strings.Contains(string(got), "memory") {
			t.Errorf("%s: got %.200s", name, got)
		}
	}
}

func TestSlowManyVectorsDoNotExhaustMemory(t *testing.T) {
	needsSlow(t)
	_, run := shell(t, "yes 0 1 1 1 | head -c 30000000 >big; "+littleMemory+"exec sttcheck verify big")
	if got, _ := run.CombinedOutput(); !strings.Contains(string(got), "sttcheck: big:1: the file holds more than fits in memory") {
		t.Errorf("got %.200s", got)
	}
}

// Each of these is refused for its cause, long before its end.
func TestEndlessInputIsRefused(t *testing.T) {
	const numbers = "yes 1 | head -c 18000000 | sttcheck "
	for command, want := range map[string]string{
		numbers + "verify t.gr - --stt-format levels":                 "numbers, but the tree has 2 vertices",
		numbers + "verify t.gr - --stt-format order":                  "names 1 twice",
		numbers + "verify t.gr s.nwk --keys -":                        "numbers, but the tree has 2 vertices",
		"sttcheck verify /dev/zero":                                   "no text",
		"sttcheck decode t.gr /dev/zero":                              "not an sttcheck file",
		"sttcheck replay /dev/zero":                                   "fits in memory",
		"(printf '\\211STT'; cat /dev/zero) | sttcheck decode t.gr -": "fits in memory",
	} {
		_, run := shell(t, "echo '(1)2;' >s.nwk; "+littleMemory+command)
		if got, _ := run.CombinedOutput(); !strings.HasPrefix(string(got), "sttcheck: ") || !strings.Contains(string(got), want) {
			t.Errorf("%s: got %.200s", command, got)
		}
	}
}

// Without the restart and the limit on cores, each thread takes 72 MiB of the 800 that are left.
func TestThreadsLeaveTheMemoryToTheHeap(t *testing.T) {
	_, run := shell(t, littleMemory+"yes 1 | head -c 26000000 | GOMAXPROCS=64 sttcheck verify t.gr - --stt-format levels")
	if got, _ := run.CombinedOutput(); !strings.Contains(string(got), "numbers, but the tree has 2 vertices") {
		t.Errorf("got %.200s", got)
	}
}

func TestAProgramUnderUlimitGetsTheUsersEnvironment(t *testing.T) {
	const program = `sh -c 'echo "[$MALLOC_ARENA_MAX$STTCHECK_RESTARTED]" >seen'`
	for setUp, want := range map[string]string{"unset MALLOC_ARENA_MAX": "[]\n", "export MALLOC_ARENA_MAX=2": "[2]\n"} {
		_, run := shell(t, setUp+"; "+littleMemory+"sttcheck conform --batch edges --max-n 1 -- "+program+" >log 2>&1; cat seen")
		if got, _ := run.CombinedOutput(); string(got) != want {
			t.Errorf("%s: got %q, want %q", setUp, got, want)
		}
	}
}
