package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"sync"

	"github.com/spf13/cobra"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree/format"
)

func replayCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "replay [CASE...]",
		Short: "Run saved cases through the oracle and sttcheck's own code",
		Long: `Run case files, or directories of them, through the oracle and sttcheck's own code.
Without any, run the built-in corpus.

To run them through your code, use sttcheck conform --replay, or put them in testdata/sttcheck
beside your Go test.`,
		Example: "  sttcheck replay sttcheck-failures",
		RunE: func(_ *cobra.Command, args []string) error {
			cases, err := new(input).savedCases(args)
			if err != nil {
				return err
			}
			if len(args) == 0 {
				cases = corpus.Cases()
			}
			ok := true
			var refusal error // the first; the other cases are still run
			err = show(func(w io.Writer) {
				for _, c := range cases {
					err := checks.Replay(c)
					if bad, isBad := errors.AsType[*format.Error](err); isBad {
						fmt.Fprintf(w, "not run  %s: %s\n", c.Name, bad.Reason)
						refusal = cmp.Or(refusal, fmt.Errorf("%s: the case was not run: %s", c.Name, bad.Reason))
					} else if err != nil {
						fmt.Fprintf(w, "FAIL  %s: %v\n", c.Name, err)
						ok = false
					} else {
						fmt.Fprintf(w, "pass  %s\n", c.Name)
					}
				}
			})
			if len(args) > 0 {
				note("this has judged sttcheck's own code; for yours, use conform --replay, or testdata/sttcheck in a Go test")
			}
			return cmp.Or(err, refusal, failUnless(ok))
		},
	}
}

// savedCases reads case files, or those of directories.
func (in *input) savedCases(names []string) (cases []corpus.Case, err error) {
	for _, name := range names {
		files, err := caseFiles(name)
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			c, err := in.savedCase(file)
			if err != nil {
				return nil, err
			}
			cases = append(cases, c)
		}
	}
	return cases, nil
}

// caseFiles returns the *.case files of a directory, or any other name alone.
func caseFiles(name string) (files []string, err error) {
	if info, err := os.Stat(name); err != nil || !info.IsDir() {
		return []string{name}, nil // its reader will say what is wrong
	}
	if files, _ = fs.Glob(os.DirFS(name), "*.case"); files == nil { // the pattern is good
		return nil, fmt.Errorf("%s: the directory has no *.case file", name)
	}
	for i, file := range files {
		files[i] = filepath.Join(name, file)
	}
	return files, nil
}

// bytesPerCaseByte is about the most memory that a byte of a case file takes while it is parsed.
const bytesPerCaseByte = 50

func (in *input) savedCase(name string) (corpus.Case, error) {
	f, name, err := in.open(name)
	if err != nil {
		return corpus.Case{}, err
	}
	defer f.Close()
	text, err := readAtMost(f, min(format.DefaultMaxBytes, affordableMemory()/bytesPerCaseByte), "no larger case fits in memory")
	if err != nil {
		return corpus.Case{}, inFile(name, err)
	}
	if in.caseMemory += memoryOfCase(text); in.caseMemory > affordableMemory() {
		return corpus.Case{}, fmt.Errorf("%s: with this case, the forests and trees need about %d MiB, which do not fit in memory", name, in.caseMemory>>20)
	}
	return corpus.Parse(name, text)
}

// forestLine matches the first and the last vertex of a forest.
var forestLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`forest:\s*[+-]?0*(\d{1,8}) to \+?0*(\d{1,8})`)
})

// memoryOfCase estimates the bytes that it takes to hold and to judge a case. A short line may
// ask for a large forest.
func memoryOfCase(text []byte) int64 {
	bytes := bytesPerCaseByte * int64(len(text))
	for _, ends := range forestLine().FindAllSubmatch(text, -1) {
		first, _ := strconv.Atoi(string(ends[1]))
		last, _ := strconv.Atoi(string(ends[2]))
		bytes += 2 * bytesPerVertex * int64(max(0, last-first))
	}
	return bytes
}
