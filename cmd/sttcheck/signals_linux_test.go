package main

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// stuckRun starts conform on a program that answers some cases, and then waits in a child that
// holds a pipe open, and none of the descriptors that it may have inherited.
// It returns once that is so, with the other end of the pipe.
func stuckRun(t *testing.T, flags ...string) (run *exec.Cmd, out *bytes.Buffer, pipe *os.File) {
	dir := t.TempDir()
	if err := syscall.Mkfifo(dir+"/pipe", 0o600); err != nil {
		t.Fatal(err)
	}
	const program = `echo >>calls; [ $(wc -l <calls) -le 3 ] && exec sttcheck build -; exec 3>&- 4>&- 5>&-; sleep 999 >pipe; :`
	run = exec.Command("sttcheck", slices.Concat([]string{"conform", "--batch", "pace", "--timeout", "10m"}, flags, []string{"--", "sh", "-c", program})...)
	out = new(bytes.Buffer)
	run.Dir, run.Stdout = dir, out
	err := run.Start()
	if err == nil {
		pipe, err = os.Open(dir + "/pipe")
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { pipe.Close() })
	return run, out, pipe
}

func TestSignalPrintsTheReportSoFar(t *testing.T) {
	t.Parallel()
	for want, flags := range map[string][]string{"interrupted (seed 1): no failure in 3 cases": nil, `"interrupted": true`: {"--json"}} {
		run, out, _ := stuckRun(t, flags...)
		run.Process.Signal(syscall.SIGTERM)
		if run.Wait(); run.ProcessState.ExitCode() != 130 || !strings.Contains(out.String(), want) || strings.Contains(out.String(), `"ok": true`) {
			t.Errorf("%v, and prints:\n%s", run.ProcessState, out)
		}
	}
}

func TestNoProcessOutlivesSIGKILL(t *testing.T) {
	t.Parallel()
	run, _, pipe := stuckRun(t)
	run.Process.Kill()
	run.Wait()
	pipe.SetReadDeadline(time.Now().Add(time.Minute))
	if _, err := io.ReadAll(pipe); err != nil {
		t.Errorf("the program's child lives on: %v", err)
	}
}
