package format_test

import (
	"cmp"
	"flag"
	"fmt"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/tree/format"
)

var readings = flag.String("readings", "", "write each file of TestReadingsDoNotDrift and its outcome to `FILE`")

// TestReadingsDoNotDrift keeps a checksum of what comes of many files near each
// dialect and each case. It does not say that a reading is right. It shows when a
// change to one guess moves files that nobody thought of, which encoded files may
// depend on. To see those files, compare the output of -readings before and after.
func TestReadingsDoNotDrift(t *testing.T) {
	t.Parallel()
	listing := io.Discard
	if *readings != "" {
		f := must(os.Create(*readings))
		defer f.Close()
		listing = f
	}
	var got strings.Builder
	pin := func(name string, count int, next func(*rand.Rand) fileCase) {
		rng, sum := rand.New(rand.NewPCG(uint64(crc32.ChecksumIEEE([]byte(name))), 4)), crc32.NewIEEE()
		for i := range count {
			c := next(rng)
			for range i % 3 {
				c.text = damage(rng, c.text)
			}
			fmt.Fprintf(listing, "%q on %q\n", c.text, c.On)
			io.WriteString(io.MultiWriter(sum, listing), c.outcome())
		}
		fmt.Fprintf(&got, "%08x %.60s\n", sum.Sum32(), name)
	}
	for _, d := range dialects {
		pin(d.name, 600, func(rng *rand.Rand) fileCase { return d.smallCase(rng) })
	}
	for line := range strings.Lines(string(must(os.ReadFile(casesFile)))) {
		if line[0] == '"' {
			pin(strings.TrimSpace(line), 120, func(*rand.Rand) fileCase { return parseCase(line) })
		}
	}
	for _, c := range ordinary {
		pin(c.reason, 240, func(*rand.Rand) fileCase { return fileCase{text: c.text} })
	}
	matchGolden(t, "testdata/readings.golden", got.String())
}

// smallCase writes a small tree, and half of the time has it read as an STT on itself.
func (d dialect) smallCase(rng *rand.Rand) fileCase {
	s := d.sample(rng, 1+rng.IntN(6))
	c := fileCase{text: d.write(s)}
	if rng.IntN(2) == 0 {
		c.On = s.newick()
	}
	if rng.IntN(6) == 0 {
		c.Options = someOptions[rng.IntN(len(someOptions))]
	}
	return c
}

var someOptions = []format.Options{
	{Header: "yes"}, {Header: "no"}, {Comments: "no"}, {NoParent: "0"}, {Base: "0"}, {Base: "1"}, {Direction: "child-parent"},
	{Columns: []string{"2", "1"}}, {Delimiter: "space"}, {Format: "edges"}, {Format: "parents"}, {Format: "vector"}, {MaxVertices: 3},
}

var (
	token  = regexp.MustCompile(`(?s)[\w.-]+|.`)
	spares = strings.Fields(`0 1 2 3 4 5 -1 1.0 2.5 a b NA None id parent children : ; , ( ) [ ] { } " ' # % / -> -- \ <`)
	titles = []string{"", "1", "2", "3", "4", "2 1", "3 2", "4 3", "Results", "My tree", "a,b", "# c d", "u v w"}
)

// damage makes one change of the kind that a program or a hand might.
func damage(rng *rand.Rand, text string) string {
	pick := func(from []string) string { return from[rng.IntN(len(from))] }
	lines, tokens := strings.SplitAfter(text, "\n"), token.FindAllString(cmp.Or(text, " "), -1)
	line, at := rng.IntN(len(lines)), rng.IntN(len(tokens))
	switch rng.IntN(11) {
	case 0:
		return strings.Join(slices.Delete(lines, line, line+1), "")
	case 1:
		return strings.Join(slices.Insert(lines, line, pick(lines)), "")
	case 2:
		return pick(titles) + "\n" + text
	case 3:
		return text + pick(titles) + "\n"
	case 4:
		return strings.Replace(text, "\n", pick([]string{" ", ","})+pick(spares)+"\n", []int{1, -1}[rng.IntN(2)])
	case 5:
		return strings.ReplaceAll(text, tokens[at], pick(spares))
	case 6:
		tokens = tokens[:at]
	case 7:
		tokens[at] = ""
	case 8:
		tokens[at] = pick(tokens)
	case 9:
		tokens[at] = pick(spares)
	default:
		tokens[at] += pick([]string{"", " "}) + pick(spares)
	}
	return strings.Join(tokens, "")
}
