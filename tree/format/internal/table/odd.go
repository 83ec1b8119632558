package table

import (
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// checkOddLabels notes the first bare label that does not look like a name, and the first
// that may mark a missing value. One that stands in both columns is an inner vertex, and a
// header vouches for all but those marks.
func (t table) checkOddLabels(g *source.Graph) {
	if t.Doubt != nil {
		return
	}
	uses := t.uses()
	hasHeader := t.named || t.indexed
	isParentTable := g.Reading.Format == "parents"
	hasOtherNegative := slices.ContainsFunc(g.Labels, func(label string) bool { return label[0] == '-' && label != "-1" })
	hasFiles := slices.ContainsFunc(g.Labels, func(label string) bool { // so . is their directory
		return strings.ContainsAny(label, "/.") && !source.IsPunctuation(label) && !source.IsNumber(label)
	})
	notedMark, notedOther := false, hasHeader
	for v, label := range g.Labels {
		why := source.NotAName(label)
		// SAS and Stata write a dot. Without a header, hasRootRow has weighed -1.
		isMark := why == source.MayBeMissing || label == "?" || label == "-" || label == "." && !hasFiles || label == "-1" && t.named && !hasOtherNegative
		if why == "" && !isMark {
			continue
		}
		use, line := uses[max(0, t.words.Find(label))], int(g.SeenAt[v])
		hasOwnRow := isParentTable && t.named && use == inFirst // as NA has for Namibia
		switch {
		case use != inFirst && use != inSecond, hasOwnRow:
		case isMark && use == inSecond && t.isRootMark(label, isParentTable):
			t.Doubtf(line, "the label %s %s%s", label, source.MayBeMissing, t.offerMark(label, false))
		case isMark && !notedMark:
			t.noteMarkAsVertex(line, label)
			notedMark = true
		case !isMark && !notedOther:
			t.NoteOddLabel(line, label, why)
			notedOther = true
		}
	}
}

// isRootMark tells whether a dot is likelier the root's parent than a vertex. It is in "a ."
// above "b a" and "c a", but not in "S VP" above "VP .", nor under "parent,child".
func (t table) isRootMark(label string, isParentTable bool) bool {
	if label != "." {
		return false
	}
	nodesComeFirst := isParentTable && t.columns[0] < t.columns[1]
	secondsRepeat := t.kind == eitherRows && t.swapped().orphans() == nil
	return (nodesComeFirst || secondsRepeat) && t.offerMark(label, false) != ""
}

// noteMarkAsVertex says once that a label such as NA is taken for a vertex.
func (t table) noteMarkAsVertex(line int, label string) {
	said := "read " + source.Excerpt(label) + " as a vertex"
	if !slices.ContainsFunc(t.Notes, func(note string) bool { return strings.Contains(note, said) }) {
		t.NoteOddLabel(line, label, source.MayBeMissing)
	}
}
