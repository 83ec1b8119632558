package checks

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/oracle"
	"github.com/sttcheck/sttcheck/tree"
)

// A Checker must give the oracle's verdicts. One of its functions may be nil.
type Checker struct {
	Name string
	// Valid gets any parents in -1..n-1, cycles and forests included.
	Valid func(t *tree.Tree, s tree.STT) (bool, error)
	// Closed gets only valid STTs.
	Closed func(t *tree.Tree, s tree.STT) (bool, error)
}

func (k Checker) String() string { return k.Name }

func (k Checker) check(c *oracle.Case, _ *evidence) error {
	if k.Valid == nil && k.Closed == nil {
		return errors.New("the checker has no function")
	}
	compare := func(what string, ask func(*tree.Tree, tree.STT) (bool, error), want bool, witness func() error) error {
		got, err := ask(c.Tree.Tree, slices.Clone(c.STT))
		switch {
		case err != nil || got == want:
			return during(what, err)
		case want:
			return fmt.Errorf("calls the STT not %s, but it is", what)
		}
		return fmt.Errorf("calls the STT %s, but it is not: %v", what, witness())
	}
	valid, _ := c.Valid()
	if k.Valid != nil {
		if err := compare("valid", k.Valid, valid, func() error { return c.Validate(c.STT) }); err != nil || !valid || k.Closed == nil {
			return err
		}
	}
	if !valid {
		return skipInvalid
	}
	closed, _ := c.Closed()
	return compare("Steiner-closed", k.Closed, closed, c.LinearClosed)
}
