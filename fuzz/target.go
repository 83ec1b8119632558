package fuzz

import (
	"context"
	"errors"
	"flag"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree/gen"
)

// maxVertices keeps a case to milliseconds. Larger ones come from [Cases].
const maxVertices = 5000

// inputTime is the time of a run on one input. Shrinking may add 3 s, however many
// subjects fail, which leaves room within the 10 s that Go's fuzzer allows.
const inputTime = 2 * time.Second

var savedDir = filepath.Join("testdata", "sttcheck")

// Check is a rapid property: it holds the subjects to the oracle on [Cases], and runs
// each [checks.Dynamic] as a state machine. A failure is shrunk, saved and reported
// as by [checks.Test].
func Check(t *testing.T, subjects ...checks.Subject) {
	t.Helper()
	probe(t, subjects)
	var static []checks.Subject
	for _, s := range subjects {
		if d, ok := s.(checks.Dynamic); ok && !t.Failed() {
			machine(t, d)
		} else {
			static = append(static, s)
		}
	}
	if t.Failed() || static == nil {
		return
	}
	var last *Case
	defer func() {
		if last != nil {
			t.Helper()
			judge(t, last.stored(), static...)
		}
	}()
	rapid.Check(t, func(r *rapid.T) {
		c := Cases(maxVertices).Draw(r, "case")
		if err := checks.Check(c.Tree, c.STT, static...); err != nil {
			last = &c
			r.Fatal(err)
		}
	})
}

// Target makes f a fuzz target that holds the subjects to the oracle. Every input
// is a case, and in most a byte is one edge, one label or one node's rank, so that
// coverage can steer. The cases in testdata/sttcheck and the corpus run first, and
// are seeds. A failure is shrunk, saved and reported as by [checks.Test].
//
// With a [checks.Dynamic] among the subjects, an input has a second string, in which
// each three bytes are an operation.
//
// Since it shrinks cases itself, it all but turns off the fuzzer's minimising of inputs,
// which would take most of the time, unless -fuzzminimizetime is given.
func Target(f *testing.F, subjects ...checks.Subject) {
	f.Helper()
	stored := probe(f, subjects)
	if f.Failed() {
		return
	}
	stopMinimizing(f)
	if !slices.ContainsFunc(subjects, isDynamic) {
		for _, seed := range caseSeeds(stored) {
			f.Add(seed)
		}
		f.Fuzz(func(t *testing.T, data []byte) { judge(t, decode(data).stored(), subjects...) })
		return
	}
	scripts := seeds()
	for i, seed := range caseSeeds(stored) {
		f.Add(seed, scripts[i%len(scripts)])
	}
	f.Fuzz(func(t *testing.T, data, script []byte) {
		start := decode(data)
		for _, s := range subjects {
			c := start.stored()
			if d, ok := s.(checks.Dynamic); ok {
				c = scripted(d, start, script)
			}
			if judge(t, c, s); t.Failed() {
				return
			}
		}
	})
}

// caseSeeds returns sketches of the stored cases, and some random inputs.
func caseSeeds(stored []corpus.Case) (all [][]byte) {
	for _, c := range stored {
		if s, ok := sketchOf(Case{c.Tree, c.STT}); ok {
			all = append(all, s)
		}
	}
	for i, seed := range seeds() {
		var c Case
		c.Tree, c.STT = gen.Case(gen.Bytes(seed), 140)
		if s, ok := sketchOf(c); ok && i%8 != 0 {
			copy(s[styleByte:headerSize], seed)
			seed = s
		}
		all = append(all, seed)
	}
	return all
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

// stopMinimizing changes the default of -fuzzminimizetime, for this target alone.
func stopMinimizing(f *testing.F) {
	minimize, given := flag.Lookup("test.fuzzminimizetime"), false
	flag.Visit(func(other *flag.Flag) { given = given || other == minimize })
	if minimize == nil || given {
		return
	}
	before := minimize.Value.String()
	if minimize.Value.Set("1x") == nil { // the flag refuses 0 once it has been set
		f.Cleanup(func() { _ = minimize.Value.Set(before) }) // it was the value
	}
}

// probe runs the saved cases and the corpus, and returns them. It fails if a
// subject skips those and a short run too.
func probe(t testing.TB, subjects []checks.Subject) []corpus.Case {
	t.Helper()
	if len(subjects) == 0 {
		t.Error("no subject was given, so nothing was tested")
	}
	stored, err := corpus.Load(savedDir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		t.Error(err)
	}
	stored = append(stored, corpus.Cases()...)
	for i, r := range checks.Run(t.Context(), checks.Options{Only: stored}, subjects...) {
		if r.Cases == 0 {
			r = checks.Run(t.Context(), checks.Options{Exhaustive: 2, Cases: 30, MaxVertices: 300}, subjects[i])[0]
		}
		if r.Cases == 0 {
			t.Errorf("%s skipped every case, so nothing was tested", r.Subject)
		}
		report(t, r)
	}
	return stored
}

// judge runs the subjects on one case.
func judge(t testing.TB, c corpus.Case, subjects ...checks.Subject) {
	t.Helper()
	only := checks.Options{Only: []corpus.Case{c}, Time: inputTime}
	for _, r := range checks.Run(context.Background(), only, subjects...) {
		report(t, r)
	}
}

func report(t testing.TB, r checks.Result) {
	if r.Failure == nil {
		return
	}
	t.Helper()
	name, err := r.Failure.Case.Save(savedDir)
	if err != nil {
		t.Errorf("%s fails:\n%vnot saved: %v", r.Subject, r.Failure, err)
		return
	}
	test, _, _ := strings.Cut(t.Name(), "/")
	t.Errorf("%s fails:\n%vsaved as %s\nreplay: go test -run '^%s$'", r.Subject, r.Failure, name, regexp.QuoteMeta(test))
}
