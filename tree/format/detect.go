package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
	"github.com/sttcheck/sttcheck/tree/format/internal/table"
)

// read returns the reading that the options name, or else the one that the
// evidence favours, and passes on its notes.
func read(f *source.File) *reading {
	var r *reading
	if f.Format != "" {
		r = readNamed(f)
	} else {
		r = detect(f)
	}
	if r.part.Titled {
		line, _ := f.FirstRow()
		f.Notef(line, "skipped the text above line %d, where %s starts", r.part.Above+1, r.format.What)
	}
	for _, note := range r.notes {
		if f.Note != nil {
			f.Note(note)
		}
	}
	return r
}

func readNamed(f *source.File) *reading {
	r := &reading{format: named(f.Format, canRead), part: f}
	if r.format == nil {
		r.err = fmt.Errorf("unknown input format %q; choose from %s", f.Format, strings.Join(InputFormats(), ", "))
		return r
	}
	for _, start := range starts(f) {
		if start.claim(r.format) != source.None {
			r.part = start.File
			break
		}
	}
	r.run()
	return r
}

// detect asks each format for its claim, at each place where the tree could start.
func detect(f *source.File) *reading {
	var readings []*reading
	claimed := make(map[*source.Format]bool)
	for _, start := range starts(f) {
		for _, format := range formats {
			r := &reading{format: format, part: start.File, claim: start.claim(format)}
			if r.claim == source.Certain {
				return bySignature(r, f)
			}
			if r.claim != source.None && !claimed[format] {
				claimed[format] = true
				readings = append(readings, r)
			}
		}
	}
	return decide(readings)
}

// bySignature reads a file whose format is certain. If that fails, the signature
// may have been an odd label in a table.
func bySignature(r *reading, whole *source.File) *reading {
	r.run()
	if r.err == nil {
		return r
	}
	if r.part.Titled {
		rows := &reading{format: table.Any, part: whole}
		rows.run()
		isSound := rows.notes == nil || r.format.Name != "" && !rows.isTiny()
		if rows.err == nil && isSound { // the title was a row
			return rows
		}
	}
	headless := *whole
	headless.Header = "no"
	rows := &reading{format: table.Any, part: &headless}
	rows.run()
	if rows.err != nil || rows.isTiny() {
		return r
	}
	return refuse(r, []*reading{rows})
}

// decide chooses among readings of which none has a signature to go by.
func decide(readings []*reading) *reading {
	var good []*reading // those that account for the file
	for _, r := range readings {
		r.run()
		if r.err == nil {
			good = append(good, r)
		}
	}
	if usual := first(good, source.Usual); usual != nil {
		for _, rival := range good {
			if rival.claim != source.Usual && !rival.agrees(usual) {
				note := rival.part.Errorf(0, "read as %s, but %s", usual.format.What, rival.offer())
				usual.notes = append(usual.notes, note.Error())
			}
		}
		return usual
	}
	likely := first(good, source.Likely)
	if likely == nil {
		return refuse(first(readings, source.Likely, source.Usual), good)
	}
	for _, rival := range good {
		if rival.claim == source.Likely && !rival.agrees(likely) {
			unclear := likely.part.Errorf(0, "the file can be read in several ways")
			return refuse(&reading{format: likely.format, part: likely.part, err: unclear}, good)
		}
	}
	return likely
}

// first returns the first reading with the first of the claims that any has.
func first(readings []*reading, claims ...source.Claim) *reading {
	for _, claim := range claims {
		i := slices.IndexFunc(readings, func(r *reading) bool { return r.claim == claim })
		if i >= 0 {
			return readings[i]
		}
	}
	return nil
}

// refuse returns a failed reading, with the flags of those that would work.
func refuse(failed *reading, others []*reading) *reading {
	for _, r := range others {
		failed.err = source.Advise(failed.err, r.offer())
	}
	return failed
}
