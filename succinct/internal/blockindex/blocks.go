package blockindex

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/sttcheck/sttcheck/succinct/internal/archive"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/cache"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
)

const (
	blockLen   = 128
	halfLen    = blockLen / 2
	lengthBits = 10 // for the bits that the steps of the first half take
	spanBlocks = 64 // a block has under 1 KiB, so offsets within a span fit 16 bits
)

// blocks is the sequence of the Steiner and adaptive indexes.
//
// A subtree of a closed STT is a few intervals of T's preorder. So the values of
// a block form a few runs, and each is usually near the one before it. Think of
// the block's sorted values as a ring with a cursor. Each node stores the step
// from the cursor to its value, which then leaves the ring. The second half of a
// block starts from a full ring again, and goes backward from the last node on the
// mirrored ring, so that no query undoes more than 64 steps.
type blocks struct {
	data    bitio.Bits
	spans   []uint32 // the offset of each span, in bytes
	offsets []uint16 // of each block within its span
	n       int
	width   int // of a value
	names   index.VertexTable
}

func newBlocks(values []int32, names index.VertexTable) *blocks {
	n := len(values)
	count := (n + blockLen - 1) / blockLen
	b := &blocks{n: n, names: names, width: bitio.Width(n), spans: make([]uint32, (count+spanBlocks-1)/spanBlocks), offsets: make([]uint16, 0, count)}
	for block := range slices.Chunk(values, blockLen) {
		span := &b.spans[len(b.offsets)/spanBlocks]
		if len(b.offsets)%spanBlocks == 0 {
			*span = uint32(b.data.Len / 8)
		}
		b.offsets = append(b.offsets, uint16(uint32(b.data.Len/8)-*span))
		b.add(block)
		b.data.Extend(-b.data.Len & 7)
	}
	b.data.Trim()
	return b
}

func halfSize(size, half int) int { return max(0, min(size-half*halfLen, halfLen)) }

// mirror counts from the other end if half is 1.
func mirror(i, size, half int) int { return (i ^ -half) + (size & -half) }

func (b *blocks) add(block []int32) {
	var buffer [blockLen]int32
	sorted := append(buffer[:0], block...)
	slices.Sort(sorted)
	start := b.data.Len
	b.data.Extend(lengthBits)
	b.addSteps(block, sorted, 0)
	b.data.Put(start, uint64(b.data.Len-start-lengthBits))
	b.data.Append(uint64(sorted[0]), b.width)
	run := uint32(1)
	for i := 1; i < len(sorted); i, run = i+1, run+1 {
		if gap := sorted[i] - sorted[i-1] - 1; gap > 0 {
			b.data.AppendGamma(run)
			b.data.AppendDelta(uint32(gap))
			run = 0
		}
	}
	b.data.AppendGamma(run)
	b.addSteps(block, sorted, 1)
}

func (b *blocks) addSteps(block, sorted []int32, half int) {
	var buffer [blockLen]int32
	ring, cursor := append(buffer[:0], sorted...), 0
	for j := range halfSize(len(block), half) {
		at, _ := slices.BinarySearch(ring, block[mirror(j, len(block), half)])
		place := mirror(at, len(ring), half)
		step := place - cursor
		if 2*step >= len(ring) {
			step -= len(ring)
		} else if 2*step < -len(ring) {
			step += len(ring)
		}
		writeStep(&b.data, step)
		ring, cursor = slices.Delete(ring, at, at+1), place
	}
}

func (b *blocks) At(place int) int {
	block, i := uint(place)/blockLen, place&(blockLen-1)
	at := 8 * (int(b.spans[block/spanBlocks]) + int(b.offsets[block]))
	cache.Prefetch(b.data.Words, at/64, at/64+16)
	size := min(b.n-int(block)*blockLen, blockLen)

	// Read the runs first, so that their vertices load while the steps decode.
	var starts [blockLen / 64]uint64 // the ranks at which runs start
	var shifts [blockLen]int32       // by run: value less rank
	runs := at + lengthBits + int(b.data.Get(at, lengthBits))
	shift := int(b.data.Get(runs, b.width))
	runs += b.width
	for count, rank := 0, 0; ; count++ {
		window := b.data.Window(runs)
		run, runBits := bitio.Gamma(window)
		starts[rank/64&1] |= 1 << (rank & 63)
		shifts[count&(blockLen-1)] = int32(shift)
		b.names.Expect(shift+rank, shift+rank+int(run))
		if rank += int(run); rank >= size || count == blockLen { // only forged runs are so many
			runs += int(runBits)
			break
		}
		gap, gapBits := bitio.Delta(window >> (runBits & 63))
		shift += int(gap)
		runs += int(runBits + gapBits)
	}

	// Decode the steps up to node i, several at a time.
	var moves [blockLen + 8]byte
	half := i / halfLen
	at, i = (at+lengthBits)&^-half|runs&-half, mirror(i, size, half)
	for decoded := uint8(0); int(decoded) <= i; {
		window := b.data.Window(at)
		for range 64 / maxStepBits {
			entry := stepTable[window&(1<<maxStepBits-1)]
			binary.LittleEndian.PutUint64(moves[decoded&(blockLen-1):], entry>>16)
			decoded += uint8(entry >> 8)
			at += int(uint8(entry))
			window >>= entry & 63
		}
	}

	// Undo them, as in the Josephus problem: rank is how far the value is from
	// the cursor, which starts at the least value.
	rank := -1
	for j := i; j >= 0; j-- {
		if rank += int(int8(moves[j&(blockLen-1)])); uint(rank) >= uint(size-j) {
			if rank < 0 {
				rank += size - j
			} else {
				rank -= size - j
			}
		}
	}

	rank = mirror(rank, size, half)
	run := bits.OnesCount64(starts[0])*(rank/64) + bits.OnesCount64(starts[rank/64&1]<<(63-rank&63)) - 1
	return b.names.Vertex(rank + int(shifts[run&(blockLen-1)]))
}

// readBlocks returns n values, each below n, from any bits.
func readBlocks(r *bitio.Reader, n int) ([]int32, error) {
	values, first := make([]int32, 0, n), r.At
	var buffer, copied [blockLen]int32
	for len(values) < n {
		size := min(n-len(values), blockLen)
		stepBits := int(r.Read(lengthBits))
		steps := r.At
		r.At += stepBits
		ring, value := buffer[:0], int64(r.Read(bitio.Width(n)))
		for {
			run, length := bitio.Gamma(r.Window(r.At))
			r.At += int(length)
			if run > uint32(size-len(ring)) || value+int64(run) > int64(n) {
				return nil, damage.Errorf("a run of the index is too long")
			}
			for end := value + int64(run); value < end; value++ {
				ring = append(ring, int32(value))
			}
			if len(ring) == size {
				break
			}
			gap, length := bitio.Delta(r.Window(r.At))
			r.At += int(length)
			value += int64(gap)
		}
		block := values[len(values) : len(values)+size]
		for half := range 2 {
			ring, cursor := append(copied[:0], ring...), 0
			for j := range halfSize(size, half) {
				step, length := readStep(r.Window(steps))
				steps += int(length)
				cursor = (cursor + step + blockLen*len(ring)) % len(ring)
				at := mirror(cursor, len(ring), half)
				block[mirror(j, size, half)] = ring[at]
				ring = slices.Delete(ring, at, at+1)
			}
			if half == 0 {
				steps = r.At
			}
		}
		r.At = steps + (first-steps)&7
		values = values[:len(values)+size]
	}
	return values, nil
}

func (b *blocks) Write(out *bitio.Bits) { out.AppendBits(&b.data) }

func (b *blocks) Store(a *archive.Archive) {
	a.Bits(&b.data)
	archive.Array(a, &b.spans)
	archive.Array(a, &b.offsets)
}

func (b *blocks) Parts() []index.Part {
	return []index.Part{{Name: "blocks", Bytes: 8 * cap(b.data.Words)}, {Name: "block offsets", Bytes: 4*cap(b.spans) + 2*cap(b.offsets)}}
}

func (b *blocks) Header() int { return int(unsafe.Sizeof(*b)) }
