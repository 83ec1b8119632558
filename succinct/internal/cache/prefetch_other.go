//go:build !amd64 || purego

package cache

func prefetch(from, to uintptr) {}
