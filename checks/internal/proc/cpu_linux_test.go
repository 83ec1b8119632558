package proc

import (
	"io"
	"os/exec"
	"testing"
	"time"
)

func TestCPUTimeCountsAChildThatStillRuns(t *testing.T) {
	const limit = 50 * time.Millisecond
	for script, reaches := range map[string]bool{"while :; do :; done & wait": true, "sleep 0.2": false} {
		p, err := Start(exec.Command("sh", "-c", script), io.Discard)
		if err != nil {
			t.Fatal(err)
		}
		if got := p.ReachesCPU(limit); got != reaches || (p.GroupTime() >= limit) != reaches {
			t.Errorf("%s: got %t, and %v", script, got, p.GroupTime())
		}
		p.Stop(0)
	}
}
