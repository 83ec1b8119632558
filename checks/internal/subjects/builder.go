package subjects

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree"
)

// Builder has the fields of checks.Builder.
type Builder struct {
	Name          string
	Build         func(t *tree.Tree, from tree.STT) (tree.STT, error)
	Closed        bool
	MinHeight     bool
	Centroid      bool
	MaxStretch    int
	MaxCut        int
	TreeOnly      bool
	Decomposition bool
}

// Check returns the check of the subject.
func (b Builder) Check() check.Check {
	takes := check.ValidSTTs
	if b.TreeOnly {
		takes = check.Trees
	}
	return check.Check{Name: b.Name, Code: b.run, Takes: takes, Speed: cases.BuilderSpeed(false, b.TreeOnly),
		TreeOnly: b.TreeOnly, NoSTT: b.TreeOnly, Solver: b.MinHeight, Promises: promised(
			promise{!b.Decomposition, "valid"}, promise{b.Decomposition, "decomposition"},
			promise{b.Closed, "closed"}, promise{b.MinHeight, "min-height"}, promise{b.Centroid, "centroid"},
			promise{b.MaxStretch > 0, fmt.Sprint("stretch ", b.MaxStretch)}, promise{b.MaxCut > 0, fmt.Sprint("cut ", b.MaxCut)},
		)}
}

func (b Builder) run(from *judges.Case, e *check.Evidence) error {
	switch {
	case b.TreeOnly && b.MaxStretch > 0:
		return errors.New("a builder that gets no STT cannot promise a stretch")
	case b.Decomposition && (b.Closed || b.Centroid || b.MaxCut > 0):
		return errors.New("a builder of decompositions cannot promise Closed, Centroid or MaxCut")
	}
	var given tree.STT
	if !b.TreeOnly {
		if err := check.Admit(from, false); err != nil {
			return err
		}
		given = slices.Clone(from.STT)
	}
	c, err := built(from, e, func() (tree.STT, error) { return b.Build(from.Tree.Tree, given) })
	if err != nil {
		return err
	}
	if err := b.checkResult(c, e); err != nil {
		return err
	}
	for v := 0; v < c.Len() && b.MaxStretch > 0; v++ {
		if now, before := int(c.Depths()[v]), int(from.Depths()[v]); (now-1)/b.MaxStretch >= before {
			return fmt.Errorf("node %s goes from depth %d to %d, over %d times as deep", check.Label(c, v), before, now, b.MaxStretch)
		}
	}
	return nil
}

// built returns the result of a builder as a case on the same tree.
func built(from *judges.Case, e *check.Evidence, build func() (tree.STT, error)) (*judges.Case, error) {
	var s tree.STT
	err := from.Guard(func() (err error) {
		e.Timed(from, func() { s, err = build() })
		return check.During("build", err)
	})
	if err == nil {
		e.Built = s
	}
	if err != nil || slices.Equal(s, from.STT) {
		return from, err // whose answers are known
	}
	return from.Case(s), nil
}

func (b Builder) checkResult(c *judges.Case, e *check.Evidence) error {
	var holds bool
	if b.Decomposition {
		if holds, e.Judge = c.Decomposition(); !holds {
			return fmt.Errorf("the result is no treedepth decomposition: %w", c.Validate(c.STT))
		}
	} else if holds, e.Judge = c.Valid(); !holds {
		return fmt.Errorf("the result is no STT: %w", c.Validate(c.STT))
	}
	if b.Closed {
		if holds, e.Judge = c.Closed(); !holds {
			return fmt.Errorf("the result is not Steiner-closed: %v", c.LinearClosed())
		}
	}
	if b.MinHeight {
		lower, err := c.Lower()
		if err != nil {
			return fmt.Errorf("a bug in sttcheck: %w", err)
		} else if lower != nil {
			return fmt.Errorf("the result has %s", check.NotLowest(c, lower))
		}
	}
	if b.Centroid {
		if err := check.NotCentroid(c, new(check.Evidence)); err != nil {
			return err
		}
	}
	if b.MaxCut > 0 {
		if cut, _ := c.Cut(); cut > b.MaxCut {
			return fmt.Errorf("the result has cut %d: %v", cut, check.LinearCut(c, b.MaxCut))
		}
	}
	return nil
}
