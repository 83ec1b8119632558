package builtin

import (
	"errors"
	"fmt"

	"github.com/sttcheck/sttcheck/checks/internal/oracle"
	"github.com/sttcheck/sttcheck/checks/internal/rule"
	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/count"
)

// codecChecks has a check for each codec of package succinct. The optimal ones
// skip trees above countLimit.
func codecChecks(countLimit int) (checks []rule.Check) {
	for _, c := range succinct.Codecs() {
		if c.IsIndex() {
			checks = append(checks, index(c).Check())
		} else {
			checks = append(checks, codec(c, countLimit).Check())
		}
	}
	return checks
}

// codec decodes a payload after saving and loading it.
func codec(c succinct.Codec, countLimit int) rule.Codec {
	return rule.Codec{
		Name: string(c), ClosedOnly: c.ClosedOnly(), MaxBitsAtCut: rule.Bounds[c],
		Encode: func(t *tree.Tree, s tree.STT) ([]byte, int, error) {
			if (c == succinct.Optimal || c == succinct.OptimalSteiner) && t.Len() > countLimit {
				if t.Len() > count.MaxVertices {
					return nil, 0, rule.Skip(fmt.Sprintf("exact counting stops at %d vertices", count.MaxVertices))
				}
				return nil, 0, rule.Skip(fmt.Sprintf("slow above %d vertices; name it in --only to run it", countLimit))
			}
			if c == succinct.Path && !isPath(t) {
				return nil, 0, rule.Skip("the tree is not a path")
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

// isPath does not trust the codec's own test.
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

// index queries an index after saving and loading it.
func index(c succinct.Codec) rule.Index {
	return rule.Index{Name: string(c), ClosedOnly: c.ClosedOnly(), Rooting: c.Rooting(), New: func(t *tree.Tree, s tree.STT) (rule.Queries, error) {
		p, err := succinct.Encode(t, s, c)
		if err == nil {
			p, err = throughFile(t, p)
		}
		if err != nil {
			return rule.Queries{}, err
		}
		x, err := succinct.LoadIndex(t, p)
		if err != nil {
			return rule.Queries{}, err
		}
		return queries(x, c), nil
	}}
}

// checkRefusal asks every codec to encode what it must not.
func checkRefusal(c *oracle.Case, _ *rule.Evidence) error {
	fault := rule.Admit(c, true)
	if fault == nil {
		return rule.Skip("every codec takes this STT")
	}
	for _, codec := range succinct.Codecs() {
		if fault == rule.SkipNotClosed && !codec.ClosedOnly() {
			continue
		}
		_, err := succinct.Encode(c.Tree.Tree, c.STT, codec)
		if _, ok := errors.AsType[*tree.Violation](err); !ok || errors.Is(err, succinct.ErrNotClosed) != (fault == rule.SkipNotClosed) {
			return fmt.Errorf("%v, but codec %s returns the error %v", fault, codec, err)
		}
	}
	return nil
}
