// Package archive lays arrays end to end in a file, and finds them there again without
// copying them.
//
// A structure has one Store method, which names its arrays in order. Given an archive
// that writes, it saves them; given one that reads, it points them into the file. So
// the two directions cannot disagree.
package archive

import (
	"encoding/binary"
	"math"
	"unsafe"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
)

// An Archive writes or reads. All its fields are little-endian, and start at a multiple
// of 8 bytes. A reader panics with a damage error if the data is too short.
type Archive struct {
	reading bool
	data    []byte // what has been written, or is left to read
}

// Writer returns an archive that appends to data, whose length is a multiple of 8.
func Writer(data []byte) *Archive { return &Archive{data: data} }

// Reader returns an archive that reads data. The arrays share its memory, unless it is
// not aligned or the machine is big-endian.
func Reader(data []byte) *Archive {
	if uintptr(unsafe.Pointer(unsafe.SliceData(data)))%8 != 0 {
		aligned := bytesOf(make([]uint64, len(data)/8+1))
		data = aligned[:copy(aligned, data)]
	}
	return &Archive{reading: true, data: data}
}

// Bytes returns what has been written, or is left to read.
func (a *Archive) Bytes() []byte { return a.data }

// take removes count items of a size, and their padding, from a reader.
func (a *Archive) take(count, size int) []byte {
	if count > len(a.data)/8*8/size {
		panic(damage.Errorf("an array runs past the end of the file"))
	}
	items := a.data[:count*size]
	a.data = a.data[(count*size+7)/8*8:]
	return items
}

// Word stores 64 bits.
func (a *Archive) Word(x *uint64) {
	if a.reading {
		*x = binary.LittleEndian.Uint64(a.take(1, 8))
	} else {
		a.data = binary.LittleEndian.AppendUint64(a.data, *x)
	}
}

// Count stores a number that is not negative.
func (a *Archive) Count(n *int) {
	word := uint64(*n)
	a.Word(&word)
	if word > math.MaxInt-64 {
		panic(damage.Errorf("a count of %d", word))
	}
	*n = int(word)
}

// Bits stores the number of bits, and the words.
func (a *Archive) Bits(b *bitio.Bits) {
	a.Count(&b.Len)
	items(a, &b.Words, (b.Len+63)/64)
}

type integer interface {
	uint8 | uint16 | int32 | uint32 | uint64
}

// Array stores the length of a slice, and its items.
func Array[T integer](a *Archive, s *[]T) {
	count := len(*s)
	a.Count(&count)
	items(a, s, count)
}

// Pairs stores a slice of structs of two 32-bit fields, as an Array of the fields.
func Pairs[T any](a *Archive, s *[]T) {
	fields := unsafe.Slice((*uint32)(unsafe.Pointer(unsafe.SliceData(*s))), 2*len(*s))
	Array(a, &fields)
	*s = nil
	if len(fields) >= 2 {
		*s = unsafe.Slice((*T)(unsafe.Pointer(&fields[0])), len(fields)/2)
	}
}

var littleEndian = binary.NativeEndian.Uint16([]byte{1, 0}) == 1

func items[T integer](a *Archive, s *[]T, count int) {
	if !a.reading {
		a.data, _ = binary.Append(a.data, binary.LittleEndian, *s) // integers cannot fail
		a.data = append(a.data, make([]byte, -len(a.data)&7)...)
		return
	}
	data := a.take(count, int(unsafe.Sizeof(T(0))))
	if littleEndian && count > 0 {
		*s = unsafe.Slice((*T)(unsafe.Pointer(&data[0])), count)
		return
	}
	*s = make([]T, count)
	_, _ = binary.Decode(data, binary.LittleEndian, *s) // the lengths agree
}

func bytesOf(words []uint64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(&words[0])), 8*len(words))
}
