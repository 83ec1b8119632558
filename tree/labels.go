package tree

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// labels are the sorted names or, if names is nil, the integers from first on.
type labels struct {
	names   []string
	first   int
	numeric bool
}

func (l labels) at(v int) string {
	if l.names == nil {
		return strconv.Itoa(l.first + v)
	}
	return l.names[v]
}

func (l labels) quoted(v int) string { return Quote(l.at(v)) }

func (l labels) compare(a, b string) int {
	if l.numeric {
		if c := compareIntegers(a, b); c != 0 {
			return c
		}
	}
	return strings.Compare(a, b) // also breaks the tie between 7 and 07
}

// sortLabels returns the names in label order, and the place of each.
func sortLabels(names []string) (labels, []int32, error) {
	if first, rank, ok := consecutive(names); ok {
		return labels{first: first, numeric: true}, rank, nil
	}
	l := labels{numeric: true, names: make([]string, len(names))}
	for _, name := range names {
		if name == "" {
			return l, nil, errors.New("a label is empty")
		}
		if !utf8.ValidString(name) {
			return l, nil, fmt.Errorf("label %s is not UTF-8", Quote(name))
		}
		l.numeric = l.numeric && isInteger(name)
	}
	// Most comparisons are settled by a key, without a visit to the text.
	type entry struct {
		key   uint64
		index int32
	}
	order := make([]entry, len(names))
	for i, name := range names {
		order[i] = entry{l.key(name), int32(i)}
	}
	slices.SortFunc(order, func(a, b entry) int {
		if a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		return l.compare(names[a.index], names[b.index])
	})
	rank := make([]int32, len(names))
	for v, e := range order {
		l.names[v], rank[e.index] = names[e.index], int32(v)
		if v > 0 && e.key == order[v-1].key && l.names[v] == l.names[v-1] {
			return l, nil, fmt.Errorf("label %s is used twice", l.quoted(v))
		}
	}
	return l, rank, nil
}

// consecutive knows the usual labels: the integers from first on, in any order and
// as Go prints them. They need no sorting, and no strings.
func consecutive(names []string) (first int, rank []int32, ok bool) {
	if len(names) == 0 {
		return 0, nil, false
	}
	rank = make([]int32, len(names))
	for i, name := range names {
		x, err := strconv.Atoi(name)
		isPlain := err == nil && (name[0] >= '1' || name == "0") // no sign, and no leading zero
		if !isPlain || x > MaxVertices {
			return 0, nil, false
		}
		rank[i] = int32(x)
	}
	least := slices.Min(rank)
	seen := make([]bool, len(names))
	for i := range rank {
		rank[i] -= least
		if int(rank[i]) >= len(names) || seen[rank[i]] {
			return 0, nil, false
		}
		seen[rank[i]] = true
	}
	return int(least), rank, true
}

// key maps labels to numbers, weakly preserving their order.
func (l labels) key(name string) uint64 {
	if l.numeric {
		x, _ := strconv.ParseInt(name, 10, 64) // saturates
		return uint64(x) ^ 1<<63
	}
	var prefix [8]byte
	copy(prefix[:], name)
	return binary.BigEndian.Uint64(prefix[:])
}

func isInteger(s string) bool {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		s = s[1:]
	}
	digits, rest := cutDigits(s)
	return digits != "" && rest == ""
}

func splitInteger(s string) (sign int, digits string) {
	digits = strings.TrimLeft(s, "+-0")
	switch {
	case digits == "":
		return 0, "0"
	case s[0] == '-':
		return -1, digits
	}
	return 1, digits
}

func compareIntegers(a, b string) int {
	signA, a := splitInteger(a)
	signB, b := splitInteger(b)
	return cmp.Or(cmp.Compare(signA, signB), signA*cmp.Compare(len(a), len(b)), signA*strings.Compare(a, b))
}

// Label returns the label of v.
func (t *Tree) Label(v int) string { return t.labels.at(v) }

// Lookup returns the vertex with exactly this label, in O(log n) time.
func (t *Tree) Lookup(label string) (v int, ok bool) {
	l := t.labels
	if l.numeric && !isInteger(label) {
		return 0, false
	}
	if l.names != nil {
		return slices.BinarySearchFunc(l.names, label, l.compare)
	}
	x, err := strconv.Atoi(label)
	v = x - l.first
	return v, err == nil && v >= 0 && v < t.Len() && l.at(v) == label
}

// Quote returns a label fit for a message: as it is if that is unambiguous
// and printable, and otherwise as a Go string literal.
func Quote(label string) string {
	plain := label != "" && utf8.ValidString(label) && !strings.ContainsFunc(label, func(r rune) bool {
		return !strconv.IsPrint(r) || strings.ContainsRune(` ",–→`, r)
	})
	if plain {
		return label
	}
	return strconv.Quote(label)
}

// Fingerprint identifies the tree by its labels and edges, whatever file they
// came from. The first call takes O(n) time.
func (t *Tree) Fingerprint() [16]byte { return t.fingerprint() }

// hash is part of the file format; see docs/reference/file-format.md.
func (t *Tree) hash() [16]byte {
	h := sha256.New()
	var buf []byte
	for i, v := range t.base.Vertex {
		label := t.Label(int(v))
		buf = binary.LittleEndian.AppendUint32(buf, uint32(t.base.Size[i]))
		buf = binary.LittleEndian.AppendUint32(buf, uint32(len(label)))
		if buf = append(buf, label...); len(buf) > 1<<16 {
			h.Write(buf)
			buf = buf[:0]
		}
	}
	h.Write(buf)
	return [16]byte(h.Sum(nil))
}
