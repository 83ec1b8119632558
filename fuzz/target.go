package fuzz

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"testing"

	"pgregory.net/rapid"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree/gen"
)

// maxVertices keeps a case to milliseconds. Larger ones come from [Cases].
const maxVertices = 5000

// probe is a short run, to see that a subject does not skip everything.
var probe = checks.Options{Exhaustive: 2, Cases: 30, MaxVertices: 300}

// Check is a rapid property: it holds the subjects to the oracle on [Cases]. A
// failure is shrunk, saved and reported as by [checks.Test].
func Check(t *testing.T, subjects ...checks.Subject) {
	t.Helper()
	checks.TestWith(t, probe, subjects...) // also runs the saved cases
	if t.Failed() {
		return
	}
	var last *Case
	defer func() {
		if last != nil {
			report(t, *last, subjects)
		}
	}()
	rapid.Check(t, func(r *rapid.T) {
		c := Cases(maxVertices).Draw(r, "case")
		if err := checks.Check(c.Tree, c.STT, subjects...); err != nil {
			last = &c
			r.Fatal(err)
		}
	})
}

func report(t *testing.T, c Case, subjects []checks.Subject) {
	t.Helper()
	checks.TestWith(t, checks.Options{Only: []corpus.Case{{Tree: c.Tree, STT: c.STT}}}, subjects...)
}

// Target makes f a fuzz target that holds the subjects to the oracle. Every input
// is a case: the text of one, or else the choices of [gen.Case]. The seeds are the
// corpus, the cases in testdata/sttcheck, and a spread of choices. A failure is
// shrunk, saved and reported as by [checks.Test].
func Target(f *testing.F, subjects ...checks.Subject) {
	f.Helper()
	if len(subjects) == 0 {
		f.Fatal("no subject was given, so nothing was tested")
	}
	for _, r := range checks.Run(f.Context(), probe, subjects...) {
		if r.Cases == 0 {
			f.Fatalf("%s skipped every case, so nothing was tested", r.Subject)
		}
	}
	saved, err := corpus.Load(filepath.Join("testdata", "sttcheck"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		f.Fatal(err)
	}
	for _, c := range append(saved, corpus.Cases()...) {
		c.Reason = ""
		f.Add(c.Format())
	}
	for _, seed := range seeds() {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		c := decode(data)
		if err := checks.Check(c.Tree, c.STT, subjects...); err != nil {
			t.Error(err)
			report(t, c, subjects)
		}
	})
}

func seeds() (all [][]byte) {
	rng := rand.NewChaCha8([32]byte{})
	for range 40 {
		seed := make([]byte, 48)
		_, _ = rng.Read(seed) // never fails
		all = append(all, seed)
	}
	return all
}

func decode(data []byte) (c Case) {
	if stored, err := corpus.Parse("", data); err == nil {
		return Case{stored.Tree, stored.STT}
	}
	c.Tree, c.STT = gen.Case(gen.Bytes(data), maxVertices)
	return c
}
