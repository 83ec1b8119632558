package run

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/scripts"
)

// Coverage has the fields of checks.Coverage.
type Coverage struct {
	Promises                        []string
	Vertices, Leaves, Depth, Degree int
	Operations, DeepestOperations   int
	Speed                           string
	Complete                        bool
	LeftOut, CompleteTo             int
	Unfinished                      []string
	Slow                            string
}

func (c *Coverage) add(passed *judges.Case, treeOnly bool) {
	extent := passed.Extent()
	if !treeOnly {
		extent.Depth = passed.Height()
	}
	if script := passed.Script(); script != nil {
		c.Operations = max(c.Operations, script.Len())
		if extent.Depth > c.Depth {
			c.DeepestOperations = 0
		}
		if extent.Depth >= c.Depth {
			c.DeepestOperations = max(c.DeepestOperations, scripts.AfterLinks(passed))
		}
	}
	c.Vertices = max(c.Vertices, passed.Len())
	c.Leaves = max(c.Leaves, extent.Leaves)
	c.Depth = max(c.Depth, extent.Depth)
	c.Degree = max(c.Degree, extent.Degree)
}

// leaveOut records a case that the subject is not given.
func (c *Coverage) leaveOut(item cases.Item, outOfTime bool) {
	if c.LeftOut == 0 || item.Vertices <= c.CompleteTo {
		c.CompleteTo = item.Vertices - 1
	}
	c.LeftOut++
	if outOfTime && !slices.Contains(c.Unfinished, item.Series) {
		c.Unfinished = append(c.Unfinished, item.Series)
	}
}

func (c *Coverage) sizes() string {
	text := fmt.Sprintf("n ≤ %d, ℓ ≤ %d, depth ≤ %d, degree ≤ %d", c.Vertices, c.Leaves, c.Depth, c.Degree)
	if c.Operations > 0 {
		text += fmt.Sprintf(", operations ≤ %d (%d on the deepest tree, after its links)", c.Operations, c.DeepestOperations)
	}
	return text
}

// leftOut says how much a partial pass lacks.
func (c *Coverage) leftOut() string {
	text := fmt.Sprint("cases left out: ", c.LeftOut)
	if c.LeftOut >= maxCounted {
		text += " or more"
	}
	if c.CompleteTo > 0 {
		text += fmt.Sprintf(", all with n > %d", c.CompleteTo)
	}
	return text
}

// String is that of checks.Coverage.
func (c *Coverage) String() string {
	text := c.sizes()
	if len(c.Promises) > 0 {
		text += "; checked: " + strings.Join(c.Promises, ", ")
	}
	if c.Speed != "" {
		text += "\nspeed: " + c.Speed
	}
	if c.Slow != "" {
		text += "\nslow: " + c.Slow
	}
	if c.LeftOut > 0 {
		text += "\n" + c.leftOut()
	}
	if len(c.Unfinished) > 0 {
		text += "; the time ran out"
	}
	return text
}
