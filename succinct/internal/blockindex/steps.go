package blockindex

import (
	"math/bits"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
)

// A step is a signed move in -64..63, numbered 0, -1, 1, -2, ... from 1. Numbers
// below 32 are in the gamma code; the others are five zeros and seven bits.
const (
	shortSteps  = 32
	longPrefix  = 5
	maxStepBits = longPrefix + 7
)

func writeStep(b *bitio.Bits, step int) {
	number := uint32(step<<1^step>>31) + 1
	if number < shortSteps {
		b.AppendGamma(number)
	} else {
		b.Append(uint64(number-1)<<longPrefix, maxStepBits)
	}
}

func readStep(window uint64) (step int, length uint) {
	number, length := bitio.Gamma(window)
	if bits.TrailingZeros64(window) >= longPrefix {
		number, length = uint32(window>>longPrefix&127)+1, maxStepBits
	}
	return int((number-1)>>1) ^ -int((number-1)&1), length
}

// stepTable decodes up to six steps from 12 bits. The low byte of an entry is
// the bits used, the next the number of steps, and the rest are each step plus 1.
var stepTable = func() (table [1 << maxStepBits]uint64) {
	for window := range table {
		var used, count uint
		for ; count < 6; count++ {
			step, length := readStep(uint64(window) >> used)
			if used+length > maxStepBits {
				break
			}
			used += length
			table[window] |= uint64(uint8(step+1)) << (16 + 8*count)
		}
		table[window] |= uint64(count<<8 | used)
	}
	return table
}()
