package scripts_test

import (
	"os"
	"testing"
)

// needsSlow leaves a test to the gate, which runs all whose names begin with TestSlow.
func needsSlow(t *testing.T) {
	if os.Getenv("STTCHECK_SLOW") == "" {
		t.Skip("it needs STTCHECK_SLOW=1")
	}
}
