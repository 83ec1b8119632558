package rmq

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/sttcheck/sttcheck/succinct/internal/bitvec"
)

// A load at any bit position gives at least this many bits.
const windowBits = 56

func window(data []byte, position int) uint64 {
	return binary.LittleEndian.Uint64(data[uint(position)/8:]) >> (uint(position) % 8)
}

// findOne returns the position of one number skip, counting from 0 at position from.
// It may give up after limit bits, and then returns -1.
func findOne(data []byte, from, skip, limit int) int {
	for at := from; at < from+limit; at += windowBits {
		word := window(data, at) & (1<<windowBits - 1)
		ones := bits.OnesCount64(word)
		if skip < ones {
			return at + bitvec.InWord(word, skip)
		}
		skip -= ones
	}
	return -1
}

// A score is a point relative to the start of a scan: its excess times scoreUnit, less
// its distance. So scores add up, and the least is the last point of least excess.
const scoreUnit = 1 << 15

// byteScores has, for each byte, the score of its end and the least after any of its bits.
var byteScores = func() (table [256]struct{ end, least int32 }) {
	for b := range table {
		score, least := int32(0), int32(math.MaxInt32)
		for i := range 8 {
			score += int32(b>>i&1*2-1)*scoreUnit - 1
			least = min(least, score)
		}
		table[b].end, table[b].least = score, least
	}
	return table
}()

// scan returns the last lowest point from start to position end, which is less
// than scoreUnit away.
func scan(data []byte, start point, end int) point {
	var score, least int32
	for at := start.position; at < end; at += windowBits {
		// Ones past the end only climb, so no branch need stop at it.
		word := window(data, at) | math.MaxUint64<<uint(min(end-at, windowBits))
		for range windowBits / 8 {
			entry := &byteScores[uint8(word)]
			least = min(least, score+entry.least)
			score += entry.end
			word >>= 8
		}
	}
	distance := int(-least & (scoreUnit - 1))
	return point{start.position + distance, start.excess + (int(least)+distance)/scoreUnit}
}
