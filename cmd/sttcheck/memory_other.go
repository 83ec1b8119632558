//go:build !linux

package main

import "os"

func prepareHeap(*os.File) {}
