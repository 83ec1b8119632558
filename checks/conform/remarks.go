package conform

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Our readers take many formats, and the verifier of a contest takes one. A program that is
// meant for that, as no flag says otherwise, gets a warning where the two differ.

const (
	paceWarning  = "PACE's verifier would not take it: %s. It wants the depth, and then each parent, on a line each"
	arrayWarning = "Library Checker would not take it: %s. It wants each parent, and for the root its own number"
)

// notLibraryChecker returns what its problem Cartesian Tree would refuse in the right answer on n vertices.
func notLibraryChecker(b Batch, output []byte, n int) []string {
	if o := b.outputOptions(); !b.FromZero || o.Base != "" || o.Format != "" && o.Format != "vector" {
		return nil
	}
	words, isRootItsParent := strings.Fields(string(output)), false
	for v, word := range words {
		if parent, err := strconv.Atoi(word); err != nil || strconv.Itoa(parent) != word || len(words) != n {
			return []string{"it is not n plain numbers"}
		}
		isRootItsParent = isRootItsParent || word == strconv.Itoa(v)
	}
	if !isRootItsParent {
		return []string{"the parent of the root is not the root itself"}
	}
	return nil
}

// notPACE returns what PACE's verifier would refuse in the right answer on n vertices.
func notPACE(b Batch, output []byte, n int) (remarks []string) {
	if o := b.outputOptions(); b.FromZero || o.Base != "" || o.Format != "" && o.Format != "pace" {
		return nil
	}
	remark := func(holds bool, text string) {
		if holds {
			remarks = append(remarks, text)
		}
	}
	all := slices.Collect(strings.Lines(string(output)))
	isBlank := func(line string) bool { return strings.TrimSpace(line) == "" }
	isComment := func(line string) bool { return strings.ContainsAny(line[:1], "c#%") }
	lines := slices.DeleteFunc(slices.DeleteFunc(slices.Clone(all), isBlank), isComment)
	words := strings.Fields(strings.Join(lines, " "))
	isNoNumber := func(word string) bool { _, err := strconv.Atoi(word); return err != nil }

	remark(slices.ContainsFunc(all, isComment), "it has comments")
	remark(slices.ContainsFunc(all, isBlank), "it has a blank line")
	switch {
	case n < 3: // the forms cannot be told apart
	case slices.ContainsFunc(words, isNoNumber):
		remark(true, "it is no list of numbers")
	case len(lines) > 1 && len(words) >= 2*(n-1) && len(strings.Fields(lines[len(lines)-1])) == 2:
		remark(true, "it is a list of edges")
	default:
		remark(len(words) > len(lines), "it has several numbers on one line")
		remark(len(words) == n, "it has no line with the depth")
		remark(slices.Contains(words, "-1"), "it has -1 for the root, and not 0")
		remark(!slices.Contains(words, "-1") && !slices.Contains(words, "0"), "it does not have 0 for the root")
	}
	return remarks
}

// formWarning returns the remarks on all answers of a program, or "".
func (p *program) formWarning() string {
	var remarks []string
	for remark := range p.remarks.Range {
		remarks = append(remarks, remark.(string))
	}
	if remarks == nil {
		return ""
	}
	slices.Sort(remarks)
	return "the output was understood, but " + fmt.Sprintf(p.batch.form().warning, strings.Join(remarks, "; "))
}
