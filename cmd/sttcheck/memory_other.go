//go:build !linux

package main

import "os"

func prepareHeap(*os.File, int) {}

func memoryLeft() (bytes int64, limited bool) { return 0, false }
