package main

import (
	"os"
	"runtime/debug"
)

// collectRarely is for commands that keep a few megabytes and churn through gigabytes.
func collectRarely() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(800)
	}
}
