package subjects

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
)

// KeyedBuilder has the fields of checks.KeyedBuilder.
type KeyedBuilder struct {
	Name        string
	Build       func(t *tree.Tree, keys []int) (tree.STT, error)
	Array, Ties bool
	MaxHeap     bool
	KeyRange    [2]int
}

// Check returns the check of the subject.
func (b KeyedBuilder) Check() check.Check {
	k := check.Check{Name: b.Name, Code: b.run, NoSTT: true, HasKeys: true, Speed: cases.BuilderSpeed(b.Array, false), Takes: check.ValidSTTs, FromBytes: b.fromBytes,
		Prepare:  func(c *judges.Case) *judges.Case { return b.withKeys(c, false) },
		Promises: promised(promise{true, "valid"}, promise{true, "keys"}, promise{b.MaxHeap, "max-heap"}, promise{b.Ties, "ties"})}
	if b.Ties { // beside the distinct keys, which make deeper trees
		k.Variant = func(c *judges.Case) *judges.Case { return b.withKeys(c, true) }
	}
	return k
}

func (b KeyedBuilder) keyRange() cases.KeyRange {
	return cmp.Or(cases.KeyRange{Low: b.KeyRange[0], High: b.KeyRange[1]}, cases.DefaultKeys)
}

func (b KeyedBuilder) compare(x, y int) int {
	if b.MaxHeap {
		return cmp.Compare(y, x)
	}
	return cmp.Compare(x, y)
}

func (b KeyedBuilder) fromBytes(data, _ []byte) *judges.Case {
	t, keys := cases.Sketch(data).Keyed(b.keyRange(), b.Array, b.Ties)
	rooted := t.RootedAt(0)
	return judges.NewFuzzedTree(t).Case(rooted.STT(rooted.Parent)).With(judges.Keys(keys))
}

// withKeys gives a valid case keys, unless it has some. A large case also gets the STT that they determine.
func (b KeyedBuilder) withKeys(c *judges.Case, ties bool) *judges.Case {
	keys := c.Keys()
	if keys == nil {
		if !c.Audited().Valid || !ties && !b.keyRange().Fits(c.Len()) {
			return c
		}
		keys = b.keyRange().Keys(c, ties, b.MaxHeap)
	}
	on := c.Tree
	if b.Array && !cases.IsPathInOrder(on.Tree) {
		on = judges.NewTree(cases.Path(c.Len()))
	}
	// The STT only tells the depth of a large case, and to sort a small one would mislead a fuzzer.
	const small = 100
	s, isNewTree := c.STT, on != c.Tree
	keysGiveTheSTT := c.Keys() == nil && !ties
	if isNewTree || !keysGiveTheSTT && c.Len() >= small {
		s = build.FromKeys(on.Tree, keys, b.compare)
	}
	return on.Case(s).With(keys)
}

func (b KeyedBuilder) run(from *judges.Case, e *check.Evidence) error {
	keys, allowed := from.Keys(), b.keyRange()
	switch {
	case allowed.Low > allowed.High:
		return fmt.Errorf("the range of keys from %d to %d is empty", allowed.Low, allowed.High)
	case keys == nil && from.Audited().Valid:
		return check.Skip("the range has too few keys")
	case keys == nil:
		return check.SkipInvalid
	case b.KeyRange != [2]int{} && !(allowed.Has(slices.Min(keys)) && allowed.Has(slices.Max(keys))):
		return check.Skip("a key is out of range")
	case !b.Ties && hasTies(keys):
		return check.Skip("two keys are equal")
	}
	given := slices.Clone(keys)
	c, err := built(from, e, func() (tree.STT, error) { return b.Build(from.Tree.Tree, given) })
	if err != nil {
		return err
	}
	if err := (Builder{}).checkResult(c, e); err != nil {
		return err
	}
	return check.NotHeap(c, keys, cmp.Compare, b.MaxHeap)
}

// hasTies does not sort, since that would mislead a fuzzer.
func hasTies(keys []int) bool {
	seen := make(map[int]bool, len(keys))
	for _, key := range keys {
		seen[key] = true
	}
	return len(seen) < len(keys)
}
