// Package cache asks the CPU for memory ahead of its use, so that a query's
// cache misses overlap with each other and with its arithmetic.
package cache

import "unsafe"

// Prefetch starts loading s[from:to]. The range may lie outside s.
func Prefetch[T any](s []T, from, to int) {
	base, size := uintptr(unsafe.Pointer(unsafe.SliceData(s))), unsafe.Sizeof(s[0])
	prefetch(base+uintptr(from)*size, base+uintptr(to)*size)
}
