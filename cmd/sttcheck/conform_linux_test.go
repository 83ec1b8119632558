//go:build !race

package main

import (
	"strings"
	"testing"
)

func TestSlowEndlessOutputDoesNotExhaustMemory(t *testing.T) {
	needsSlow(t)
	for command, want := range map[string]string{
		"conform --timeout 1m --batch array -- yes":                              "endless output",
		"conform --timeout 1m --batch array -- sh -c 'yes 1 | head -c 60000000'": "the output: the data is over the limit",
		"conform --timeout 1m --batch array -- sh -c 'yes 1 | head -c 26000000'": "the output:4: a parent for vertex 2",
		"conform --timeout 1m -- cat /dev/zero":                                  "an endless reply",
		"serve </dev/zero":                                                       "line 1: the line has over",
	} {
		_, run := shell(t, littleMemory+"exec sttcheck "+command)
		if got, _ := run.CombinedOutput(); strings.Contains(string(got), "goroutine") || !strings.Contains(string(got), want) {
			t.Errorf("%s: got %.200s", command, got)
		}
	}
}

func TestShortCaseDoesNotExhaustMemory(t *testing.T) {
	const large = `printf 'forest: 1 to 5000000\nsteps: connected 1 2 = 0\n' > x.case`
	const many = `for i in $(seq 200); do printf 'forest: 1 to 50000\nsteps: link 1 2\nthen:\n'; done > x.case; printf 'tree: 0\ngiven: no STT\n' >> x.case`
	for _, file := range []string{large, many} {
		for _, command := range []string{"replay x.case", "draw x.case", "conform --batch forest --replay x.case -- false"} {
			_, run := shell(t, file+"; "+littleMemory+"exec sttcheck "+command)
			if got, _ := run.CombinedOutput(); run.ProcessState.ExitCode() != 2 || !strings.Contains(string(got), "x.case: with this case") {
				t.Errorf("%s: got %.200s", command, got)
			}
		}
	}
}
