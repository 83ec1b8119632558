package checks_test

import (
	"runtime/debug"
	"testing"
)

// These tests keep little and allocate much, so collecting less often saves time.
func TestMain(m *testing.M) {
	debug.SetGCPercent(400)
	m.Run()
}
