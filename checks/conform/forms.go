package conform

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/scripts"
)

// A form is a way for a batch program to read a case and to answer.
type form struct {
	name     string
	flags    []string // those of [Batch.validateFlags] that it takes
	fromZero bool     // its vertices count from 0, whatever the flags say
	onPath   bool     // its trees are paths
	isSolver bool     // a right program may take exponential time

	input func(b Batch, c *judges.Case) []byte // what the program reads
	check func(b Batch, output outputOf) check.Check
	// remarks, if not nil, lists what the form's own verifier would refuse in a right answer on n
	// vertices. They take the place of %s in warning.
	remarks func(b Batch, output []byte, n int) []string
	warning string

	offer scripts.Offer // of a forest, without --operations
}

var (
	treeFlags  = []string{"require", "accept", "stt-format", "stt-base", "stop-after"}
	arrayFlags = []string{"ties", "heap", "key-range", "stt-format", "stt-base", "stop-after"}
	wordFlags  = []string{"operations", "distinct"}
)

// forms is a function because the functions in it look up their form.
func forms() []form {
	inWords := func(name string, rooted bool, operations ...string) form {
		return form{name: name, flags: wordFlags, input: wordInput, check: forestCheck, offer: scripts.Offer{Operations: operations, Rooted: rooted}}
	}
	ofLibraryChecker := func(name, change, query string) form {
		return form{name: name, flags: []string{"distinct"}, fromZero: true, input: numberInput, check: forestCheck,
			offer: scripts.Offer{Operations: []string{"link", "cut", change, query}, OneTree: true}}
	}
	return []form{
		{name: "edges", flags: treeFlags, input: edgesInput, check: builderCheck},
		{name: "pace", flags: treeFlags, isSolver: true, input: paceInput, check: builderCheck, remarks: notPACE, warning: paceWarning},
		{name: "array", flags: arrayFlags, onPath: true, input: arrayInput, check: arrayCheck, remarks: notLibraryChecker, warning: arrayWarning},
		inWords("forest", false, "link", "cut", "connected"),
		inWords("rooted-forest", true, "link", "cut", "connected", "root", "lca"),
		ofLibraryChecker("path-sum", "add", "sum"),
		ofLibraryChecker("path-composite", "set", "composite"),
		ofLibraryChecker("subtree-sum", "add", "side-sum"),
	}
}

// BatchInputs returns the values that [Batch.Input] may have.
func BatchInputs() []string { return formNames(func(form) bool { return true }) }

func formNames(isWanted func(form) bool) (names []string) {
	for _, f := range forms() {
		if isWanted(f) {
			names = append(names, f.name)
		}
	}
	return names
}

// form returns the zero form if there is none of that name.
func (b Batch) form() form {
	for _, f := range forms() {
		if f.name == b.Input {
			return f
		}
	}
	return form{}
}

func (f form) takes(flag string) bool { return slices.Contains(f.flags, flag) }

// validateFlags refuses a field that is set, but means nothing in the form.
func (b Batch) validateFlags() error {
	for _, flag := range []struct {
		name  string
		isSet bool
	}{
		{"require", b.Closed || b.Centroid || b.MinHeight || b.MaxCut > 0}, {"accept", b.Decomposition},
		{"stt-format", b.outputOptions().Format != ""}, {"stt-base", b.outputOptions().Base != ""}, {"stop-after", b.StopAfter != 0},
		{"ties", b.Ties}, {"heap", b.MaxHeap}, {"key-range", b.KeyRange != [2]int{}},
		{"operations", b.Operations != ""}, {"distinct", b.Distinct},
	} {
		if flag.isSet && !b.form().takes(flag.name) {
			others := formNames(func(f form) bool { return f.takes(flag.name) })
			return fmt.Errorf("--%s goes with --batch %s, and not with %s", flag.name, strings.Join(others, " or "), b.Input)
		}
	}
	return nil
}
