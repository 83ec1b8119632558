package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/foreign"
	"github.com/sttcheck/sttcheck/tree/format/internal/source"
	"github.com/sttcheck/sttcheck/tree/format/internal/table"
	"github.com/sttcheck/sttcheck/tree/format/internal/vector"
)

// choose returns the reading that the options name, or else the one that the evidence favours.
func choose(f *source.File) *reading {
	if f.Format == "" {
		r := detect(f)
		r.checkContest(f)
		return r
	}
	format := named(f.Format, canRead)
	if format == nil {
		err := fmt.Errorf("unknown input format %q; choose from %s; order has the root first, and elimination has it last", f.Format, strings.Join(InputFormats(), ", "))
		return &reading{start: start{File: f}, err: err}
	}
	for _, start := range starts(f) {
		if claim := start.recognise(format); claim != source.None {
			if r := run(format, start, claim); r.Claim != source.None {
				return r
			}
		}
	}
	return run(format, start{File: f}, source.None)
}

// detect asks each format for its claim, at each line where the tree could start.
func detect(f *source.File) *reading {
	var candidates []*reading
	for _, start := range starts(f) {
		for _, format := range formats() {
			claim := start.recognise(format)
			if claim == source.Certain {
				if r := run(format, start, claim); r.Claim != source.None {
					return bySignature(r, f)
				}
			} else if claim != source.None {
				candidates = append(candidates, &reading{format: format, start: start, Remarks: source.Remarks{Claim: claim}})
			}
		}
	}
	// Only a small file fits two formats by chance. A large one is parsed once, if
	// the strongest claim holds.
	isLarge := len(f.Text) > source.SampleBytes
	if isLarge {
		slices.SortStableFunc(candidates, func(a, b *reading) int { return cmp.Compare(b.Claim, a.Claim) })
	}
	var readings []*reading
	for _, c := range candidates {
		if slices.ContainsFunc(readings, func(r *reading) bool { return r.format == c.format }) {
			continue
		}
		switch r := run(c.format, c.start, c.Claim); {
		case r.Claim == source.Certain:
			return bySignature(r, f)
		case r.Claim == source.Usual && r.err == nil && isLarge:
			return decide(append(readings, r))
		case r.Claim != source.None:
			readings = append(readings, r)
		}
	}
	return decide(readings)
}

// bySignature returns a reading whose format is certain, unless the signature was an
// odd label in a table. That is likeliest if the reading has failed.
func bySignature(r *reading, whole *source.File) *reading {
	if r.trees != nil && r.format == vector.Format && r.start.mayBeHeader { // "a = 2 2" may be an edge to the label =
		if rows := run(table.Any, start{File: whole}, source.Usual); rows.isPlausible(max(3, r.trees[0].Tree.Len()+1)) {
			return rows
		}
	}
	if r.err == nil {
		return r
	}
	isSparse := r.format.What == foreign.SparseMatrix // which passes as a table, but is a star around a value
	if r.start.Titled {
		rows := run(table.Any, start{File: whole}, source.Usual)
		titleWasRow := rows.Notes == nil || r.format.Name != "" && rows.isPlausible(3)
		titleHeadsEntries := isSparse && rows.trees != nil && rows.trees[0].Reading.Names != nil
		if rows.err == nil && titleWasRow && !titleHeadsEntries {
			return rows
		}
	}
	headless := *whole
	headless.Header = "no"
	if rows := run(table.Any, start{File: &headless}, source.Usual); rows.isPlausible(3) && !isSparse {
		r.err = source.Advise(r.err, rows.offer())
	}
	return r
}

// decide chooses among readings of which none has a signature to go by.
func decide(readings []*reading) *reading {
	good := slices.DeleteFunc(slices.Clone(readings), func(r *reading) bool { return r.err != nil })
	chosen := cmp.Or(first(good, source.Usual), first(good, source.Likely))
	if chosen == nil {
		return refuse(cmp.Or(first(readings, source.Likely), first(readings, source.Usual)), good)
	}
	for _, rival := range good {
		switch {
		case rival.Claim == source.Usual || rival.agrees(chosen):
		case chosen.Claim == source.Usual || rival.Claim == source.Possible:
			chosen.note(rival.start.Errorf(0, "read as %s, but %s", chosen.format.What, rival.offer()))
		default:
			return refuse(&reading{start: chosen.start, err: chosen.start.Errorf(0, "the file can be read in several ways")}, good)
		}
	}
	return chosen
}

// first returns the first reading with a claim, or nil.
func first(readings []*reading, claim source.Claim) *reading {
	if i := slices.IndexFunc(readings, func(r *reading) bool { return r.Claim == claim }); i >= 0 {
		return readings[i]
	}
	return nil
}

// refuse returns a failed reading, with the flags of those that would work.
func refuse(failed *reading, good []*reading) *reading {
	for _, r := range good {
		failed.err = source.Advise(failed.err, r.offer())
	}
	return failed
}
