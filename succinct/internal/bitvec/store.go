package bitvec

import "github.com/sttcheck/sttcheck/succinct/internal/archive"

// Store saves or loads the bits and the rank directory.
func (v *Vector) Store(a *archive.Archive) {
	a.Bits(&v.Bits)
	archive.Array(a, &v.ranks)
}

// Store saves or loads the result of Vector.Selector(bit, shift), with its vector.
func (s *Selector) Store(a *archive.Archive, bit, shift uint) {
	if s.Vector == nil {
		s.Vector = new(Vector)
	}
	s.Vector.Store(a)
	s.StoreSamples(a, s.Vector, bit, shift)
}

// StoreSamples is like Store for a second selector on v.
func (s *Selector) StoreSamples(a *archive.Archive, v *Vector, bit, shift uint) {
	s.Vector, s.flip, s.shift = v, uint64(bit)-1, shift
	archive.Array(a, &s.samples)
	archive.Array(a, &s.list)
}
