// Package mapped gives the bytes of a file, by mapping it where that is possible.
package mapped

import "os"

// Bytes returns all of f, and what releases the bytes. They outlive f.
func Bytes(f *os.File, size int) (data []byte, release func() error, err error) {
	if data, err := mapFile(f, size); err == nil {
		return data, func() error { return unmap(data) }, nil
	}
	data = make([]byte, size)
	_, err = f.ReadAt(data, 0)
	return data, func() error { return nil }, err
}
