package checks

import (
	"slices"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/tree"
)

// A Status is the verdict of a check.
type Status string

// The verdicts.
const (
	Pass    Status = "pass"
	Fail    Status = "fail"
	Skipped Status = "skipped"
)

// NotSelected is the Reason of a check that [VerifyOptions.Only] leaves out.
const NotSelected = "not selected"

// A Report is what [Verify] found on one STT.
type Report struct {
	Name   string    `json:"name"`
	Valid  bool      `json:"valid"`
	Closed bool      `json:"steiner_closed"`
	Height int       `json:"height"`        // 0 if the parents have a cycle
	Cut    *int      `json:"cut,omitempty"` // of a valid STT: the size of its largest boundary
	Checks []Outcome `json:"checks"`
	STT    tree.STT  `json:"-"`

	// Decomposition means no STT, but a treedepth decomposition that was accepted.
	Decomposition bool `json:"decomposition,omitempty"`
}

// OK reports whether no check failed.
func (r Report) OK() bool {
	return !slices.ContainsFunc(r.Checks, func(o Outcome) bool { return o.Status == Fail })
}

// An Outcome is the result of one check. A property that does not hold, and is not
// required, is Skipped with a Witness.
type Outcome struct {
	Name    string `json:"name"`
	Status  Status `json:"status"`
	Witness string `json:"witness"`          // what is wrong, in the tree's labels
	Reason  string `json:"reason,omitempty"` // why it was skipped, or what a pass covers
	// Judge is "oracle", or "audit" where the oracle would have been too slow. It
	// is empty if the STT itself is the truth, as in a round trip.
	Judge string `json:"judge,omitempty"`
	Size  *Size  `json:"size,omitempty"`

	Violation *tree.Violation `json:"-"` // the witness, if it is a fault of the STT
	Failure   *Failure        `json:"-"` // the shrunk case, if it is a fault of this module
}

// A Size is the space that a codec or index took, in bits.
type Size struct {
	Bits   int            `json:"bits"`            // of an index: all its memory
	Bound  *int           `json:"bound,omitempty"` // see [Bound]
	Packed int            `json:"packed"`          // a parent array of ⌈log n⌉ bits a node
	Parts  map[string]int `json:"parts,omitempty"` // of an index
}

func newSize(n int, e check.Evidence) *Size {
	size := &Size{Bits: e.Bits, Packed: n * check.CeilLog(n)}
	if e.Parts == nil {
		size.Bound = &e.Bound
		return size
	}
	size.Parts = map[string]int{}
	for _, p := range e.Parts {
		size.Parts[p.Name] = 8 * p.Bytes
	}
	return size
}
