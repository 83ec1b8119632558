package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/draw"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format"
)

type verifyReport struct {
	OK       bool           `json:"ok"`
	Vertices int            `json:"vertices"` // of the first tree
	Trees    []treeReport   `json:"trees"`
	STTs     []sttReport    `json:"stts"`
	Keys     *keysReport    `json:"keys,omitempty"`
	Failures []savedFailure `json:"failures,omitempty"`
}

type keysReport struct {
	Name    string          `json:"name"`
	Reading *format.Reading `json:"reading"`
}

type treeReport struct {
	Name     string          `json:"name"`
	Vertices int             `json:"vertices"`
	Leaves   int             `json:"leaves"`
	Reading  *format.Reading `json:"reading"`
}

type sttReport struct {
	Tree int `json:"tree"` // from 1, in Trees
	checks.Report
	Reading *format.Reading `json:"reading,omitempty"` // nil for an STT that was built
}

func newVerifyReport(sections []draw.Section, dir string) *verifyReport {
	v := &verifyReport{OK: true, Vertices: sections[0].Tree.Len()}
	for i, s := range sections {
		v.Trees = append(v.Trees, treeReport{s.Name, s.Tree.Len(), s.Tree.RootedAt(0).Leaves, s.Reading})
		for j, r := range s.Reports {
			stt := sttReport{Tree: i + 1, Report: r}
			if j < len(s.STTReadings) {
				stt.Reading = s.STTReadings[j]
			}
			v.OK, v.STTs = v.OK && r.OK(), append(v.STTs, stt)
			for _, c := range r.Checks {
				if c.Failure != nil {
					v.Failures = append(v.Failures, save(c.Failure, dir))
				}
			}
		}
	}
	return v
}

func (v *verifyReport) print(w io.Writer) {
	passed, failed, skipped := 0, 0, 0
	for i, r := range v.STTs {
		if t := v.Trees[r.Tree-1]; i == 0 || r.Tree != v.STTs[i-1].Tree {
			fmt.Fprintf(w, "%s: %s, %s\n", t.Name, plural(t.Vertices, "vertex", "vertices"), plural(t.Leaves, "leaf", "leaves"))
			fmt.Fprintf(w, "  %s\n\n", readingText(t.Reading, "–", t.Vertices))
			if v.Keys != nil {
				fmt.Fprintf(w, "%s: %s: %s\n\n", v.Keys.Name, layoutText(v.Keys.Reading), valuesText(v.Keys.Reading, t.Vertices))
			}
		}
		printSTT(w, r, v.Trees[r.Tree-1].Vertices)
		for _, c := range r.Checks {
			switch c.Status {
			case checks.Pass:
				passed++
			case checks.Fail:
				failed++
			case checks.Skipped:
				if c.Witness == "" && c.Reason != checks.NotSelected {
					skipped++
				}
			}
		}
	}
	for _, f := range v.Failures {
		f.print(w)
	}
	switch {
	case v.OK && skipped > 0:
		fmt.Fprintf(w, "ok: %s passed, %d skipped\n", plural(passed, "check", "checks"), skipped)
	case v.OK:
		fmt.Fprintf(w, "ok: %s passed\n", plural(passed, "check", "checks"))
	default:
		fmt.Fprintf(w, "FAIL: %s failed\n", plural(failed, "check", "checks"))
	}
}

// layoutText says how a file was read.
func layoutText(r *format.Reading) string {
	text := "read as " + r.Format
	if r.Delimiter != "" {
		text += " split at " + cmp.Or(map[string]string{" ": "white space", "\t": "tabs"}[r.Delimiter], strconv.Quote(r.Delimiter))
	}
	if len(r.Columns) == 2 {
		text += fmt.Sprintf(", columns %d and %d", r.Columns[0], r.Columns[1])
	}
	var names []string
	for _, name := range r.Names {
		names = append(names, tree.Quote(name))
	}
	if names != nil {
		text += " (" + strings.Join(names, ", ") + ")"
	}
	if r.Root != "" {
		text += ", the root " + r.Root
	}
	if r.Base != "" {
		text += ", counting from " + r.Base
	}
	return text
}

// readingText adds the first edges to that. The link stands between the ends of an edge.
func readingText(r *format.Reading, link string, vertices int) string {
	var edges []string
	for _, e := range r.Edges {
		edges = append(edges, tree.Quote(e[0])+link+tree.Quote(e[1]))
	}
	if len(edges) < vertices-1 {
		edges = append(edges, "…")
	}
	return layoutText(r) + ": " + cmp.Or(strings.Join(edges, ", "), "no edges")
}

// valuesText gives the first labels of a file of keys, levels or ranks, each with its number.
func valuesText(r *format.Reading, vertices int) string {
	var values []string
	for _, v := range r.Values {
		values = append(values, fmt.Sprintf("%s=%.40s", tree.Quote(v[0]), v[1]))
	}
	if len(values) < vertices {
		values = append(values, "…")
	}
	return strings.Join(values, ", ")
}

func printSTT(w io.Writer, r sttReport, vertices int) {
	switch {
	case r.Decomposition:
		fmt.Fprintf(w, "%s: a treedepth decomposition but no STT, height %d\n", r.Name, r.Height)
	case !r.Valid:
		fmt.Fprintf(w, "%s: not an STT\n", r.Name)
	case r.Closed:
		fmt.Fprintf(w, "%s: valid, Steiner-closed, height %d\n", r.Name, r.Height)
	default:
		fmt.Fprintf(w, "%s: valid, not Steiner-closed, height %d\n", r.Name, r.Height)
	}
	if r.Reading != nil {
		fmt.Fprintf(w, "  %s\n", readingText(r.Reading, "→", vertices))
		if r.Reading.Values != nil {
			fmt.Fprintf(w, "  from the %s %s\n", r.Reading.Format, valuesText(r.Reading, vertices))
		}
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	var reasons []string
	skipped := map[string][]string{}
	for _, c := range r.Checks {
		if c.Status == checks.Skipped && c.Witness == "" {
			if skipped[c.Reason] = append(skipped[c.Reason], c.Name); !slices.Contains(reasons, c.Reason) {
				reasons = append(reasons, c.Reason)
			}
			continue
		}
		fmt.Fprintf(table, "  %s\t%s\t%s\t%s\n", outcomeText(c), c.Name, c.Judge, describe(c))
	}
	table.Flush()
	for _, reason := range reasons {
		fmt.Fprintf(w, "  skipped %s: %s\n", strings.Join(skipped[reason], ", "), reason)
	}
	fmt.Fprintln(w)
}

// outcomeText says "no" of a property that does not hold and is not required.
func outcomeText(c checks.Outcome) string {
	if c.Status == checks.Skipped {
		return "no"
	}
	return statusText(c.Status)
}

func statusText(s checks.Status) string {
	if s == checks.Fail {
		return "FAIL"
	}
	return string(s)
}

func describe(c checks.Outcome) string {
	var parts []string
	if s := c.Size; s != nil {
		size := fmt.Sprintf("%d bits in memory (packed array %d)", s.Bits, s.Packed)
		if s.Bound != nil {
			bound := "bound"
			if strings.HasPrefix(c.Name, "optimal") {
				bound = "optimum"
			}
			size = fmt.Sprintf("%d bits (%s %d, packed array %d)", s.Bits, bound, *s.Bound, s.Packed)
		}
		parts = append(parts, size)
	}
	if parts = append(parts, c.Witness); c.Status != checks.Skipped {
		parts = append(parts, c.Reason)
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "; ")
}
