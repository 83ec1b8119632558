package format

import (
	"fmt"
	"slices"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// A reading is what one format makes of a file, or of all but its first lines.
type reading struct {
	format *source.Format
	part   *source.File
	claim  source.Claim

	trees []Tree
	stts  []STT
	notes []string // held back until the reading is chosen
	err   error
}

// manyTrees is how many trees are kept before the rest of a file is known to be
// good. A tiny tree takes a hundred times the memory of its text.
const manyTrees = 1000

// run reads the file. It leaves either an error, or at least one tree or STT.
func (r *reading) run() {
	f := *r.part
	f.Note = func(note string) { r.notes = append(r.notes, note) }
	count := 0
	r.err = r.format.Read(&f, func(g *source.Graph) error {
		count++
		if count == manyTrees {
			if err := r.rehearse(); err != nil {
				return err
			}
		}
		return r.add(&f, g)
	})
	if r.err == nil && count == 0 {
		r.err = f.Errorf(f.Above+1, "the file holds no tree")
	}
	if r.err != nil {
		r.trees, r.stts = nil, nil
	}
	for i := range r.trees {
		r.trees[i].Name = nameOf(f.Name, i, count)
	}
	for i := range r.stts {
		r.stts[i].Name = nameOf(f.Name, i, count)
	}
}

// rehearse reads the whole file, and keeps nothing.
func (r *reading) rehearse() error {
	f := r.part.Quiet()
	return r.format.Read(f, func(g *source.Graph) error { return new(reading).add(f, g) })
}

func (r *reading) add(f *source.File, g *source.Graph) error {
	if f.On != nil {
		s, err := f.STT(g)
		r.stts = append(r.stts, STT(s))
		return err
	}
	t, err := f.Tree(g)
	r.trees = append(r.trees, Tree{Tree: t})
	return err
}

func nameOf(file string, i, count int) string {
	if count == 1 {
		return file
	}
	return fmt.Sprintf("%s#%d", file, i+1)
}

// isTiny tells whether the tree is so small that any line is a table of it.
func (r *reading) isTiny() bool { return r.trees != nil && r.trees[0].Tree.Len() < 3 }

// agrees tells whether two readings would get the same verdicts.
func (r *reading) agrees(other *reading) bool {
	sameTree := func(a, b Tree) bool { return a.Tree.Fingerprint() == b.Tree.Fingerprint() }
	heightHolds := func(s STT) bool { return s.Height < 0 || s.Height == s.STT.Height() }
	sameSTT := func(a, b STT) bool { return slices.Equal(a.STT, b.STT) && heightHolds(a) == heightHolds(b) }
	return slices.EqualFunc(r.trees, other.trees, sameTree) && slices.EqualFunc(r.stts, other.stts, sameSTT)
}

// offer says how to ask for the reading.
func (r *reading) offer() string {
	return fmt.Sprintf("%s %s reads it as %s", r.part.Flag("format"), r.format.Name, r.format.What)
}
