package run

import (
	"fmt"
	"regexp"
	"strconv"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// This file has the notes on a failure that needs a large case.

// describe names the shape and the measures of a case that is too large to read.
func (t *trial) describe(c *judges.Case, from cases.Item) string {
	origin := fmt.Sprintf(" It comes from %s, with n = %d.", from.Shape, from.Vertices)
	if c.Script() != nil {
		return fmt.Sprintf("The case has n = %d and %d steps.", c.Len(), c.Script().Len()) + origin
	}
	extent := c.Extent()
	var shape string
	switch {
	case extent.Degree <= 2:
		shape = "a path"
	case extent.Degree == c.Len()-1:
		shape = "a star"
	default:
		shape = "a tree"
	}
	text := fmt.Sprintf("The case is %s with n = %d, depth %d from its first vertex, and degree %d.", shape, c.Len(), extent.Depth, extent.Degree)
	if !t.Check.NoSTT && c.Height() > 0 {
		text += fmt.Sprintf(" The STT has depth %d.", c.Height())
	}
	return text + origin
}

const (
	// A crash that needs minLargeCrash vertices may come of a limit that the code has by design.
	minLargeCrash = 100
	// A bad address is taken for the end of the stack only from so many levels on.
	minNativeOverflow = 1000
)

// What C, C++, Go, Java, JavaScript, Python, Ruby and Rust say of the three faults.
const (
	stackOverflow = `(?i)stack[ -]?overflow|RecursionError|overflowed its stack|stack level too deep|call stack size`
	badAddress    = `(?i)segmentation fault|bus error|exit status 139`
	badIndex      = `(?i)out.?of.?(range|bounds)|buffer.overflow|IndexError`
	statedLength  = `(?:length|len is|capacity) (\d+)`
)

// likelyLimit names the limit that a large crash has met, and returns a size that keeps
// clear of it. The message and other shapes of the same size must both point to the limit.
// Otherwise the crash may be any error of logic, and the note is empty.
func (t *trial) likelyLimit(a call.Attempt) (note string, safe int) {
	c := a.Case
	if a.Verdict != call.Crashed || c.Len() < minLargeCrash || c.Earlier != nil {
		return "", 0
	}
	message := a.Message()
	says := func(pattern string) bool { return regexp.MustCompile(pattern).MatchString(message) }
	depth := c.Extent().Depth
	if c.Keys() != nil {
		depth = c.Height() // the tree of an array is always a path
	} else if !t.Check.TreeOnly {
		depth = max(depth, c.Height())
	}
	length := c.Len() // of the array, unless the message has another
	if stated := regexp.MustCompile(statedLength).FindStringSubmatch(message); stated != nil {
		length, _ = strconv.Atoi(stated[1])
	}
	mayBeStack := says(stackOverflow) && depth >= minLargeCrash || says(badAddress) && depth >= minNativeOverflow
	mayBeArray := says(badAddress) || says(badIndex) && length >= c.Len()/2
	verdictOn := func(shapeName string) call.Verdict { return t.try(t.balanced(shapeName, c)).Verdict }
	switch {
	case mayBeStack && verdictOn("binary") == call.Right:
		safe = t.sizeThatPasses(c, c.Len()*9/10) // the room on a stack varies from run to run
		return fmt.Sprintf("The likely limit is the stack: it crashes at depth %d. Use a loop or a larger stack, or set such cases aside with %s %d.", depth, t.option("max-n", "MaxVertices"), safe), safe
	case mayBeArray && verdictOn("binary") == call.Crashed && verdictOn("path") == call.Crashed && verdictOn("star") == call.Crashed:
		safe = t.sizeThatPasses(c, c.Len()-1)
		return fmt.Sprintf("The likely limit is the size of an array: it crashes on every shape of this size. Enlarge it, or set such cases aside with %s %d.", t.option("max-n", "MaxVertices"), safe), safe
	}
	return "", 0
}

// sizeThatPasses returns a round size, of at most limit, at which the shape of c does
// not crash. Shrinking may have run out of time well above that.
func (t *trial) sizeThatPasses(c *judges.Case, limit int) int {
	smallest := max(minLargeCrash/2, t.run.list.Min)
	size := check.Rounded(limit)
	for size > smallest && t.try(t.thinned(c, size)).Verdict == call.Crashed {
		size = check.Rounded(size * 3 / 4)
	}
	return size
}

// balanced returns a case as large as c with a balanced STT, on the named shape if that is allowed.
func (t *trial) balanced(shapeName string, c *judges.Case) *judges.Case {
	reference := cases.Path(c.Len())
	if !t.run.list.PathOnly && c.Keys() == nil {
		reference, _ = shape.New(shapeName, c.Len(), shape.Options{})
	}
	closed, _ := build.SteinerClosure(reference, build.Centroid(reference))
	return judges.New(reference, closed)
}
