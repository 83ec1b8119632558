package succinct

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"math"

	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/tree"
)

const (
	magic       = "\x89STT\r\n\x1a\n"
	version     = 1
	headerSize  = 40
	trailerSize = 4
)

// header is the start of a file, little-endian.
type header struct {
	Magic       [8]byte
	Version     uint16
	Codec       uint16
	Vertices    uint32
	Bits        uint64
	Fingerprint [16]byte
}

// Marshal returns the file for a payload on t: the payload and 44 more bytes.
func Marshal(t *tree.Tree, p Payload) ([]byte, error) {
	if err := p.Codec.known(); err != nil {
		return nil, err
	}
	if _, err := p.reader(); err != nil {
		return nil, err
	}
	h := header{[8]byte([]byte(magic)), version, p.Codec.row().number, uint32(t.Len()), uint64(p.Bits), t.Fingerprint()}
	file, err := binary.Append(make([]byte, 0, headerSize+len(p.Data)+trailerSize), binary.LittleEndian, h)
	file = append(file, p.Data...)
	return binary.LittleEndian.AppendUint32(file, crc32.ChecksumIEEE(file)), err
}

// Unmarshal checks that a file is whole and belongs to t, and returns its
// payload, which shares the file's memory.
func Unmarshal(t *tree.Tree, file []byte) (Payload, error) {
	if !bytes.HasPrefix([]byte(magic), file[:min(len(file), len(magic))]) {
		return Payload{}, fmt.Errorf("%w: it does not start with the magic bytes", ErrNotFile)
	}
	var h header
	if _, err := binary.Decode(file, binary.LittleEndian, &h); err != nil {
		return Payload{}, fmt.Errorf("%w: %d bytes are less than a header", ErrTruncated, len(file))
	}
	if h.Version > version {
		return Payload{}, fmt.Errorf("%w: it has format version %d, and this one reads up to %d", ErrVersion, h.Version, version)
	}
	want, end := headerSize+h.Bits/8+min(h.Bits%8, 1)+trailerSize, len(file)-trailerSize
	codec := findRow(func(r row) bool { return r.number == h.Codec }).codec
	switch {
	case uint64(len(file)) < want:
		return Payload{}, fmt.Errorf("%w: it has %d bytes, and its header says %d", ErrTruncated, len(file), want)
	case uint64(len(file)) > want:
		return Payload{}, damage.Errorf("the file has %d bytes, and its header says %d", len(file), want)
	case crc32.ChecksumIEEE(file[:end]) != binary.LittleEndian.Uint32(file[end:]):
		return Payload{}, damage.Errorf("the checksum does not match")
	case h.Version == 0 || h.Codec == 0 || h.Bits > math.MaxInt:
		return Payload{}, damage.Errorf("the header is impossible")
	case codec == "":
		return Payload{}, fmt.Errorf("%w: it uses codec number %d", ErrVersion, h.Codec)
	case h.Vertices != uint32(t.Len()):
		return Payload{}, fmt.Errorf("%w: that has %d vertices, and this has %d", ErrWrongTree, h.Vertices, t.Len())
	case h.Fingerprint != t.Fingerprint():
		return Payload{}, fmt.Errorf("%w: that has the same size, but other labels or edges", ErrWrongTree)
	}
	return Payload{codec, int(h.Bits), file[headerSize:end:end]}, nil
}
