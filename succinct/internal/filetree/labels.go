package filetree

import (
	"encoding/binary"
	"math/bits"
	"strconv"

	"github.com/sttcheck/sttcheck/succinct/internal/archive"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
	"github.com/sttcheck/sttcheck/tree"
)

// A kind says how labels are stored. A tree takes the first that fits.
type kind uint64

const (
	consecutive kind = iota // integers from first on: nothing is stored
	integers                // each as its distance from the one before
	text                    // each as its difference from the one before
	numerals                // integers such as 007, stored as text but ordered as numbers
)

// A label is decoded from the start of its bucket of so many.
const bucketLen = 32

// labels are those of the vertices, and so in order.
type labels struct {
	kind    kind
	first   uint64 // an int64
	buckets []byte
	ends    bitio.Bits // the offset of each bucket's end
}

// plainInteger returns the value of a label that is an int64 as Go prints it.
func plainInteger(label string) (int64, bool) {
	x, err := strconv.ParseInt(label, 10, 64)
	var buffer [20]byte
	return x, err == nil && string(strconv.AppendInt(buffer[:0], x, 10)) == label
}

func kindOf(t *tree.Tree) kind {
	allPlain, bytewise, previous := true, true, ""
	for v := range t.Len() {
		label := t.Label(v)
		if allPlain {
			_, allPlain = plainInteger(label)
		}
		bytewise = bytewise && previous < label
		previous = label
	}
	first, _ := plainInteger(t.Label(0))
	last, _ := plainInteger(previous)
	switch {
	case allPlain && last-first == int64(t.Len()-1):
		return consecutive
	case allPlain:
		return integers
	case bytewise:
		return text
	}
	return numerals
}

func newLabels(t *tree.Tree) labels {
	l := labels{kind: kindOf(t)}
	if l.kind <= integers {
		first, _ := plainInteger(t.Label(0))
		l.first = uint64(first)
	}
	if l.kind == consecutive {
		return l
	}
	var ends []int
	for start := 0; start < t.Len(); start += bucketLen {
		l.addBucket(t, start, min(start+bucketLen, t.Len()))
		ends = append(ends, len(l.buckets))
	}
	for _, end := range ends {
		l.ends.Append(uint64(end), l.endWidth())
	}
	return l
}

func (l *labels) endWidth() int { return bits.Len(uint(len(l.buckets))) }

func (l *labels) addBucket(t *tree.Tree, start, end int) {
	previous, previousValue := "", l.first
	for v := start; v < end; v++ {
		label := t.Label(v)
		if l.kind == integers {
			value, _ := plainInteger(label)
			l.buckets = binary.AppendUvarint(l.buckets, uint64(value)-previousValue)
			previousValue = uint64(value)
			continue
		}
		shared := 0
		for shared < min(len(label), len(previous)) && label[shared] == previous[shared] {
			shared++
		}
		l.buckets = binary.AppendUvarint(l.buckets, uint64(shared))
		l.buckets = binary.AppendUvarint(l.buckets, uint64(len(label)-shared))
		l.buckets = append(l.buckets, label[shared:]...)
		previous = label
	}
}

func (l *labels) store(a *archive.Archive) {
	if l.kind != consecutive {
		archive.Array(a, &l.buckets)
		a.Bits(&l.ends)
	}
}

// A labelReader is at a label of a bucket.
type labelReader struct {
	kind  kind
	rest  []byte
	value uint64
	text  []byte
}

// readerAt returns a reader at the label of a vertex.
func (l *labels) readerAt(vertex int) labelReader {
	if l.kind == consecutive {
		return labelReader{value: l.first + uint64(vertex)}
	}
	bucket, width, start := vertex/bucketLen, l.endWidth(), uint64(0)
	if bucket > 0 {
		start = l.ends.Get((bucket-1)*width, width)
	}
	end := l.ends.Get(bucket*width, width)
	r := labelReader{kind: l.kind, rest: l.buckets[start:end:end], value: l.first}
	for range vertex%bucketLen + 1 {
		r.next()
	}
	return r
}

func (r *labelReader) varint() uint64 {
	x, length := binary.Uvarint(r.rest)
	if length <= 0 {
		panic(damage.Errorf("a label is cut short"))
	}
	r.rest = r.rest[length:]
	return x
}

func (r *labelReader) next() {
	switch r.kind {
	case consecutive:
		r.value++
	case integers:
		r.value += r.varint()
	default:
		shared := r.varint()
		added := r.varint()
		r.text = append(r.text[:shared], r.rest[:added]...)
		r.rest = r.rest[added:]
	}
}

func (r *labelReader) label() string {
	if r.kind <= integers {
		return strconv.FormatInt(int64(r.value), 10)
	}
	return string(r.text)
}

func (l *labels) at(vertex int) string {
	r := l.readerAt(vertex)
	return r.label()
}

func (l *labels) all(n int) []string {
	names := make([]string, n)
	var r labelReader
	for v := range names {
		if v%bucketLen == 0 {
			r = l.readerAt(v)
		} else {
			r.next()
		}
		names[v] = r.label()
	}
	return names
}
