package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"sttcheck": main}) }

// TestScripts adds the command "exits N COMMAND...".
func TestScripts(t *testing.T) {
	t.Parallel()
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": func(ts *testscript.TestScript, _ bool, args []string) {
			err := ts.Exec(args[1], args[2:]...)
			if e, ok := errors.AsType[*exec.ExitError](err); !ok || fmt.Sprint(e.ExitCode()) != args[0] {
				ts.Fatalf("got %v, want the exit status %s", err, args[0])
			}
		}},
	})
}

// TestDocs runs each console block of the manual, and wants the output shown
// there. A line of "..." stands for any lines.
func TestDocs(t *testing.T) {
	t.Parallel()
	path := os.Getenv("PATH")
	pages, _ := filepath.Glob("../../docs/*.md")
	below, _ := filepath.Glob("../../docs/*/*.md")
	pages = append(pages, below...)
	// A version manager's shim takes ten times as long to start as Python does.
	if python, err := exec.Command("python3", "-c", "import sys; print(sys.executable)").Output(); err == nil {
		dir := t.TempDir()
		_ = os.Symlink(strings.TrimSpace(string(python)), dir+"/python3") // if not, the shim serves
		path = dir + string(os.PathListSeparator) + path
	}
	blocks, commands := regexp.MustCompile("(?s)```console\n(.*?)```"), 0
	for _, page := range append(pages, "../../README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		dir := t.TempDir()
		if err := errors.Join(os.CopyFS(dir+"/corpus", os.DirFS("../../corpus")), os.CopyFS(dir+"/docs", os.DirFS("../../docs"))); err != nil {
			t.Fatal(err)
		}
		for _, block := range blocks.FindAllStringSubmatch(string(text), -1) {
			for _, step := range strings.Split("\n"+block[1], "\n$ ")[1:] {
				command, want, _ := strings.Cut(step, "\n")
				if _, err := exec.LookPath("python3"); err != nil && strings.Contains(command, "python3") {
					break
				}
				run := exec.Command("sh", "-c", strings.ReplaceAll(command, "go run ./cmd/sttcheck", "sttcheck"))
				run.Dir, run.Env = dir, append(os.Environ(), "PATH="+path)
				got, err := run.CombinedOutput()
				pattern := strings.ReplaceAll(regexp.QuoteMeta(strings.TrimSpace(want)), `\.\.\.`, `(?s:.*)`)
				if commands++; !regexp.MustCompile("^"+pattern+"$").MatchString(strings.TrimSpace(string(got))) || (err != nil) != strings.Contains(want, "FAIL") {
					t.Errorf("%s: %s\nends with %v, and prints:\n%s", page, command, err, got)
				}
			}
		}
	}
	if commands < 15 {
		t.Errorf("only %d commands were found", commands)
	}
}

func TestEveryCommandHasAnExample(t *testing.T) {
	for _, c := range newRoot().Commands() {
		if !strings.Contains(c.Example, "sttcheck "+c.Name()) {
			t.Errorf("%s has none", c.Name())
		}
	}
}
