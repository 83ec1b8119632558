package checks

import "github.com/sttcheck/sttcheck/checks/internal/run"

// Coverage says what the pass of a subject covers.
type Coverage struct {
	Promises []string `json:"promises"` // what it was held to

	// The largest of each among the cases that it passed.
	Vertices int `json:"vertices"`
	Leaves   int `json:"leaves"` // ℓ, in the general rooting
	Depth    int `json:"depth"`  // of the STT, or of T if the subject gets no STT
	Degree   int `json:"degree"` // in T
	// Operations is that of a link-cut tree, whose other measures are those of the tree that it is built into.
	Operations int `json:"operations,omitempty"`
	// DeepestOperations counts those that followed the links of the deepest tree.
	DeepestOperations int `json:"deepest_operations,omitempty"`
	// Speed is for a link-cut tree or a builder. It says how near it came to failing
	// [Options.NearLinear], or that its speed was not judged.
	Speed string `json:"speed,omitempty"`

	// Complete means a whole pass: the subject was given every case of the list, and
	// failed none. Otherwise a pass is partial, and the other fields say how far it went.
	Complete bool `json:"complete"`
	// LeftOut counts cases that it was not given, for lack of time or as too slow. The
	// count stops at 20,000. None of them has CompleteTo vertices or fewer.
	LeftOut    int `json:"left_out,omitempty"`
	CompleteTo int `json:"complete_to,omitempty"`
	// Unfinished names the series of cases that the time did not suffice for: "stored",
	// "own trees", "small", "random", or "ladder" for the shapes of rising size.
	Unfinished []string `json:"unfinished,omitempty"`
	// Slow says at what size the subject first became too slow.
	Slow string `json:"slow,omitempty"`
}

// String gives the sizes and promises on one line. A partial pass has further lines,
// which say why and how far it went.
func (c *Coverage) String() string { return (*run.Coverage)(c).String() }
