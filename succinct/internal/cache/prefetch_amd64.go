//go:build !purego

package cache

func prefetch(from, to uintptr)
