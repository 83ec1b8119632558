package checks

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/oracle"
	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/count"
)

// Builtin returns the implementations of this module as subjects.
func Builtin() []Subject { return slices.Concat(sttChecks(quickCount), treeChecks(), inputChecks()) }

// quickCount is the size up to which exact counting takes a few milliseconds.
const quickCount = 128

// sttChecks are the checks whose outcome depends on the STT. The optimal codecs
// skip trees above countLimit.
func sttChecks(countLimit int) []Subject {
	subjects := []Subject{
		rule{"valid", checkValid}, rule{"steiner-closed", checkClosed},
		rule{"sibling-order", checkOrder}, rule{"paths", checkPaths},
	}
	for _, c := range succinct.Codecs() {
		if c.IsIndex() {
			subjects = append(subjects, builtinIndex(c))
		} else {
			subjects = append(subjects, builtinCodec(c, countLimit))
		}
	}
	return append(subjects, Builder{Name: "closure", Build: build.SteinerClosure, Closed: true, MaxStretch: 2})
}

// treeChecks are the builders, which look at the tree alone.
func treeChecks() []Subject {
	ignoring := func(f func(*tree.Tree) tree.STT) func(*tree.Tree, tree.STT) (tree.STT, error) {
		return func(t *tree.Tree, _ tree.STT) (tree.STT, error) { return f(t), nil }
	}
	return []Subject{
		Builder{Name: "centroid", Build: ignoring(build.Centroid), Centroid: true},
		Builder{Name: "min-height", Build: ignoring(build.MinHeight), MinHeight: true},
		Builder{Name: "random", Build: func(t *tree.Tree, s tree.STT) (tree.STT, error) { return build.Random(t, uint64(s.Root())), nil }},
	}
}

// inputChecks are about what is done with parents that are no STT, or no closed one.
func inputChecks() []Subject {
	return []Subject{rule{"from-decomposition", checkFromDecomposition}, rule{"refusal", checkRefusal}}
}

func builtinCodec(c succinct.Codec, countLimit int) Codec {
	return Codec{
		Name: string(c), ClosedOnly: c.ClosedOnly(), MaxBits: Bound(c),
		Encode: func(t *tree.Tree, s tree.STT) ([]byte, int, error) {
			if (c == succinct.Optimal || c == succinct.OptimalSteiner) && t.Len() > countLimit {
				if t.Len() > count.MaxVertices {
					return nil, 0, skip(fmt.Sprintf("exact counting stops at %d vertices", count.MaxVertices))
				}
				return nil, 0, skip(fmt.Sprintf("slow above %d vertices; name it in --only to run it", countLimit))
			}
			if c == succinct.Path && !isPath(t) {
				return nil, 0, skip("the tree is not a path")
			}
			p, err := succinct.Encode(t, s, c)
			return p.Data, p.Bits, err
		},
		Decode: func(t *tree.Tree, data []byte, bits int) (tree.STT, error) {
			p, err := throughFile(t, succinct.Payload{Codec: c, Bits: bits, Data: data})
			if err != nil {
				return nil, err
			}
			return succinct.Decode(t, p)
		},
	}
}

func isPath(t *tree.Tree) bool {
	for v := range t.Len() {
		if len(t.Neighbors(v)) > 2 {
			return false
		}
	}
	return true
}

func throughFile(t *tree.Tree, p succinct.Payload) (succinct.Payload, error) {
	file, err := succinct.Marshal(t, p)
	if err != nil {
		return p, err
	}
	return succinct.Unmarshal(t, file)
}

// builtinIndex queries an index after saving and loading it.
func builtinIndex(c succinct.Codec) Index {
	return Index{Name: string(c), ClosedOnly: c.ClosedOnly(), Rooting: c.Rooting(), New: func(t *tree.Tree, s tree.STT) (Queries, error) {
		p, err := succinct.Encode(t, s, c)
		if err == nil {
			p, err = throughFile(t, p)
		}
		if err != nil {
			return Queries{}, err
		}
		x, err := succinct.LoadIndex(t, p)
		if err != nil {
			return Queries{}, err
		}
		search := func(target int) (visited []int32) {
			if k := x.Find(target, func(v int) { visited = append(visited, int32(v)) }); k == 0 || x.Access(k) != target {
				return append(visited, -1)
			}
			return visited
		}
		return Queries{x.Access, x.Degree, x.Child, x.Parent, x.SubtreeSize, search, x.Parts()}, nil
	}}
}

func checkFromDecomposition(c *oracle.Case, _ *evidence) error {
	s, err := build.FromDecomposition(c.Tree.Tree, c.STT)
	if want := isDecomposition(c); want != (err == nil) {
		return fmt.Errorf("the input is a treedepth decomposition: %t; but the error is %v", want, err)
	} else if !want {
		return nil
	}
	if valid, _ := c.Valid(); valid {
		return sameSTT(c, "converting an STT", s)
	}
	result := c.Case(s)
	if valid, _ := result.Valid(); !valid {
		return fmt.Errorf("the result is no STT: %v", c.Validate(s))
	}
	for v, depth := range result.Depths() {
		if depth > c.Depths()[v] {
			return fmt.Errorf("node %s goes from depth %d to %d", label(c, v), c.Depths()[v], depth)
		}
	}
	return nil
}

// checkRefusal asks every codec to encode what it must not.
func checkRefusal(c *oracle.Case, _ *evidence) error {
	fault := admit(c, true)
	if fault == nil {
		return skip("every codec takes this STT")
	}
	for _, codec := range succinct.Codecs() {
		if fault == skipNotClosed && !codec.ClosedOnly() {
			continue
		}
		_, err := succinct.Encode(c.Tree.Tree, c.STT, codec)
		if _, ok := errors.AsType[*tree.Violation](err); !ok || errors.Is(err, succinct.ErrNotClosed) != (fault == skipNotClosed) {
			return fmt.Errorf("%v, but codec %s returns the error %v", fault, codec, err)
		}
	}
	return nil
}
