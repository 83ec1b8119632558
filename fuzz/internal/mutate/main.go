// Command mutate plants one fault at a time in this module, and sees whether a test
// notices. Run it from the module's root, as .ci/mutate does:
//
//	mutate COUNT [SEED]    try a random sample of mutants that compile
//	mutate - <FILE         try again the survivors in an earlier output
//
// The source is not touched: each mutant is an overlay.
package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// mutated are the directories that get faults.
var mutated = []string{"checks", "naive", "succinct", "tree"}

// testHelpers are the packages in those that only tests import.
var testHelpers = []string{"succinct/internal/codectest"}

// mix is the kinds of ten mutants in a row.
var mix = []string{swapped, swapped, narrowed, swapped, swapped, sized, swapped, narrowed, swapped, sized}

var errUsage = errors.New("usage: .ci/mutate COUNT [SEED], or .ci/mutate - <OUTPUT")

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "mutate:", err)
		os.Exit(2)
	}
}

func run(args []string) error {
	if len(args) < 1 || len(args) > 2 {
		return errUsage
	}
	all, err := allMutants()
	if err != nil {
		return err
	}
	lab, err := newLab()
	if err != nil {
		return err
	}
	defer os.RemoveAll(lab.dir)
	var chosen []mutant
	if args[0] == "-" {
		chosen, err = survivors(all, os.Stdin)
	} else {
		chosen, err = sample(all, append(args, "1"), lab.compiles)
	}
	if err != nil {
		return err
	}
	if failed := lab.firstFailure(nil); failed != "" {
		return fmt.Errorf("the tests of %s fail with no mutant", failed)
	}
	killed := 0
	for _, m := range chosen {
		verdict := "SURVIVED"
		if lab.firstFailure(&m) != "" {
			verdict = "killed"
			killed++
		}
		fmt.Printf("%s %s %s: %s\n", verdict, m.name(), m.what, lab.lineOf(m))
	}
	fmt.Printf("%d of %d killed\n", killed, len(chosen))
	return nil
}

func allMutants() (all []mutant, err error) {
	for _, dir := range mutated {
		err = errors.Join(err, filepath.WalkDir(dir, func(name string, _ fs.DirEntry, err error) error {
			if err != nil || !isBuilt(name) || slices.Contains(testHelpers, filepath.Dir(name)) {
				return err
			}
			source, err := os.ReadFile(name)
			if err != nil {
				return err
			}
			found, err := mutantsOf(name, string(source))
			all = append(all, found...)
			return err
		}))
	}
	return all, err
}

// sample takes COUNT and SEED from args.
func sample(all []mutant, args []string, compiles func(mutant) bool) (chosen []mutant, err error) {
	count, badCount := strconv.Atoi(args[0])
	seed, badSeed := strconv.ParseUint(args[1], 10, 64)
	if badCount != nil || badSeed != nil {
		return nil, errUsage
	}
	rand.New(rand.NewPCG(seed, 0)).Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	for len(chosen) < count {
		i := slices.IndexFunc(all, func(m mutant) bool { return m.kind == mix[len(chosen)%len(mix)] })
		if i < 0 {
			return nil, fmt.Errorf("there are not %d mutants", count)
		}
		if compiles(all[i]) {
			chosen = append(chosen, all[i])
		}
		all = slices.Delete(all, i, i+1)
	}
	return chosen, nil
}

func survivors(all []mutant, earlier io.Reader) (chosen []mutant, err error) {
	text, err := io.ReadAll(earlier)
	for line := range strings.Lines(string(text)) {
		if words := strings.Fields(line); len(words) > 1 && words[0] == "SURVIVED" {
			i := slices.IndexFunc(all, func(m mutant) bool { return m.name() == words[1] })
			if i < 0 {
				return nil, fmt.Errorf("there is no mutant %s; has its file changed?", words[1])
			}
			chosen = append(chosen, all[i])
		}
	}
	return chosen, err
}
