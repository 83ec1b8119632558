//go:build unix

package conform

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// A child of the command holds a pipe open, which ends only when the child does.
func TestNoProcessIsLeftBehind(t *testing.T) {
	name := filepath.Join(t.TempDir(), "pipe")
	must(0, syscall.Mkfifo(name, 0o600))
	ended := make(chan []byte)
	go func() { ended <- must(io.ReadAll(must(os.Open(name)))) }()
	results := must(Run(context.Background(), []string{"sh", "-c", `exec 3>"$0"; sleep 999 & echo nonsense`, name}, Options{}))
	if !strings.Contains(results[0].Message, "malformed reply") {
		t.Errorf("%+v", results)
	}
	select {
	case <-ended:
	case <-time.After(time.Minute):
		t.Error("the child lives on")
	}
}
