package checks_test

import (
	"os"
	"runtime/debug"
	"testing"
)

// These tests keep little and allocate much, so collecting less often saves time.
func TestMain(m *testing.M) {
	debug.SetGCPercent(400)
	m.Run()
}

// needsSlow leaves a test to the gate, which runs all whose names begin with TestSlow.
func needsSlow(t *testing.T) {
	if os.Getenv("STTCHECK_SLOW") == "" {
		t.Skip("it needs STTCHECK_SLOW=1")
	}
}
