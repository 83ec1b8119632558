package format_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sttcheck/sttcheck/tree/format"
)

var update = flag.Bool("update", false, "rewrite the results in testdata/cases.txt")

// TestCases holds the guesses of the readers to testdata/cases.txt. Each case there
// is a quoted file, then any options as JSON, and below it the notes and the result.
// With the option On, a tree, the file is read as STTs on it.
func TestCases(t *testing.T) {
	const name = "testdata/cases.txt"
	want, got := string(must(os.ReadFile(name))), new(strings.Builder)
	for line := range strings.Lines(want) {
		if line[0] != '\t' {
			got.WriteString(line)
		}
		if line[0] != '"' {
			continue
		}
		quoted := must(strconv.QuotedPrefix(line))
		var o struct {
			format.Options
			On string
		}
		if options := strings.TrimSpace(line[len(quoted):]); options != "" {
			must(0, json.Unmarshal([]byte(options), &o))
		}
		o.Note = func(note string) { fmt.Fprintf(got, "\tnote %s\n", note) }
		text, result := must(strconv.Unquote(quoted)), ""
		if o.On == "" {
			result = describe(text, o.Options)
		} else {
			on := must(format.ReadTrees("", strings.NewReader(o.On), format.Options{}))[0].Tree
			stts, err := format.ReadDecompositions("f", strings.NewReader(text), on, o.Options)
			if result = fmt.Sprint(stts); err != nil {
				result = err.Error()
			}
		}
		fmt.Fprintf(got, "\t%s\n", strings.ReplaceAll(result, "\n", `\n`))
	}
	if *update {
		must(0, os.WriteFile(name, []byte(got.String()), 0o666))
	} else if diff := cmp.Diff(want, got.String()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
