package archive

import (
	"bytes"
	"encoding/hex"
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
)

type pair struct {
	a int32
	b uint32
}

type all struct {
	word   uint64
	count  int
	bits   bitio.Bits
	shorts []uint16
	none   []uint64
	pairs  []pair
}

func (x *all) store(a *Archive) {
	a.Word(&x.word)
	a.Count(&x.count)
	a.Bits(&x.bits)
	Array(a, &x.shorts)
	Array(a, &x.none)
	Pairs(a, &x.pairs)
}

var sample = all{1 << 63, 70_000, bitio.Bits{Words: []uint64{5}, Len: 64}, []uint16{1, 2, 3}, []uint64{}, []pair{{-1, 2}}}

const sampleHex = "0000000000000080" + "7011010000000000" + "4000000000000000" + "0500000000000000" +
	"0300000000000000" + "0100020003000000" + "0000000000000000" + "0200000000000000" + "ffffffff02000000"

func TestRoundTrip(t *testing.T) {
	w := Writer(nil)
	sample.store(w)
	if got := hex.EncodeToString(w.Bytes()); got != sampleHex {
		t.Fatalf("got %s", got)
	}
	defer func(native bool) { littleEndian = native }(littleEndian)
	for _, inPlace := range []bool{littleEndian, false} {
		littleEndian = inPlace
		for offset := range 2 {
			data := bytesOf(make([]uint64, 10))[offset:][:len(w.Bytes())]
			copy(data, w.Bytes())
			var got all
			r := Reader(data)
			got.store(r)
			if !reflect.DeepEqual(got, sample) || len(r.Bytes()) > 0 {
				t.Errorf("offset %d: got %v, and %d bytes are left", offset, got, len(r.Bytes()))
			}
			clear(data)
			if shared := got.shorts[0] == 0; shared != (inPlace && offset == 0) {
				t.Errorf("offset %d, in place %t: the memory is shared: %t", offset, inPlace, shared)
			}
		}
	}
}

func TestShortDataIsDamage(t *testing.T) {
	data, _ := hex.DecodeString(sampleHex)
	hugeCount := slices.Concat(data[:8], bytes.Repeat([]byte{255}, 8), data[16:])
	files := [][]byte{hugeCount}
	for length := range data {
		files = append(files, data[:length])
	}
	for _, file := range files {
		func() {
			defer func() {
				if err, _ := recover().(error); !errors.Is(err, damage.Err) {
					t.Errorf("%x gives %v", file, err)
				}
			}()
			new(all).store(Reader(file))
		}()
	}
}
