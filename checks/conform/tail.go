package conform

import (
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/sttcheck/sttcheck/checks"
)

const maxStderr = 2000

// A tail keeps the end of what is written to it.
type tail struct {
	mu   sync.Mutex
	text []byte
}

func (t *tail) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.text = append(t.text, p...)
	t.text = t.text[max(0, len(t.text)-maxStderr):]
	return len(p), nil
}

// explain adds to a fault what was written since the last one.
func (t *tail) explain(fault error) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	text := strings.TrimSpace(strings.ToValidUTF8(string(t.text), "?"))
	t.text = nil
	if text == "" || errors.Is(fault, checks.ErrSlow) {
		return fault
	}
	return fmt.Errorf("%w\nstderr: %s", fault, text)
}
