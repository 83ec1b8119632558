package succinct

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/count"
)

// The optimal encodings are the STT's rank in its family.

func family(t *tree.Tree, c Codec) (*count.Family, error) {
	number, instead := count.All, General
	if c == OptimalSteiner {
		number, instead = count.Closed, Steiner
	}
	f, err := number(t)
	if err != nil {
		return nil, fmt.Errorf("%w; use codec %s instead", err, instead)
	}
	return f, nil
}

func encodeOptimal(t *tree.Tree, s tree.STT, c Codec) (Payload, error) {
	if _, err := order(t, s, c); err != nil {
		return Payload{}, err
	}
	f, err := family(t, c)
	if err != nil {
		return Payload{}, err
	}
	x, err := f.Rank(s)
	if err != nil {
		return Payload{}, err
	}
	data := x.FillBytes(make([]byte, (f.Bits()+7)/8))
	slices.Reverse(data)
	return Payload{c, f.Bits(), data}, nil
}

func decodeOptimal(t *tree.Tree, p Payload) (tree.STT, error) {
	f, err := family(t, p.Codec)
	if err != nil {
		return nil, err
	}
	if p.Bits != f.Bits() {
		return nil, damaged("a rank on this tree has %d bits, not %d", f.Bits(), p.Bits)
	}
	data := slices.Clone(p.Data)
	slices.Reverse(data)
	s, err := f.Unrank(new(big.Int).SetBytes(data))
	if err != nil {
		return nil, damaged("%v", err)
	}
	return s, nil
}
