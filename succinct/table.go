package succinct

import (
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/blockindex"
	"github.com/sttcheck/sttcheck/succinct/internal/boundary"
	"github.com/sttcheck/sttcheck/succinct/internal/general"
	"github.com/sttcheck/sttcheck/succinct/internal/generalindex"
	"github.com/sttcheck/sttcheck/succinct/internal/gridindex"
	"github.com/sttcheck/sttcheck/succinct/internal/index"
	"github.com/sttcheck/sttcheck/succinct/internal/interval"
	"github.com/sttcheck/sttcheck/succinct/internal/optimal"
	"github.com/sttcheck/sttcheck/succinct/internal/path"
	"github.com/sttcheck/sttcheck/succinct/internal/searchindex"
	"github.com/sttcheck/sttcheck/succinct/internal/steiner"
	"github.com/sttcheck/sttcheck/tree"
)

// A Codec is a way to store an STT. Below, n is the number of vertices, ℓ the
// number of T's leaves, and logarithms are to base 2.
type Codec string

const (
	// Path stores an STT on a path in 2n-2 bits.
	Path Codec = "path"
	// General stores any STT in at most ⌈n log ℓ⌉ + 2n bits.
	General Codec = "general"
	// Steiner stores a Steiner-closed STT in 2n + ⌈log n⌉ bits.
	Steiner Codec = "steiner"
	// Optimal stores any of the N STTs on a tree in ⌈log N⌉ bits. It takes
	// polynomial time, and refuses trees beyond the limit of package count.
	Optimal Codec = "optimal"
	// OptimalSteiner is like Optimal for the Steiner-closed STTs.
	OptimalSteiner Codec = "optimal-steiner"
	// GeneralIndex is an [Index] of any STT in ⌈log ℓ⌉ + 5 to ⌈log ℓ⌉ + 10 bits a
	// vertex, or as a packed array where that is smaller.
	GeneralIndex Codec = "general-index"
	// SteinerIndex is an [Index] of a Steiner-closed STT in a few bits a vertex.
	// It numbers the nodes in the Steiner rooting.
	SteinerIndex Codec = "steiner-index"
	// AdaptiveIndex is an [Index] of any STT. It is about as small as SteinerIndex
	// on STTs that are nearly closed, and takes O(log n) bits a vertex at worst.
	AdaptiveIndex Codec = "adaptive-index"
	// Interval stores any STT in at most n log max(1, k-1) + 2n + ⌈log n⌉ bits, where
	// k is its [tree.Ordered.Cut]. It takes O(n log n) time, and uses the Steiner rooting.
	Interval Codec = "interval"
	// SearchIndex is an [Index] of a Steiner-closed STT in 2n + height + o(n) bits,
	// numbered in the general rooting. It is the smallest index and the fastest to
	// search, but a query by k walks down from the root.
	SearchIndex Codec = "search-index"
	// Boundary stores any STT in at most n + n log max(1, k) bits, where k is its
	// [tree.Ordered.Cut], and never in over 2.45n bits more than Optimal. It takes
	// O(n log n) time, and is the codec to store with.
	Boundary Codec = "boundary"
	// GridIndex is an [Index] of any STT, numbered in the Steiner rooting, and the fastest
	// for Access while it fits in the processor's caches. It takes 6 to 15 bits a vertex if
	// the STT's [tree.Ordered.Cut] k is small, and up to about log k + 12 if it is large.
	GridIndex Codec = "grid-index"
)

// A row is all that this package knows of a codec. No other file tells one codec
// from another.
type row struct {
	codec      Codec
	number     uint16 // in files
	closedOnly bool
	rooting    tree.Rooting // of the STT that encode and build get

	// An encoding has encode, and an index has build and blank.
	encode func(*bitio.Bits, *tree.Tree, *tree.Ordered) error
	build  func(*tree.Tree, *tree.Ordered) index.Structure
	blank  func(index.Reference) index.Structure // to load from a file with its tree

	// decode is safe on any bits. Unless it is strict, and so refuses all that was
	// not written for an STT, its result is encoded again and compared.
	decode func(*bitio.Reader, *tree.Tree) (tree.STT, error)
	strict bool
}

// table has only plain functions. If code had to run to fill it in, every program that imports this
// package would link all codecs, and a fuzzer would count their branches.
var table = []row{
	{codec: Path, number: 1, encode: path.Encode, decode: path.Decode, strict: true},
	{codec: General, number: 2, encode: general.Encode, decode: general.Decode},
	{codec: Steiner, number: 3, closedOnly: true, rooting: tree.Steiner,
		encode: steiner.Encode, decode: steiner.Decode, strict: true},
	{codec: Optimal, number: 4, encode: optimal.Encode, decode: optimal.Decode, strict: true},
	{codec: OptimalSteiner, number: 5, closedOnly: true, rooting: tree.Steiner,
		encode: optimal.EncodeClosed, decode: optimal.DecodeClosed, strict: true},
	{codec: GeneralIndex, number: 6,
		build: generalindex.New, blank: generalindex.Blank, decode: generalindex.Decode},
	{codec: SteinerIndex, number: 7, closedOnly: true, rooting: tree.Steiner,
		build: blockindex.New, blank: blockindex.Blank, decode: blockindex.DecodeSteiner},
	{codec: AdaptiveIndex, number: 8,
		build: blockindex.New, blank: blockindex.Blank, decode: blockindex.DecodeGeneral},
	{codec: Interval, number: 9, rooting: tree.Steiner, encode: interval.Encode, decode: interval.Decode, strict: true},
	{codec: SearchIndex, number: 10, closedOnly: true,
		build: searchindex.New, blank: searchindex.Blank, decode: searchindex.Decode},
	{codec: Boundary, number: 11, encode: boundary.Encode, decode: boundary.Decode, strict: true},
	{codec: GridIndex, number: 12, rooting: tree.Steiner,
		build: gridindex.New, blank: gridindex.Blank, decode: gridindex.Decode},
}

// findRow returns the first row that matches, or else the zero row.
func findRow(matches func(row) bool) row {
	if i := slices.IndexFunc(table, matches); i >= 0 {
		return table[i]
	}
	return row{}
}

func (c Codec) row() row { return findRow(func(r row) bool { return r.codec == c }) }

// known returns an error unless the codec has a row.
func (c Codec) known() error {
	if c.row().number == 0 {
		return fmt.Errorf("unknown codec %q; choose from %v", c, Codecs())
	}
	return nil
}

// order validates s for the codec, and orders it in the codec's rooting.
func (r row) order(t *tree.Tree, s tree.STT) (*tree.Ordered, error) {
	o, err := t.Order(s, r.rooting)
	if err != nil || !r.closedOnly {
		return o, err
	}
	if err := o.CheckClosed(); err != nil {
		return nil, fmt.Errorf("%w, as codec %s needs: %w", ErrNotClosed, r.codec, err)
	}
	return o, nil
}
