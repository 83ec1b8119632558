// Package corpus holds small cases in plain text, each with the reason it is
// there and the answers it expects, and reads and writes such files:
//
//	reason: The root path 1→2→3 omits the centre.
//	tree: 0 1, 0 2, 0 3
//	stt: 1, 3 0, 1 2, 2 3
//	valid: true
//	closed: false
//	general: 1 2 3 0
//	steiner: 1 2 3 0
//
// The tree is its edges. The STT is its root, and each parent with its child. The
// last two lines are access(1..n) in the two rootings; an invalid case ends at
// "valid: false". A label with a space, comma or quote is a Go string literal.
//
// A valid case may go on with a line such as "keys: 5 2 7 7", which has a key for
// each vertex in label order, and with a [Motion], in which all but the first line
// are optional:
//
//	operations: cut 0 3, access 2
//	rule: greedy
//	end: 3, 2, 2 0, 0 1
//	before: 3, 0, 0 1, 0 2
//	after: 3, 0, 0 1, 0 2
//
// The case of a builder that gets no STT has "given: no STT" in place of the lines from
// "stt" to "steiner". What a faulty builder returned comes after any keys, written as an
// STT is: "answer: 0, 0 1, 0 2".
//
// The case of a link-cut tree is a [Script], and has two lines: its vertices, and its
// steps with the answers to the queries.
//
//	forest: 1 to 3, rooted
//	steps: link 2 1, lca 2 1 = 1, connected 1 3 = 0
//
// If a fault shows only after other calls, the file first has the cases of those,
// each followed by the line "then:".
package corpus

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/sttcheck/sttcheck/tree/format"
)

const extension = ".case"

//go:embed cases/*.case
var files embed.FS

var builtin = sync.OnceValue(func() (cases []Case) {
	entries, _ := files.ReadDir("cases") // embedded, so always there
	for _, entry := range entries {
		text, _ := files.ReadFile(path.Join("cases", entry.Name()))
		c, err := Parse(strings.TrimSuffix(entry.Name(), extension), text)
		if err != nil {
			panic(err)
		}
		cases = append(cases, c)
	}
	return cases
})

// Cases returns the built-in cases, by name. Do not modify their slices.
func Cases() []Case { return slices.Clone(builtin()) }

// Load reads a case file, or all the *.case files of a directory.
func Load(name string) (cases []Case, err error) {
	names := []string{name}
	if entries, err := os.ReadDir(name); err == nil {
		names = nil
		for _, entry := range entries {
			if filepath.Ext(entry.Name()) == extension {
				names = append(names, filepath.Join(name, entry.Name()))
			}
		}
	}
	for _, name := range names {
		text, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		c, err := Parse(name, text)
		if err != nil {
			return nil, err
		}
		cases = append(cases, c)
	}
	return cases, nil
}

// Save writes the case into dir, which it creates if need be, and returns the
// file's path. The name comes from the content, so no other case is overwritten.
func (c Case) Save(dir string) (string, error) {
	text := c.Format()
	var name string
	for sum := sha256.Sum256(text); ; sum = sha256.Sum256(sum[:]) { // a user may have edited the file of that name
		name = filepath.Join(dir, fmt.Sprintf("n%d-%x%s", c.Tree.Len(), sum[:6], extension))
		if old, err := os.ReadFile(name); err != nil {
			break
		} else if bytes.Equal(old, text) {
			return name, nil
		}
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	return name, format.WriteFile(name, func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	})
}
