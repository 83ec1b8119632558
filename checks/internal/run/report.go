package run

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
)

// maxLegible is the size up to which a case can be taken in from its edges.
const maxLegible = 12

// Report is that of checks.Failure.
func (f *Failure) Report() string {
	var b strings.Builder
	last := f.Case
	last.Earlier = nil
	isDynamic := last.Motion.Operations != nil
	for line := range strings.Lines(check.Abridge(string(last.Format()))) {
		key, _, _ := strings.Cut(line, ":")
		if !isDynamic || slices.Contains([]string{"reason", "tree", "stt", "operations", "rule"}, key) {
			b.WriteString(line)
		}
		if key == "answer" {
			b.WriteString("  (what it built: the root, and then each parent with its child)\n")
		}
	}
	if isDynamic {
		writeParents(&b, last)
	}
	for _, note := range f.Notes {
		fmt.Fprintln(&b, note)
	}
	return b.String()
}

// writeParents shows the forests around the last operation, a column for each vertex.
// Of a large forest it shows the first vertices that were to change, or did.
func writeParents(w io.Writer, c corpus.Case) {
	m := c.Motion
	if m.After == nil {
		return
	}
	differs := func(s tree.STT, v int) bool { return s != nil && s[v] != m.After[v] }
	var shown []int
	for v := 0; v < c.Tree.Len() && len(shown) < maxLegible; v++ {
		isKnown := m.End != nil || m.Before != nil
		if c.Tree.Len() <= maxLegible || !isKnown || differs(m.End, v) || m.End == nil && differs(m.Before, v) {
			shown = append(shown, v)
		}
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	row := func(title string, entry func(v int) int32) {
		cells := []string{"  " + title}
		for _, v := range shown {
			cell := "-"
			if u := entry(v); u >= 0 {
				cell = tree.Quote(c.Tree.Label(int(u)))
			}
			cells = append(cells, cell)
		}
		fmt.Fprintln(table, strings.Join(cells, "\t"))
	}
	fmt.Fprintf(w, "parents around %s (- for a root):\n", m.Operations[len(m.Operations)-1].Text(c.Tree))
	row("vertex", func(v int) int32 { return int32(v) })
	if m.Before != nil {
		row("before", func(v int) int32 { return m.Before[v] })
	}
	if m.End != nil {
		row("wanted", func(v int) int32 { return m.End[v] })
	}
	row("got", func(v int) int32 { return m.After[v] })
	table.Flush()
	if m.End == nil {
		fmt.Fprintln(w, "  wanted: any forest that is valid, and keeps the promises")
	}
}
