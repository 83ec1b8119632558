// Package source holds what all text formats share: the [Format] value that
// each of them is, the [File] that it reads, and the [Graph] that it yields.
package source

// A Format is one way to write trees as text.
type Format struct {
	Name string // for the flags; empty for a format that is only known to be refused
	What string // for messages, such as "a parent vector"

	// Recognise weighs the evidence that the file is in this format. It is nil
	// for a format that is read only by name.
	Recognise func(*File) Claim
	// Read passes on each graph in the file, and stops at the first error. It
	// fails unless its reading accounts for the whole file.
	Read func(*File, Emit) error
	// Write is nil for a format that is only read.
	Write func(*Writer)
}

// Emit takes a graph from a reader. Its error says why that is no tree.
type Emit func(*Graph) error

// A Claim is how strongly a format lays claim to a file.
type Claim int

const (
	// None: the file is not in this format.
	None Claim = iota
	// Possible: the reading is never taken, but messages name its flag.
	Possible
	// Likely: the reading is taken if no other accounts for the file.
	Likely
	// Usual: the reading stands if it accounts for the file, and rivals get a
	// note. Encoded files carry the fingerprint of the tree that was read, so
	// such a reading can never give way to a newer one.
	Usual
	// Certain: the file has the format's signature, and no other is tried.
	Certain
)

// CertainIf returns the claim of a format that has a signature.
func CertainIf(signed bool) Claim {
	if signed {
		return Certain
	}
	return None
}
