//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// shell runs a script in a new directory that holds the tree t.gr.
func shell(t *testing.T, script string) (dir string, run *exec.Cmd) {
	dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "t.gr"), []byte("p tdp 2 1\n1 2\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	run = exec.Command("sh", "-c", script)
	run.Dir = dir
	return dir, run
}

func TestOutputLosesNothing(t *testing.T) {
	const build, stt = "sttcheck build t.gr -o ", "2\n0\n1\n"
	for _, c := range []struct{ reason, script, want string }{
		{"a log on standard output", "echo old >log;" + build + "/dev/stdout >>log; cat log", "old\n" + stt},
		{"a log on another descriptor", "echo old >log;" + build + "/dev/fd/3 3>>log; cat log", "old\n" + stt},
		{"text after the output", "{ " + build + "/dev/stdout; echo new; } >log; cat log", stt + "new\n"},
		{"the input by another name", "ln t.gr other;" + build + "other; cat t.gr", "sttcheck: other is an input; write to another file\np tdp 2 1\n1 2\n"},
		{"standard input", "sttcheck build - -o t.gr <t.gr; cat t.gr", "sttcheck: t.gr is an input; write to another file\np tdp 2 1\n1 2\n"},
		{"a read-only file", "echo old >s; chmod 444 s;" + build + "s; cat s", "sttcheck: cannot write s: the file is read-only\nold\n"},
		{"a dangling link", "ln -s target s;" + build + "s; test -L s && cat target", stt},
		{"a hard link", "echo old >s; ln s other;" + build + "s; cat other", stt},
		{"permissions", "echo old >s; chmod 640 s;" + build + "s; ls -l s | cut -c1-10", "-rw-r-----\n"},
		{"a pipe", "mkfifo s;" + build + "s & cat s; wait; test -p s", stt},
	} {
		dir, run := shell(t, c.script)
		if got, err := run.CombinedOutput(); err != nil || string(got) != c.want {
			t.Errorf("%s: got %q and %v, want %q", c.reason, got, err, c.want)
		}
		if left := temporaries(dir); left != nil {
			t.Errorf("%s: %s is left", c.reason, left)
		}
	}
}

func temporaries(dir string) []string {
	names, _ := filepath.Glob(filepath.Join(dir, ".sttcheck-*"))
	return names
}

func TestRootKeepsTheOwner(t *testing.T) {
	if os.Getuid() != 0 {
		t.Skip("only root can give a file away")
	}
	_, run := shell(t, "echo old >s; chown 1234:4321 s; sttcheck build t.gr -o s; ls -ln s")
	if got, err := run.CombinedOutput(); err != nil || !strings.Contains(string(got), " 1234 4321 6 ") {
		t.Errorf("got %q and %v", got, err)
	}
}

func TestInterruptLeavesNoFile(t *testing.T) {
	name := filepath.Join(t.TempDir(), "s")
	release := make(chan struct{})
	defer close(release)
	err := writeTo(name, nil, func(w io.Writer) error {
		io.WriteString(w, "half")
		syscall.Kill(os.Getpid(), syscall.SIGTERM)
		<-release
		return nil
	})
	if left, _ := os.ReadDir(filepath.Dir(name)); err == nil || len(left) > 0 {
		t.Errorf("got %v, and %v is left", err, left)
	}
}

// The shell says when it ignores hangups, which then come until the sweep has ended.
func TestIgnoredHangupStaysIgnored(t *testing.T) {
	_, run := shell(t, "trap '' HUP; echo ready; exec sttcheck sweep --max-n 5")
	pipe, _ := run.StdoutPipe()
	if err := run.Start(); err != nil {
		t.Fatal(err)
	}
	out := bufio.NewReader(pipe)
	out.ReadString('\n')
	go func() {
		for run.Process.Signal(syscall.SIGHUP) == nil {
			time.Sleep(5 * time.Millisecond)
		}
	}()
	report, _ := io.ReadAll(out)
	if err := run.Wait(); err != nil || !strings.Contains(string(report), "ok") {
		t.Errorf("got %v:\n%s", err, report)
	}
}

func TestNoCommandWritesOverAnInput(t *testing.T) {
	const setUp = `set -e; mkdir d; printf 'tree: 0 1\ngiven: no STT\n' >d/a.case; ln -s d/a.case soft; ln d/a.case hard
		echo 'exec sttcheck build -' >prog; echo 1 2 >keys; echo 1 >targets; sttcheck build t.gr -o s; sttcheck encode t.gr s --with-tree -o both >/dev/null
		cat d/a.case prog keys targets s both t.gr >before; set +e
		`
	const conform = "conform --batch pace --max-n 3 "
	script := setUp
	commands := []string{
		conform + "--replay d/a.case --junit d/a.case -- sh prog", conform + "--replay d --junit d/a.case -- sh prog",
		conform + "--replay d --junit soft -- sh prog", conform + "--replay soft --junit hard -- sh prog",
		conform + "--replay - --junit hard -- sh prog <soft", conform + "--on t.gr --junit t.gr -- sh prog", conform + "--junit prog -- sh prog",
		"draw d/a.case --format svg -o soft", "draw t.gr s -o s", "verify t.gr s --only valid --keys keys --html keys", "verify both --only valid --html both",
		"build t.gr --from s --steiner -o s", "splay t.gr s --access targets -o targets",
		"encode t.gr s -o s", "decode both -o both", "decode t.gr both --only-tree -o t.gr",
	}
	for _, command := range commands {
		script += "sttcheck " + command + " 2>&1 | grep -q 'is an input' || echo 'not refused: " + command + "'\n"
	}
	_, run := shell(t, script+"cat d/a.case prog keys targets s both t.gr | cmp - before")
	if got, err := run.CombinedOutput(); err != nil || len(got) > 0 {
		t.Errorf("got %v:\n%s", err, got)
	}
}

func TestNoReportIsLost(t *testing.T) {
	const conform = "sttcheck conform --batch pace --max-n 2 --cases 1 "
	for _, c := range []struct{ reason, script, want string }{
		{"a missing directory", conform + "--junit no/r.xml -- touch started; echo $?; ls", `^sttcheck: cannot write no/r.xml: .*\n2\nt.gr\n$`},
		{"a directory", "mkdir d;" + conform + "--junit d -- touch started; echo $?; ls", `^sttcheck: cannot write d: .*\n2\nd\nt.gr\n$`},
		{"a directory that goes", "mkdir d;" + conform + "--junit d/r.xml -- sh -c 'rm -rf d; exec sttcheck build -'; echo $?", `whole pass.*\nsttcheck: cannot write d/r.xml: .*\n2\n$`},
		{"a pipe", "mkfifo p; cat p >r.xml &" + conform + "--junit p -- sttcheck build -; wait; cat r.xml", `</testsuite>`},
		{"a run that cannot start", "echo old >r.xml;" + conform + "--junit r.xml -- ./missing; cat r.xml", `\nold\n$`},
		{"a page", "sttcheck verify t.gr --only valid --html no/r.html; echo $?", `\nok.*\nsttcheck: cannot write no/r.html: .*\n2\n$`},
		{"a case that cannot be saved", conform + "--save t.gr/d -- false", `its file would be:\nreason: (.*\n)+tree: `},
		{"an edited case", conform + "--save d -- false >log; c=$(ls d/*.case); echo 'reason: mine' >>$c;" + conform + "--save d --replay d -- false >log; tail -n 1 $c", `^reason: mine\n$`},
	} {
		_, run := shell(t, c.script)
		if got, _ := run.CombinedOutput(); !regexp.MustCompile(c.want).Match(got) {
			t.Errorf("%s: want %s in:\n%s", c.reason, c.want, got)
		}
	}
}

func TestReplayLineKeepsEachArgument(t *testing.T) {
	arguments := []string{"", "it's", "\x1b[0m", "a\tb\r", "blank \nline\n\n", "\xff\xfe", "\u202e\u0085é\ufffd", `100% \n $HOME`}
	const program = `printf '%s|' "$@" >arguments; exit 1`
	dir, first := shell(t, `sttcheck conform --batch pace --max-n 1 -- "$@" >log; mv arguments first`)
	first.Args = slices.Concat(first.Args, []string{"sh", "sh", "-c", program, "sh"}, arguments)
	first.Run()
	again := exec.Command("sh", "-c", `sed -n '/^replay: /,$p' log | sed '1s/^replay: //; $d' | sh >/dev/null; cmp first arguments && cat first`)
	again.Dir = dir
	if got, err := again.CombinedOutput(); err != nil || string(got) != strings.Join(arguments, "|")+"|" {
		t.Errorf("got %q and %v", got, err)
	}
}

func TestReplaySaysWhoseCodeItJudges(t *testing.T) {
	_, run := shell(t, "sttcheck conform --batch pace --max-n 1 -- false >log; sttcheck replay sttcheck-failures")
	if got, err := run.CombinedOutput(); err != nil || !regexp.MustCompile(`^pass .*\nnote: .*sttcheck's own code.*conform --replay`).Match(got) {
		t.Errorf("got %q and %v", got, err)
	}
}
